package lower

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// instruction translates the operation and its operands.
func (f *funcLowerer) instruction(in ssa.Instruction) ir.Instr {
	op := func(op ir.Op, args ...ssa.Value) ir.Instr { return ir.Instr{Op: op, Args: f.operands(args...)} }
	indexed := func(op ir.Op, index int, args ...ssa.Value) ir.Instr {
		return ir.Instr{Op: op, Index: int32(index), Args: f.operands(args...)}
	}
	switch in := in.(type) {
	case *ssa.Alloc:
		return op(ir.Alloc)
	case *ssa.UnOp:
		switch in.Op {
		case token.MUL:
			return op(ir.Load, in.X)
		case token.ARROW:
			return ir.Instr{Op: ir.Receive, CommaOk: in.CommaOk, Args: f.operands(in.X)}
		}
		return indexed(ir.Unary, int(in.Op), in.X)
	case *ssa.BinOp:
		return indexed(ir.Binary, int(in.Op), in.X, in.Y)
	case *ssa.Store:
		return op(ir.Store, in.Addr, in.Val)
	case *ssa.FieldAddr:
		return indexed(ir.FieldAddr, in.Field, in.X)
	case *ssa.Field:
		return indexed(ir.FieldOf, in.Field, in.X)
	case *ssa.IndexAddr:
		return op(ir.IndexAddr, in.X, in.Index)
	case *ssa.Index:
		return op(ir.IndexOf, in.X, in.Index)
	case *ssa.Slice:
		return op(ir.Reslice, in.X, in.Low, in.High)
	case *ssa.MakeSlice:
		return op(ir.MakeSlice, in.Len)
	case *ssa.MakeMap:
		return op(ir.MakeMap)
	case *ssa.Lookup:
		return ir.Instr{Op: ir.Lookup, CommaOk: in.CommaOk, Args: f.operands(in.X, in.Index)}
	case *ssa.MapUpdate:
		return op(ir.MapUpdate, in.Map, in.Key, in.Value)
	case *ssa.MakeClosure:
		return op(ir.MakeClosure, append([]ssa.Value{in.Fn}, in.Bindings...)...)
	case *ssa.MakeInterface:
		return op(ir.Box, in.X)
	case *ssa.ChangeInterface:
		return op(ir.Retype, in.X)
	case *ssa.ChangeType:
		return op(ir.Retype, in.X)
	case *ssa.Convert:
		return op(ir.Convert, in.X)
	case *ssa.MultiConvert:
		return op(ir.Convert, in.X)
	case *ssa.TypeAssert:
		return ir.Instr{Op: ir.Assert, CommaOk: in.CommaOk, Index: int32(f.types.id(in.AssertedType)), Args: f.operands(in.X)}
	case *ssa.Extract:
		return indexed(ir.Extract, in.Index, in.Tuple)
	case *ssa.Phi:
		return op(ir.Phi, in.Edges...)
	case *ssa.Range:
		return op(ir.Range, in.X)
	case *ssa.Next:
		return op(ir.Next, in.Iter)
	case *ssa.Call:
		return f.call(&in.Call)
	case *ssa.Go:
		call := f.call(&in.Call)
		call.Spawned = true
		return call
	case *ssa.Defer:
		call := f.call(&in.Call)
		call.Deferred = true
		return call
	case *ssa.RunDefers:
		return op(ir.RunDefers)
	case *ssa.Send:
		return op(ir.Send, in.Chan, in.X)
	case *ssa.MakeChan:
		return op(ir.MakeChan)
	case *ssa.Select:
		var values []ssa.Value
		for _, state := range in.States {
			values = append(values, state.Chan, state.Send)
		}
		if in.Blocking {
			return op(ir.Select, values...)
		}
		return indexed(ir.Select, 1, values...)
	case *ssa.If:
		return op(ir.If, in.Cond)
	case *ssa.Jump:
		return op(ir.Jump)
	case *ssa.Return:
		return op(ir.Return, in.Results...)
	case *ssa.Panic:
		return op(ir.Panic, in.X)
	}
	return op(ir.Opaque)
}
