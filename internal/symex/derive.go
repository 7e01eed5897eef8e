package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// A derivation is an operation that makes a symbol of some inputs.
type derivation struct {
	op   symbolOp
	name string
	at   Site
}

// derivations numbers each operation, and then each input that is added to it.
// Most of a long run's memory is here, so the keys of links are kept small.
type derivations struct {
	operations map[derivation]int32
	links      map[link]int32
	constants  map[ir.Scalar]int32
	// derived holds the symbols, by number.
	derived []*symbol
}

// A link adds the identity of an input to what has a number already.
type link struct {
	to, constant int32
	sym          *symbol
	obj          *object
	ref          *Value
}

func newDerivations() derivations {
	return derivations{operations: make(map[derivation]int32), links: make(map[link]int32), constants: make(map[ir.Scalar]int32)}
}

// derive returns the same symbol whenever it is given the same arguments.
func (m *Machine) derive(t *ir.Type, op symbolOp, inputs ...*Value) *Value {
	return m.deriveBy(t, derivation{op: op}, inputs...)
}

// compute is derive for an operation of which only the name is known.
func (m *Machine) compute(t *ir.Type, name string, inputs ...*Value) *Value {
	return m.deriveBy(t, derivation{name: name}, inputs...)
}

// calculate is compute for an operation on numbers.
func (m *Machine) calculate(t *ir.Type, name string, inputs ...*Value) *Value {
	return m.deriveBy(t, derivation{op: arithmeticOp, name: name}, inputs...)
}

func (m *Machine) deriveBy(t *ir.Type, key derivation, inputs ...*Value) *Value {
	number := m.numberOf(key, inputs)
	if m.derived[number] == nil {
		m.derived[number] = m.newSymbol(key.op, inputs)
		m.derived[number].name = key.name
	}
	return symbolic(t, m.derived[number])
}

// numberOf gives each operation with its inputs a number of its own.
func (d *derivations) numberOf(key derivation, inputs []*Value) int {
	number := numberIn(d, d.operations, key)
	for _, input := range inputs {
		id := identityOf(input)
		next := link{to: number, sym: id.sym, obj: id.obj, ref: id.ref}
		if id.Const != (ir.Scalar{}) {
			next.constant = 1 + numberIn(d, d.constants, id.Const)
		}
		number = numberIn(d, d.links, next)
	}
	return int(number)
}

func numberIn[K comparable](d *derivations, numbers map[K]int32, key K) int32 {
	number, ok := numbers[key]
	if !ok {
		number = int32(len(d.derived))
		numbers[key], d.derived = number, append(d.derived, nil)
	}
	return number
}
