package fielddualwrite_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/fielddualwrite"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, fielddualwrite.Analyzer) }
