package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// noteGlobals notes which variables of the package fn uses, and may change.
func (l *lowerer) noteGlobals(fn *ssa.Function, isInit bool) {
	var operands []*ssa.Value
	for _, block := range fn.Blocks {
		for _, in := range block.Instrs {
			operands = in.Operands(operands[:0])
			for _, operand := range operands {
				if g, ok := (*operand).(*ssa.Global); ok && g.Pkg.Pkg == l.Pkg {
					_, isLoad := in.(*ssa.UnOp)
					l.used[g.Name()] = l.used[g.Name()] || fn.Syntax() != nil || isLoad
					l.mutable[g.Name()] = l.mutable[g.Name()] || !isInit && changes(in, g) || lendsSetting(in, g)
				}
			}
		}
	}
}

// changes reports whether in, which uses v, leads to a write to what v holds.
func changes(in ssa.Instruction, v ssa.Value) bool {
	switch in := in.(type) {
	case *ssa.Store:
		return in.Addr == v
	case *ssa.MapUpdate:
		return in.Map == v
	case *ssa.UnOp, *ssa.FieldAddr, *ssa.IndexAddr:
		part := in.(ssa.Value)
		return slices.ContainsFunc(*part.Referrers(), func(use ssa.Instruction) bool { return changes(use, part) })
	case ssa.CallInstruction:
		builtin, ok := in.Common().Value.(*ssa.Builtin)
		return ok && (builtin.Name() == "delete" || builtin.Name() == "clear")
	}
	return false
}

// lendsSetting reports whether in hands out the address of v or of a part of
// it, as code does that fills in a setting. The address of an error is handed
// out to send it.
func lendsSetting(in ssa.Instruction, v ssa.Value) bool {
	switch in := in.(type) {
	case *ssa.FieldAddr:
		return slices.ContainsFunc(*in.Referrers(), func(use ssa.Instruction) bool { return lendsSetting(use, in) })
	case *ssa.MakeInterface, ssa.CallInstruction:
		code, _, _ := types.LookupFieldOrMethod(v.Type(), true, nil, "Code")
		return code == nil
	}
	return false
}
