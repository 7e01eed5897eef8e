package errorleak_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errorleak"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errorleak.Analyzer) }
