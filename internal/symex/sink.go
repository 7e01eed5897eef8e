package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A helper that only logs or traces an error often asks it many questions, each of which
// would split a set. Nothing comes of the answers, so the call is skipped.

// isSink reports whether a call gives an error to a function that can do no more than log it.
func (m *Machine) isSink(c Call, fn *ir.Func) bool {
	isError := func(v *Value) bool { return v.IsError() || v.Type.Kind == ir.PointerKind && v.Type.Elem().IsError() }
	isAnswer := func(id ir.TypeID) bool {
		t := fn.Package().Types[id]
		return t.Kind != ir.PointerKind || t.Elem().Kind != ir.StructKind || m.isErrorType(t) || m.collects(t) || m.host.Touches(fn)
	}
	return m.Program.Func(fn.Name) == fn && slices.ContainsFunc(c.Args, isError) && !slices.ContainsFunc(fn.Results, isAnswer) &&
		!m.slice.Enters(fn) && m.hasNoEffect(fn)
}

// hasNoEffect reports whether fn writes only to logs and to its own variables.
func (m *Machine) hasNoEffect(fn *ir.Func) bool {
	has, ok := m.effectless[fn]
	if !ok {
		m.effectless[fn] = false // a function may call itself
		has = !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return m.isEffect(fn, &in) })
		m.effectless[fn] = has
	}
	return has
}

func (m *Machine) isEffect(fn *ir.Func, in *ir.Instr) bool {
	switch in.Op {
	case ir.Send, ir.Select, ir.Receive:
		return true
	case ir.Panic:
		return !recovers(fn)
	case ir.Builtin:
		return in.Name == "delete" || in.Name == "clear" || in.Name == "copy" || in.Name == "close"
	case ir.Store, ir.MapUpdate:
		return !isOwnMemory(fn, in.Args[0])
	case ir.Invoke:
		t := fn.TypeOf(in.Args[0])
		isGetter := len(in.Args) == 1 && (in.Type().Kind != ir.TupleKind || len(in.Type().Fields) > 0)
		return !isGetter && !m.host.Traits(ir.Qualify(t.Pkg, t.Name+"."+in.Name)).OnlyLooks
	case ir.Call:
		if callee := m.Program.Func(in.Callee()); callee != nil {
			isQuery := callee.FirstInstr() == 0 && len(callee.Results) > 0
			return !isQuery && !m.isLogFunction(callee) && !m.hasNoEffect(callee)
		}
		return in.Callee() == "" || !m.host.Traits(in.Callee()).OnlyLooks
	}
	return false
}

// isLogFunction reports whether fn is a logger that is given nothing to keep its lines in.
func (m *Machine) isLogFunction(fn *ir.Func) bool {
	return m.isLogger(fn) && !slices.ContainsFunc(fn.Params, func(id ir.TypeID) bool { return fn.Package().Types[id].Kind == ir.PointerKind })
}

// isOwnMemory reports whether an address or a map is, or is within, one that fn makes.
func isOwnMemory(fn *ir.Func, target ir.Operand) bool {
	def := fn.Def(target)
	for def != nil && (def.Op == ir.FieldAddr || def.Op == ir.IndexAddr) {
		def = fn.Def(def.Args[0])
	}
	return def != nil && (def.Op == ir.Alloc || def.Op == ir.MakeMap || def.Op == ir.MakeSlice)
}
