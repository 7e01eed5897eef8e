package adcplint_test

import (
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestWhatAllRulesShare(t *testing.T) {
	t.Parallel()
	ruletest.Run(t, adcplint.Analyzer, "./flow", "./recognition/...")
}

func TestNewRefusesBadSettings(t *testing.T) {
	for _, settings := range []adcplint.Settings{
		{Enable: []string{"recovery"}},
		{Disable: []string{""}},
		{Types: []string{"*wire.Error"}},
		{AllowCodes: []string{"A,B"}},
		{AdCP: "2.5"},
	} {
		if _, err := adcplint.New(settings); err == nil {
			t.Errorf("New(%+v) succeeded", settings)
		}
	}
}
