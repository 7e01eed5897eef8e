package sdkid_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/sdkid"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, sdkid.Analyzer) }
