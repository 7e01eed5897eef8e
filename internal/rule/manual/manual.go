// Package manual turns a rule's doc.go into its manual, so that go doc,
// -explain, SARIF and docs/rules.md share one text.
package manual

import (
	"go/parser"
	"go/token"
	"strings"
)

// FromSource returns the package comment of the Go source doc as an
// Analyzer.Doc. The first line is a summary that starts with a verb, such as
// "reports ...": the comment's first paragraph without "Package name" and the
// full stop. Code blocks are indented with a tab. The result is "" if doc has
// no package comment.
func FromSource(doc string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "doc.go", doc, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil {
		return ""
	}
	text := strings.TrimPrefix(file.Doc.Text(), "Package "+file.Name.Name+" ")
	summary, body, _ := strings.Cut(text, "\n\n")
	summary = strings.TrimSuffix(strings.Join(strings.Fields(summary), " "), ".")
	return strings.TrimSpace(summary + "\n\n" + body)
}
