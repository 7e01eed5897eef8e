package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// Kind says what is known of a value, and which of its fields hold that.
type Kind uint8

// The kinds of value.
const (
	Unknown  Kind = iota // sym
	Constant             // Const, which is also how every nil is held
	Struct               // Parts, and base for the fields that Parts lacks
	Array                // elems, and base likewise; Parts are at unknown indexes
	Table                // a map's content: elems holds entries, Parts those with unknown keys, base the rest
	Pointer              // obj and path
	Slice                // obj, offset and length
	Map                  // obj
	Channel              // Origin
	Function             // Const.Text names it; Parts are its bindings
	Tuple                // Parts
	Encoded              // the text or bytes that the host made of Parts[0]
)

// Taint are the host's. They stay with a string or an error, and pass to all
// text that is made from it.
type Taint uint16

// A Value is never changed once it is shared.
type Value struct {
	Kind Kind
	// Computed is set for a constant that isn't written out in the source.
	Computed bool
	// Soft is set for what start-up could have been configured to make otherwise.
	Soft bool
	// namesRow is set for a number that has been an index into a shared table.
	namesRow bool
	// isOwnError is set for an error of the program's in an interface of the program's, as
	// where handlers return an error as their response.
	isOwnError bool
	Taint      Taint
	// Omitted is set for a zero value that nobody wrote: one more than the index
	// of the field that a literal left out, or NoRow.
	Omitted int16
	// Type is the concrete type, where that is known. Interface is set for a
	// value in one.
	Type, Interface *ir.Type
	// PerSecond is the unit of a number that measures time.
	PerSecond float64

	Const  ir.Scalar
	Parts  []*Value
	sym    *symbol
	base   *Value
	elems  trie.Map[Value]
	obj    *object
	path   []step
	offset int
	length *Value

	// Origin is where a struct, map, function or library's error was made. Written
	// is where any other value first appears, and Set where it was last stored.
	Origin, Written, Set Site
	// operand is the constant or the function's name that it comes from.
	operand    *ir.Operand
	provenance *Provenance
}

// NoRow is the Omitted of what a table yields for a key that it lacks. That
// value counts as written where the key is.
const NoRow = -1

// Types for the values that the executor makes up itself.
var (
	anyType    = &ir.Type{ID: "?"}
	boolType   = &ir.Type{ID: "bool", Kind: ir.BoolKind}
	intType    = &ir.Type{ID: "int", Kind: ir.IntKind, Len: 64}
	stringType = &ir.Type{ID: "string", Kind: ir.StringKind}
	errorType  = &ir.Type{ID: "error", Name: "error", Kind: ir.InterfaceKind, Methods: []ir.Method{{Name: "Error", Shape: "0 string"}}}
)

func constantOf(t *ir.Type, c ir.Scalar) *Value {
	v := &Value{Kind: Constant, Type: t, Const: c}
	if t.IsDuration() {
		v.PerSecond = nanosPerSecond
	}
	return v
}

// Constants that are made all the time are shared.
var (
	trueValue, falseValue = constantOf(boolType, ir.Bool(true)), constantOf(boolType, ir.Bool(false))
	smallInts             = func() (ints [64]*Value) {
		for n := range ints {
			ints[n] = constantOf(intType, ir.Number(float64(n)))
		}
		return ints
	}()
)

// BoolOf returns the constant b.
func BoolOf(b bool) *Value {
	if b {
		return trueValue
	}
	return falseValue
}

func intOf(n int) *Value {
	if 0 <= n && n < len(smallInts) {
		return smallInts[n]
	}
	return constantOf(intType, ir.Number(float64(n)))
}

// StringOf returns a constant string.
func StringOf(text string) *Value { return constantOf(stringType, ir.String(text)) }

// NumberOf returns a constant of type t.
func NumberOf(t *ir.Type, n float64) *Value { return constantOf(t, ir.Number(n)) }

// TupleOf returns values in a row, such as a function's results.
func TupleOf(parts ...*Value) *Value { return &Value{Kind: Tuple, Type: anyType, Parts: parts} }

// EncodingOf returns a string or bytes of type t that stand for v, encoded.
func EncodingOf(t *ir.Type, v *Value) *Value {
	return &Value{Kind: Encoded, Type: t, Parts: []*Value{v}}
}

// Zero returns the zero value of t.
func (m *Machine) Zero(t *ir.Type) *Value {
	switch t.Kind {
	case ir.BoolKind:
		return constantOf(t, ir.Bool(false))
	case ir.IntKind, ir.FloatKind:
		return constantOf(t, ir.Number(0))
	case ir.StringKind:
		return constantOf(t, ir.String(""))
	case ir.StructKind:
		return &Value{Kind: Struct, Type: t}
	case ir.ArrayKind:
		return &Value{Kind: Array, Type: t}
	case ir.TupleKind:
		return m.blurred(t)
	}
	return constantOf(t, ir.Scalar{})
}

