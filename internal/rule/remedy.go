package rule

import (
	"slices"

	"golang.org/x/tools/go/analysis"
)

// fix returns the one edit that mends all the faults of a cause, if there is one.
func (r *Review) fix(c cause) *analysis.SuggestedFix {
	first := r.foremost(c)
	at := first.place.Fix
	if !at.IsValid() || first.remedy.action == noAction || slices.ContainsFunc(c, func(f *Fault) bool {
		return f.remedy != first.remedy || f.place.Fix != at
	}) {
		return nil
	}
	return first.fixAt(r.Fixer(at), at)
}
