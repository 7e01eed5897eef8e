package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Metrics, hooks and audit logs ask an error many questions, and each answer splits a set. Once such
// a function has become costly, it is summarised for an error of which nothing is known. That
// shows whether it passes errors on. If not, the summary serves for all of them.

// NotePassedOn sees an error leave the running function by another way than its results.
func (m *Machine) NotePassedOn(s *State, err *Value) {
	m.footprint.passesOn = m.footprint.passesOn || m.HoldsBlank(s, err)
}

// NoteStray sees an error go into code that isn't at hand.
func (m *Machine) NoteStray(s *State, err *Value) {
	m.footprint.strays = m.footprint.strays || m.HoldsBlank(s, err)
}

// HoldsBlank reports whether v is, wraps or may be an error that stands for all that an observer is given.
func (m *Machine) HoldsBlank(s *State, v *Value) bool {
	return m.hasBlanks && v.IsError() && slices.ContainsFunc(m.linksOf(s, v, nil), isBlank)
}

func isBlank(link *Value) bool {
	if link.IsErrorSet() {
		return slices.ContainsFunc(link.sym.set.members, func(member *Member) bool { return member.hasBlank })
	}
	return link.Kind == Unknown && link.sym.isBlank
}

// mayOnlyObserve reports whether a call is given an error, and nothing shows what comes of that.
func (m *Machine) mayOnlyObserve(c Call, fn *ir.Func) bool {
	return (len(fn.Results) == 0 || c.At.Instr.Unused) && m.probing == 0 && !m.host.Touches(fn) &&
		!m.conduits[fn] && m.Program.Func(fn.Name) == fn && c.givesError()
}

// takesWriter reports whether fn is given a library's object by which it may answer a request.
func (m *Machine) takesWriter(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Params, func(id ir.TypeID) bool {
		t := fn.Package().Types[id].Deref()
		return m.isLibraryObject(t) && (t.Kind == ir.InterfaceKind || ir.IsThirdParty(t.Pkg))
	})
}

// observe follows such a call.
func (m *Machine) observe(c Call, fn *ir.Func, inputs []*Value) []Outcome {
	a := abstractor{Machine: m, call: c, isLoose: true, isBlind: true}.arguments(fn, inputs)
	if a.isExact || a.errorAt != nil {
		return m.followAsGiven(c, fn, inputs)
	}
	sum := m.summaryFor(c, fn, a)
	if sum != nil && m.isConduit(fn, sum, a) {
		m.conduits[fn] = true
		return m.followAsGiven(c, fn, inputs)
	}
	if sum != nil && (sum.footprint.strays || sum.leavesError) {
		for _, arg := range c.Args {
			m.host.Stray(c.State, c.At, arg)
		}
	}
	return m.outcomesOf(c, sum, a)
}

// isConduit reports whether the summary for a blank error shows that fn does more than observe one. What
// it leaves in an object of which its caller knows nothing, such as a library's writer, is only astray.
func (m *Machine) isConduit(fn *ir.Func, sum *summary, a *abstraction) bool {
	isCallers := func(v *Value) bool { return v.Kind != Unknown || m.Program.Package(v.Type.Deref().Pkg) != nil }
	return sum.isRetired || sum.footprint.passesOn || m.takesWriter(fn) && sum.footprint.isModal ||
		sum.leavesError && (a.objects != nil || slices.ContainsFunc(a.forgotten, isCallers))
}

// blankError keeps only the taint of an error, and whether it is there.
func (a abstractor) blankError(v *Value, tag feature) *Value {
	kept, isThere := a.Fresh(errorType).Tainted(a.TaintOf(a.call.State, v)), a.IsFailure(a.call.State, v)
	kept.sym.isBlank, a.hasBlanks = true, true
	if v.IsBoxed() {
		kept.Type = v.Interface
	}
	if isThere {
		a.state.constrain(unconstrained(kept.sym).without(ir.Scalar{}, kept.Type))
	}
	return a.keep(kept, tag, feature(kept.Taint)<<1|feature(boolToInt(isThere)))
}

// leavesError reports whether a path has stored a blank error in memory that isn't its own. One in shared
// memory is passed on.
func (m *Machine) leavesError(o Outcome) (leaves bool) {
	for obj := range o.dirty.all {
		w := featureWalk{Machine: m, s: o.State, meets: func(err *Value) {
			if leaves = leaves || m.HoldsBlank(o.State, err); obj.shared {
				m.NotePassedOn(o.State, err)
			}
		}}
		w.root(m.read(o.State, obj), 0)
	}
	return leaves
}
