package symex

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Libraries is what a host knows of code that isn't at hand. Names are qualified.
type Libraries interface {
	Causes
	// PieceTells reports whether a short piece of a text keeps its taint. The length is
	// the most that it can have.
	PieceTells(text *Value, isStart bool, length int) bool
	// Stub returns code that stands in for a function, or nil.
	Stub(name string) *ir.Func
	// Native evaluates a call of a function that has no code, if it can.
	Native(c Call) ([]Outcome, bool)
	Traits(name string) Traits
	// IsUpstreams reports whether an unknown value is a part of another server's reply.
	IsUpstreams(v *Value) bool
	// Original returns the variable that another is declared to equal, or else that one.
	Original(variable string) string
}

// Traits is what is known of a function whose result is not.
type Traits struct {
	// Library is what the paths of its library's packages start with.
	Library string
	// Pure is set where the arguments alone decide the result, and ThirdParty
	// where nobody has looked.
	Pure, ThirdParty bool
	// Intricate is set where a test of the result says much about the arguments.
	Intricate bool
	// OnlyLooks is set where it does nothing with its arguments but compute or log.
	OnlyLooks bool
	// Volatile is set where the same question may get another answer at once.
	Volatile bool
	// ReadsSetting is set where it returns what an operator may have set.
	ReadsSetting bool
	// OfTime is set where it reads a clock, or computes with times.
	OfTime bool
	// Splits is set where it returns the pieces of a text between separators.
	Splits bool
}

// The rest of this file is what models of libraries are written with.

// Held returns what a model keeps in place of the library's struct that ptr
// points to, or nil where that is still zero.
func (m *Machine) Held(s *State, ptr *Value, t *ir.Type) *Value {
	if ptr = m.Address(s, ptr.Unboxed()); ptr == nil {
		return m.blurred(t)
	}
	switch v := m.Load(s, ptr); {
	case v.Kind == Struct && !v.IsOpen():
		return nil
	case v.Kind == Tuple:
		return v.Parts[0]
	default:
		return m.compute(t, "held", v)
	}
}

// Hold keeps v in place of the struct that the call's receiver points to.
func (m *Machine) Hold(c Call, v *Value) *Value {
	if ptr := m.Address(c.State, c.Args[0].Unboxed()); ptr != nil {
		holder := TupleOf(v)
		holder.Type = ptr.Type.Deref()
		m.store(c.State, Site{}, ptr, holder)
	}
	return m.UnknownResult(c).Foreign()
}

// callBack calls the function in the last argument of c, with none of its own.
func (m *Machine) callBack(c Call, result *ir.Type) []Outcome {
	c.Callee, c.Args, c.Result = c.Args[len(c.Args)-1], nil, result
	return m.Apply(c)
}

// DoOnce runs the function on each path that hasn't yet, as the first would.
func (m *Machine) DoOnce(c Call) ([]Outcome, bool) {
	if done := m.Held(c.State, c.Args[0], boolType); done != nil && done.Kind == Constant {
		return Only(c.State, TupleOf()), true
	}
	// One that a request has made, as an iterator has, puts off no start-up.
	if c.Args[0].IsShared() {
		m.once++
		defer func() { m.once-- }()
	}
	m.Hold(c, BoolOf(true))
	return m.callBack(c, c.Result), true
}

// Compute returns an unknown value, which is the same for the same name and inputs.
func (m *Machine) Compute(t *ir.Type, name string, inputs ...*Value) *Value {
	return m.compute(t, name, inputs...)
}

// Input returns an unknown value that comes into the program at a site.
func (m *Machine) Input(t *ir.Type, at Site) *Value { return m.deriveBy(t, derivation{at: at}) }

// Measure returns the unknown number of units of time that a call makes of its first argument.
func (m *Machine) Measure(c Call, perSecond float64) *Value {
	v := m.calculate(c.Result, c.Name, c.Args[0]).measuring(perSecond)
	v.Written = c.At
	return v
}

// Len evaluates len.
func (m *Machine) Len(s *State, v *Value) *Value { return m.length(s, v) }

// Extreme evaluates min, for token.LSS, or max.
func (m *Machine) Extreme(s *State, op token.Token, args []*Value) *Value {
	if op == token.LSS {
		return m.extreme(s, "min", args)
	}
	return m.extreme(s, "max", args)
}

// Convert evaluates t(v).
func (m *Machine) Convert(s *State, t *ir.Type, v *Value) *Value { return m.convert(s, t, v) }

// Put writes v through a known pointer, as a library does.
func (m *Machine) Put(s *State, ptr, v *Value) { m.store(s, Site{}, ptr, v) }

// DynamicType returns the type of what is in an interface, as far as the path knows it.
func (m *Machine) DynamicType(s *State, v *Value) *ir.Type { return m.narrowed(s, v).Type }

// TypeArgument returns the first type that the callee is instantiated with, or nil.
func (c Call) TypeArgument() *ir.Type {
	if c.Callee.operand == nil || c.Callee.operand.TypeArgs == 0 {
		return nil
	}
	frame := c.Callee.Origin.Frame
	return frame.resolve(frame.Func.Package().Types[c.Callee.operand.TypeArgs].FieldType(0))
}

// FunctionNamed returns the value of a function without bindings.
func FunctionNamed(name string) *Value {
	return &Value{Kind: Function, Type: anyType, Const: ir.String(name)}
}

// ComputedFrom gives a new value the taint and the provenance of its inputs.
func (v *Value) ComputedFrom(inputs ...*Value) *Value { return v.computedFrom(inputs...) }

// RedoneBy says how an unknown value is computed from samples of its inputs, and returns it.
func (v *Value) RedoneBy(redo func(get func(*Value) *Value) *Value) *Value {
	return v.redoneBy(func(get sampler) *Value { return redo(get) })
}

// The predeclared types that models make values of.
var (
	BoolType   = boolType
	IntType    = intType
	FloatType  = &ir.Type{ID: "float64", Kind: ir.FloatKind}
	StringType = stringType
	ErrorType  = errorType
)

// RowOf returns what a package-level map has under a known key, or nil.
func (m *Machine) RowOf(s *State, variable string, key *Value) *Value {
	known, isKnown := m.keyOf(s, key)
	if obj := m.globals[variable]; obj != nil && isKnown {
		return m.entryUnder(m.Content(s, m.read(s, obj)), known)
	}
	return nil
}
