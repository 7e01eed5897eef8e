package retryrange_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/retryrange"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, retryrange.Analyzer) }
