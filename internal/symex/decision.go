package symex

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Decision is a branch that found a value empty, or equal to a constant. It
// tells why a path left something out, or picked one case of a switch.
type Decision struct {
	// At is the If.
	At     Site
	Tested *Value
	// Case is the constant that it equals, and nil where it is empty.
	Case *Value
}

// Decisions yields the path's recent decisions, the latest first.
func (s *State) Decisions() iter.Seq[Decision] {
	return slices.Values(s.decisions.since(nil, lookBack))
}

// Guards reports whether an instruction that fits runs only on one side of the branch.
func (d Decision) Guards(fits func(*ir.Func, *ir.Instr) bool) bool {
	fn := d.At.Frame.Func
	block := &fn.Blocks[d.At.Instr.Block]
	for i := block.End; int(i) < len(fn.Instrs); i++ {
		in := &fn.Instrs[i]
		if (in.Op == ir.Store || in.Op == ir.MapUpdate) && fits(fn, in) && slices.ContainsFunc(block.Succs, func(side int32) bool {
			return len(fn.Blocks[side].Preds) == 1 && fn.Blocks[side].Dominates(&fn.Blocks[in.Block])
		}) {
			return true
		}
	}
	return false
}

// subjectOf returns what the If in tests against a constant, or for being in a
// map. A test of its length is one of the value.
func subjectOf(fn *ir.Func, in *ir.Instr) (subject ir.Operand, against int, ok bool) {
	test := fn.Def(in.Args[0])
	switch {
	case test == nil:
		return subject, 0, false
	case test.Op == ir.Extract:
		from := fn.Def(test.Args[0])
		return test.Args[0], -1, from != nil && from.Op == ir.Lookup && from.Args[1].Kind == ir.Constant
	case test.Op != ir.Binary:
		return subject, 0, false
	}
	against = slices.IndexFunc(test.Args, func(arg ir.Operand) bool { return arg.Kind == ir.Constant || arg.Kind == ir.Zero })
	if against < 0 || test.Args[1-against].Kind != ir.Register {
		return subject, 0, false
	}
	subject = test.Args[1-against]
	if def := fn.Def(subject); def != nil && def.Op == ir.Builtin && def.Name == "len" {
		subject, against = def.Args[0], -1
	}
	return subject, against, subject.Kind == ir.Register && !fn.TypeOf(subject).IsError()
}

func (f *activity) noteDecision(s *State, at Site) {
	subject, against, ok := subjectOf(f.fn, at.Instr)
	if !ok {
		return
	}
	tested := s.regs.Get(int(subject.Reg))
	if tested != nil && tested.Kind == Tuple {
		tested = tested.Parts[0]
	}
	switch {
	case tested == nil:
	case tested.Kind == Unknown && f.TookForNothing(s, tested), tested.Kind != Unknown && tested.Written.IsValid() && f.IsEmpty(s, tested):
		s.decisions = s.decisions.push(Decision{At: at, Tested: tested})
	case against >= 0 && (tested.Type.Kind == ir.StringKind || len(tested.Type.Enum) > 0):
		test := Site{f.fn.Def(at.Instr.Args[0]), at.Frame}
		if known := f.Resolve(s, tested); known.Kind == Constant && known.Const == test.Instr.Args[against].Value {
			s.decisions = s.decisions.push(Decision{at, tested, f.operand(s, test, against).writtenAt(test)})
		}
	}
}

// recentDecisions bounds those that are searched for the one behind a stand-in.
const recentDecisions = 16

// standIn notes where v takes the place of a value that was found empty.
func (m *Machine) standIn(s *State, at Site, v *Value) *Value {
	if s.decisions == nil || v.Kind != Constant && v.Kind != Pointer || v.Provenance().Instead != nil {
		return v
	}
	log := m.blocksOf(at.Frame.Func)
	if log.standIns == nil {
		log.standIns = findStandIns(at.Frame.Func)
	}
	tests := log.standIns[at.Instr]
	if tests == nil {
		return v
	}
	for _, d := range s.decisions.since(nil, recentDecisions) {
		if d.Case == nil && d.At.Frame == at.Frame && slices.Contains(tests, d.At.Instr) && d.Tested != v {
			return v.withProvenance(func(provenance *Provenance) { provenance.Instead = d.Tested })
		}
	}
	return v
}

