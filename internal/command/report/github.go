package report

import (
	"fmt"
	"io"
	"strings"
)

var (
	githubData     = strings.NewReplacer("%", "%25")
	githubProperty = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
)

// WriteGitHub writes the findings and the problems as workflow annotations.
func (r *Report) WriteGitHub(w io.Writer) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "::%s file=%s,line=%d,endLine=%d", f.Level, githubProperty.Replace(Printable(f.RepoPath)), f.From.Line, f.To.Line)
		// GitHub takes columns only within one line, and its last is inclusive.
		if f.From.Line == f.To.Line {
			fmt.Fprintf(&b, ",col=%d,endColumn=%d", f.From.Character, max(f.From.Character, f.To.Character-1))
		}
		fmt.Fprintf(&b, ",title=adcplint (%s)::%s\n", f.Rule, githubData.Replace(Printable(f.Message)))
	}
	for _, problem := range r.Problems {
		fmt.Fprintf(&b, "::error title=adcplint::%s\n", githubData.Replace(Printable(problem)))
	}
	_, err := io.WriteString(w, b.String())
	return err
}
