package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// Carried returns what a context that came from outside has under a key, or nil.
// All such contexts of a path are taken to be those of one request.
func (m *Machine) Carried(c Call, under *Value) *Value {
	key, known := m.keyOf(c.State, under)
	if !known {
		return nil
	}
	return m.compute(c.Result, c.Name, constantOf(anyType, key)).Tainted(m.read(c.State, m.carriedUnder(key)).Taint)
}

// carriedUnder returns an object with the taint of the texts that any path has put
// in a context under a key.
func (m *Machine) carriedUnder(key ir.Scalar) *object {
	if m.carried[key] == nil {
		m.carried[key] = m.newObject(StringOf(""))
		m.carried[key].shared = true
	}
	return m.carried[key]
}

// Carry sees a text go into a context. A library may take that context to
// a handler, which has perhaps run already.
func (m *Machine) Carry(s *State, under, text *Value) {
	key, known := m.keyOf(s, under)
	if !known || text.Type.Kind != ir.StringKind {
		return
	}
	obj := m.carriedUnder(key)
	if marked := obj.initial.Tainted(m.TaintOf(s, text)); marked != obj.initial {
		obj.initial = marked
		obj.readers.outdate()
		m.Forget()
	}
}