// maxStandInInstrs bounds the functions that are searched for stand-ins.
const maxStandInInstrs = 2000

// findStandIns maps each phi, store and return to the tests of the values that
// would have been in its place, had they not been empty.
func findStandIns(fn *ir.Func) map[*ir.Instr][]*ir.Instr {
	found := make(map[*ir.Instr][]*ir.Instr)
	for _, block := range fn.Blocks {
		test := &fn.Instrs[block.End-1]
		if test.Op != ir.If || len(fn.Instrs) > maxStandInInstrs {
			continue
		}
		subject, _, ok := subjectOf(fn, test)
		if !ok {
			continue
		}
		// The places that get the tested value, or that it was read from.
		var places []*ir.Instr
		if from := sourceOf(fn, subject); from != nil {
			places = append(places, from)
		}
		for i := range fn.Instrs {
			if in := &fn.Instrs[i]; slices.ContainsFunc(valuesOf(in), func(arg ir.Operand) bool { return passesOn(fn, arg, subject, maxOperands) }) {
				places = append(places, in)
			}
		}
		for i := int(block.End); i < len(fn.Instrs) && places != nil; i++ {
			if in := &fn.Instrs[i]; slices.ContainsFunc(places, func(place *ir.Instr) bool { return isSamePlace(fn, in, place) }) {
				found[in] = append(found[in], test)
			}
		}
	}
	return found
}

// valuesOf returns what a phi, a store or a return passes on.
func valuesOf(in *ir.Instr) []ir.Operand {
	switch in.Op {
	case ir.Phi, ir.Return:
		return in.Args
	case ir.Store, ir.MapUpdate:
		return in.Args[len(in.Args)-1:]
	}
	return nil
}

// sourceOf returns the Load or Lookup that arg comes from, or nil.
func sourceOf(fn *ir.Func, arg ir.Operand) *ir.Instr {
	switch def := fn.Def(arg); {
	case def == nil:
	case def.Op == ir.Load && fn.Def(def.Args[0]) != nil && fn.Def(def.Args[0]).Op == ir.Load:
		return fn.Def(def.Args[0]) // it is optional, and held by a pointer
	case def.Op == ir.Load, def.Op == ir.Lookup:
		return def
	case def.Op == ir.Extract, def.Op == ir.Assert, def.Op == ir.Convert, def.Op == ir.Retype:
		return sourceOf(fn, def.Args[0])
	}
	return nil
}

// passesOn reports whether arg is subject, converted or given to a function.
func passesOn(fn *ir.Func, arg, subject ir.Operand, depth int) bool {
	if fn.SameExpr(arg, subject) {
		return true
	}
	def := fn.Def(arg)
	if def == nil || depth == 0 {
		return false
	}
	switch def.Op {
	case ir.Call, ir.Convert, ir.Retype, ir.Box, ir.Load, ir.Extract:
		return slices.ContainsFunc(def.Args, func(inner ir.Operand) bool { return passesOn(fn, inner, subject, depth-1) })
	}
	return false
}

// isSamePlace reports whether in writes where other writes or reads.
func isSamePlace(fn *ir.Func, in, other *ir.Instr) bool {
	switch in.Op {
	case ir.Phi:
		return in == other
	case ir.Return:
		return other.Op == ir.Return && in != other
	case ir.Store:
		return (other.Op == ir.Store || other.Op == ir.Load) && in != other && fn.SameExpr(in.Args[0], other.Args[0])
	case ir.MapUpdate:
		return (other.Op == ir.MapUpdate || other.Op == ir.Lookup) && in != other && slices.EqualFunc(in.Args[:2], other.Args[:2], fn.SameExpr)
	}
	return false
}
