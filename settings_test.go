package adcplint_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestReleaseFlag(t *testing.T) {
	t.Parallel()
	for release, seller := range map[string]string{"3.0": "oldest", "": "usual", "3.3": "newest"} {
		analyzer, err := adcplint.New(adcplint.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		if err := analyzer.Flags.Set("adcp", release); err != nil {
			t.Fatal(err)
		}
		if err := analyzer.Flags.Set("adcp", "4.0"); err == nil || !strings.Contains(err.Error(), "the releases are 3.0, ") {
			t.Errorf("-adcp=4.0 gives %v", err)
		}
		ruletest.Run(t, analyzer, "./releases/"+seller)
	}
}
