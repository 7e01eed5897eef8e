package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A formula is a function that computes a string from scalars, as one that translates a
// pointer does. On unknown arguments its many paths say nothing, so its result is one
// unknown value, which can be computed again for samples.

func isFormula(c Call, fn *ir.Func) bool {
	return c.Result.Kind == ir.StringKind && len(fn.FreeVars) == 0 &&
		!slices.ContainsFunc(c.Args, func(v *Value) bool { return v.Kind == Pointer || v.Kind == Map || v.Kind == Function || v.IsError() })
}

// A formulaCall is a call of a formula, by the constant pieces of its arguments.
type formulaCall struct {
	fn     *ir.Func
	pieces feature
}

// blindCallOf returns a call on unknown strings, or the zero formulaCall where more is known of an argument.
func blindCallOf(c Call, fn *ir.Func) formulaCall {
	call := formulaCall{fn: fn}
	for _, v := range c.Args {
		if v.Kind != Unknown || v.Type.Kind != ir.StringKind || v.Taint != 0 || c.constraint(v.sym).exact {
			return formulaCall{}
		}
		for _, piece := range v.Pieces() {
			call.pieces = mix(call.pieces, hashOf(piece.Const.Text))
		}
	}
	return call
}

// recall returns the result of a formula without running it, or nil. It has been seen to
// make nothing but an unknown string of such arguments.
func (m *Machine) recall(c Call, fn *ir.Func) []Outcome {
	if !isFormula(c, fn) || !m.opaqueCalls[blindCallOf(c, fn)] {
		return nil
	}
	return Only(c.State, m.formulaResult(c, fn, m.Fork(c.State)).computedFrom(c.Args...))
}

func (m *Machine) formulaResult(c Call, fn *ir.Func, base *State) *Value {
	c.State = nil // it would keep all that the path goes on to make
	return m.deriveBy(c.Result, derivation{name: c.Name}, c.Args...).redoneBy(func(get sampler) *Value {
		again := c
		again.State, again.Args = m.Fork(base), mapped(c.Args, get)
		return m.sampled(again, fn)
	})
}

// sampled returns what a formula makes of samples. Each state of an error tries the same ones.
func (m *Machine) sampled(c Call, fn *ir.Func) *Value {
	key := formulaCall{fn: fn}
	for _, v := range c.Args {
		key.pieces = mix(key.pieces, identityOf(v).hash())
	}
	if known := m.samples[key]; known != nil {
		return known
	}
	results := m.inPlace(c, fn, c.Args)
	if len(results) != 1 {
		return m.Fresh(c.Result)
	}
	if !slices.ContainsFunc(c.Args, func(v *Value) bool { return v.Kind != Constant }) {
		m.samples[key] = results[0].Value
	}
	return results[0].Value
}

// joinStrings turns the unknown strings that a formula has computed into one. The paths on
// which it computes "" go with them: they are what becomes of odd input.
func (m *Machine) joinStrings(c Call, fn *ir.Func, base *State, outcomes []Outcome) []Outcome {
	if len(outcomes) < 2 || !isFormula(c, fn) {
		return outcomes
	}
	var computed []*Value
	var constants []Outcome
	for _, o := range outcomes {
		if o.Value.Kind != Constant {
			computed = append(computed, o.Value)
		} else if !o.Value.Const.IsZero() {
			constants = append(constants, o)
		}
	}
	if len(computed) == 0 || len(computed) == 1 && len(constants) == len(outcomes)-1 {
		return outcomes
	}
	joined := m.formulaResult(c, fn, base)
	if len(joined.sym.inputs) == len(c.Args) {
		joined.sym.inputs = slices.Concat(c.Args, computed)
	}
	joined = joined.computedFrom(computed...)
	if call := blindCallOf(c, fn); call.fn != nil && constants == nil && joined.Taint == 0 {
		m.opaqueCalls[call] = true
	}
	s := m.Fork(base)
	s.activation = activation{}
	return append(constants, Outcome{State: s, Value: joined})
}
