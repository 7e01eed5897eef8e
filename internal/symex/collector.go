package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A validator gives each of its checks the list of what was found so far. Each check multiplies the
// paths that those before it have left, and all that tells them apart is what the list holds. So
// once a check has become costly, it runs for one such path, and on the others it finds nothing.

// check runs a call in place, unless it is such a check and has been run.
func (m *Machine) check(c Call, fn *ir.Func, inputs []*Value) []Outcome {
	if len(fn.Results) > 0 || m.charged[fn] <= inPlaceSteps || !slices.ContainsFunc(inputs, func(v *Value) bool { return m.collects(v.Type) }) {
		return m.inPlace(c, fn, inputs)
	}
	known := slices.DeleteFunc(slices.Clone(inputs), func(v *Value) bool { return v.Kind == Unknown })
	before, start := m.besideLists(c.State, known), m.clock
	key := mix(mix(m.besideLists(c.State, inputs), hashOf(m.frame(c, fn))), c.standing())
	if m.idleChecks[key] {
		return Only(c.State, TupleOf())
	}
	outcomes := m.inPlace(c, fn, inputs)
	doesNothing := func(o Outcome) bool { return !o.hasWrittenSince(start) }
	doesMore := func(o Outcome) bool {
		// The end of a recursion leaves unknown what it is given.
		isForgotten := func(v *Value) bool { return v.Kind == Pointer && m.collects(v.Type) && m.Load(o.State, v).IsOpen() }
		return m.besideLists(o.State, known) != before && !slices.ContainsFunc(known, isForgotten)
	}
	m.idleChecks[key] = slices.ContainsFunc(outcomes, doesNothing) && !slices.ContainsFunc(outcomes, doesMore)
	return outcomes
}

// besideLists is a fingerprint of some values, in which a list of errors or issues is only empty or not.
func (m *Machine) besideLists(s *State, values []*Value) feature {
	w := featureWalk{Machine: m, s: s, exact: true, listsByLength: true}
	w.root(TupleOf(values...), 0)
	return w.sum()
}

// hasWrittenSince reports whether the path has changed an object that was there at that time.
func (s *State) hasWrittenSince(time int) bool {
	for _, c := range s.heap.All() {
		if c.made <= time && c.wrote > time {
			return true
		}
	}
	return false
}

// A list of checks may also keep the result of each, to join them at the end. A costly call that
// has passed on a few paths is then taken to pass on the others that hold an earlier failure.

// passes reports whether a call is such a check.
func (m *Machine) passes(c Call) bool {
	if !m.isStrained() || m.passed[c.At] < exactPaths || c.givesError() {
		return false
	}
	caller := c.At.Frame.Func
	for reg, v := range c.regs.All() {
		if reg >= caller.FirstInstr() && caller.Instrs[reg-caller.FirstInstr()].LastUse >= c.At.Instr.Block && m.IsFailure(c.State, v) {
			return true
		}
	}
	return false
}

// notePassed counts the runs of a call that is given no error, may return one, and may pass with no effect.
func (m *Machine) notePassed(c Call, outcomes []Outcome, start int) {
	if len(outcomes) > 1 && isErrorInterface(c.Result) && m.isStrained() && !c.givesError() &&
		slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Value.IsNil() && !o.hasWrittenSince(start) }) {
		m.passed[c.At]++
	}
}
