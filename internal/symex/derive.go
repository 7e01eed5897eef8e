package symex

import (
	"hash/maphash"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A derivation is an operation that makes a symbol of some inputs.
type derivation struct {
	op   symbolOp
	name string
	at   Site
}

// derivations holds symbols by what they were derived from. Each is kept with the part of
// its key that ends first, so that the memory of a run is freed when that is over.
type derivations struct {
	few  []*symbol
	many map[feature]*symbol
}

// fewDerivations is how many are searched faster without a map.
const fewDerivations = 8

func (d *derivations) find(key feature) *symbol {
	for _, sym := range d.few {
		if sym.key == key {
			return sym
		}
	}
	return d.many[key]
}

func (d *derivations) add(sym *symbol) {
	if len(d.few) < fewDerivations {
		d.few = append(d.few, sym)
		return
	}
	if d.many == nil {
		d.many = make(map[feature]*symbol)
	}
	d.many[sym.key] = sym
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

func (m *Machine) deriveBy(t *ir.Type, how derivation, inputs ...*Value) *Value {
	return symbolic(t, m.symbolOf(how, inputs, func() *symbol {
		sym := m.newSymbol(how.op, slices.Clone(inputs))
		sym.name = how.name
		return sym
	}))
}

// symbolOf returns the one symbol of an operation on some inputs. The first time, it is made.
func (m *Machine) symbolOf(how derivation, inputs []*Value, create func() *symbol) *symbol {
	key, home := m.keyOfDerivation(how, inputs)
	sym := home.find(key)
	if sym == nil {
		sym = create()
		sym.key = key
		home.add(sym)
	}
	return sym
}

// keyOfDerivation also says where the symbol is kept: with the run for one of a site, else with
// its youngest input, and only one of constants and shared memory for good.
func (m *Machine) keyOfDerivation(how derivation, inputs []*Value) (key feature, home *derivations) {
	var youngest *symbol
	isOfRun := false
	if key = feature(how.op) + 1; how.name != "" {
		key = mix(key, maphash.String(seed, how.name))
	}
	for _, input := range inputs {
		id := identityOf(input)
		if key = mix(key, id.hash()); id.sym != nil && (youngest == nil || id.sym.id > youngest.id) {
			youngest = id.sym
		}
		isOfRun = isOfRun || id.ref != nil || id.obj != nil && !id.obj.shared
	}
	switch {
	case how.at.IsValid():
		return mix(key, hashOf(how.at)), &m.ofRun
	case youngest != nil:
		return key, &youngest.derived
	case isOfRun:
		return key, &m.ofRun
	}
	return key, &m.ofConstants
}
