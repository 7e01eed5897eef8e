package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp/trie"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Paths are never blended: a blend would pair members that no run pairs. They
// are joined only where nothing is lost, and where there are too many, some are
// dropped. Either way each state that is left is a path of the program.

// mergeWindow bounds the earlier states that a state is tried against.
const mergeWindow = 8

// merge joins the states that reach block b and differ in nothing that counts.
func (f *flow) merge(states []*state, b int32) []*state {
	return mergeBy(states, func(x, y *state) bool {
		return x.defers == y.defers && sameLoops(x.loops, y.loops) &&
			trie.Diff(x.regs, y.regs, func(reg int, u, v *value) bool { return !f.isLive(reg, b) || alike(u, v) }) &&
			absorb(x, y)
	})
}

func mergeOutcomes(outcomes []outcome) []outcome {
	return mergeBy(outcomes, func(x, y outcome) bool { return alike(x.value, y.value) && absorb(x.state, y.state) })
}

// mergeBy drops each item that an earlier one takes in.
func mergeBy[T any](items []T, takesIn func(earlier, later T) bool) []T {
	kept := items[:0]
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

func (f *flow) isLive(reg int, b int32) bool {
	if reg < f.fn.FirstInstr() {
		return true
	}
	def, block := &f.fn.Instrs[reg-f.fn.FirstInstr()], &f.fn.Blocks[b]
	if def.Block == b {
		return def.Op == ir.Phi
	}
	return f.fn.Blocks[def.Block].Dominates(block) && (block.Depth > 0 || def.LastUse >= b)
}

func sameLoops(a, b *list[loop]) bool {
	for ; a != nil && b != nil && a.head == b.head; a, b = a.tail, b.tail {
	}
	return a == b
}

// absorb makes s stand for other too, if they differ in at most one fact.
func absorb(s, other *state) bool {
	var joined *fact
	if !trie.Diff(s.facts, other.facts, func(_ int, a, b *fact) bool {
		sym := either(a, b).sym
		mine, theirs := s.fact(sym), other.fact(sym)
		if mine.same(theirs) {
			return true
		}
		union, ok := mine.union(theirs)
		ok, joined = ok && joined == nil, &union
		return ok
	}) || !trie.Diff(s.heap, other.heap, sameContent) {
		return false
	}
	mine, theirs := s.doubts, other.doubts
	if joined != nil {
		mine, theirs = withoutDoubt(mine, joined.sym), withoutDoubt(theirs, joined.sym)
	}
	if (mine == nil) != (theirs == nil) {
		return false
	}
	if joined != nil {
		s.learn(*joined)
	}
	s.doubts, s.laps = mine, max(s.laps, other.laps)
	return true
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

func withoutDoubt(doubts *list[*symbol], sym *symbol) *list[*symbol] {
	for doubts != nil && doubts.head == sym {
		doubts = doubts.tail
	}
	return doubts
}

// thin drops states, where there are many, but keeps one for each way of each
// recent branch. It starts from both ends, where the paths differ most.
func (r *run) thin(states []*state, frame *sent.Frame) []*state {
	many, limit := manyStatesInCall, maxStates
	if frame.Depth == 0 {
		many, limit = manyStates, maxStates+r.rows
	}
	if len(states) <= many {
		return states
	}
	r.thinnings++
	keep, kept := make([]bool, len(states)), 0
	for n := 0; n < len(states) && kept < limit; n++ {
		i := n / 2
		if n%2 == 1 {
			i = len(states) - 1 - i
		}
		if keep[i] = r.coversMore(states[i]); keep[i] {
			kept++
		}
	}
	r.cut = r.cut || kept == limit
	// Paths spread over the rest add combinations of branches.
	for n := range max(0, many/2-kept) {
		keep[(2*n+1)*len(states)/(2*(many/2-kept))] = true
	}
	left := states[:0]
	for i, s := range states {
		if keep[i] {
			left = append(left, s)
		}
	}
	return left
}

// coversMore marks the recent choices of s as covered in this thinning, and
// reports whether any wasn't yet.
func (r *run) coversMore(s *state) bool {
	more := false
	for trail, n := s.trail, 0; trail != nil && n < lookBack; trail, n = trail.tail, n+1 {
		more = more || r.covered[trail.head] != r.thinnings
		r.covered[trail.head] = r.thinnings
	}
	return more
}
