package ir

import (
	"reflect"
	"slices"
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
	ChanKind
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
	// ArgIDs are the type arguments as the code has them, and Args spells them, with a ?
	// for each type parameter. A pointer has the Args of what it points to.
	ArgIDs []TypeID
	Args   string
	ElemID TypeID
	KeyID  TypeID
	// Len is the length of an array, or the width of an integer in bits.
	Len      int64
	Unsigned bool
	// Param counts from 1 which type parameter this is. Its Kind is OtherKind.
	Param int32
	// Fields holds the fields of a struct, or the parts of a tuple.
	Fields []Field
	// Hollow is set where they were left out, as for a library's struct that the
	// code only gets to through another.
	Hollow bool
	// Enum lists the constants declared with the type, where there are several.
	Enum []Scalar
	// Methods is the method set of an interface, or of a pointer to a type that
	// this package declares or that has no name.
	Methods []Method
	// SDKError is set for the SDK's AdcpError, which is only an alias of a map.
	SDKError bool
	// MarshalJSON, MarshalText and IsZero say who has the methods that
	// encoding/json would call. MarshalJSONTo counts as the first.
	MarshalJSON, MarshalText, IsZero Receiver
	// Reaches is set for a library's type that the code mentions.
	Reaches Reach
	// Pos is set in the package that declares the type.
	Pos Pos

	pkg *Package
	// pointee is set in place of pkg by PointerTo.
	pointee *Type
}

// A Reach is what the values of a type are connected to.
type Reach uint8

// The reaches. Of two that are as near, the later counts.
const (
	Nothing Reach = iota
	Network
	Database
	// Caller is the other end of a request that the program serves.
	Caller
)

// A Receiver says whether a type has a method.
type Receiver uint8

// The receivers.
const (
	NoMethod Receiver = iota
	OnValue
	OnPointer
)

// A Method is a member of a method set.
type Method struct {
	Name string
	// Shape tells signatures apart by their number of parameters and their results.
	Shape string
	// Func is its qualified name, and Path leads through embedded fields to its
	// receiver. Both are empty in an interface.
	Func string
	Path []int
	// Pointer is set where only the pointer to the type has it.
	Pointer bool
}

// A Field is a field of a struct.
type Field struct {
	Name     string
	Type     TypeID
	Tag      jsontag.Tag
	Embedded bool
	// RawTag is for the keys of other libraries.
	RawTag reflect.StructTag
	// Pos is set in the package that declares the field.
	Pos Pos
}

// Elem is the type that a pointer, array, slice, map or channel holds, or the
// tuple of a function's results.
func (t *Type) Elem() *Type {
	if t.pointee != nil {
		return t.pointee
	}
	return t.pkg.Types[t.ElemID]
}

// Key is the type of a map's keys.
func (t *Type) Key() *Type { return t.pkg.Types[t.KeyID] }

// FieldType is the type of Fields[i].
func (t *Type) FieldType(i int) *Type { return t.pkg.Types[t.Fields[i].Type] }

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

// Package is the package whose copy of the type this is, or nil.
func (t *Type) Package() *Package { return t.pkg }

// Last is the last part of a tuple, or t if it is none.
func (t *Type) Last() *Type {
	if t.Kind == TupleKind && len(t.Fields) > 0 {
		return t.FieldType(len(t.Fields) - 1)
	}
	return t
}

// FieldIndex returns the index of the field with a Go name, or -1.
func (t *Type) FieldIndex(name string) int {
	return slices.IndexFunc(t.Fields, func(f Field) bool { return f.Name == name })
}

// PointerTo makes the type of a pointer to t.
func PointerTo(t *Type) *Type {
	return &Type{Kind: PointerKind, ID: "*" + t.ID, Args: t.Args, pointee: t}
}

// Qualify joins a package's path and a name in it.
func Qualify(path, name string) string { return path + " " + name }

// Split undoes Qualify.
func Split(qualified string) (path, name string) {
	path, name, _ = strings.Cut(qualified, " ")
	return path, name
}

// HoldsScalars reports whether t is a slice, an array or a map of scalars.
func (t *Type) HoldsScalars() bool {
	return (t.Kind == SliceKind || t.Kind == ArrayKind || t.Kind == MapKind) && t.Elem().IsScalar()
}

// IsThirdParty reports whether an import path starts with a host, as none of the standard library does.
func IsThirdParty(path string) bool {
	host, _, _ := strings.Cut(path, "/")
	return strings.Contains(host, ".")
}
