package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// Carried returns what a context that came from outside has under a key, or nil.
// All such contexts of a path are taken to be those of one request.
func (m *Machine) Carried(c Call, under *Value) *Value {
	key, known := m.keyOf(c.State, under)
	if !known {
		return nil
	}
	shape := m.read(c.State, m.carriedUnder(key)).Parts[0]
	return m.derive(c.Result, carriedOp, constantOf(anyType, key), shape).Tainted(shape.Taint)
}

// carriedUnder returns an object with the taint of all that any path has put in a context
// under a key. Its only part is the shape of the last value that added to that.
func (m *Machine) carriedUnder(key ir.Scalar) *object {
	if m.carried[key] == nil {
		m.carried[key] = m.newObject(TupleOf(StringOf("")))
		m.carried[key].shared = true
	}
	return m.carried[key]
}

// Carry sees a value go into a context. A library may take that context to
// a handler, which has perhaps run already.
func (m *Machine) Carry(s *State, under, v *Value) {
	key, known := m.keyOf(s, under)
	if !known {
		return
	}
	obj := m.carriedUnder(key)
	if taint := m.printedTaint(s, v, 0); taint&^obj.initial.Taint != 0 {
		obj.initial = TupleOf(m.shapeOf(s, v)).Tainted(obj.initial.Taint | taint)
		obj.readers.Outdate()
	}
}

// shapeOf returns an unknown value with the taint of v, field by field, that holds on any path.
func (m *Machine) shapeOf(s *State, v *Value) *Value {
	shape := m.Fresh(v.Type)
	switch v.Kind {
	case Pointer:
		shape.sym.pointee = m.newObject(m.shapeOf(s, m.Load(s, v)))
	case Struct:
		shape = writable(shape, Struct)
		shape.Parts = make([]*Value, len(v.Parts))
		for i, part := range v.Parts {
			if m.printedTaint(s, part, 1) != 0 {
				shape.Parts[i] = m.shapeOf(s, part)
			}
		}
		return shape
	}
	return shape.Tainted(m.TaintOf(s, v))
}
