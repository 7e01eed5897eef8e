package ir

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
	MakeChan              //
	Send                  // channel, value
	Receive               // channel
	Select                // a channel and a value for each case; Index is 1 with a default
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
	// Spawned is set on a call in a go statement.
	Spawned bool
	// Variadic is set on a call whose last argument is the slice of a ... parameter.
	Variadic bool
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

	// Pos is the position that go/ssa gives the instruction.
	Pos Pos
	// LiteralPos is the opening brace of the literal that the instruction writes a
	// member of, and otherwise Pos.
	LiteralPos Pos

	typ *Type
	// number is its index in its function.
	number int32
}

// Type is the type of the instruction's value.
func (in *Instr) Type() *Type { return in.typ }

// Number is the index of the instruction in Instrs.
func (in *Instr) Number() int { return int(in.number) }

// Callee is the qualified name of the function that in calls, if it names one.
func (in *Instr) Callee() string {
	if in.Op != Call || in.Args[0].Kind != Function {
		return ""
	}
	return in.Args[0].Value.Text
}

// OperandKind says where an operand's value comes from.
type OperandKind uint8

// The kinds of operand.
const (
	Omitted    OperandKind = iota
	Register               // Reg
	Constant               // Value
	Zero                   // the zero value of a composite type
	GlobalAddr             // Value.Text is the variable's qualified name
	Function               // Value.Text is the function's qualified name; TypeArgs
	Bulk                   // a list of numbers that is too long to keep
)

// An Operand is an argument of an instruction.
type Operand struct {
	Kind OperandKind
	Reg  int32
	Type TypeID
	// TypeArgs is a tuple of the type arguments of a generic function.
	TypeArgs TypeID
	Value    Scalar
	// Literal is set for a string constant that isn't empty.
	Literal *Literal
}

// A Literal is where the source has a constant expression.
type Literal struct {
	Pos Pos
	// Const is the qualified name of the constant, if the expression only names one.
	Const string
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
