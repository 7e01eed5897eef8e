package report

import (
	"cmp"
	"fmt"
	"go/token"
	"path/filepath"
	"slices"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A Gap is an audit.Gap, placed in the user's files.
type Gap struct {
	audit.Gap
	Place
	// declaration names the top-level one around it.
	declaration string
}

func (fs *files) gap(fset *token.FileSet, gap audit.Gap) Gap {
	return Gap{gap, fs.place(fset, gap.Pos, token.NoPos), fs.declaration(fset, gap.Pos)}
}

func (g Gap) String() string {
	return fmt.Sprintf("%s: %s", g.label(), Printable(g.Text()))
}

// unjudged counts the gaps that are adcplint's own failure.
func (r *Report) unjudged() (n int) {
	for _, g := range r.NotFollowed {
		if g.Unjudged {
			n++
		}
	}
	return n
}

// FailingGaps returns those that fail the run.
func (r *Report) FailingGaps() []Gap {
	return slices.DeleteFunc(slices.Clone(r.NotFollowed), func(g Gap) bool { return !g.Unjudged && !r.AllGapsFail })
}

func compareGaps(a, b Gap) int {
	return cmp.Or(a.compare(b.Place), cmp.Compare(a.What, b.What), cmp.Compare(a.Reason, b.Reason))
}

func (r *Report) gapTable() table {
	t := table{{"Not followed", "What", "Reason"}}
	for _, g := range r.NotFollowed {
		t = append(t, []string{g.label(), Printable(g.What), Printable(g.Reason)})
	}
	return t
}

type jsonGap struct {
	File string `json:"file"`
	Point
	What     string `json:"what"`
	Reason   string `json:"reason"`
	Unjudged bool   `json:"unjudged"`
}

func (r *Report) jsonGaps() []jsonGap {
	gaps := make([]jsonGap, len(r.NotFollowed))
	for i, g := range r.NotFollowed {
		gaps[i] = jsonGap{filepath.ToSlash(g.Path), g.From, g.What, g.Reason, g.Unjudged}
	}
	return gaps
}
