package errorcode_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errorcode"
	"github.com/adcplint/adcplint/internal/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errorcode.Analyzer) }
