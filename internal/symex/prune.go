package symex

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A cover is the features of the paths that were kept, each with the least
// uncertainty of a path that has it.
type cover map[feature]int

// uncertainty orders paths: one that is sure stands for those that aren't.
func (s *State) uncertainty() int { return boolToInt(s.MayBeInfeasible()) + 2*boolToInt(s.Forced) }

// add reports whether any of the features is new, at that uncertainty.
func (c cover) add(features []feature, uncertainty int) (isNew bool) {
	for _, f := range features {
		if least, ok := c[f]; !ok || uncertainty < least {
			c[f], isNew = uncertainty, true
		}
	}
	return isNew
}

// effects walks what the running function has done beside computing values.
func (w *featureWalk) effects(tag feature) {
	written := 0
	for obj := range w.s.dirty.all {
		written++
		// What an unknown refers to is another object for each unknown.
		isNamed := obj.shared || obj.initial == nil
		w.root(w.read(w.s, obj), mix(tag, feature(obj.id*boolToInt(isNamed))))
	}
	w.emit(tag, hashOf(written))
	for _, picked := range w.s.Wiring() {
		w.emit(tag, picked)
	}
	for _, callback := range w.s.callbacks.since(w.s.inherited, maxElements) {
		w.emit(tag, mix(hashOf(callback.Func), hashOf(callback.At)))
	}
}

// prune drops the paths at a point of block b that bring nothing new, where there
// are many.
func (f *activity) prune(states []*State, b int32, within bool) []*State {
	if len(states) <= f.many {
		f.many = max(f.few, min(f.many, 2*len(states)))
		return states
	}
	if !f.Initialised {
		slices.SortStableFunc(states, ByDefaults)
	}
	covered, keep, twins := make(cover), make([]bool, len(states)), make(map[feature]*State)
	w := featureWalk{Machine: f.Machine}
	for _, sure := range []bool{true, false} {
		for n := range states {
			i := f.turnOf(n, len(states))
			if s := states[i]; (s.uncertainty() == 0) == sure {
				w.s, w.found, w.concerns, w.hasFindings = s, w.found[:0], 0, false
				values := f.featuresAt(&w, b, within)
				// A path on which a check has failed can't show that a later one may be the first to.
				keep[i] = covered.add(w.found, 2*s.uncertainty()+boolToInt(w.hasFindings))
				f.spend(len(w.found) / featuresPerStep)
				if twin := twins[values]; twin == nil && keep[i] {
					twins[values] = s
				} else if twin != nil && !keep[i] && twin.uncertainty() == s.uncertainty() {
					forgetDifferences(twin, s)
				}
			}
		}
	}
	f.spend(len(states))
	left := states[:0]
	for i, s := range states {
		if keep[i] {
			left = append(left, s)
		}
	}
	for _, s := range left {
		s.pruned = s.pruned || len(left) < len(states)
	}
	f.many = max(f.few, len(left)*3/2)
	return left
}

// turnOf returns which of some paths is looked at nth. Start-up's go by their defaults,
// so that a setting which must be given keeps the defaults of the others. A request's
// start from both ends, where paths differ most.
func (f *activity) turnOf(n, paths int) int {
	switch {
	case !f.Initialised && f.settingsRead > 0:
		return n
	case n%2 == 1:
		return paths - 1 - n/2
	}
	return n / 2
}

// featuresAt walks a path, and returns the sum of what its values show.
func (f *activity) featuresAt(w *featureWalk, b int32, within bool) (values feature) {
	counts := func(reg int) bool { return f.isLive(reg, b) || within && f.fn.Instrs[reg-f.fn.FirstInstr()].Block == b }
	// A path that has just failed is about to return, and can't stand for one that goes on.
	failed := false
	for reg, v := range w.s.regs.All() {
		if reg >= f.fn.FirstInstr() && f.EndsInFailure(w.s, v.Results()) && counts(reg) {
			failed = true
			break
		}
	}
	tag := mix(hashOf(w.s.Label), feature(boolToInt(failed)))
	for reg, v := range w.s.regs.All() {
		if counts(reg) {
			w.root(v, mix(tag, feature(reg)))
		}
	}
	w.effects(tag)
	values = w.sum()
	for l, n := w.s.trail, 0; l != nil && n < lookBack; l, n = l.tail, n+1 {
		w.emit(tag, hashOf(l.head))
	}
	for l := range w.s.loops.all {
		w.emit(tag, hashOf(l))
	}
	// The path on which every check has passed shows nothing of its own but this.
	w.emit(tag, feature(w.concerns))
	return values
}

