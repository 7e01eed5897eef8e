package ir

import "go/token"

// An Op says what an instruction does. Most are those of go/ssa.
type Op uint8

// The operations, with their Args.
const (
	Opaque      Op = iota // yields a value that isn't followed
	Alloc                 //
	Load                  // address
	Store                 // address, value
	FieldAddr             // address; Index is the field
	FieldOf               // struct; Index is the field
	IndexAddr             // slice or address of array, index
	IndexOf               // array or string, index
	Reslice               // operand, low, high
	MakeSlice             // length
	MakeMap               //
	Lookup                // map, key
	MapUpdate             // map, key, value
	MakeClosure           // function, bindings...
	Box                   // value to put in an interface
	Assert                // interface; Index is the TypeID asserted
	Retype                // value
	Convert               // value
	Unary                 // operand; Index is the token
	Binary                // left, right; Index is the token
	Extract               // tuple; Index picks
	Phi                   // one value for each predecessor
	Range                 // map or string
	Next                  // iterator
	Call                  // function, arguments...
	Invoke                // interface, arguments...; Name is the method
	Builtin               // arguments...; Name is the function
	Send                  // values put on a channel
	RunDefers             //
	If                    // condition
	Jump                  //
	Return                // results...
	Panic                 // value
)

// An Instr is one instruction. Its value, if any, has type Type.
type Instr struct {
	Op Op
	// CommaOk is set where the instruction also yields whether it succeeded.
	CommaOk bool
	// Deferred is set on a call in a defer statement.
	Deferred bool
	// Unused is set where nothing reads the value.
	Unused bool
	// Hidden is set in a generated file that the user didn't ask to check.
	Hidden bool
	TypeID TypeID
	Index  int32
	Block  int32
	// LastUse is the last block that reads the value.
	LastUse int32
	// Literal is set on a Store or MapUpdate that writes a member of a composite
	// literal: one more than the index of the literal's first such instruction.
	Literal int32
	Name    string
	Args    []Operand

	typ             *Type
	pos, literalPos token.Pos
}

// At returns an instruction that only stands for a place in the source.
func At(pos token.Pos) *Instr { return &Instr{pos: pos} }

// Type is the type of the instruction's value.
func (in *Instr) Type() *Type { return in.typ }

// Pos is the position that go/ssa gives the instruction.
func (in *Instr) Pos() token.Pos { return in.pos }

// LiteralPos is the opening brace of the literal that the instruction writes a
// member of, and otherwise Pos.
func (in *Instr) LiteralPos() token.Pos {
	if in.literalPos.IsValid() {
		return in.literalPos
	}
	return in.pos
}

// SetPos records the positions of the instruction and of its literal.
func (in *Instr) SetPos(pos, literal token.Pos) { in.pos, in.literalPos = pos, literal }

// OperandKind says where an operand's value comes from.
type OperandKind uint8

// The kinds of operand.
const (
	Omitted    OperandKind = iota
	Register               // Reg
	Constant               // Value
	Zero                   // the zero value of a composite type
	GlobalAddr             // Value.Text is the variable's qualified name
	Function               // Value.Text is the function's qualified name
)

// An Operand is an argument of an instruction.
type Operand struct {
	Kind  OperandKind
	Reg   int32
	Type  TypeID
	Value Scalar
}

// ScalarKind tells the kinds of constant apart.
type ScalarKind uint8

// The kinds of constant.
const (
	NilScalar ScalarKind = iota
	BoolScalar
	NumberScalar
	StringScalar
)

// A Scalar is a constant. Numbers are floats, which hold every integer that
// can matter to an error exactly.
type Scalar struct {
	Kind   ScalarKind
	Number float64
	Text   string
}

// Bool returns the constant b.
func Bool(b bool) Scalar {
	if b {
		return Scalar{Kind: BoolScalar, Number: 1}
	}
	return Scalar{Kind: BoolScalar}
}

// Number returns the constant n.
func Number(n float64) Scalar { return Scalar{Kind: NumberScalar, Number: n} }

// String returns the constant s.
func String(s string) Scalar { return Scalar{Kind: StringScalar, Text: s} }

// IsZero reports whether c is nil, false, 0 or "".
func (c Scalar) IsZero() bool { return c.Number == 0 && c.Text == "" }
