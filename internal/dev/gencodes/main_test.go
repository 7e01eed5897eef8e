package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const schema = `{
	"$id": "/schemas/9.1.0-rc.2/enums/error-code.json",
	"enum": ["SLOW", "BAD_INPUT"],
	"enumMetadata": {"$comment": "", "SLOW": {"recovery": "transient"}, "BAD_INPUT": {"recovery": "correctable"}}
}`

const previous = "the previous table"

// generate runs the command on input, and returns what the table then holds.
func generate(t *testing.T, input string) (string, error) {
	t.Helper()
	dir := t.TempDir()
	in, out := filepath.Join(dir, "in.json"), filepath.Join(dir, "out.go")
	for name, content := range map[string]string{in: input, out: previous} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	failure := regenerate(in, out)
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("files left behind: %v", entries)
	}
	table, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return string(table), failure
}

func TestRegenerate(t *testing.T) {
	const want = `const Release = "9.1.0-rc.2"

var published = map[string]Class{
	"BAD_INPUT": Correctable,
	"SLOW":      Transient,
}
`
	for _, input := range []string{schema, "\uFEFF" + schema} {
		if got, err := generate(t, input); err != nil || !strings.HasSuffix(got, want) {
			t.Errorf("got %v and:\n%s", err, got)
		}
	}
}

func TestBadInputKeepsTheTable(t *testing.T) {
	for _, test := range []struct{ from, to, want string }{
		{"{", "<html>", "not a JSON schema"},
		{"9.1.0-rc.2", "latest", "$id"},
		{`["SLOW", "BAD_INPUT"]`, "[]", "no codes"},
		{`"BAD_INPUT"]`, `"SLOW"]`, "SLOW twice"},
		{`"BAD_INPUT"]`, `"bad input"]`, "not an error code"},
		{`"BAD_INPUT"]`, `"OTHER"]`, "gives OTHER no recovery"},
		{"transient", "retry", "gives SLOW no recovery"},
	} {
		got, err := generate(t, strings.Replace(schema, test.from, test.to, 1))
		if err == nil || !strings.Contains(err.Error(), test.want) || got != previous {
			t.Errorf("with %s: got %v and %q, want an error about %q", test.to, err, got, test.want)
		}
	}
}
