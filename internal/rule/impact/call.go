package impact

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// call passes a tainted argument to each function that may be called.
func (s *slice) call(o at, t taint) {
	in := o.instr()
	if in.Op == ir.Call && o.Arg == 0 {
		s.use(true)
		return
	}
	callees, leaves := s.callees(o.Func, in)
	if leaves {
		s.callLibrary(o, t)
	}
	for _, fn := range callees {
		param := o.Arg
		if in.Op == ir.Call {
			param--
		}
		if param < len(fn.Params) {
			s.enter(fn, o)
			s.mark(register{fn, param, true}, t)
		}
	}
}

// callees returns the functions of the program that an instruction may call, and whether
// it may call another.
func (s *slice) callees(fn *ir.Func, in *ir.Instr) (callees []*ir.Func, leaves bool) {
	if in.Op == ir.Invoke {
		home := s.prog.Package(fn.TypeOf(in.Args[0]).Pkg)
		return s.methods[in.Name], len(s.methods[in.Name]) == 0 || home == nil || home.Dependency
	}
	name := in.Callee()
	if def := fn.Def(in.Args[0]); def != nil && def.Op == ir.MakeClosure {
		name = def.Args[0].Value.Text
	}
	if callee := s.prog.Func(name); callee != nil && len(callee.Blocks) > 0 && !isPure(name) && !isComparer(name) {
		return []*ir.Func{callee}, false
	}
	return nil, true
}

func (s *slice) callLibrary(o at, t taint) {
	in := o.instr()
	isPointerHelper := len(in.Args) == 2 && in.Type().Kind == ir.PointerKind && in.Type().Elem().ID == o.Func.TypeOf(in.Args[1]).ID
	switch {
	case isComparer(in.Callee()):
		s.derive(o, t)
	case t == inError:
		// The result may be a copy.
		if kind := in.Type().Kind; kind == ir.MapKind || kind == ir.SliceKind {
			s.emit(o, t)
		}
	case isPure(in.Callee()):
		s.derive(o, t)
	case isPointerHelper && in.Callee() != "":
		s.emit(o, t)
	default:
		s.use(true)
	}
}

// enter notes a call that passes a tainted argument to fn.
func (s *slice) enter(fn *ir.Func, call at) {
	if call.Arg = Result; !slices.Contains(s.entries[fn], call) {
		s.entries[fn] = append(s.entries[fn], call)
		for index, t := range s.results[fn] {
			s.receive(call, index, t)
		}
	}
}

// giveBack taints a result of a function at its calls.
func (s *slice) giveBack(o at, t taint) {
	fn := o.Func
	if o.viaCall {
		if s.results[fn] == nil {
			s.results[fn] = make(map[int]taint)
		}
		s.results[fn][o.Arg] |= t
		for _, call := range s.entries[fn] {
			s.receive(call, o.Arg, t)
		}
		return
	}
	calls := s.calls[fn.Name]
	if fn.Method {
		switch name := methodName(fn); name {
		case "MarshalJSON", "MarshalText":
			return
		case "Error":
			s.use(s.change.isNumber() || slices.ContainsFunc(s.tested, s.change.bearsOn))
			return
		default:
			calls = slices.Concat(calls, s.invokes[name])
			s.use(t&derived != 0 && fn.Exported && (len(calls) == 0 || slices.Contains(askedByLibraries, name)))
		}
	}
	if s.values[fn.Name] {
		// A library may call it. What a handler returns as an error is sent.
		s.use(t != inError)
		calls = slices.Concat(calls, s.dynamic)
	}
	isGetter := fn.Method && t == exact && s.isError(fn.Param(0).Deref())
	s.use(fn.Exported && !isGetter && s.escapes(fn.Package(), t))
	for _, call := range calls {
		s.receive(at{Operand: call}, o.Arg, t)
	}
}

// receive taints one result of a call.
func (s *slice) receive(call at, index int, t taint) {
	if call.instr().Type().Kind != ir.TupleKind {
		s.emit(call, t)
		return
	}
	for _, use := range s.usesOf(call.Func, call.Func.FirstInstr()+call.Instr) {
		if in := use.instr(); in.Op == ir.Extract && int(in.Index) == index {
			s.emit(at{use, call.viaCall}, t)
		}
	}
}

// minTested is the length from which a string is taken to be a piece of a code or a class.
const minTested = 4

// bearsOn reports whether a test for a string may go another way in a text that has the change.
func (c Change) bearsOn(tested string) bool {
	isPieceOfOne := len(tested) >= minTested && strings.Contains(c.From, tested) != strings.Contains(c.To, tested)
	return isPieceOfOne || c.From != "" && strings.Contains(tested, c.From) || c.To != "" && strings.Contains(tested, c.To)
}

func methodName(fn *ir.Func) string {
	name := fn.ShortName()
	return name[strings.LastIndexByte(name, '.')+1:]
}
