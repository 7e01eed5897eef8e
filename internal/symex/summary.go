package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A summary is what a function does for one abstraction of its arguments.
type summary struct {
	// context is that of the call which it was made for.
	context
	// objects are those that the abstract arguments refer to.
	objects []*object
	// results are the outcomes that each get a path in the caller.
	results []parcel
	// failures are the others, which return many errors with the same results beside them.
	failures []failure
	// footprint is nil while the function is running.
	footprint *Footprint
	// isCut is set where a budget has ended some of its paths.
	isCut bool
	// lacksSuccess is set where only failures were found, though the code can succeed.
	lacksSuccess bool
	// isRetired is set where it stands for a function that is no longer run.
	isRetired bool
	// leavesError is set where a blank error is left in memory that isn't the function's own.
	leavesError bool
}

type failure struct {
	// parcel has the other results and the effects, from one of the paths.
	parcel
	errors *Pool
}

// summarised returns the outcomes of a call by the summary of fn, which is made first
// where there is none.
func (m *Machine) summarised(c Call, fn *ir.Func, a *abstraction) []Outcome {
	return m.outcomesOf(c, m.summaryFor(c, fn, a), a)
}

// outcomesOf returns those of a call by a summary. That is nil at the end of a recursion.
func (m *Machine) outcomesOf(c Call, sum *summary, a *abstraction) []Outcome {
	switch {
	case sum == nil:
		return m.endRecursion(c)
	case sum.isRetired:
		return m.cut(c)
	}
	m.footprint.use(sum.footprint)
	return m.instantiate(c, sum, a)
}

func (m *Machine) summaryFor(c Call, fn *ir.Func, a *abstraction) *summary {
	key, in, root := m.summaryKeyOf(c, fn, a)
	sum := m.summaries[key].serving(in, m.renewals[key] > costlySteps)
	if sum == nil && m.running[fn] > m.recursionRounds(c, fn) || sum != nil && sum.footprint == nil {
		return nil
	}
	if sum == nil && m.retires(root, a) {
		return &summary{isRetired: true}
	}
	if sum == nil {
		if sum = (&summary{context: in, objects: a.objects}); a.member != nil {
			i := a.errorAt[0]
			root.state, root.Args = m.Fork(root.state), slices.Clone(root.Args)
			root.Args[i] = m.unpack(root.state, a.member).inPlaceOf(&Value{Type: fn.Param(i)})
			root.state.Label, root.isForMember = key.label, true
			m.forgetTestsBeside(root.state, root.Args[i])
		}
		isRenewal := slices.ContainsFunc(m.summaries[key], (*summary).isOutdated)
		isNew := m.summaries[key] == nil
		m.summaries[key] = append(slices.DeleteFunc(m.summaries[key], (*summary).isOutdated), sum)
		work := m.summarise(sum, root)
		m.renewals[key] += work * boolToInt(isRenewal)
		if had := m.variants[fn]; a.member == nil {
			m.variants[fn] = variety{had.keys + boolToInt(isNew), had.work + work, had.sends || sum.footprint.isModal}
		}
		m.longWork[fn] += work * boolToInt(work > costlySteps)
	}
	return sum
}

func (m *Machine) summarise(sum *summary, root Root) (work int) {
	outer := m.unit
	m.running[root.Func]++
	defer func() { sum.footprint, m.unit, m.running[root.Func] = m.footprint, outer, m.running[root.Func]-1 }()
	run := m.host.RunApart(root)
	sum.isCut, sum.lacksSuccess = !run.Complete, run.Complete && m.lacksSuccess(root.Func, run.Exits)
	for _, o := range run.Exits {
		sum.leavesError = m.hasBlanks && root.Func.TakesError() && m.leavesError(o) || sum.leavesError
	}
	m.forgetSharedData(run.Exits)
	m.sortOutcomes(sum, m.distinct(run.Exits))
	return run.Work
}

// lacksSuccess reports whether all outcomes of fn are failures, and it has a return
// that no run has come to. A wrong belief about memory may be the cause.
func (m *Machine) lacksSuccess(fn *ir.Func, outcomes []Outcome) bool {
	if fn.Result() == nil || !fn.Result().IsError() || slices.ContainsFunc(outcomes, func(o Outcome) bool {
		return !m.EndsInFailure(o.State, o.Value.Results()) && !o.Value.last().IsErrorSet()
	}) {
		return false
	}
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Return && (in.Block != fn.Recover || fn.Recover == 0) && !m.Reached(fn, in.Block)
	})
}

// succeed returns a path on which a call has done anything but fail. It may be impossible.
func (m *Machine) succeed(c Call) Outcome {
	c.State = m.Fork(c.State)
	o := m.skip(c)[0]
	results := []*Value{m.Zero(errorType)}
	for i := len(c.Result.Fields) - 2; i >= 0; i-- {
		results = slices.Insert(results, 0, m.Part(o.Value, c.Result, i))
	}
	if m.doubt(o.State, nil); len(results) == 1 {
		return Outcome{State: o.State, Value: results[0]}
	}
	return Outcome{State: o.State, Value: TupleOf(results...)}
}

// sortOutcomes puts the failures in pools.
func (m *Machine) sortOutcomes(sum *summary, outcomes []Outcome) {
	single, groups := m.groupFailures(outcomes)
	sum.results = mapped(single, m.parcelOf)
	for _, group := range groups {
		sum.failures = append(sum.failures, failure{m.trimmed(parcel{group[0], true}), m.poolOf(group)})
	}
}

