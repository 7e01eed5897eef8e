package symex

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Reading a field of a set of errors takes a path for each member. Where the field is only
// compared, as when a list of warnings is searched for a code, a path for each value will do.

// partition evaluates the address of such a field. It returns nil for any other instruction.
func (m *Machine) partition(s *State, at Site) (outcomes []Outcome) {
	if at.Instr.Op != ir.FieldAddr || at.Instr.Args[0].Kind != ir.Register {
		return nil
	}
	set := m.operand(s, at, 0)
	if !set.IsErrorSet() || len(set.sym.set.members) <= fewErrors || !m.isOnlyCompared(at) {
		return nil
	}
	var values []*Value
	alike := make(map[ir.Scalar][]*Member)
	for _, member := range set.sym.set.members {
		v := m.constantIn(member, at)
		if v == nil {
			way := m.bind(s, set, member)
			if address, ok := m.simple(way, at); ok {
				outcomes = append(outcomes, Outcome{State: way, Value: address})
			}
			continue
		}
		if m.noteCompared(v); alike[v.Const] == nil {
			values = append(values, v)
		}
		alike[v.Const] = append(alike[v.Const], member)
	}
	for _, v := range values {
		way := m.Fork(s)
		m.write(way, set.sym.binding, m.subset(set.sym.binding, alike[v.Const]))
		outcomes = append(outcomes, Outcome{State: way, Value: m.PointerTo(way, at.result(), v)})
	}
	return outcomes
}

// constantIn returns the field of a member whose address an instruction takes, if it is a constant.
func (m *Machine) constantIn(member *Member, at Site) *Value {
	for member.inner != nil {
		member = member.inner
	}
	if err := member.links[0]; err.Kind == Pointer && !err.IsShared() {
		if v := m.readField(at, m.Load(member.State, err), int(at.Instr.Index), at.result().Elem()); v.Kind == Constant && !v.IsBoxed() {
			return v
		}
	}
	return nil
}

// isOnlyCompared reports whether the address that at computes is only read, to test what it
// holds for equality, in a test that picks no member of an error.
func (m *Machine) isOnlyCompared(at Site) bool {
	fn := at.Frame.Func
	usedOnlyBy := func(def *ir.Instr, fits func(use *ir.Instr) bool) bool {
		for i := def.Number(); i < int(fn.Blocks[max(def.Block, def.LastUse)].End); i++ {
			if use := &fn.Instrs[i]; slices.ContainsFunc(use.Args, func(arg ir.Operand) bool { return fn.Def(arg) == def }) && !fits(use) {
				return false
			}
		}
		return true
	}
	return !m.slice.HasValue(fn, at.Instr) && usedOnlyBy(at.Instr, func(load *ir.Instr) bool {
		return load.Op == ir.Load && usedOnlyBy(load, isEquality)
	})
}

func isEquality(in *ir.Instr) bool {
	return in.Op == ir.Binary && (token.Token(in.Index) == token.EQL || token.Token(in.Index) == token.NEQ)
}
