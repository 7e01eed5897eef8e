package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func optionsWith(t *testing.T, settings string, args ...string) (*options, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "team.yml")
	if err := os.WriteFile(path, []byte(settings), 0o600); err != nil {
		t.Fatal(err)
	}
	return parseOptions(append([]string{"-config", path}, args...))
}

func TestSettingsNameTheirFault(t *testing.T) {
	for settings, want := range map[string]string{
		"test: maybe":                         `:1: invalid value "maybe" for test: write true or false`,
		"enable:\n  - sdkid\n  - nope":        `:3: invalid value "nope" for enable: unknown rule`,
		"\nbaseline: [a, b]":                  ":2: baseline takes one value",
		"format: [json, text]":                ":1: format takes one value",
		"fix: true":                           ":1: fix is for one run",
		"no-warnings: true\nfail-on: warning": ":2: -no-warnings can't be combined",
		"exclude: 'a[1'":                      `:1: invalid value "a[1" for exclude`,
		"-test: true":                         `:1: unknown key "-test"`,
	} {
		if _, err := optionsWith(t, settings); err == nil || !strings.Contains(err.Error(), "team.yml"+want) {
			t.Errorf("%q: got %v, want %q", settings, err, want)
		}
	}
}

func TestTheInventoryKeepsAFormatThatItHas(t *testing.T) {
	for setting, want := range map[format]format{formatJSON: formatJSON, formatSARIF: formatText} {
		if o, err := optionsWith(t, "format: "+string(setting), "-inventory"); err != nil || o.format != want {
			t.Errorf("%s: got %+v, %v", setting, o, err)
		}
	}
}
