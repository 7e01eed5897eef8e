package program

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
)

// IsNewError reports whether a qualified name is that of the SDK's NewError.
func IsNewError(qualified string) bool {
	path, name := ir.Split(qualified)
	return name == "NewError" && spec.IsSDK(path)
}

// Builds reports whether in may make an AdCP error, or write a member of one.
func (p *Program) Builds(fn *ir.Func, in *ir.Instr) bool {
	for _, arg := range in.Args {
		if arg.Kind == ir.Function && IsNewError(arg.Value.Text) {
			return true
		}
	}
	if owner, field, ok := fn.StoredField(in); ok {
		key := recognise.KeyOfField(owner, field)
		return p.HoldsError(owner) || key == spec.EnvelopeKey || key == spec.KeyKeyword && p.Layout(owner).Find(spec.KeyPointer) != nil
	}
	switch in.Op {
	case ir.MapUpdate:
		key, _ := fn.Text(in.Args[1])
		switch spec.Key(key) {
		case spec.EnvelopeKey, spec.KeyCode, spec.KeyRecovery, spec.KeyRetryAfter, spec.KeySDKID, spec.KeyKeyword:
			return true
		}
	case ir.Call:
		return recognise.IsToolResult(in.Type().Deref())
	case ir.MakeMap:
		return in.Type().SDKError
	case ir.Alloc:
		return recognise.IsToolResult(in.Type().Elem())
	}
	return false
}

func (p *Program) noteSetter(g *graph, fn *ir.Func, in *ir.Instr) {
	if in.Literal != 0 {
		return
	}
	if owner, field, ok := fn.StoredField(in); ok && isGiven(fn, in.Args[0]) {
		g.setters[recognise.KeyOfField(owner, field)] = true
	} else if in.Op == ir.MapUpdate && isGiven(fn, in.Args[0]) {
		key, _ := fn.Text(in.Args[1])
		g.setters[spec.Key(key)] = true
	}
}

// isGiven reports whether addr is part of a value that fn gets as a parameter or
// from a channel, or of a copy of one.
func isGiven(fn *ir.Func, addr ir.Operand) bool { return isGivenWithin(fn, addr, maxCopies) }

// maxCopies bounds the copies that isGiven looks through.
const maxCopies = 2

func isGivenWithin(fn *ir.Func, addr ir.Operand, hops int) bool {
	def := fn.Def(addr)
	switch {
	case def == nil:
		return addr.Kind == ir.Register && int(addr.Reg) < len(fn.Params)
	case def.Op == ir.FieldAddr, def.Op == ir.FieldOf, def.Op == ir.Load, def.Op == ir.Lookup, def.Op == ir.Extract, def.Op == ir.Assert:
		return isGivenWithin(fn, def.Args[0], hops)
	case def.Op == ir.Call && fn.Method:
		return true // a clone of the receiver
	case def.Op == ir.Alloc:
		for _, in := range fn.Instrs[int(addr.Reg)-fn.FirstInstr() : fn.Blocks[def.Block].End] {
			if in.Op == ir.Store && in.Args[0] == addr {
				return hops > 0 && isGivenWithin(fn, in.Args[1], hops-1)
			}
		}
	}
	return def.Op == ir.Opaque || def.Op == ir.Send || def.Name == "recover"
}