// typed gives the zero value of a type parameter its type, once that is known.
func (m *Machine) typed(v *Value, t *ir.Type) *Value {
	if v.Type.Kind == ir.OtherKind && t.Kind != ir.OtherKind && v.IsNil() {
		return m.Zero(t)
	}
	return v
}

func (v *Value) clone() *Value {
	c := *v
	return &c
}

// IsNil reports whether v is nil, or an interface with a nil pointer in it.
func (v *Value) IsNil() bool { return v.Kind == Constant && v.Const.Kind == ir.NilScalar }

// IsBoxed reports whether v is in an interface, which is then not nil.
func (v *Value) IsBoxed() bool { return v.Interface != nil }

// IsError reports whether v is held as an error, or in an interface that is one.
func (v *Value) IsError() bool {
	return isErrorInterface(v.Type) || v.IsBoxed() && (isErrorInterface(v.Interface) || v.isOwnError && len(v.Interface.Methods) > 0)
}

func isErrorInterface(t *ir.Type) bool {
	return t.Kind == ir.InterfaceKind && slices.ContainsFunc(t.Methods, func(m ir.Method) bool { return m.Name == "Error" && m.Shape == "0 string" })
}

// IsForeignError reports whether v is an error that a library made by itself.
func (v *Value) IsForeignError() bool { return v.Kind == Unknown && v.sym.foreign && v.Type.IsError() }

// IsOpen reports whether a struct or a map's content has parts that aren't known.
func (v *Value) IsOpen() bool { return v.Kind == Unknown || v.base != nil }

// Rest returns the unknown value that has those parts, or nil.
func (v *Value) Rest() *Value {
	if v.Kind == Unknown {
		return v
	}
	return v.base
}

func (v *Value) hasKnownType() bool {
	return v.Type.Kind != ir.InterfaceKind && v.Type.Kind != ir.OtherKind
}

// Text returns the value of a constant string.
func (v *Value) Text() (string, bool) {
	return v.Const.Text, v.Kind == Constant && v.Const.Kind == ir.StringScalar
}

// Number returns the value of a constant number.
func (v *Value) Number() (float64, bool) {
	return v.Const.Number, v.Kind == Constant && v.Const.Kind == ir.NumberScalar
}

func (v *Value) integer() (int, bool) {
	n, ok := v.Number()
	return int(n), ok && n == float64(int(n))
}

// Literal returns where the string that v comes from is spelled, or nil. That is
// in the package of Written.
func (v *Value) Literal() *ir.Literal {
	if v.operand == nil {
		return nil
	}
	return v.operand.Literal
}

// Results returns the parts of a tuple, or else v alone.
func (v *Value) Results() []*Value {
	if v.Kind == Tuple {
		return v.Parts
	}
	return []*Value{v}
}

// last returns the last of a call's results.
func (v *Value) last() *Value {
	results := v.Results()
	return results[len(results)-1]
}

// withLast returns a copy of a tuple with another last part.
func (v *Value) withLast(last *Value) *Value {
	c := v.clone()
	c.Parts = append(slices.Clone(v.Parts[:len(v.Parts)-1]), last)
	return c
}

// Tainted returns v with further taint.
func (v *Value) Tainted(taint Taint) *Value {
	if v.Taint|taint == v.Taint {
		return v
	}
	c := v.clone()
	c.Taint |= taint
	return c
}

// As gives v another static type. A type parameter says less than v knows.
func (v *Value) As(t *ir.Type) *Value {
	if t.Kind == ir.OtherKind || v.Type == t || v.Interface == t || v.IsBoxed() && t.Kind != ir.InterfaceKind {
		return v
	}
	c := v.clone()
	switch {
	case t.Kind != ir.InterfaceKind:
		c.Type = t
	case v.hasKnownType() || v.IsBoxed():
		c.Interface = t
	case !isErrorInterface(v.Type) || v.Kind != Unknown:
		c.Type = t
	}
	return c
}

// Unboxed takes v out of its interface, if its type is known.
func (v *Value) Unboxed() *Value {
	if !v.IsBoxed() || v.Type.Kind == ir.InterfaceKind {
		return v
	}
	c := v.clone()
	c.Interface = nil
	return c
}

// alike reports whether nothing can tell two values apart.
func alike(a, b *Value) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return a.Kind == b.Kind && a.Const == b.Const && a.sym == b.sym && a.obj == b.obj && a.offset == b.offset &&
		a.IsBoxed() == b.IsBoxed() && a.Taint == b.Taint && a.PerSecond == b.PerSecond && a.Type.ID == b.Type.ID &&
		a.Origin == b.Origin && a.Written == b.Written && a.Set == b.Set && a.operand == b.operand && a.Provenance().same(b.Provenance()) &&
		slices.EqualFunc(a.path, b.path, func(x, y step) bool { return x.index == y.index }) &&
		alike(a.length, b.length) && alike(a.base, b.base) && slices.EqualFunc(a.Parts, b.Parts, alike) &&
		trie.Diff(a.elems, b.elems, func(_ int, x, y *Value) bool { return alike(x, y) })
}
