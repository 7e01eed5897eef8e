package lower

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// noteGlobals notes which variables of the package fn uses, and may change.
func (l *lowerer) noteGlobals(fn *ssa.Function) {
	var operands []*ssa.Value
	for _, block := range fn.Blocks {
		for _, in := range block.Instrs {
			operands = in.Operands(operands[:0])
			for _, operand := range operands {
				if g, ok := (*operand).(*ssa.Global); ok && g.Pkg.Pkg == l.Pkg {
					_, isLoad := in.(*ssa.UnOp)
					l.used[g.Name()] = l.used[g.Name()] || fn.Syntax() != nil || isLoad
					l.lent[g.Name()] = l.lent[g.Name()] || lendsSetting(in, g)
					if changes(in, g) {
						l.writers[g.Name()] = append(l.writers[g.Name()], l.funcName(fn))
					}
				}
			}
		}
	}
}

// lateFuncs returns the names of the functions that may run after the package
// is initialized: all but the initializers, and what only they call.
func (l *lowerer) lateFuncs() map[string]bool {
	late, called := make(map[string]bool), make(map[string][]string)
	var work []string
	for _, fn := range l.out.Funcs {
		if fn.Exported || fn.Method {
			work = append(work, fn.Name)
		}
		for _, in := range fn.Instrs {
			for i, arg := range in.Args {
				if arg.Kind == ir.Function && in.Op == ir.Call && i == 0 {
					called[fn.Name] = append(called[fn.Name], arg.Value.Text)
				} else if arg.Kind == ir.Function {
					work = append(work, arg.Value.Text)
				}
			}
		}
	}
	early := make(map[string]bool)
	var inits []string
	for _, i := range l.out.Inits {
		inits = append(inits, l.out.Funcs[i].Name)
	}
	reach(inits, called, early)
	for _, fn := range l.out.Funcs {
		if !early[fn.Name] {
			work = append(work, fn.Name)
		}
	}
	reach(work, called, late)
	return late
}

func reach(from []string, edges map[string][]string, seen map[string]bool) {
	for ; len(from) > 0; from = from[1:] {
		if !seen[from[0]] {
			seen[from[0]] = true
			from = append(from, edges[from[0]]...)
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
