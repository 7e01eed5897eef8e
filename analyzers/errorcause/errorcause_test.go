package errorcause_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errorcause"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errorcause.Analyzer) }
