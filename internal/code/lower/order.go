package lower

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// inCompilersOrder returns the instructions of a block in the order in which the Go compiler
// runs them. The language leaves it open whether "return x, decode(&x)" reads x before the call.
// Package ssa does and the compiler doesn't, and much code relies on the compiler.
func inCompilersOrder(b *ssa.BasicBlock) []ssa.Instruction {
	instrs := b.Instrs
	for i := len(instrs) - 1; i >= 0; i-- {
		use := useInStatement(instrs[i])
		if use == nil {
			continue
		}
		for last := i + slices.Index(instrs[i:], use); last > i; last-- {
			if _, isCall := instrs[last].(*ssa.Call); isCall {
				instrs = slices.Concat(instrs[:i], instrs[i+1:last+1], instrs[i:i+1], instrs[last+1:])
				break
			}
		}
	}
	return instrs
}

// useInStatement returns the return or the assignment of which a read of a variable is one operand, or nil.
func useInStatement(in ssa.Instruction) ssa.Instruction {
	read, ok := in.(*ssa.UnOp)
	if !ok || read.Op != token.MUL || len(*read.Referrers()) != 1 {
		return nil
	}
	switch use := (*read.Referrers())[0]; use.(type) {
	case *ssa.Return, *ssa.Store:
		// A statement starts before its operands. One that uses an earlier copy starts after that.
		if use.Block() == read.Block() && use.Pos().IsValid() && use.Pos() < read.Pos() {
			return use
		}
	}
	return nil
}
