package report

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A Gap is an audit.Gap, placed in the user's files.
type Gap struct {
	audit.Gap
	Place
}

func (g Gap) String() string {
	return fmt.Sprintf("%s: %s", g.label(), Printable(g.text()))
}

func (g Gap) text() string {
	return fmt.Sprintf("%s was not followed: %s", g.What, g.Reason)
}

func compareGaps(a, b Gap) int {
	return cmp.Or(a.compare(b.Place), cmp.Compare(a.What, b.What))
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
	What   string `json:"what"`
	Reason string `json:"reason"`
}

func (r *Report) jsonGaps() []jsonGap {
	gaps := make([]jsonGap, len(r.NotFollowed))
	for i, g := range r.NotFollowed {
		gaps[i] = jsonGap{filepath.ToSlash(g.Path), g.From, g.What, g.Reason}
	}
	return gaps
}
