package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// Follow runs the code of fn for a call, within its budget.
func (m *Machine) Follow(c Call, fn *ir.Func) []Outcome {
	inputs := c.Args
	if len(fn.FreeVars) > 0 {
		inputs = slices.Concat(c.Args, c.Callee.Parts)
	}
	try := attempt{fn: fn}
	for _, arg := range inputs {
		if arg.Kind != Unknown {
			try.known++
		}
	}
	// The rounds of a recursion that were followed stand for the rest.
	if len(c.Args) != len(fn.Params) || len(inputs) != fn.FirstInstr() || isRecursionOver(c, fn) {
		return m.skip(c)
	}
	if m.exhausted[try] || c.At.Frame.Depth >= maxDepth || m.InHurry() && len(fn.Instrs) > hurriedInstrs {
		m.Cut[fn] = true
		return m.skip(c)
	}
	if outcomes, ok := m.replay(c, fn, inputs); ok {
		return outcomes
	}

	base, here, outer, unreplayable := m.Fork(c.State), m.here, m.budget, m.unreplayable
	settingsRead, perishable := m.settingsRead, m.perishable
	m.allow(fn, m.stepsFor(c, fn, inputs))
	m.clock++
	s := m.Fork(base)
	s.activation = activation{start: m.clock}
	for i, v := range inputs {
		s.regs.Set(s.owner, i, v)
	}
	outcomes, finished := m.runFrom([]*State{s}, m.frame(c, fn), 0)
	if m.limit, m.here = outer.limit, here; m.InHurry() {
		m.limit = min(m.limit, m.steps+lastSteps)
	}
	if m.settingsRead != settingsRead && !m.host.Touches(fn) {
		outcomes = preferDefault(outcomes)
	}
	outcomes = m.distinct(base, mergeOutcomes(outcomes))
	outcomes = m.joinStrings(c, fn, base, outcomes)
	if finished && m.unreplayable == unreplayable && m.clock-outer.clock > costlySteps {
		m.remember(c, fn, inputs, base, outcomes, outer.clock, m.perishable != perishable)
	}
	for _, o := range outcomes {
		m.returnTo(base, c, o)
	}
	if !finished {
		// It won't be tried again, so its caller needn't pay for it.
		m.steps, m.exhausted[try] = min(m.steps, outer.steps), true
		outcomes = append(outcomes, m.skip(c)...)
	}
	return outcomes
}

func (m *Machine) stepsFor(c Call, fn *ir.Func, inputs []*Value) int {
	if m.host.Touches(fn) || canFail(c.Result) || slices.ContainsFunc(inputs, func(v *Value) bool {
		return v.Kind == Function || v.IsShared() || v.IsBoxed() && len(v.Interface.Methods) > 0 || m.host.Concerns(v.Type)
	}) {
		return touchedSteps
	}
	return plainSteps
}

func isRecursionOver(c Call, fn *ir.Func) bool {
	rounds := blindRecursions
	if len(fn.FreeVars) > 0 || len(c.Args) > 0 && c.Args[0].Kind != Unknown {
		rounds = maxRecursions
	}
	for caller := range c.At.Stack() {
		if caller.Frame.Func == fn {
			rounds--
		}
	}
	return rounds < 0
}

// frame returns the one frame of fn for a call, so that sites are equal from
// path to path.
func (m *Machine) frame(c Call, fn *ir.Func) *Frame {
	key := Frame{Func: fn, Caller: c.At, Depth: c.At.Frame.Depth + 1, Once: m.once > 0}
	if c.Callee != nil && m.FuncOf(c.Callee) == fn {
		key.Maker, key.named = c.Callee.Origin, c.Callee.operand
	}
	frame, ok := m.frames[key]
	if !ok {
		frame = new(key)
		m.frames[key] = frame
	}
	return frame
}

// returnTo makes the path of an outcome one of the caller, who was at base.
func (m *Machine) returnTo(base *State, c Call, o Outcome) {
	dirty := o.dirty
	o.activation, o.owner = base.activation, m.newOwner()
	for obj := range dirty.all {
		if before := base.heap.Get(obj.id); before == nil || before.wrote < base.start {
			o.dirty = o.dirty.push(obj)
		}
	}
	// What the callee guessed can't mislead the caller if nothing known comes of it.
	if dirty == nil && !slices.ContainsFunc(o.Value.Results(), func(v *Value) bool { return v.Kind != Unknown && !v.IsNil() }) {
		o.doubts = base.doubts
	}
	if !slices.ContainsFunc(c.Args, func(arg *Value) bool { return arg.IsError() }) {
		o.Examined = base.Examined
	}
}

// joinStrings turns the unknown strings that a pure function computes into one,
// which can be computed again for samples. The paths on which it computes "" go
// with them: they are what becomes of odd input.
func (m *Machine) joinStrings(c Call, fn *ir.Func, base *State, outcomes []Outcome) []Outcome {
	if len(outcomes) < 2 || c.Result.Kind != ir.StringKind || len(fn.FreeVars) > 0 ||
		slices.ContainsFunc(c.Args, func(v *Value) bool { return v.Kind == Pointer || v.Kind == Map || v.Kind == Function || v.IsError() }) {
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
	joined := m.deriveBy(c.Result, derivation{name: c.Name}, c.Args...).redoneBy(func(get sampler) *Value {
		again := c
		again.State, again.Args = m.Fork(base), mapped(c.Args, get)
		if results := m.Follow(again, fn); len(results) == 1 {
			return results[0].Value
		}
		return m.Fresh(c.Result)
	})
	if len(joined.sym.inputs) == len(c.Args) {
		joined.sym.inputs = slices.Concat(c.Args, computed)
	}
	s := m.Fork(base)
	s.activation = activation{}
	return append(constants, Outcome{State: s, Value: joined.computedFrom(computed...)})
}

// forgetDifferences makes s stand for other too, by forgetting what they disagree on.
func forgetDifferences(s, other *State) {
	trie.Diff(s.constraints, other.constraints, func(id int, a, b *constraint) bool {
		if a != nil && !a.same(other.constraint(a.sym)) {
			vague := unconstrained(a.sym)
			vague.vague = b != nil
			if b != nil && !a.allows(ir.Scalar{}) && !b.allows(ir.Scalar{}) && !a.exact && !b.exact {
				vague.not = []ir.Scalar{{}}
			}
			s.constraints.Set(0, id, &vague)
		}
		return true
	})
}

// skip goes on as if the call had done anything that it could.
func (m *Machine) skip(c Call) []Outcome {
	result := m.deriveBy(c.Result, derivation{at: c.At}, append(slices.Clip(c.Args), intOf(c.laps))...)
	// That a long function may fail is no guess.
	result.sym.blurred = !canFail(c.Result)
	m.Havoc(c.State, c.At, TupleOf(c.Args...), result)
	if c.Callee != nil {
		m.Havoc(c.State, c.At, c.Callee, result)
	}
	return Only(c.State, result)
}

func canFail(result *ir.Type) bool {
	return isErrorInterface(result.Last()) || elemType(result.Last()).IsError()
}
