package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/symex/trie"
)

// mergeWindow bounds the earlier states that a state is tried against.
const mergeWindow = 8

// maxMerged is the number of states beyond which pruning alone is cheaper.
const maxMerged = 2 * manyPaths

// merge joins the states that reach block b and differ in nothing that counts.
func (f *activity) merge(states []*State, b int32) []*State {
	if len(states) > maxMerged {
		return states
	}
	return mergeBy(states, func(x, y *State) bool {
		return x.defers == y.defers && x.guardCause().feature() == y.guardCause().feature() && sameLoops(x.loops, y.loops) &&
			trie.Diff(x.regs, y.regs, func(reg int, u, v *Value) bool { return !f.isLive(reg, b) || alike(u, v) }) &&
			mergeState(x, y)
	})
}

func mergeOutcomes(outcomes []Outcome) []Outcome {
	return mergeBy(outcomes, func(x, y Outcome) bool {
		return x.At == y.At && alike(x.Value, y.Value) && mergeState(x.State, y.State)
	})
}

// mergeBy drops each item that an earlier one takes in. Many are merged by halves, since one that
// takes in all the others in turn would grow with each, and cost their square.
func mergeBy[T any](items []T, takesIn func(earlier, later T) bool) []T {
	if len(items) <= maxMerged {
		return mergeInto(items[:0], items, takesIn)
	}
	kept, later := mergeBy(items[:len(items)/2], takesIn), mergeBy(items[len(items)/2:], takesIn)
	seam := min(len(later), mergeWindow)
	return append(mergeInto(kept, later[:seam], takesIn), later[seam:]...)
}

func mergeInto[T any](kept, items []T, takesIn func(earlier, later T) bool) []T {
	for _, item := range items {
		for i := len(kept) - 1; i >= max(0, len(kept)-mergeWindow); i-- {
			if takesIn(kept[i], item) {
				// The joined item may now fit another.
				item = kept[i]
				kept = slices.Delete(kept, i, i+1)
				i = len(kept)
			}
		}
		kept = append(kept, item)
	}
	return kept
}

func sameLoops(a, b *list[loop]) bool {
	for ; a != nil && b != nil && a.head == b.head; a, b = a.tail, b.tail {
	}
	return a == b
}

// mergeState makes s stand for other too, if they differ in at most one constraint.
func mergeState(s, other *State) bool {
	if s.Forced != other.Forced || s.Label != other.Label || s.callbacks != other.callbacks || s.wiring != other.wiring || !s.Examined.same(other.Examined) {
		return false
	}
	apart, ok := soleDifference(s, other)
	var joined constraint
	if ok && apart != nil {
		joined, ok = s.constraint(apart).union(other.constraint(apart))
	}
	if !ok || !trie.Diff(s.heap, other.heap, sameContent) {
		return false
	}
	mine, theirs := s.doubts, other.doubts
	if joined.sym != nil {
		mine, theirs = withoutDoubt(mine, joined.sym), withoutDoubt(theirs, joined.sym)
	}
	if (mine == nil) != (theirs == nil) {
		return false
	}
	if joined.sym != nil {
		s.constrain(joined)
	}
	s.unset = max(s.unset, other.unset)
	s.doubts, s.laps, s.pruned = mine, max(s.laps, other.laps), s.pruned || other.pruned
	return true
}

// soleDifference returns the symbol of which two paths know different things, or nil.
// It fails where there are several.
func soleDifference(s, other *State) (apart *symbol, ok bool) {
	ok = trie.Diff(s.constraints, other.constraints, func(_ int, a, b *constraint) bool {
		known := either(a, b)
		if a != nil && b != nil && a.same(*b) || (a == nil || b == nil) && known.same(unconstrained(known.sym)) {
			return true
		}
		isFirst := apart == nil
		apart = known.sym
		return isFirst
	})
	return apart, ok
}

func either[T any](a, b *T) *T {
	if a != nil {
		return a
	}
	return b
}

func sameContent(_ int, a, b *cell) bool {
	if a == nil || b == nil {
		// All else being equal, nothing refers to an object that only one path made.
		return either(a, b).obj.initial == nil
	}
	return alike(a.value, b.value)
}

func withoutDoubt(doubts *list[guess], sym *symbol) *list[guess] {
	for doubts != nil && doubts.head.sym == sym {
		doubts = doubts.tail
	}
	return doubts
}
