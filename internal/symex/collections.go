package symex

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// These operations on lists and maps take the arguments of a call. One that returns
// nil or false can't tell the result.

// FirstNonZero returns the first of a list that is not zero.
func (m *Machine) FirstNonZero(c Call) ([]Outcome, bool) {
	items, ok := m.Items(c.State, c.Args[0])
	if !ok || len(items) == 0 {
		return Only(c.State, m.Zero(c.Result)), ok
	}
	var outcomes []Outcome
	s := c.State
	for i, item := range items {
		if i > 0 && item.Kind == Constant {
			item = item.withProvenance(func(provenance *Provenance) { provenance.Instead = items[0] })
		}
		if i == len(items)-1 {
			return append(outcomes, Outcome{State: s, Value: item}), true
		}
		zero, filled := m.Split(s, c.At, m.compare(s, token.EQL, item, m.Zero(c.Result)))
		if filled != nil {
			outcomes = append(outcomes, Outcome{State: filled, Value: item})
		}
		if s = zero; s == nil {
			break
		}
	}
	return outcomes, true
}

// Contains reports whether a list has the second argument.
func (m *Machine) Contains(c Call) ([]Outcome, bool) {
	items, ok := m.Items(c.State, c.Args[0])
	if !ok || len(items) > lookBack {
		return nil, false
	}
	var outcomes []Outcome
	s := c.State
	for _, item := range items {
		same, other := m.Split(s, c.At, m.binary(s, token.EQL, boolType, c.Args[1], item))
		if same != nil {
			if c.Args[1].Type.Kind == ir.StringKind {
				same.decisions = same.decisions.push(Decision{c.At, c.Args[1], item})
			}
			outcomes = append(outcomes, Outcome{State: same, Value: BoolOf(true)})
		}
		if s = other; s == nil {
			return outcomes, true
		}
	}
	missing := BoolOf(false).softenedBy(c.Args[0])
	if cause := m.host.CauseOfMiss(s, c.At, c.Args[1]); cause != nil {
		missing = missing.causedBy(cause)
	}
	return append(outcomes, Outcome{State: s, Value: missing}), true
}

// CloneSlice returns a shallow copy of a slice.
func (m *Machine) CloneSlice(c Call) *Value {
	from := c.Args[0]
	if from.Kind != Slice {
		return from
	}
	clone := from.clone()
	clone.obj = m.allocate(c.State, m.read(c.State, from.obj))
	return clone
}

// ConcatSlices joins a list of slices.
func (m *Machine) ConcatSlices(c Call) *Value {
	parts, ok := m.Items(c.State, c.Args[0])
	if !ok {
		return nil
	}
	all := m.Zero(c.Result)
	for _, part := range parts {
		all = m.appended(c.State, c.Result, all, part)
	}
	return all
}

// CloneMap returns a shallow copy of a map.
func (m *Machine) CloneMap(c Call) *Value {
	if c.Args[0].IsNil() {
		return c.Args[0]
	}
	return &Value{Kind: Map, Type: c.Args[0].Type, obj: m.allocate(c.State, m.Content(c.State, c.Args[0])), provenance: c.Args[0].provenance}
}

// CopyMap puts the entries of the second map in the first.
func (m *Machine) CopyMap(c Call) *Value {
	from := m.Content(c.State, c.Args[1])
	m.noteCompared(from)
	for _, entry := range slices.Concat(m.Entries(from, false), from.Parts) {
		m.update(c.State, c.At, c.Args[0], entry.Parts[0], entry.Parts[1])
	}
	if from.IsOpen() && !m.IsEmpty(c.State, c.Args[1]) {
		m.update(c.State, c.At, c.Args[0], m.compute(stringType, "key", from.Rest()), nil)
	}
	return TupleOf()
}
