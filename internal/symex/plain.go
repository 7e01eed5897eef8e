package symex

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// The plain functions of a library run like the program's own. Its errors are not the
// program's, though: like those of fmt, they only carry a text and other errors.

// runs reports whether a call is to be followed into fn. On an object that it didn't make, or
// asked about an error of which nothing is known, a library could only return unknowns,
// by many paths.
func runs(c Call, fn *ir.Func) bool {
	if !fn.Package().Library || c.At.Frame.Func.Package() == fn.Package() {
		return true
	}
	if fn.Method && c.Args[0].Kind == Unknown {
		return false
	}
	isBlank := func(v *Value) bool { return v.Kind == Unknown && !v.IsErrorSet() && v.Taint == 0 }
	isQuestion := len(fn.Results) == 1 && (fn.Result().HoldsScalars() || fn.Result().IsScalar())
	return !isQuestion || len(c.Args) != 1 || !c.Args[0].IsError() || !isBlank(c.Args[0])
}

// followSource runs fn. Where a library is given a function that can fail, as for a retry, and its
// source loses track of the error, it is also taken for one whose source isn't at hand.
func (m *Machine) followSource(c Call, fn *ir.Func) []Outcome {
	if !fn.Package().Library || c.At.isInLibrary() || !c.Result.Last().IsError() || !slices.ContainsFunc(c.Args, m.mayFail) {
		return m.Follow(c, fn)
	}
	blind := c
	blind.State = m.Fork(c.State)
	outcomes := m.Follow(c, fn)
	if slices.ContainsFunc(outcomes, func(o Outcome) bool {
		err := m.Resolve(o.State, o.Value.last())
		maker, _ := ir.Split(err.MadeBy())
		return err.Kind == Unknown && !err.sym.isSingular() && (!err.Origin.IsValid() || err.Origin.isInLibrary() && ir.IsThirdParty(maker))
	}) {
		outcomes = append(outcomes, m.host.Outside(blind)...)
	}
	return outcomes
}

// mayFail reports whether v is a function of the program's that returns an error.
func (m *Machine) mayFail(v *Value) bool {
	fn := m.FuncOf(v)
	return fn != nil && !fn.Package().Library && fn.Result() != nil && fn.Result().IsError()
}

func (s Site) isInLibrary() bool { return s.IsValid() && s.Frame.Func.Package().Library }

// asksForOwn reports whether a library looks for a type of its own package, as it does to read an attribute.
// To find that is not to have found an error which the program has looked for.
func (s Site) asksForOwn(path string) bool {
	return s.isInLibrary() && s.Frame.Func.Package().Path == path
}

// isPlainError reports whether err is a known value of a library whose source is run.
func (m *Machine) isPlainError(err *Value) bool {
	return err.Kind != Unknown && m.Program.IsLibrary(err.Type.Deref().Pkg)
}

// isMadeInSight reports whether it is a guess that an unknown error has a type, given by its
// ID, since such errors are made by code that is run: it is the program's, a plain library's,
// or an interface that asks for one of those. An error from the rest of that library is no guess.
func (m *Machine) isMadeInSight(err *Value, id string) bool {
	home, _ := ir.Split(strings.TrimPrefix(id, "*"))
	return m.Program.Package(home) != nil || m.Program.IsLibrary(home) && !err.isFrom(m.host.Traits(home).Library) || strings.HasPrefix(id, "interface[")
}

// maxCarried bounds the pointers, structs and lists between an error and what it carries.
const maxCarried = 8

// carriedBy returns the errors, the scalars and the shared objects that such an error holds,
// and the lists that it knows only as a whole.
func (m *Machine) carriedBy(s *State, err *Value) (carried []*Value) {
	seen := make(map[*object]bool)
	var walk func(v *Value, depth int)
	walk = func(v *Value, depth int) {
		switch {
		case v == nil, v.IsNil(), depth > maxCarried, v.obj != nil && seen[v.obj]:
		case depth > 0 && (v.IsError() || v.IsShared() && !err.IsShared()), v.Kind == Unknown, v.Kind == Constant:
			carried = append(carried, v)
		case v.Kind == Pointer:
			seen[v.obj] = true
			walk(m.Load(s, v), depth+1)
		case v.Kind == Slice:
			walk(m.read(s, v.obj).Rest(), depth+1)
			for _, item := range m.Elements(s, v) {
				walk(item, depth+1)
			}
		case v.Kind == Struct, v.Kind == Tuple:
			for _, part := range v.Parts {
				walk(part, depth+1)
			}
		}
	}
	walk(err, 0)
	return carried
}

