package symex

import (
	"cmp"
	"hash/maphash"
	"math"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A symbol is the identity of an unknown value. What a path learns of it is
// kept in the path's constraints, so two tests of one value agree.
type symbol struct {
	id int
	op symbolOp
	// name is that of the function or the operation.
	name string
	// inputs are the values that it was derived from.
	inputs []*Value
	// lo and hi bound a number on every path.
	lo, hi float64
	// blurred is set where the code decides the value and the evaluator can't
	// tell how. A branch on it may be impossible.
	blurred bool
	// foreign is set for what a library made without the program's help.
	foreign bool
	// isUpstreams caches the answer of that method, once isTraced is set.
	isTraced, isUpstreams bool
	// redo computes the value again from samples of its inputs.
	redo func(sampler) *Value
	// choices are the values of which it is one, where start-up could go several ways.
	choices []*Value
	// types are those that paths have taken an interface to hold.
	types []*ir.Type
	// pointee is what a pointer, slice or map refers to.
	pointee *object
	// set holds the errors of which it is one, and binding what a path has narrowed that to.
	set     *errorSet
	binding *object
	// isUnlisted is set for a number that equals no constant.
	isUnlisted bool
	// isBlank marks the error of an observer's summary: see blind.go.
	isBlank bool
	// limit is where a limit has left it unknown, or one of its inputs.
	limit Site
	// key is its own among derivations, and derived has those of which it is the youngest input.
	key     feature
	derived derivations
	// first is set for the answer to a question that a library was asked.
	first *asked
}

// symbolOp says how a symbol comes from its inputs.
type symbolOp uint8

const (
	opaque       symbolOp = iota
	fieldOp               // struct, index
	elementOp             // slice or map, index or key
	presentOp             // map, key
	derefOp               // pointer
	lengthOp              // string, slice or map
	plusOp                // number, constant
	equalOp               // left, right
	lessOp                // left, right
	notOp                 // boolean
	resultOp              // the arguments of a call that isn't followed
	arithmeticOp          // the operands
	questionOp            // a string, a time or an error, and what is asked of it
	concatOp              // the pieces of a string
	isOp                  // an error, and the target of errors.Is
	sentinelOp            // none: it is a library's variable of type error
	setOp                 // none: it is one of a set of errors
	typeOp                // interface: it is an index of its types
	carriedOp             // a context's key, and the shape of what is put under it
	bytesOp               // the string that these bytes are
	assertOp              // interface, the ID of a type
	hasTypeOp             // likewise
	answerOp              // none: it is what a predicate says of some scalars
)

// An identity is equal for values that are surely the same.
type identity struct {
	Const ir.Scalar
	sym   *symbol
	obj   *object
	ref   *Value
}

func (id identity) hash() feature {
	h := mix(feature(id.Const.Kind)+1, math.Float64bits(id.Const.Number))
	if id.Const.Text != "" {
		h = mix(h, maphash.String(seed, id.Const.Text))
	}
	if id.sym != nil {
		h = mix(h, 2*feature(id.sym.id))
	}
	if id.obj != nil {
		h = mix(h, 2*feature(id.obj.id)+1)
	}
	if id.ref != nil {
		h = mix(h, hashOf(id.ref))
	}
	return h
}

func identityOf(v *Value) identity {
	switch {
	case v.Kind == Constant, v.Kind == Unknown, v.Kind == Map, v.Kind == Channel:
		return identity{Const: v.Const, sym: v.sym, obj: v.obj}
	case v.Kind == Pointer && len(v.path) <= 1:
		id := identity{obj: v.obj}
		if len(v.path) == 1 {
			id.Const = ir.Number(float64(v.path[0].index))
		}
		return id
	case v.Kind == Slice:
		return identity{Const: ir.Number(float64(v.offset)), sym: v.length.sym, obj: v.obj}
	}
	return identity{ref: v}
}

// Fresh returns a value that nothing else is known to equal.
func (m *Machine) Fresh(t *ir.Type, inputs ...*Value) *Value {
	return symbolic(t, m.newSymbol(opaque, inputs))
}

// blurred returns a fresh value that stands for something too hard to follow.
func (m *Machine) blurred(t *ir.Type, inputs ...*Value) *Value {
	v := m.Fresh(t, inputs...)
	v.sym.blurred = true
	return v
}

func symbolic(t *ir.Type, sym *symbol) *Value {
	v := &Value{Type: t, sym: sym}
	if t.IsDuration() {
		v.PerSecond = nanosPerSecond
	}
	return v
}

func (m *Machine) newSymbol(op symbolOp, inputs []*Value) *symbol {
	m.lastSymbol++
	sym := &symbol{id: m.lastSymbol, op: op, inputs: inputs, lo: math.Inf(-1), hi: math.Inf(1)}
	for _, in := range inputs {
		if in.Kind == Unknown {
			sym.blurred, sym.limit = sym.blurred || in.sym.blurred, cmp.Or(sym.limit, in.sym.limit)
			sym.foreign = sym.foreign || op == fieldOp && in.sym.foreign
		}
	}
	if op == lengthOp {
		sym.lo = 0
	}
	return sym
}

// maxAncestors bounds the search of what a value was derived from.
const maxAncestors = 128

// Ancestors returns the unknown values that v was derived from, and v if it is
// one. Those of a slice are its length's.
func Ancestors(v *Value) []*Value {
	if v != nil && v.Kind == Slice {
		v = v.length
	}
	if v == nil || v.Kind != Unknown {
		return nil
	}
	list, seen := []*Value{v}, map[*symbol]bool{v.sym: true}
	for i := 0; i < len(list) && len(list) < maxAncestors; i++ {
		for _, in := range list[i].sym.inputs {
			if in.Kind == Unknown && !seen[in.sym] {
				seen[in.sym] = true
				list = append(list, in)
			}
		}
	}
	return list
}

// Same reports whether two values are one unknown.
func Same(a, b *Value) bool { return a != nil && b != nil && a.sym != nil && a.sym == b.sym }

// Inputs returns what an unknown value was derived from.
func (v *Value) Inputs() []*Value {
	if v.Kind != Unknown {
		return nil
	}
	return v.sym.inputs
}

// IsField reports whether v is the unknown value of a field of the struct pkg.name.
func (v *Value) IsField(pkg, name, field string) bool {
	if v.Kind != Unknown || v.sym.op != fieldOp {
		return false
	}
	owner, index := v.sym.inputs[0].Type, v.sym.inputs[1].Const
	return owner.Is(pkg, name) && index == ir.Number(float64(owner.FieldIndex(field)))
}

// MadeBy returns the name of the function that an unknown value came from, or "".
func (v *Value) MadeBy() string {
	if v.Kind != Unknown {
		return ""
	}
	return v.sym.name
}

// Whole returns the results of the call of which the unknown v is one, or else v.
func (v *Value) Whole() *Value {
	if v.Kind == Unknown && v.sym.op == fieldOp && v.sym.inputs[0].Type.Kind == ir.TupleKind {
		return v.sym.inputs[0]
	}
	return v
}

// IsLength reports whether v is the unknown length of something.
func (v *Value) IsLength() bool { return v.Kind == Unknown && v.sym.op == lengthOp }

// Symbol returns a number that identifies an unknown value, and 0 for others.
func (v *Value) Symbol() int {
	if v.Kind != Unknown {
		return 0
	}
	return v.sym.id
}

// Is reports whether v and other are one unknown, or both nil.
func (v *Value) Is(other *Value) bool { return v == other || Same(v, other) }
