package eval

import (
	"math"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A symbol is the identity of an unknown value. What a path learns of it is
// kept in the path's facts, so two tests of one value agree.
type symbol struct {
	id int
	op symbolOp
	// inputs are the values that it was derived from.
	inputs []*value
	// lo and hi bound a number on every path.
	lo, hi float64
	// blurred is set where the code decides the value and the evaluator can't
	// tell how. A branch on it may be impossible.
	blurred    bool
	fromCaller bool
	// pointee is what a pointer, slice or map refers to.
	pointee *object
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
	encodedOp             // the value that is this JSON text
	bytesOp               // the string that these bytes are
	assertOp              // interface, the ID of a type
	hasTypeOp             // likewise
	replacerOp            // the arguments of strings.NewReplacer
)

// An identity is equal for values that are surely the same.
type identity struct {
	con ir.Scalar
	sym *symbol
	obj *object
	ref *value
}

func identityOf(v *value) identity {
	switch {
	case v.kind == constant, v.kind == unknown, v.kind == mapRef:
		return identity{con: v.con, sym: v.sym, obj: v.obj}
	case v.kind == pointer && len(v.path) <= 1:
		id := identity{obj: v.obj}
		if len(v.path) == 1 {
			id.con = ir.Number(float64(v.path[0].index))
		}
		return id
	case v.kind == slice:
		return identity{con: ir.Number(float64(v.offset)), sym: v.length.sym, obj: v.obj}
	}
	return identity{ref: v}
}

// A derivation names a symbol by how it is made: an operation, then each input.
type derivation struct {
	op    symbolOp
	name  string
	at    site
	chain int
	input identity
}

// fresh returns a value that nothing else is known to equal.
func (r *run) fresh(t *ir.Type, inputs ...*value) *value {
	return symbolic(t, r.newSymbol(opaque, inputs))
}

// blurred returns a fresh value that stands for something too hard to follow.
func (r *run) blurred(t *ir.Type, inputs ...*value) *value {
	v := r.fresh(t, inputs...)
	v.sym.blurred = true
	return v
}

func symbolic(t *ir.Type, sym *symbol) *value {
	v := &value{typ: t, sym: sym}
	if t.IsDuration() {
		v.perSecond = nanosPerSecond
	}
	return v
}

func (r *run) newSymbol(op symbolOp, inputs []*value) *symbol {
	r.lastSymbol++
	sym := &symbol{id: r.lastSymbol, op: op, inputs: inputs, lo: math.Inf(-1), hi: math.Inf(1)}
	for _, in := range inputs {
		if in.kind == unknown {
			sym.blurred = sym.blurred || in.sym.blurred
			sym.fromCaller = sym.fromCaller || in.sym.fromCaller
		}
	}
	if op == lengthOp {
		sym.lo = 0
	}
	return sym
}

// derive returns the same symbol whenever it is given the same arguments.
func (r *run) derive(t *ir.Type, op symbolOp, inputs ...*value) *value {
	return r.deriveBy(t, derivation{op: op}, inputs...)
}

// compute is derive for an operation of which only the name is known.
func (r *run) compute(t *ir.Type, name string, inputs ...*value) *value {
	return r.deriveBy(t, derivation{name: name}, inputs...)
}

// calculate is compute for an operation on numbers.
func (r *run) calculate(t *ir.Type, name string, inputs ...*value) *value {
	return r.deriveBy(t, derivation{op: arithmeticOp, name: name}, inputs...)
}

func (r *run) deriveBy(t *ir.Type, key derivation, inputs ...*value) *value {
	number := r.numberOf(key, inputs)
	if r.derived[number] == nil {
		r.derived[number] = r.newSymbol(key.op, inputs)
	}
	return symbolic(t, r.derived[number])
}

// numberOf gives each derivation a number of its own.
func (r *run) numberOf(key derivation, inputs []*value) int {
	for i := 0; ; i++ {
		if i < len(inputs) {
			key.input = identityOf(inputs[i])
		}
		number, ok := r.derivations[key]
		if !ok {
			number = len(r.derived)
			r.derivations[key] = number
			r.derived = append(r.derived, nil)
		}
		if i >= len(inputs)-1 {
			return number
		}
		key = derivation{chain: number + 1}
	}
}

// maxAncestors bounds the search of what a value was derived from.
const maxAncestors = 128

// ancestors returns the unknown values that v was derived from, and v if it is one.
func ancestors(v *value) []*value {
	if v == nil || v.kind != unknown {
		return nil
	}
	list, seen := []*value{v}, map[*symbol]bool{v.sym: true}
	for i := 0; i < len(list) && len(list) < maxAncestors; i++ {
		for _, in := range list[i].sym.inputs {
			if in.kind == unknown && !seen[in.sym] {
				seen[in.sym] = true
				list = append(list, in)
			}
		}
	}
	return list
}
