package lower

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/ir"
)

// globals lists the package's variables, and which of them may change.
func (l *lowerer) globals(pkg *ssa.Package, inits []*ssa.Function) {
	used, mutable := make(map[*ssa.Global]bool), make(map[*ssa.Global]bool)
	var operands []*ssa.Value
	for _, fn := range l.queue {
		late := !slices.Contains(inits, fn)
		for _, block := range fn.Blocks {
			for _, in := range block.Instrs {
				operands = in.Operands(operands[:0])
				for _, operand := range operands {
					if g, ok := (*operand).(*ssa.Global); ok {
						_, isLoad := in.(*ssa.UnOp)
						used[g] = used[g] || fn != inits[0] || isLoad
						mutable[g] = mutable[g] || late && changes(in, g) || lendsSetting(in, g)
					}
				}
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(pkg.Members)) {
		if g, ok := pkg.Members[name].(*ssa.Global); ok {
			l.out.Globals = append(l.out.Globals, ir.Global{
				Name:     ir.Qualify(l.out.Path, name),
				Type:     l.types.id(g.Type()),
				Exported: token.IsExported(name),
				Mutable:  mutable[g],
				Used:     used[g],
			})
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
