package rule

import (
	"cmp"
	"go/token"
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/directive"
)

// noteUnseen adds to a result what was not followed, and where adcplint failed.
func (r *Review) noteUnseen(result *audit.Result, directives *directive.Set) {
	isAccepted := func(gap audit.Gap) bool {
		accepted := directives.Accepts(audit.Gap{Pos: r.InGo(gap.Pos)})
		if accepted {
			result.AcceptedGaps = append(result.AcceptedGaps, gap)
		}
		return accepted
	}
	for _, gap := range r.Gaps {
		if gap := (audit.Gap{Pos: r.posOrPackage(gap.Place), What: gap.What, Reason: gap.Reason, Unjudged: gap.Unjudged}); !isAccepted(gap) {
			result.NotFollowed = append(result.NotFollowed, gap)
		}
	}
	for _, fn := range slices.SortedFunc(maps.Keys(r.Failures), func(a, b *ir.Func) int { return cmp.Compare(a.Name, b.Name) }) {
		pos := r.posOrPackage(ir.Place{Package: fn.Package(), Pos: fn.Pos})
		if failure := (audit.Failure{Pos: pos, Function: fn.DisplayName(), Cause: r.Failures[fn]}); !isAccepted(failure.Gap()) {
			result.Failures = append(result.Failures, failure)
		}
	}
}

// posOrPackage gives a place that the user can't edit a position that they can, the
// first package clause, so that a directive can accept it.
func (r *Review) posOrPackage(place ir.Place) token.Pos {
	if pos := r.Pos(place); pos.IsValid() {
		return pos
	}
	for _, pkg := range r.named {
		for i := range pkg.Files {
			if syntax := r.File(pkg, &pkg.Files[i]); syntax != nil && !pkg.Files[i].Hidden {
				return syntax.Package
			}
		}
	}
	return token.NoPos
}
