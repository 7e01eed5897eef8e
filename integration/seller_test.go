package integration

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

// exampleRules are the rules of the example seller's findings, in order.
var exampleRules = []string{"recoverymissing", "fielddualwrite", "retryrange", "sdkid"}

// newSeller copies the example seller to a module of its own.
func newSeller(t *testing.T) shell {
	t.Helper()
	s := shell{
		dir: filepath.Join(t.TempDir(), "my seller"),
		env: []string{"GOLANGCI_LINT_CACHE=" + t.TempDir()},
	}
	check(t, os.CopyFS(s.dir, os.DirFS(filepath.Join(checkout, "examples", "seller"))))
	s.write(t, "go.mod", "module example.com/seller\n\ngo 1.26.0\n")
	s.edit(t, "seller.go", modulePath+"/examples/seller", "example.com/seller")
	return s
}

func (s shell) read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	check(t, err)
	return string(data)
}

func (s shell) write(t *testing.T, name, text string) {
	t.Helper()
	check(t, os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o666))
}

// edit replaces the first before in a file.
func (s shell) edit(t *testing.T, name, before, after string) {
	t.Helper()
	text := s.read(t, name)
	if !strings.Contains(text, before) {
		t.Fatalf("%s has no %q", name, before)
	}
	s.write(t, name, strings.Replace(text, before, after, 1))
}

// add copies a file from testdata.
func (s shell) add(t *testing.T, name string) {
	t.Helper()
	s.write(t, name, shell{dir: "testdata"}.read(t, name))
}

// shipped decodes a YAML file of the repository.
func shipped[T any](t *testing.T, name string) (value T) {
	t.Helper()
	check(t, yaml.Unmarshal([]byte(shell{dir: checkout}.read(t, name)), &value))
	return value
}

// findingLine matches a line of text output, with its line number and rule.
var findingLine = regexp.MustCompile(`(?m)^.+\.go:(\d+):\d+: .+ \((\w+)\)$`)

// wantRules checks the rule of each finding in text output.
func wantRules(t *testing.T, output string, want ...string) {
	t.Helper()
	var got []string
	for _, match := range findingLine.FindAllStringSubmatch(output, -1) {
		got = append(got, match[2])
	}
	if !slices.Equal(got, want) {
		t.Errorf("got findings of %v, want %v:\n%s", got, want, output)
	}
}

// wantExample checks that a run failed on the example seller's findings.
func wantExample(t *testing.T, o outcome) {
	t.Helper()
	if o.exit != 3 {
		t.Errorf("want exit 3, got %v", o)
	}
	wantRules(t, o.stdout, exampleRules...)
}
