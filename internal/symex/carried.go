package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// Carried evaluates what a context that came from outside has under a key.
// All such contexts of a path are taken to be those of one request.
func (m *Machine) Carried(c Call, under *Value) ([]Outcome, bool) {
	key, known := m.keyOf(c.State, under)
	if !known {
		return nil, false
	}
	shape := m.read(c.State, m.carriedUnder(key))
	outcomes := Only(c.State, m.compute(c.Result, c.Name, constantOf(anyType, key)).Tainted(shape.Taint))
	if shape.Type.Kind != ir.StringKind {
		way := m.Fork(c.State)
		m.choose(way, c.At, 1)
		outcomes = append(outcomes, Outcome{State: way, Value: shape.As(c.Result)})
	}
	return outcomes, true
}

// carriedUnder returns an object with the shape of the tainted values that any path has put
// in a context under a key.
func (m *Machine) carriedUnder(key ir.Scalar) *object {
	if m.carried[key] == nil {
		m.carried[key] = m.newObject(StringOf(""))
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
	if m.printedTaint(s, v, 0)&^m.printedTaint(s, obj.initial, 0) != 0 {
		obj.initial = m.shapeOf(s, v).Tainted(obj.initial.Taint)
		obj.readers.Outdate()
	}
}

// shapeOf returns an unknown value with the taint of v, field by field, that holds on any path.
func (m *Machine) shapeOf(s *State, v *Value) *Value {
	shape := m.Fresh(v.Type)
	switch v.Kind {
	case Pointer:
		return &Value{Kind: Pointer, Type: v.Type, obj: m.newObject(m.shapeOf(s, m.Load(s, v)))}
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
