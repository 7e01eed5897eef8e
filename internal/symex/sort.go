package symex

import (
	"cmp"
	"go/token"
	"slices"
	"strings"
)

// Order compares two numbers or strings, as far as their constant parts decide that.
func Order(x, y *Value) (order int, ok bool) {
	if a, isNumber := x.Number(); isNumber {
		b, ok := y.Number()
		return cmp.Compare(a, b), ok
	}
	a, aEnds := prefixOf(x)
	b, bEnds := prefixOf(y)
	n := min(len(a), len(b))
	if order = strings.Compare(a[:n], b[:n]); order != 0 {
		return order, true
	}
	// One is a prefix of the other, and comes first if it surely ends there.
	return cmp.Compare(len(a), len(b)), aEnds && (bEnds || len(a) < len(b)) || bEnds && len(b) < len(a)
}

// prefixOf returns the constant start of a string, and whether that is all of it.
func prefixOf(v *Value) (prefix string, isAll bool) {
	for _, piece := range v.Pieces() {
		text, ok := piece.Text()
		if !ok {
			return prefix, false
		}
		prefix += text
	}
	return prefix, true
}

// A Comparison returns, on each of its paths, whether element i of a list goes before element j.
type Comparison func(s *State, i, j int) []Outcome

// The bounds of a sort that is followed.
const (
	maxSorted    = 64
	maxSortPaths = 6
)

// SortBy sorts a list by insertion, as Go does with a short one. An order that the path
// doesn't decide goes both ways. Past the bounds, the list is only reordered.
func (m *Machine) SortBy(c Call, list *Value, before Comparison) []Outcome {
	items, _, complete := m.KnownItems(c.State, list)
	if complete && len(items) <= maxSorted && list.Kind == Slice {
		z := sorter{Machine: m, at: c.At, list: list, length: len(items), before: before}
		if z.insert(m.Fork(c.State), 1, 1); len(z.sorted) <= maxSortPaths {
			return z.sorted
		}
	}
	// Leaving it as it is gives one order that it may end in.
	if _, most := m.Bounds(c.State, m.length(c.State, list)); most > 1 && list.Kind == Slice {
		m.doubt(c.State, listOrder)
	}
	return Only(c.State, TupleOf())
}

// Item returns element i of a slice.
func (m *Machine) Item(s *State, list *Value, i int) *Value { return m.Load(s, list.itemAddress(i)) }

func (v *Value) itemAddress(i int) *Value {
	return v.pointerTo(anyType, step{v.offset + i, true, elemType(v.Type)})
}

// Less evaluates x < y.
func (m *Machine) Less(s *State, x, y *Value) *Value { return m.compare(s, token.LSS, x, y) }

type sorter struct {
	*Machine
	at     Site
	list   *Value
	length int
	before Comparison
	sorted []Outcome
}

// insert goes on with element i, which has come down to index j.
func (z *sorter) insert(s *State, i, j int) {
	switch {
	case len(z.sorted) > maxSortPaths:
		return
	case i >= z.length:
		z.sorted = append(z.sorted, Outcome{State: s, Value: TupleOf()})
		return
	case j == 0:
		z.insert(s, i+1, i+1)
		return
	}
	for _, o := range z.before(s, j, j-1) {
		moves, stays := (*State)(nil), o.State
		if !z.isInOrder(o, j) {
			moves, stays = z.Split(o.State, z.at, o.Value)
		}
		if stays != nil {
			z.insert(stays, i+1, i+1)
		}
		if moves != nil {
			a, b := z.Item(moves, z.list, j), z.Item(moves, z.list, j-1)
			z.Put(moves, z.list.itemAddress(j), b)
			z.Put(moves, z.list.itemAddress(j-1), a)
			z.insert(moves, i, j-1)
		}
	}
}

// isInOrder reports whether an answer that isn't known follows from the opposite question,
// which an earlier sort has asked.
func (z *sorter) isInOrder(answer Outcome, j int) bool {
	if _, known := z.Decide(answer.State, answer.Value); known {
		return false
	}
	return !slices.ContainsFunc(z.before(z.Fork(answer.State), j-1, j), func(o Outcome) bool {
		truth, known := z.Decide(o.State, o.Value)
		return !truth || !known
	})
}
