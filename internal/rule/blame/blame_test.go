package blame_test

import (
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestPlaces(t *testing.T) {
	ruletest.Run(t, adcplint.Analyzer, "./blame", "./blame/attached", "./blame/dispatch", "./blame/shared", "./blame/onecaller", "./blame/strategies")
}