// distinct keeps the outcomes of a call that bring something new. One that
// stands for others forgets what only its own path knew.
func (m *Machine) distinct(outcomes []Outcome) []Outcome {
	if len(outcomes) < 2 {
		return outcomes
	}
	slices.SortStableFunc(outcomes, func(a, b Outcome) int {
		return cmp.Or(a.uncertainty()-b.uncertainty(), ByDefaults(a.State, b.State))
	})
	covered, bySum := make(cover), make(map[feature]*State)
	kept := outcomes[:0]
	w := featureWalk{Machine: m}
	for _, o := range outcomes {
		w.s, w.found, w.concerns = o.State, w.found[:0], 0
		results, tag := o.Value.Results(), hashOf(o.Label)
		failed := m.EndsInFailure(o.State, results)
		for i, v := range results {
			tag := mix(tag, feature(boolToInt(failed)))
			// Beside a failure, the other results are rarely looked at.
			if !failed || i == len(results)-1 || m.host.Concerns(v.Type) {
				w.root(v, mix(tag, feature(i)))
			}
			if v.Type.Kind == ir.BoolKind && len(results) > 1 {
				w.emit(tag, mix(w.sum(), w.leaf(v)))
			}
		}
		if !failed || w.concerns > 0 {
			w.effects(mix(tag, verdictOf(results, failed)))
		}
		w.emit(tag, o.Examined.feature())
		w.emit(tag, hashOf(w.concerns > 0))
		sum := w.sum()
		isNew := covered.add(w.found, o.uncertainty())
		twin := bySum[sum]
		switch {
		case isNew, twin == nil && w.concerns > 0 && len(outcomes) <= manyPaths:
			kept, bySum[sum] = append(kept, o), o.State
		case twin != nil && twin.uncertainty() == o.uncertainty():
			forgetDifferences(twin, o.State)
		}
	}
	for _, o := range kept {
		o.pruned = o.pruned || len(kept) < len(outcomes)
	}
	m.spend(len(outcomes))
	return kept
}

// verdictOf returns what a caller first tests in a call's results. An effect that only
// a rejected call has shown, such as a decoded request, is still news on one that succeeds.
func verdictOf(results []*Value, failed bool) feature {
	verdict := feature(boolToInt(failed))
	for _, v := range results {
		if !v.Type.IsScalar() || v.Type.Kind == ir.BoolKind {
			verdict = mix(verdict, feature(1+boolToInt(v.Kind == Constant && v.Const.IsZero())))
		}
	}
	return verdict
}

// detour returns a path that takes a way which s can't and nothing has, or nil.
// Other settings might take it. So might a path that was dropped for s, if all
// that rules it out is what s happens to have learnt of an unknown value.
func (f *activity) detour(s *State, at Site, way int, isSetting bool) *State {
	var learnt []*symbol
	if test := f.fn.Def(at.Instr.Args[0]); s.pruned && test != nil && (test.Op == ir.Binary || test.Op == ir.Call) {
		for _, v := range f.operands(s, Site{test, f.frame}) {
			if v != nil && v.Kind == Unknown && v.Type.IsScalar() && s.constraints.Get(v.sym.id) != nil {
				learnt = append(learnt, v.sym)
			}
		}
	}
	if !isSetting && learnt == nil {
		return nil
	}
	other := f.Fork(s)
	f.choose(other, at, way)
	if other.Forced = other.Forced || isSetting; !isSetting {
		for _, sym := range learnt {
			other.constrain(unconstrained(sym))
		}
		f.doubt(other, nil)
	}
	return other
}

// IsFailure reports whether v is an error that is surely not nil.
func (m *Machine) IsFailure(s *State, v *Value) bool {
	return v.IsError() && (v.IsBoxed() || v.Kind == Unknown && !m.mayEqual(s, v, ir.Scalar{}))
}

// EndsInFailure reports whether the last of a call's results is a failure.
func (m *Machine) EndsInFailure(s *State, results []*Value) bool {
	return len(results) > 0 && m.IsFailure(s, results[len(results)-1])
}