// gatherFailures makes sets of the many errors that a call in place returns.
func (m *Machine) gatherFailures(c Call, outcomes []Outcome) []Outcome {
	outcomes, groups := m.groupFailures(outcomes)
	for _, group := range groups {
		errs, first := m.poolOf(group), group[0]
		for _, o := range group[1:] {
			if forgetDifferences(first.State, o.State); !o.MayBeInfeasible() {
				first.doubts = nil
			}
		}
		outcomes = append(outcomes, m.drawFailures(c, errs, first)...)
	}
	return outcomes
}

// drawFailures returns copies of an outcome, with each set of a pool for its last result.
func (m *Machine) drawFailures(c Call, errs *Pool, like Outcome) []Outcome {
	outcomes := m.Draw(errs, like.State, c.At, like.At.Frame.resolve(like.At.Frame.Func.Result()))
	for i, o := range outcomes {
		if outcomes[i].At = like.At; like.Value.Kind == Tuple {
			outcomes[i].Value = like.Value.withLast(o.Value)
		}
	}
	return outcomes
}

func (m *Machine) poolOf(failures []Outcome) *Pool {
	pool := new(Pool)
	for _, o := range failures {
		m.Add(pool, o.State, o.At, o.Value.last())
	}
	return pool
}

// groupFailures finds the groups of outcomes that differ in their error alone, where those
// errors are many. It returns the other outcomes too.
func (m *Machine) groupFailures(outcomes []Outcome) (single []Outcome, groups [][]Outcome) {
	index := make(map[feature]int)
	for _, o := range outcomes {
		beside, ok := m.besideFailure(o)
		if !ok {
			single = append(single, o)
			continue
		}
		if _, seen := index[beside]; !seen {
			index[beside], groups = len(groups), append(groups, nil)
		}
		groups[index[beside]] = append(groups[index[beside]], o)
	}
	groups = slices.DeleteFunc(groups, func(group []Outcome) bool {
		isFew := len(group) <= fewErrors && !slices.ContainsFunc(group, func(o Outcome) bool { return m.HoldsErrorSet(o.State, o.Value.last()) })
		if isFew {
			single = append(single, group...)
		}
		return isFew
	})
	return single, groups
}

// besideFailure reports whether an outcome's last result is an error and the others
// hold none, and returns a number for all that a caller may tell it from others by.
func (m *Machine) besideFailure(o Outcome) (beside feature, ok bool) {
	results := o.Value.Results()
	if len(results) == 0 || !o.At.IsValid() {
		return 0, false
	}
	fn, err := o.At.Frame.Func, results[len(results)-1]
	if t := fn.Result(); t.Kind != ir.InterfaceKind && t.Kind != ir.PointerKind || !m.isErrorType(t) {
		return 0, false
	}
	for _, v := range results[:len(results)-1] {
		if v.Kind != Constant && v.Kind != Unknown && m.holdsConcern(o.State, v) {
			return 0, false
		}
		beside = mix(mix(beside, hashOf(v.Const)), feature(boolToInt(v.Kind == Constant)))
	}
	// An error may also have been left in a variable of the caller's.
	for obj := range o.dirty.all {
		w := featureWalk{Machine: m, s: o.State}
		if w.root(m.read(o.State, obj), feature(obj.id)); w.concerns > 0 && !obj.shared {
			beside += w.sum()
		}
	}
	return mix(beside, hashOf(o.Label)+feature(boolToInt(o.Forced))), err.Kind == Pointer || err.IsErrorSet() || m.IsFailure(o.State, err)
}

// instantiate returns the caller's paths after a call that a summary stands for.
func (m *Machine) instantiate(c Call, sum *summary, a *abstraction) (outcomes []Outcome) {
	unknown := m.deriveBy(c.Result, derivation{at: c.At}, intOf(c.laps))
	if a.forgotten != nil {
		m.Havoc(c.State, c.At, TupleOf(a.forgotten...), unknown)
	}
	for _, err := range a.asked {
		m.noteInspection(c, err)
	}
	enter := func(p parcel) *copier {
		to := m.copierOf(m.Fork(c.State), p)
		to.call = c.At
		for i, obj := range sum.objects[:min(len(sum.objects), len(a.originals))] {
			to.stand(obj, a.originals[i])
		}
		to.effects()
		return to
	}
	for i, p := range sum.results {
		to := enter(p)
		if m.choose(to.to, c.At, i); a.member != nil && !m.isAnswer(p.Outcome) {
			to.to.Examined = p.Examined
		}
		outcomes = append(outcomes, Outcome{to.to, to.result(), p.At})
	}
	for _, f := range sum.failures {
		to, results := enter(f.parcel), f.Value.Results()
		like := Outcome{to.to, f.Value, f.At}
		if f.Value.Kind == Tuple {
			like.Value = TupleOf(append(mapped(results[:len(results)-1], to.value), nil)...)
		}
		outcomes = append(outcomes, m.drawFailures(c, f.errors, like)...)
	}
	if sum.lacksSuccess {
		outcomes = append(outcomes, m.succeed(c))
	}
	if sum.isCut {
		outcomes = append(outcomes, m.cut(c)...)
	}
	return outcomes
}
