package recoveryvalue_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/recoveryvalue"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, recoveryvalue.Analyzer) }
