package recoverymissing_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/recoverymissing"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, recoverymissing.Analyzer) }
