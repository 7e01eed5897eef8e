package wire

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// An error is judged as it is when it is encoded, so it must be known then what the
// bytes are for. That is an escape analysis on def-use chains: up the calls that led
// here, and down into the functions that get the bytes. Any use that it can't
// follow counts as sending.

// A fate is what becomes of encoded bytes. Of several, the greatest counts.
type fate uint8

const (
	unused  fate = iota
	logged       // or hashed
	looked       // compared
	decoded      // only read again, by the program itself
	kept         // put in a database, a file or a field of the program's own
	escapes      // perhaps sent
)

// maxFateSteps bounds the values that are followed for one encoding.
const maxFateSteps = 64

// fateOfResult returns the fate of the bytes that a call returns.
func (w *watcher) fateOfResult(call symex.Site) fate {
	f, ok := w.fates[call]
	if !ok {
		// Encoding an error and dropping the bytes is how people try a linter out.
		if f = (&escapeWalk{watcher: w, seen: make(map[register]bool)}).ofResult(call, 0); f == unused {
			f = escapes
		}
		w.fates[call] = f
	}
	return f
}

// fateOfStream returns the fate of what a call writes to its first argument.
func fateOfStream(call symex.Site) fate {
	args := arguments(call.Instr)
	if len(args) > 0 && isSink(call.Frame.Func, args[0]) {
		return logged
	}
	return escapes
}

// arguments returns those of a call, the receiver first.
func arguments(call *ir.Instr) []ir.Operand {
	if call.Op == ir.Call {
		return call.Args[1:]
	}
	return call.Args
}

// isSink reports whether a writer is standard error, a log or a hash, or an encoder to one.
func isSink(fn *ir.Func, writer ir.Operand) bool {
	def := fn.Def(writer)
	if model.IsSink(fn.TypeOf(writer).Deref().Pkg) {
		return true
	} else if def == nil {
		return false
	}
	if codec, ok := model.CodecOf(calleeOf(fn, def)); ok && codec.Verb == model.Wraps {
		return isSink(fn, arguments(def)[codec.First])
	}
	switch home, _ := ir.Split(calleeOf(fn, def)); def.Op {
	case ir.Box, ir.Retype:
		return isSink(fn, def.Args[0])
	case ir.Load:
		return def.Args[0].Kind == ir.GlobalAddr && def.Args[0].Value.Text == model.StandardError
	default:
		return model.IsSink(home)
	}
}

// calleeOf names the function, or the method of an interface, that in calls.
func calleeOf(fn *ir.Func, in *ir.Instr) string {
	if in.Op == ir.Invoke {
		t := fn.TypeOf(in.Args[0])
		return ir.Qualify(t.Pkg, t.Name+"."+in.Name)
	}
	return in.Callee()
}

// A register is a value in one frame.
type register struct {
	frame *symex.Frame
	index int32
}

func registerOf(at symex.Site) register {
	fn := at.Frame.Func
	i := fn.Blocks[at.Instr.Block].Start
	for &fn.Instrs[i] != at.Instr {
		i++
	}
	return register{at.Frame, int32(fn.FirstInstr()) + i}
}

type escapeWalk struct {
	*watcher
	seen map[register]bool
}

// ofResult follows result i of the instruction at a site.
func (e *escapeWalk) ofResult(at symex.Site, i int) (f fate) {
	if at.Instr.Type().Kind != ir.TupleKind {
		return e.of(registerOf(at))
	}
	fn := at.Frame.Func
	for j := range fn.Instrs {
		if in := &fn.Instrs[j]; in.Op == ir.Extract && int(in.Index) == i && fn.Def(in.Args[0]) == at.Instr {
			f = max(f, e.of(registerOf(symex.Site{Instr: in, Frame: at.Frame})))
		}
	}
	return f
}