// kindGiven returns the call at which the program gave a kind to a library's error that was
// made at origin. Such an error is one of the program's own, and so is one of a type that
// the program looks for.
func (m *Machine) kindGiven(s *State, err *Value, origin Site) Site {
	if !m.isPlainError(err) {
		return Site{}
	}
	for _, v := range m.carriedBy(s, err) {
		if given := m.kindAt(v); given.Place().IsEditable() {
			if call, ok := origin.In(given.Frame); ok {
				return call
			}
			return origin
		}
	}
	if m.Program.Inspects(err.Type) {
		return origin.Editable()
	}
	return Site{}
}

// kindAt returns where v is named, if it can be the kind of an error: a number such as a
// status, a code, a string of a type of its own, or a package-level variable or its object.
func (m *Machine) kindAt(v *Value) Site {
	switch {
	case v.IsError() && (v.Kind != Constant || !m.isOwnConstant(v)):
	case v.IsShared() && v.obj.isVariable:
		return v.Set.Editable()
	case v.IsShared():
		return v.Provenance().Fetched
	case v.Kind != Constant, v.Const.IsZero():
	case v.Type.Kind == ir.IntKind, v.Type.Kind == ir.StringKind && v.Type.Name != "", m.host.IsWord(v.Const.Text):
		return v.Written
	}
	return Site{}
}

// innerOfPlain returns the first error that a library's error holds, or else one whose
// text it has, and notes the latter in l.
func (m *Machine) innerOfPlain(s *State, err *Value, l *ErrorChain) *Value {
	carried := m.carriedBy(s, err)
	if i := slices.IndexFunc(carried, (*Value).IsError); i >= 0 {
		return carried[i]
	}
	i := slices.IndexFunc(carried, (*Value).ShowsError)
	if i < 0 {
		return nil
	}
	shows, at := carried[i].Provenance().shows, carried[i].Set
	if (shows.Kind != Unknown || shows.IsErrorSet()) && l.flattened == nil && at.IsValid() {
		l.flattened, l.flattenedAt = shows, at.Editable()
	}
	return shows
}

// CarriedText returns an unknown text made of all that a library's error carries, for
// where the code that prints it isn't run. It is nil for other values.
func (m *Machine) CarriedText(s *State, at Site, err *Value) *Value {
	if !m.isPlainError(err) {
		return nil
	}
	var texts []*Value
	for _, v := range m.carriedBy(s, err) {
		if v.IsError() {
			texts = append(texts, m.Printed(s, at, v))
		} else if v.Type.Kind == ir.StringKind {
			texts = append(texts, v)
		}
	}
	return m.compute(stringType, "carried", err).computedFrom(texts...)
}

// printsItself reports whether a library's Error method hands its own receiver to fmt, to
// have Format do the work.
func (m *Machine) printsItself(at Site, v *Value) bool {
	method := m.Program.Method(v.Type, "Error")
	return m.isPlainError(v) && method != nil && method.Func == at.Frame.Func.Name
}

// verboseTaint returns the taint of the lists of numbers in a library's error that
// formats itself, and in those that it wraps. They are its stack, which %+v prints.
func (m *Machine) verboseTaint(s *State, err *Value, depth int) (taint Taint) {
	if !m.isPlainError(err) || !m.hasMethod(err.Type, "Format") || depth > maxCarried {
		return 0
	}
	for _, v := range m.carriedBy(s, err) {
		if v.IsError() {
			taint |= m.verboseTaint(s, v, depth+1)
		} else if elemType(v.Type).IsNumber() {
			taint |= v.Taint
		}
	}
	return taint
}
