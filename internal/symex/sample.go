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

// IsComputed reports whether v is an unknown value that samples of its inputs decide.
func (v *Value) IsComputed() bool { return v.Kind == Unknown && v.sym.redo != nil }

// Sample returns what v would be if the unknown input had a constant value. It
// fails where that isn't a constant, or where the path rules the sample out.
func (m *Machine) Sample(s *State, v, input, value *Value) (*Value, bool) {
	return m.SampleBy(s, v, []*Value{input}, func(unknown *Value, _ func(*Value) *Value) *Value {
		if Same(unknown, input) {
			return value
		}
		return nil
	})
}

// A Picker returns the sample of an unknown value, or nil to have it computed from
// those of its inputs, which get returns.
type Picker func(unknown *Value, get func(*Value) *Value) *Value

// SampleBy is Sample for several values at once. Each test that the path has made of
// one of inputs must come out for the samples as it did.
func (m *Machine) SampleBy(s *State, v *Value, inputs []*Value, pick Picker) (*Value, bool) {
	samples := make(map[*symbol]*Value)
	var get sampler
	get = func(v *Value) *Value {
		if v.Kind != Unknown {
			return v
		}
		if _, done := samples[v.sym]; !done && len(samples) < maxSamples {
			samples[v.sym] = v
			if picked := pick(v, get); picked != nil {
				samples[v.sym] = picked
			} else if v.sym.redo != nil && changesAny(get, v.sym.inputs) {
				samples[v.sym] = v.sym.redo(get)
			}
		}
		return either(samples[v.sym], v)
	}
	for _, f := range s.constraints.All() {
		if !derivesFromAny(f.sym, inputs) {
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

// testsBehind returns what a path has learnt of the numbers that v is computed from. A
// sample of v needs those, on whatever path v goes to.
func (s *State) testsBehind(v *Value) (tests []constraint) {
	if !v.Type.IsNumber() {
		return nil
	}
	numbers := slices.DeleteFunc(Ancestors(v), func(from *Value) bool { return !from.Type.IsNumber() })
	for _, f := range s.constraints.All() {
		if derivesFromAny(f.sym, numbers) {
			tests = append(tests, *f)
		}
	}
	return tests
}

func changesAny(get sampler, values []*Value) bool {
	for _, v := range values {
		if !get(v).Is(v) {
			return true
		}
	}
	return false
}

func derivesFromAny(sym *symbol, inputs []*Value) bool {
	for _, input := range inputs {
		if derivesFrom(sym, input.sym, maxSampled) {
			return true
		}
	}
	return false
}

const (
	// maxSampled bounds the operations between an input and a test of it.
	maxSampled = 6
	// maxSamples bounds the values that are computed again for one sample.
	maxSamples = 512
)
