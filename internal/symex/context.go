package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// contextValue answers for a context that came from outside. All such contexts
// of a path are taken to be those of one request.
func contextValue(m *Machine, c Call) *Value {
	key, known := m.keyOf(c.State, c.Args[1])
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

// noteCarried sees a call of context.WithValue. A library may take that context to
// a handler, which has perhaps run already.
func (m *Machine) noteCarried(c Call) {
	text := c.Args[2]
	key, known := m.keyOf(c.State, c.Args[1])
	if !known || text.Type.Kind != ir.StringKind {
		return
	}
	obj := m.carriedUnder(key)
	if marked := obj.initial.Tainted(m.TaintOf(c.State, text)); marked != obj.initial {
		obj.initial = marked
		obj.readers.outdate()
		m.Forget()
	}
}
