package errortransport_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errortransport"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errortransport.Analyzer, "./errortransport/...") }
