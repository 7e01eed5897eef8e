package symex

import (
	"iter"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Frame is a function as reached through one chain of calls.
type Frame struct {
	Func *ir.Func
	// Caller is the call that made the frame. It is zero for a root.
	Caller Site
	// Maker is where the function was named, or the closure made.
	Maker Site
	Depth int
	// Once is set under sync.Once.Do, which is start-up put off until it is needed.
	Once bool
	// named is the operand that names the function, with its type arguments.
	named *ir.Operand
	// instances is behind a pointer so that frames can be compared.
	instances *map[*ir.Type]*ir.Type
}

// IsCalledDirectly reports whether the call that made f can call nothing else: it
// names the function, or a closure that its own function makes.
func (f *Frame) IsCalledDirectly() bool {
	call := f.Caller
	if !call.IsValid() || call.Instr.Op != ir.Call {
		return false
	}
	def := call.Frame.Func.Def(call.Instr.Args[0])
	return call.Instr.Callee() != "" || def != nil && def.Op == ir.MakeClosure
}

// A Site is an instruction in a frame. The zero Site is nowhere.
type Site struct {
	Instr *ir.Instr
	Frame *Frame
}

// IsValid reports whether s is somewhere.
func (s Site) IsValid() bool { return s.Instr != nil }

// Stack yields s, then the call that led to it, and so on to the root.
func (s Site) Stack() iter.Seq[Site] {
	return func(yield func(Site) bool) {
		for at := s; at.IsValid() && yield(at); {
			at = at.Frame.Caller
		}
	}
}

// In returns the instruction of frame that led to s, if there is one.
func (s Site) In(frame *Frame) (Site, bool) {
	for at := range s.Stack() {
		if at.Frame == frame {
			return at, true
		}
	}
	return Site{}, false
}

// Root is the function from which s was reached, or nil.
func (s Site) Root() (root *ir.Func) {
	for at := range s.Stack() {
		root = at.Frame.Func
	}
	return root
}

// Place is the position of the instruction.
func (s Site) Place() ir.Place {
	if !s.IsValid() {
		return ir.Place{}
	}
	fn, pos := s.Frame.Func, s.Instr.Pos
	// What fills a ... parameter has no position, so it takes that of its call.
	// Nor has a conversion to an interface, which takes that of its use.
	if op := s.Instr.Op; pos == 0 && (op == ir.Store || op == ir.Box) {
		for i := s.Instr.Number(); i < int(fn.Blocks[s.Instr.Block].End) && pos == 0; i++ {
			if op == ir.Box || fn.Instrs[i].Variadic {
				pos = fn.Instrs[i].Pos
			}
		}
	}
	return ir.Place{Package: fn.Package(), Pos: pos}
}

// Editable returns the innermost site of the stack that the user can edit, or none.
func (s Site) Editable() Site {
	for at := range s.Stack() {
		if at.Place().IsEditable() {
			return at
		}
	}
	return Site{}
}

// Birth returns where the user's code asks for the error that is made at s: at the call,
// for one from a constructor.
func (s Site) Birth() Site {
	at := s.Editable()
	for at.IsValid() && at.Frame.Func.IsConstructor() && at.Frame.Caller.Place().IsEditable() && (at.Frame.IsCalledDirectly() || at.Frame.Caller.isBuilderCall()) {
		at = at.Frame.Caller
	}
	return at
}

// isBuilderCall reports whether s calls a method of an interface that returns that interface, as ErrGone.Wrap(err) may.
func (s Site) isBuilderCall() bool {
	return s.Instr.Op == ir.Invoke && s.Instr.Type().ID == s.Frame.Func.TypeOf(s.Instr.Args[0]).ID
}

// resolve puts the frame's type argument for a type parameter, also within a pointer or an instance.
func (f *Frame) resolve(t *ir.Type) *ir.Type {
	switch {
	case t.Kind == ir.PointerKind && t.Elem().Param > 0:
		if elem := f.resolve(t.Elem()); elem.Param == 0 {
			return ir.PointerTo(elem)
		}
	case f.Maker.IsValid() && t.IsOpen():
		return f.instance(t)
	case t.Param == 0 || !f.Maker.IsValid():
	case f.named != nil && f.named.TypeArgs != 0:
		if args := f.Maker.Frame.Func.Package().Types[f.named.TypeArgs]; int(t.Param) <= len(args.Fields) {
			return f.Maker.Frame.resolve(args.FieldType(int(t.Param) - 1))
		}
	case f.Func.IsLiteral():
		return f.Maker.Frame.resolve(t)
	}
	return t
}

// instance returns the same type each time, since types are keys of caches.
func (f *Frame) instance(open *ir.Type) *ir.Type {
	if f.instances == nil {
		f.instances = new(map[*ir.Type]*ir.Type)
		*f.instances = make(map[*ir.Type]*ir.Type)
	}
	known := *f.instances
	if known[open] == nil {
		known[open] = open.Instantiate(f.resolve)
	}
	return known[open]
}

// result is the type of the instruction's value.
func (s Site) result() *ir.Type { return s.Frame.resolve(s.Instr.Type()) }
