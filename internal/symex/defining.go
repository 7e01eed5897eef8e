package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// DefiningCall returns where the value that the store s writes is chosen. That is s
// itself, unless its function only passes on what it is given, as a setter, an
// option or a constructor does.
func (s Site) DefiningCall() Site { return s.definingCallOf(len(s.args()) - 1) }

// KeyDefiningCall is DefiningCall for the key under which s stores.
func (s Site) KeyDefiningCall() Site {
	if !s.IsValid() || s.Instr.Op != ir.MapUpdate {
		return s
	}
	return s.definingCallOf(1)
}

func (s Site) args() []ir.Operand {
	if !s.IsValid() || s.Instr.Op != ir.Store && s.Instr.Op != ir.MapUpdate {
		return nil
	}
	return s.Instr.Args
}

func (s Site) definingCallOf(arg int) Site {
	for at := s; arg >= 0 && arg < len(at.Instr.Args); {
		fn := at.Frame.Func
		reg, isGiven := givenAs(fn, at.Instr.Args[arg], maxOperands+1)
		switch {
		case !isGiven:
			return s
		case reg >= len(fn.Params) && at.Frame.Maker.IsValid():
			at, arg = at.Frame.Maker, 1+reg-len(fn.Params)
		case reg < len(fn.Params) && at.Frame.Caller.IsValid() && at.Frame.Caller.Instr.Callee() == fn.Name:
			at, arg = at.Frame.Caller, 1+reg
			s = at
		default:
			return s
		}
	}
	return s
}

// givenAs returns the parameter or free variable that an operand is, or is an element
// of, but for conversions and copies.
func givenAs(fn *ir.Func, arg ir.Operand, depth int) (reg int, ok bool) {
	def := fn.Def(arg)
	switch {
	case def == nil || depth == 0:
		return int(arg.Reg), def == nil && arg.Kind == ir.Register
	case def.Op == ir.Box, def.Op == ir.Retype, def.Op == ir.Load, def.Op == ir.IndexAddr, def.Op == ir.Assert:
		return givenAs(fn, def.Args[0], depth-1)
	case def.Op == ir.Alloc:
		if i := slices.IndexFunc(fn.Instrs, func(in ir.Instr) bool { return in.Op == ir.Store && fn.Def(in.Args[0]) == def }); i >= 0 {
			return givenAs(fn, fn.Instrs[i].Args[1], depth-1)
		}
	}
	return 0, false
}
