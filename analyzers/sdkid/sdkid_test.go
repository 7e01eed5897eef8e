package sdkid_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/sdkid"
	"github.com/adcplint/adcplint/internal/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, sdkid.Analyzer) }
