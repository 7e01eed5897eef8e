package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A mapper or an edge is given the errors of many callers, and runs once for each error.

// isMapper reports whether a call makes another error, or a reply, of the one that it is given.
func (m *Machine) isMapper(c Call, fn *ir.Func, a *abstraction, inputs []*Value) bool {
	if len(a.errorAt) != 1 || a.isExact || fn.Result() == nil || m.probing > 0 {
		return false
	}
	err := inputs[a.errorAt[0]]
	// The summaries would serve this call alone, which in place splits off only what it asks for.
	if a.hasLiteral && m.HoldsErrorSet(c.State, err) {
		return false
	}
	return (err.IsErrorSet() || m.IsFailure(c.State, err)) && (m.isErrorType(fn.Result()) || m.isErrorType(fn.Package().Types[fn.Results[0]]))
}

// mapEach runs a mapper once for each error, however many callers pass that to it.
func (m *Machine) mapEach(c Call, fn *ir.Func, a *abstraction, err *Value) (outcomes []Outcome) {
	ways := m.SplitWithin(c.State, err, Everyone)
	if ways == nil {
		ways = []*State{c.State}
	}
	for _, c.State = range ways {
		each, one := *a, m.memberOn(c.State, err)
		if each.member = one.Provenance().member; each.member == nil || !err.IsErrorSet() {
			each.member = m.memberOf(m.pack(c.State, one))
		}
		each.key = mix(a.key, each.member.shape)
		outcomes = append(outcomes, m.summarised(c, fn, &each)...)
	}
	return outcomes
}

// mayAnswer reports whether a call gives an error to an edge that returns the reply, or says
// whether it has answered. Its caller needs the result, so it can't be postponed.
func (m *Machine) mayAnswer(c Call, fn *ir.Func) bool {
	if len(fn.Results) != 1 || m.probing > 0 || fn.Package().Dependency || !c.givesError() {
		return false
	}
	return m.host.Touches(fn) && m.takesWriter(fn) || m.returnsReply(fn)
}

func (m *Machine) returnsReply(fn *ir.Func) bool {
	return len(fn.Results) == 1 && m.isReply(fn.Result().Deref())
}

// isReply reports whether t is a struct that is no error itself, and gets one as it is encoded.
func (m *Machine) isReply(t *ir.Type) bool {
	if t.Kind != ir.StructKind || t.MarshalJSON == ir.NoMethod {
		return false
	}
	marshal := m.Program.Method(ir.PointerTo(t), "MarshalJSON")
	return marshal != nil && m.host.Touches(m.Program.Func(marshal.Func)) && !m.isErrorType(t)
}

// answer runs such an edge once for each error, like a mapper.
func (m *Machine) answer(c Call, fn *ir.Func, inputs []*Value) (outcomes []Outcome) {
	a := m.abstract(c, fn, inputs)
	if len(a.errorAt) != 1 || a.isExact {
		return m.followAsGiven(c, fn, inputs)
	}
	err := inputs[a.errorAt[0]]
	failed, fine := m.splitNil(c.State, c.At, err)
	if c.State = failed; failed != nil {
		outcomes = m.mapEach(c, fn, a, err)
	}
	if c.State = fine; fine != nil {
		inputs = slices.Replace(slices.Clone(inputs), a.errorAt[0], a.errorAt[0]+1, m.Zero(fn.Param(a.errorAt[0])))
		outcomes = append(outcomes, m.summarised(c, fn, m.abstract(c, fn, inputs))...)
	}
	return outcomes
}

// postpones reports whether a call only sends an error, and if so has the host run
// it later, once for the errors of all calls like it.
func (m *Machine) postpones(c Call, fn *ir.Func, a *abstraction, inputs []*Value) bool {
	if len(a.errorAt) != 1 || a.isExact || len(fn.Results) > 0 || m.probing > 0 {
		return false
	}
	err := inputs[a.errorAt[0]]
	isWorthIt := m.HoldsErrorSet(c.State, err) || m.IsFailure(c.State, err) && (!m.host.Concerns(err.Type) || m.hasProvedCostly(fn))
	if !m.host.Touches(fn) || !isWorthIt || fn.Package().Dependency {
		return false
	}
	key, in, root := m.summaryKeyOf(c, fn, a)
	m.footprint.readsNotes = true
	m.host.Postpone(Edge{root, a.errorAt[0], mix(hashOf(key), hashOf(in))}, c.State, c.At, err)
	m.Havoc(c.State, c.At, TupleOf(a.forgotten...), m.deriveBy(anyType, derivation{at: c.At}, intOf(c.laps)))
	return true
}

// An Edge is a function that is given an error and returns nothing, with its other arguments.
type Edge struct {
	Root
	// Param is the index of the error.
	Param int
	// Key is equal for edges that do the same.
	Key uint64
}
