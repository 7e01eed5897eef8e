package ir

import (
	"go/token"
	"strings"

	"github.com/adcplint/adcplint/internal/code/jsontag"
)

// A TypeID indexes Package.Types. Zero is a type of which nothing is known.
type TypeID int32

// Kind is the kind of a type's underlying type.
type Kind uint8

// The kinds of type.
const (
	OtherKind Kind = iota
	BoolKind
	IntKind
	FloatKind
	StringKind
	PointerKind
	StructKind
	ArrayKind
	SliceKind
	MapKind
	FuncKind
	InterfaceKind
	TupleKind
)

// A Type is a Go type. Each package has its own copy of the types it uses, so
// types are compared by ID.
type Type struct {
	Kind Kind
	// ID is equal for identical types.
	ID string
	// Pkg and Name are set for a defined type. Name has no type arguments.
	Pkg, Name string
	ElemID    TypeID
	KeyID     TypeID
	// Len is the length of an array, or the width of an integer in bits.
	Len      int64
	Unsigned bool
	// Fields holds the fields of a struct, or the parts of a tuple. They are
	// left out for the structs of unrelated packages.
	Fields []Field
	// Enum lists the constants declared with the type, where there are several.
	Enum []Scalar
	// Methods lists the methods of an interface.
	Methods []string
	// SDKError is set for the SDK's AdcpError, which is only an alias of a map.
	SDKError bool
	// MarshalsJSON and MarshalsText say that the type, or its pointer, has the
	// method that encoding/json would call.
	MarshalsJSON, MarshalsText bool

	table []*Type
	pos   token.Pos
}

// A Field is a field of a struct.
type Field struct {
	Name     string
	Type     TypeID
	Tag      jsontag.Tag
	Embedded bool

	pos token.Pos
}

// Elem is the type that a pointer, array, slice or map holds.
func (t *Type) Elem() *Type { return t.table[t.ElemID] }

// Key is the type of a map's keys.
func (t *Type) Key() *Type { return t.table[t.KeyID] }

// FieldType is the type of Fields[i].
func (t *Type) FieldType(i int) *Type { return t.table[t.Fields[i].Type] }

// Deref is the type that t points to, or t if it is no pointer.
func (t *Type) Deref() *Type {
	if t.Kind == PointerKind {
		return t.Elem()
	}
	return t
}

// Is reports whether t is the defined type pkg.name.
func (t *Type) Is(pkg, name string) bool { return t.Name == name && t.Pkg == pkg }

// IsError reports whether t is the predeclared error.
func (t *Type) IsError() bool { return t.Is("", "error") }

// IsDuration reports whether t is time.Duration.
func (t *Type) IsDuration() bool { return t.Is("time", "Duration") }

// IsScalar reports whether t holds a boolean, number or string.
func (t *Type) IsScalar() bool { return BoolKind <= t.Kind && t.Kind <= StringKind }

// IsNumber reports whether t holds an integer or a float.
func (t *Type) IsNumber() bool { return t.Kind == IntKind || t.Kind == FloatKind }

// Pos is where a struct type is declared, if that is in the package that this
// process lowered it with.
func (t *Type) Pos() token.Pos { return t.pos }

// SetPos records the position of t.
func (t *Type) SetPos(pos token.Pos) { t.pos = pos }

// Pos is where the field is declared, on the terms of Type.Pos.
func (f *Field) Pos() token.Pos { return f.pos }

// SetPos records the position of f.
func (f *Field) SetPos(pos token.Pos) { f.pos = pos }

// Qualify joins a package's path and a name in it.
func Qualify(path, name string) string { return path + " " + name }

// Split undoes Qualify.
func Split(qualified string) (path, name string) {
	path, name, _ = strings.Cut(qualified, " ")
	return path, name
}
