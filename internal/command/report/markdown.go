package report

import (
	"fmt"
	"io"
	"strings"
)

// maxMarkdown stays below the 1 MiB past which GitHub drops a step's whole summary.
const maxMarkdown = 1_000_000

// WriteMarkdown writes the summary, the problems, the findings and what was not
// followed, for a job summary.
func (r *Report) WriteMarkdown(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "\n## adcplint\n\n%s\n", markdownText(r.Summary()))
	for _, problem := range r.Problems {
		fmt.Fprintf(&b, "\nProblem: %s\n", markdownText(Printable(problem)))
	}
	if len(r.Findings) > 0 {
		t := table{{"Place", "Level", "Rule", "Finding"}}
		for _, f := range r.Findings {
			t = append(t, []string{f.label(), string(f.Level), f.Rule, Printable(f.Message)})
		}
		b.WriteString("\n" + t.markdown())
	}
	if len(r.NotFollowed) > 0 {
		b.WriteString("\n" + r.gapTable().markdown())
	}
	text := b.String()
	if len(text) > maxMarkdown {
		text = text[:strings.LastIndexByte(text[:maxMarkdown], '\n')] + "\n\nThe rest is too long for this page, and is in the log.\n"
	}
	_, err := io.WriteString(w, text)
	return err
}
