package errorcode_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errorcode"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errorcode.Analyzer) }
