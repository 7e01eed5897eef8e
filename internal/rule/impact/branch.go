package impact

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// exit stands for the block after a function's returns.
const exit = int32(1<<31 - 1)

// branch taints all that depends on which way a branch goes: its control dependence.
func (s *slice) branch(o at) {
	if s.branches[o] {
		return
	}
	s.branches[o] = true
	fn := o.Func
	region, join := controlledBy(fn, o.instr().Block)
	var returns []int
	for i := range fn.Instrs {
		switch in := &fn.Instrs[i]; {
		case in.Op == ir.Phi && (in.Block == join || region[in.Block]):
			s.emit(at{Operand{fn, i, Result}, o.viaCall}, derived)
		case in.Op == ir.Return && region[in.Block]:
			returns = append(returns, i)
		case region[in.Block]:
			s.mayRun(at{Operand{fn, i, Result}, o.viaCall}, func(block int32) bool { return region[block] })
		}
	}
	for result := range fn.Results {
		if slices.ContainsFunc(returns, func(i int) bool { return !fn.SameExpr(fn.Instrs[i].Args[result], fn.Instrs[returns[0]].Args[result]) }) {
			s.giveBack(at{Operand{fn, returns[0], result}, o.viaCall}, derived)
		}
	}
}

// controlledBy returns the blocks between a branch and the one where its ways join. Since
// a block comes after those that lead to it, that is the last one left of a walk in order.
func controlledBy(fn *ir.Func, branch int32) (region map[int32]bool, join int32) {
	region = make(map[int32]bool)
	frontier := make(map[int32]bool)
	advance := func(block int32) {
		if len(fn.Blocks[block].Succs) == 0 {
			frontier[exit] = true
		}
		for _, next := range fn.Blocks[block].Succs {
			if !region[next] {
				frontier[next] = true
			}
		}
	}
	for advance(branch); len(frontier) > 0; {
		first := slices.Min(slices.Collect(maps.Keys(frontier)))
		if len(frontier) == 1 {
			return region, first
		}
		delete(frontier, first)
		region[first] = true
		advance(first)
	}
	return region, exit
}

// mayRun taints the effects of an instruction that the change may run or skip. What is
// made in a block that is as uncertain shows only by way of a phi, a result or a store.
func (s *slice) mayRun(o at, isUncertain func(block int32) bool) {
	fn, in := o.Func, o.instr()
	switch in.Op {
	case ir.Store, ir.MapUpdate:
		switch made := allocation(fn, in.Args[0]); {
		case made != nil && isUncertain(made.Block):
		case in.Op == ir.Store:
			s.writeTo(o, in.Args[0], derived)
		default:
			s.writeEntry(o, derived)
		}
	case ir.Call, ir.Invoke:
		if in.Op == ir.Invoke && in.Name == "Error" || isPure(in.Callee()) || isComparer(in.Callee()) {
			return
		}
		callees, leaves := s.callees(fn, in)
		s.use(leaves)
		for _, callee := range callees {
			s.mayCall(callee)
		}
	case ir.Builtin:
		s.use(!slices.Contains([]string{"append", "cap", "len", "max", "min"}, in.Name))
	case ir.Send, ir.Receive, ir.Select, ir.Panic:
		s.use(true)
	}
}

func (s *slice) mayCall(fn *ir.Func) {
	if s.controlled[fn] || s.isUsed {
		return
	}
	s.controlled[fn] = true
	for i := range fn.Instrs {
		s.mayRun(at{Operand: Operand{fn, i, Result}}, func(int32) bool { return true })
	}
}

// allocation returns the instruction that makes what an address is in, or nil.
func allocation(fn *ir.Func, address ir.Operand) *ir.Instr {
	def := fn.Def(address)
	for def != nil && (def.Op == ir.FieldAddr || def.Op == ir.IndexAddr || def.Op == ir.Reslice) {
		def = fn.Def(def.Args[0])
	}
	if def == nil || def.Op != ir.Alloc && def.Op != ir.MakeMap && def.Op != ir.MakeSlice {
		return nil
	}
	return def
}
