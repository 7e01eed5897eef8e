package symex

import "slices"

// A sampler returns a value as it is for the sample at hand.
type sampler func(*Value) *Value

// redoneBy says how an unknown value is computed, and returns it.
func (v *Value) redoneBy(redo func(sampler) *Value) *Value {
	if v.Kind == Unknown && v.sym.redo == nil {
		v.sym.redo = redo
	}
	return v
}

// Sample returns what v would be if the unknown input had a constant value. It
// fails where that isn't a constant, or where the path rules the sample out.
func (m *Machine) Sample(s *State, v, input, value *Value) (*Value, bool) {
	samples := map[*symbol]*Value{input.sym: value}
	var get sampler
	get = func(v *Value) *Value {
		if v.Kind != Unknown {
			return v
		}
		sample, ok := samples[v.sym]
		if !ok {
			samples[v.sym] = v
			if v.sym.redo != nil && slices.ContainsFunc(Ancestors(v), func(from *Value) bool { return Same(from, input) }) {
				samples[v.sym] = v.sym.redo(get)
			}
			sample = samples[v.sym]
		}
		return sample
	}
	for _, f := range s.constraints.All() {
		if !derivesFrom(f.sym, input.sym, maxSampled) {
			continue
		}
		// A test that can't be repeated may be the one that rules it out.
		if got := get(&Value{Type: anyType, sym: f.sym}); got.Kind != Constant || f.vague || !f.allows(got.Const) {
			return nil, false
		}
	}
	result := get(v)
	return result, result.Kind == Constant
}

// maxSampled bounds the operations between an input and a test of it.
const maxSampled = 6
