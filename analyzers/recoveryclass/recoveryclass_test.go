package recoveryclass_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/recoveryclass"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, recoveryclass.Analyzer) }