func (e *escapeWalk) of(r register) (f fate) {
	if e.seen[r] {
		return unused
	}
	if e.seen[r] = true; len(e.seen) > maxFateSteps {
		return escapes
	}
	fn := r.frame.Func
	for i := 0; i < len(fn.Instrs) && f < escapes; i++ {
		for j, arg := range fn.Instrs[i].Args {
			if arg.Kind == ir.Register && arg.Reg == r.index {
				f = max(f, e.ofUse(symex.Site{Instr: &fn.Instrs[i], Frame: r.frame}, j))
			}
		}
	}
	return f
}

// ofUse follows the bytes that are operand j of an instruction.
func (e *escapeWalk) ofUse(at symex.Site, j int) fate {
	switch in := at.Instr; in.Op {
	case ir.Box, ir.Convert, ir.Retype, ir.Phi, ir.Reslice, ir.Load:
		return e.ofResult(at, 0)
	case ir.Binary:
		if token.Token(in.Index) == token.ADD {
			return e.ofResult(at, 0)
		}
		return looked
	case ir.Builtin:
		switch in.Name {
		case "len":
			return unused
		case "append":
			return e.ofResult(at, 0)
		}
	case ir.Lookup, ir.MapUpdate:
		if j == 1 {
			return looked
		} else if j == 2 && at.Frame.Func.TypeOf(in.Args[0]).Elem().Kind != ir.InterfaceKind {
			return kept
		}
	case ir.IndexAddr:
		if isFilledOnly(at.Frame.Func, in) {
			return unused
		}
	case ir.Store:
		return e.ofStore(at, j)
	case ir.Return:
		if caller := at.Frame.Caller; caller.IsValid() && caller.Instr.Callee() == at.Frame.Func.Name {
			return e.ofResult(caller, j)
		}
	case ir.Call, ir.Invoke:
		return e.ofArgument(at, j-(len(in.Args)-len(arguments(in))))
	}
	return escapes
}

// isFilledOnly reports whether an element's address is only stored to, as that of a ... argument is.
func isFilledOnly(fn *ir.Func, addr *ir.Instr) bool {
	for _, in := range fn.Instrs {
		for j, arg := range in.Args {
			if fn.Def(arg) == addr && (in.Op != ir.Store || j != 0) {
				return false
			}
		}
	}
	return true
}

// ofStore follows a local variable, or the array of a ... parameter, that gets the bytes.
func (e *escapeWalk) ofStore(at symex.Site, j int) fate {
	fn := at.Frame.Func
	addr := fn.Def(at.Instr.Args[0])
	if addr != nil && addr.Op == ir.IndexAddr {
		addr = fn.Def(addr.Args[0])
	}
	switch {
	case j == 0:
		return unused
	case addr != nil && addr.Op == ir.Alloc:
		return e.ofResult(symex.Site{Instr: addr, Frame: at.Frame}, 0)
	}
	if owner, field, ok := fn.StoredField(at.Instr); ok && e.prog.Declared(owner) != nil && !owner.Fields[field].Tag.Present {
		return kept
	}
	return escapes
}

// ofArgument follows argument i of a call.
func (e *escapeWalk) ofArgument(call symex.Site, i int) fate {
	name := calleeOf(call.Frame.Func, call.Instr)
	if fn := e.prog.Func(name); fn != nil && !fn.Package().Dependency && i >= 0 {
		return e.of(register{&symex.Frame{Func: fn, Caller: call}, int32(i)})
	}
	switch model.UseOf(name) {
	case model.Stores:
		return kept
	case model.Swallows:
		return logged
	case model.Parses:
		return decoded
	case model.WritesToFirst:
		return fateOfStream(call)
	case model.Passes:
		if call.Instr.Type().Kind == ir.BoolKind {
			return looked
		}
		return e.ofResult(call, 0)
	}
	// An interface of the program's own that takes bytes is most likely a store.
	if home, _ := ir.Split(name); call.Instr.Op == ir.Invoke && e.prog.Package(home) != nil {
		return kept
	}
	return escapes
}
