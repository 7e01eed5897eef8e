package golangci

import (
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"
)

func load(t *testing.T, settings any) (register.LinterPlugin, error) {
	t.Helper()
	construct, err := register.GetPlugin("adcplint")
	if err != nil {
		t.Fatal(err)
	}
	return construct(settings)
}

func analyzer(t *testing.T, settings any) *analysis.Analyzer {
	t.Helper()
	p, err := load(t, settings)
	if err != nil {
		t.Fatal(err)
	}
	if mode := p.GetLoadMode(); mode != register.LoadModeTypesInfo {
		t.Errorf("load mode is %q, which has no types", mode)
	}
	analyzers, err := p.BuildAnalyzers()
	if err != nil || len(analyzers) != 1 {
		t.Fatalf("got %v, %v; want one analyzer", analyzers, err)
	}
	return analyzers[0]
}

// golangci-lint prefixes each message with an analyzer's name that differs
// from the linter's.
func TestAnalyzerHasTheLintersName(t *testing.T) {
	if name := analyzer(t, nil).Name; name != "adcplint" {
		t.Errorf("the analyzer is named %q", name)
	}
}

func TestSettingsReachTheAnalyzer(t *testing.T) {
	a := analyzer(t, map[string]any{
		"enable":      []any{"sdkid", "retryrange"},
		"disable":     []any{"sdkid"},
		"types":       []any{"example.com/wire.Fault"},
		"allow-codes": []any{"OURS"},
		"test":        true,
		"generated":   true,
		"no-warnings": true,
	})
	for flag, want := range map[string]string{
		"enable":      "sdkid,retryrange",
		"disable":     "sdkid",
		"types":       "example.com/wire.Fault",
		"allow-codes": "OURS",
		"test-files":  "true",
		"generated":   "true",
		"no-warnings": "true",
	} {
		if got := a.Flags.Lookup(flag).Value.String(); got != want {
			t.Errorf("-%s is %q, want %q", flag, got, want)
		}
	}
}

func TestReleaseNeedsNoQuotes(t *testing.T) {
	for value, want := range map[any]string{"3.1": "3.1", 3.3: "3.3", 3.0: "3.0"} {
		if got := analyzer(t, map[string]any{"adcp": value}).Flags.Lookup("adcp").Value.String(); got != want {
			t.Errorf("adcp: %v gives %q, want %q", value, got, want)
		}
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	for _, test := range []struct {
		key   string
		value any
		want  string
	}{
		{"enabled", []any{"sdkid"}, `unknown field "enabled"; the settings are enable, disable, `},
		{"enable", []any{"sdk"}, `unknown rule "sdk"`},
		{"disable", []any{"sdk"}, `unknown rule "sdk"`},
		{"disable", "sdkid", "disable of type []string"},
		{"types", []any{"*Fault"}, `"*Fault" is no type name`},
		{"adcp", 3.25, `unknown AdCP release "3.25"; the releases are 3.0, 3.1, `},
		{"adcp", 3, `unknown AdCP release "3"`},
	} {
		_, err := load(t, map[string]any{test.key: test.value})
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: %v gives %v, want %s", test.key, test.value, err, test.want)
		}
	}
}
