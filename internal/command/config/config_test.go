package config

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

const sample = "# Ours\nadcp: 3.10\ndisable:\n  - a\n  - b\nenable: [c]\ntags:\n"

func TestParseReadsWhatEditorsSave(t *testing.T) {
	for _, text := range []string{sample, "\ufeff" + sample, strings.ReplaceAll(sample, "\n", "\r\n"), sample + "---\n"} {
		got, err := Parse([]byte(text))
		if want := "[{adcp 2 [{3.10 2}]} {disable 3 [{a 4} {b 5}]} {enable 6 [{c 6}]} {tags 7 []}]"; err != nil || fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "# nothing\n", "---\n"} {
		if got, err := Parse([]byte(text)); got != nil || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestParseNamesTheLine(t *testing.T) {
	for text, want := range map[string][2]string{
		"a: 1\nb: 2\na: 3\n":     {"line 3", "already set at line 1"},
		"a:1\n":                  {"line 1", "space after the colon"},
		"a: 1\nb:\n  c: 1\n":     {"line 2", "don't nest"},
		"a: 1\n---\nb: 1\n":      {"line 2", "second document"},
		"a: 1\nb:\n\t- c\n":      {"line 3", "not tabs"},
		"a: 1\nb:\n  - **/x\n":   {"line 3", "in quotes"},
		"a: 1\nb: [*x]\nc: 1\n":  {"line 2", "in quotes"},
		"a: 1\nb: caf\xe9 x\n":   {"line 2", "UTF-8"},
		"a: 1\nb: \"x\nc: 1\n\n": {"line 2", "not valid YAML"},
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), want[0]+":") || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestExclusions(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct {
		pattern, file string
		want          bool
	}{
		{"legacy", "legacy/a/b.go", true},
		{"./legacy/...", "legacy/b.go", true},
		{"/legacy/", "legacy/b.go", true},
		{`legacy\a`, "legacy/a/b.go", true},
		{filepath.Join(dir, "legacy"), "legacy/b.go", true},
		{"a[1]", "a[1]/b.go", true},
		{"../other", "../other/b.go", true},
		{"**/*_mock.go", "a/b/c_mock.go", true},
		{"**/*_mock.go", "c_mock.go", true},
		{"*_mock.go", "a/c_mock.go", false},
		{"legacy", "legacy2/b.go", false},
		{"legacy", "a/legacy/b.go", false},
		{"**", "../b.go", false},
	} {
		e := Exclusions{Dir: dir}
		if err := e.Add(c.pattern); err != nil || e.Has(filepath.Join(dir, c.file)) != c.want {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
