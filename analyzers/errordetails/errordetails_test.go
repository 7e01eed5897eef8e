package errordetails_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errordetails"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errordetails.Analyzer) }
