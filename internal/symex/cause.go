package symex

import (
	"iter"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A RootCause is what has gone wrong in the first place. It rides on the error of a
// library, and passes to each error that the program makes on account of that one: see
// guard.go.
type RootCause struct {
	// Kind is the host's. Zero marks an error whose cause no longer stands.
	Kind uint8
	// Common is set where it matters little which of many places has failed, so that
	// one path stands for them all.
	Common bool
	// At is where it has gone wrong. StandIn is where the program first put an error of
	// its own, or an empty result, in its place, and ByMapper is set if the function
	// there was given the error.
	At, StandIn Site
	ByMapper    bool
	// Err is the library's error, and Subject what else was found wanting. Either may be nil.
	Err, Subject *Value
}

// Causes is what a host knows of why things fail.
type Causes interface {
	// CauseOfError returns the cause of an error that a library has made, or nil.
	CauseOfError(s *State, at Site, err *Value) *RootCause
	// CauseOfBranch returns the failure that a path has found by a branch, or nil.
	CauseOfBranch(b Branch) *RootCause
	// CauseOfMiss returns the failure that it is for a map or a list to lack an unknown key, or nil.
	CauseOfMiss(s *State, at Site, key *Value) *RootCause
	// IsInput reports whether an unknown value is a part of the request that is being served.
	IsInput(at Site, v *Value) bool
	// Stands reports whether a cause is all that the path knows of a failure.
	Stands(s *State, cause *RootCause) bool
}

// Input is what has made an argument of a summary that stands for a part of the request.
const Input = "input"

// feature tells causes apart.
func (c *RootCause) feature() feature {
	switch {
	case c == nil:
		return 0
	case c.Common:
		return feature(c.Kind) + 1
	}
	return mix(feature(c.Kind)+1, hashOf(c.At.Instr))
}

func (v *Value) causedBy(cause *RootCause) *Value {
	return v.withProvenance(func(p *Provenance) { p.Root = cause })
}

// RootCauseOf returns the cause that an error has, or else one that it wraps. It is nil
// where the path has looked into it.
func (m *Machine) RootCauseOf(s *State, err *Value) *RootCause {
	cause := m.carriedCause(s, err)
	if cause == nil || !m.host.Stands(s, cause) {
		return nil
	}
	return cause
}

func (m *Machine) carriedCause(s *State, err *Value) *RootCause {
	var cause *RootCause
	var chain ErrorChain
	for n := 0; err != nil && n < maxChain; n, err = n+1, m.inner(s, err, &chain) {
		cause, err = either(cause, err.Provenance().Root), m.memberOn(s, err)
		switch cause = either(cause, err.Provenance().Root); {
		case cause != nil:
		case err.Kind == Pointer:
			cause = m.Load(s, err).Provenance().Root
		case err.IsErrorSet():
			cause = err.sym.set.root
		}
		// A summary gives the library's error a symbol for each call.
		if cause != nil && err.Kind == Unknown && !Same(err, cause.Err) {
			renamed := *cause
			renamed.Err, cause = err, &renamed
		}
	}
	if cause == nil || cause.Kind == 0 {
		return nil
	}
	return cause
}

// withCause gives the value of an instruction its cause, if it is an error that starts there.
func (m *Machine) withCause(s *State, at Site, v *Value) *Value {
	switch {
	case !m.Initialised:
	case at.Instr.Op == ir.Lookup && v.Kind != Unknown:
		return m.withCauseOfMiss(s, at, v)
	case v.Kind == Tuple:
	case v.Kind == Unknown:
		if v.Type.IsError() && v.Provenance().Root == nil && !v.IsErrorSet() {
			if cause := m.host.CauseOfError(s, at, v); cause != nil {
				return v.causedBy(cause)
			}
		}
	case !s.isGuarded() || v.IsNil():
	case at.Instr.Op == ir.Call:
		// Mere text says nothing of what has failed, so it is no stand-in.
		if content := m.libraryError(s, v); content != nil && content.Origin == at && len(content.Parts) == 1 {
			return v.causedBy(s.guards.head.cause)
		}
	case at.Instr.Op == ir.Load && v.Provenance().Fetched == at, at.Instr.Op == ir.Box && isNew(v, at):
		if m.isFailureType(v.Type) || v.IsError() {
			return v.causedBy(s.standIn(at))
		}
	}
	return v
}

func (m *Machine) withCauseOfMiss(s *State, lookup Site, v *Value) *Value {
	results, key := v.Results(), m.operand(s, lookup, 1)
	if found := results[len(results)-1]; key.Kind != Unknown || found.Kind != Constant || !found.Const.IsZero() {
		return v
	}
	cause := m.host.CauseOfMiss(s, lookup, key)
	if cause == nil {
		return v
	}
	if results = mapped(results, func(zero *Value) *Value { return zero.causedBy(cause) }); v.Kind == Tuple {
		return TupleOf(results...)
	}
	return results[0]
}

// isNew reports whether an instruction boxes a literal that has no field to be written.
func isNew(v *Value, box Site) bool {
	def := box.Frame.Func.Def(box.Instr.Args[0])
	return def == nil && box.Instr.Args[0].Kind != ir.Register || def != nil && def.Op == ir.Alloc && v.Provenance().Root == nil
}

// noteCause gives the struct or map that a literal makes the cause that it is made for.
func (m *Machine) noteCause(s *State, at Site, v *Value) {
	if s.isGuarded() && at.Instr.Literal != 0 && v.Provenance().Root == nil && (v.Kind == Table || m.isFailureType(v.Type) || m.isReply(v.Type)) {
		v.provenance = v.causedBy(s.standIn(at)).provenance
	}
}

func (m *Machine) isFailureType(t *ir.Type) bool {
	return m.host.Concerns(t) || m.Program.Method(ir.PointerTo(t.Deref()), "Error") != nil
}

// isFailureValue reports whether v is an error, in an interface or under its own type.
func (m *Machine) isFailureValue(v *Value) bool {
	return v.IsError() || v.Kind == Pointer && m.isFailureType(v.Type)
}

// returnCause passes the cause on to a result that says "no", and takes it from an error
// that the function has looked into.
func (m *Machine) returnCause(s *State, at Site, results []*Value) {
	for i, v := range results {
		isNo := v.Kind == Constant && v.Const.IsZero() && (v.Type.Kind == ir.BoolKind || v.Type.Kind == ir.PointerKind)
		switch {
		case isNo && s.isGuarded() && !results[len(results)-1].IsError():
			if cause := s.standIn(at); m.host.Stands(s, cause) {
				results[i] = v.causedBy(cause)
			}
		case m.isFailureValue(v) && !v.IsNil():
			if cause := m.carriedCause(s, v); cause != nil && !m.host.Stands(s, cause) {
				results[i] = v.causedBy(&RootCause{Common: true})
			}
		}
	}
}

// An Inspection is a branch on something that was computed from an unknown error.
type Inspection struct {
	// RuledOut is the qualified name of the sentinel, or the ID of the type, that the
	// error was found not to be. It is empty for any other finding.
	RuledOut string
}

// maxInspectionDepth bounds the operations between an error and a test of it.
const maxInspectionDepth = 6

// Inspections yields how the path has looked into an unknown error, beyond its being there.
func (s *State) Inspections(err *Value) iter.Seq[Inspection] {
	return func(yield func(Inspection) bool) {
		for id, f := range s.constraints.All() {
			if id <= err.sym.id || f.same(unconstrained(f.sym)) || !derivesFrom(f.sym, err.sym, maxInspectionDepth) {
				continue
			}
			var found Inspection
			isTest := f.sym.op == isOp || f.sym.op == equalOp || f.sym.op == hasTypeOp
			if isTest && f.exact && f.is == ir.Bool(false) {
				found.RuledOut = targetOf(f.sym.inputs, err)
			}
			if !yield(found) {
				return
			}
		}
	}
}

// noteInspection has a path know that a call has looked into an unknown error, where the tests
// themselves stay in the callee's summary.
func (m *Machine) noteInspection(c Call, err *Value) {
	answered := m.deriveBy(boolType, derivation{at: c.At}, err)
	c.constrain(c.constraint(answered.sym).without(ir.Bool(false), boolType))
}

// targetOf names the one of two operands that is not err.
func targetOf(operands []*Value, err *Value) string {
	switch {
	case Same(operands[1], err):
		return operands[0].MadeBy()
	case !Same(operands[0], err):
		return ""
	case operands[1].Kind == Unknown:
		return operands[1].MadeBy()
	case operands[1].IsError():
		return operands[1].Type.ID
	}
	return operands[1].Const.Text
}

// positioned returns s, or the nearest instruction of its block that has a position, as an
// If and a conversion to an interface have not.
func (s Site) positioned() Site {
	fn := s.Frame.Func
	block := fn.Instrs[fn.Blocks[s.Instr.Block].Start:fn.Blocks[s.Instr.Block].End]
	nearest, passed := s, false
	for i := range block {
		if passed = passed || &block[i] == s.Instr; block[i].Pos != 0 {
			if nearest.Instr = &block[i]; passed {
				break
			}
		}
	}
	return nearest
}

// Numbers yields the unknown numbers that the path has branched on.
func (s *State) Numbers(yield func(*Value) bool) {
	for _, f := range s.constraints.All() {
		if f.lo != f.sym.lo || f.hi != f.sym.hi {
			if !yield(symbolic(intType, f.sym)) {
				return
			}
		}
	}
}

// MayBe reports whether the path allows the number v to be n.
func (m *Machine) MayBe(s *State, v *Value, n float64) bool {
	is, known := m.decideEqual(s, v, NumberOf(v.Type, n))
	return is || !known
}
