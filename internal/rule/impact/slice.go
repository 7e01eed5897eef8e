package impact

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// A taint says how a value, or what a pointer, a list or a map holds, depends on the change.
type taint uint8

const (
	// exact is the changed value itself.
	exact taint = 1 << iota
	// derived is anything that is computed from it, or chosen by it.
	derived
	// inError is an error that is a map and has it as a member. That of a struct is
	// followed by its field.
	inError
)

// An at is an operand that the slice has reached.
type at struct {
	Operand
	// viaCall is set where it has come in as an argument, and so returns only to the
	// calls that have passed it.
	viaCall bool
}

type register struct {
	fn      *ir.Func
	reg     int
	viaCall bool
}

// A slice is all that one change reaches.
type slice struct {
	*Analysis
	change Change
	// isUsed is set once it reaches anything but an error.
	isUsed bool

	queue     []register
	registers map[register]taint
	cells     map[cell]taint
	// readBackAs is what the member is tainted with where it is decoded again.
	readBackAs taint
	// entries has the calls that have passed a tainted argument to each function, and
	// results what it returns of them.
	entries map[*ir.Func][]at
	results map[*ir.Func]map[int]taint
	// branches and controlled hold those that depend on the change, and the functions
	// that they call.
	branches   map[at]bool
	controlled map[*ir.Func]bool
}

func (a *Analysis) newSlice(change Change) *slice {
	return &slice{
		Analysis: a, change: change, registers: map[register]taint{}, cells: map[cell]taint{},
		entries: map[*ir.Func][]at{}, results: map[*ir.Func]map[int]taint{}, branches: map[at]bool{}, controlled: map[*ir.Func]bool{},
	}
}

// isSafe follows the slice to its end, or to its first other use.
func (s *slice) isSafe() bool {
	for ; len(s.queue) > 0 && !s.isUsed; s.queue = s.queue[1:] {
		r := s.queue[0]
		for _, use := range s.usesOf(r.fn, r.reg) {
			s.visit(at{use, r.viaCall}, s.registers[r])
		}
	}
	return !s.isUsed
}

// use notes that the change shows outside the errors, if it does.
func (s *slice) use(does bool) { s.isUsed = s.isUsed || does }

func (s *slice) mark(r register, t taint) {
	if t&^s.registers[r] != 0 {
		s.registers[r] |= t
		s.queue = append(s.queue, r)
	}
}

// emit taints the value of an instruction.
func (s *slice) emit(o at, t taint) {
	if o.instr().Type().IsScalar() {
		t &^= inError
	}
	s.mark(register{o.Func, o.Func.FirstInstr() + o.Instr, o.viaCall}, t)
}

// derive taints a value that is computed from one with the taint t.
func (s *slice) derive(o at, t taint) {
	if t != 0 {
		s.emit(o, derived)
	}
}

// visit passes the taint of an operand on through its instruction.
func (s *slice) visit(o at, t taint) {
	fn, in := o.Func, o.instr()
	switch in.Op {
	case ir.Box, ir.Retype, ir.Phi, ir.Load, ir.Receive, ir.Assert, ir.FieldAddr, ir.FieldOf, ir.Range, ir.Next:
		s.emit(o, t)
	case ir.IndexAddr, ir.IndexOf, ir.Reslice:
		// Another index may be out of range.
		if s.use(o.Arg > 0); fn.TypeOf(in.Args[0]).Kind == ir.StringKind {
			t = derived
		}
		s.emit(o, t)
	case ir.Convert, ir.Unary:
		s.derive(o, t)
	case ir.Binary:
		if !s.comparesAlike(o, t) {
			s.derive(o, t)
		}
	case ir.Extract:
		s.extract(o, t)
	case ir.Lookup:
		s.lookUp(o, t)
	case ir.Store, ir.Send:
		if o.Arg == 1 {
			s.writeTo(o, in.Args[0], t)
		}
	case ir.MapUpdate:
		if s.use(o.Arg == 1); o.Arg == 2 {
			s.writeEntry(o, t)
		}
	case ir.MakeClosure:
		if closure := s.prog.Func(in.Args[0].Value.Text); closure != nil {
			s.mark(register{closure, len(closure.Params) + o.Arg - 1, false}, t)
		} else {
			s.use(true)
		}
	case ir.Builtin:
		s.builtin(o, t)
	case ir.Call, ir.Invoke:
		s.call(o, t)
	case ir.Return:
		s.giveBack(o, t)
	case ir.If:
		s.branch(o)
	default:
		s.use(true)
	}
}

// comparesAlike reports whether a comparison with a constant gives what it gave before.
func (s *slice) comparesAlike(o at, t taint) bool {
	in := o.instr()
	if !isEquality(in) || t&derived != 0 {
		return false
	}
	other := in.Args[1-o.Arg]
	text, isText := o.Func.Text(other)
	switch own := in.Args[o.Arg]; {
	case own.Kind == ir.Constant:
		return false
	case isText:
		return t&exact == 0 || text != s.change.From && text != s.change.To && !s.change.isNumber()
	}
	// Only a member that is added stops being nil.
	return other.Kind == ir.Zero && (t&exact == 0 || !s.change.altersKeys())
}

// extract takes a part of what a look-up, an assertion, a range or a library yields.
func (s *slice) extract(o at, t taint) {
	in := o.instr()
	tuple := o.Func.Def(in.Args[0])
	if tuple.Op == ir.Next {
		// The rounds and the keys of a range change only with the keys of the map.
		const valueOfRange = 2
		ofError := t&inError != 0 && holdsMembers(o.Func.TypeOf(o.Func.Def(tuple.Args[0]).Args[0]))
		if t&derived != 0 || ofError && (in.Index == valueOfRange || s.change.altersKeys()) {
			s.emit(o, derived)
		}
		if in.Index == valueOfRange || t&exact != 0 && o.Func.TypeOf(o.Func.Def(tuple.Args[0]).Args[0]).Kind == ir.StringKind {
			s.emit(o, t)
		}
		return
	}
	if isOK := tuple.CommaOk && in.Index == 1; !isOK {
		s.emit(o, t)
	} else if t&derived != 0 || t&exact != 0 && s.change.altersKeys() {
		s.emit(o, derived)
	}
}

// holdsMembers tells a map that may be an error from one of errors.
func holdsMembers(t *ir.Type) bool {
	return t.Kind == ir.MapKind && (t.Elem().IsScalar() || t.Elem().Kind == ir.InterfaceKind)
}

func (s *slice) lookUp(o at, t taint) {
	in := o.instr()
	key, isConstant := o.Func.Text(in.Args[1])
	switch {
	case o.Arg == 1:
		s.derive(o, t)
	case isConstant && spec.IsErrorKey(spec.Key(key)):
		// The changed member is found by readBack.
		s.emit(o, t&^inError)
	case !isConstant && t&inError != 0 && holdsMembers(o.Func.TypeOf(in.Args[0])):
		s.emit(o, t|derived)
	default:
		s.emit(o, t)
	}
}

func (s *slice) builtin(o at, t taint) {
	in := o.instr()
	switch of := o.Func.TypeOf(in.Args[o.Arg]); in.Name {
	case "append":
		s.emit(o, t)
	case "min", "max":
		s.derive(o, t)
	case "len", "cap":
		isOfError := t&inError != 0 && s.change.altersKeys() && holdsMembers(of)
		if t&derived != 0 || of.Kind == ir.StringKind || isOfError {
			s.emit(o, derived)
		}
	case "delete", "clear":
		s.use(o.Arg > 0)
	default:
		s.use(true)
	}
}
