package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

var (
	githubData     = strings.NewReplacer("%", "%25")
	githubProperty = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
)

// WriteGitHub writes workflow annotations. GitHub keeps only the first ten of
// a level, so what speaks of the whole run comes first.
func (r *Report) WriteGitHub(w io.Writer) error {
	var b strings.Builder
	for _, problem := range r.Problems {
		fmt.Fprintf(&b, "::error title=adcplint::%s\n", githubData.Replace(Printable(problem)))
	}
	if len(r.Unmet)+r.unjudged() > 0 {
		fmt.Fprintf(&b, "::error title=adcplint::%s\n", githubData.Replace(r.Summary()))
	}
	for _, f := range r.Findings {
		annotate(&b, f.Level, f.Place, f.Rule, f.Message)
	}
	for _, g := range r.FailingGaps() {
		annotate(&b, audit.Error, g.Place, "not followed", g.Text())
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func annotate(b *strings.Builder, level audit.Level, at Place, title, message string) {
	fmt.Fprintf(b, "::%s file=%s,line=%d,endLine=%d", level, githubProperty.Replace(Printable(at.RepoPath)), at.From.Line, at.To.Line)
	// GitHub takes columns only within one line, and its last is inclusive.
	if at.From.Line == at.To.Line {
		fmt.Fprintf(b, ",col=%d,endColumn=%d", at.From.Character, max(at.From.Character, at.To.Character-1))
	}
	fmt.Fprintf(b, ",title=adcplint (%s)::%s\n", title, githubData.Replace(Printable(message)))
}

// WriteLog writes every finding with its place, which the log's copy of an
// annotation lacks. No colon follows the place, or setup-go's problem matcher
// would annotate it again.
func (r *Report) WriteLog(w io.Writer) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s  %s\n", f.label(), Printable(f.Text()))
		Style{}.writeTrace(&b, f)
	}
	for _, g := range r.FailingGaps() {
		fmt.Fprintf(&b, "%s  %s\n", g.label(), Printable(g.Text()))
	}
	_, err := io.WriteString(w, b.String())
	return err
}
