package main

import (
	"go/doc/comment"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/lintest"
	"github.com/adcplint/adcplint/internal/rule/catalog"
)

// TestExamples makes a package of each example in the manuals. A wrong one gets
// findings of its own rule and no other, and a right one gets none.
func TestExamples(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/seller")); err != nil {
		t.Fatal(err)
	}
	errorType, err := os.ReadFile(filepath.Join(dir, "error.go"))
	if err != nil {
		t.Fatal(err)
	}
	for _, rule := range catalog.All {
		for _, label := range []string{"Wrong", "Right"} {
			code, ok := example(rule.Doc, label)
			if !ok {
				t.Fatalf("the manual of %s has no code after %q", rule.Name, label+":")
			}
			lintest.WriteFile(t, filepath.Join(dir, rule.Name, label, "error.go"), string(errorType))
			lintest.WriteFile(t, filepath.Join(dir, rule.Name, label, "example.go"), asFile(code))
		}
	}

	results := lintest.Analyze(t, dir)
	for _, rule := range catalog.All {
		wrong, right := results[path.Join("seller.example", rule.Name, "Wrong")], results[path.Join("seller.example", rule.Name, "Right")]
		if len(wrong.Findings) == 0 {
			t.Errorf("the wrong example of %s gets no finding", rule.Name)
		}
		for _, finding := range wrong.Findings {
			if finding.Rule != rule.Name {
				t.Errorf("the wrong example of %s gets: %s", rule.Name, finding.Text())
			}
		}
		for _, finding := range right.Findings {
			t.Errorf("the right example of %s gets: %s", rule.Name, finding.Text())
		}
	}
}

// example returns the code block that follows a label.
func example(doc, label string) (string, bool) {
	_, rest, _ := strings.Cut(doc, "\n"+label+":\n")
	blocks := new(comment.Parser).Parse(label + ":\n" + rest).Content
	if len(blocks) > 1 {
		if code, ok := blocks[1].(*comment.Code); ok {
			return code.Text, true
		}
	}
	return "", false
}

// asFile adds the imports that code needs.
func asFile(code string) string {
	header := "package seller\n\n"
	for _, imported := range []string{"database/sql", "log/slog", "math", "time", "github.com/modelcontextprotocol/go-sdk/mcp"} {
		if strings.Contains(code, path.Base(imported)+".") {
			header += `import "` + imported + "\"\n"
		}
	}
	return header + code
}
