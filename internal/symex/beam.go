package symex

import "slices"

// Beam search. Merging and pruning keep whatever may matter, which in some functions is still
// hundreds of paths. Once a function has had more work than its size accounts for, only
// a few paths go on, and those that hold an error which no other does.

// isOverworked reports whether the running function has had that much, in this run or in all.
func (f *activity) isOverworked() bool {
	return f.Initialised && f.once == 0 && (f.work-f.firstWork > shareOf(f.fn) || f.isTired(f.fn))
}

func (f *activity) beam(states []*State, b int32, within bool) []*State {
	covered, keep := make(cover), make([]bool, len(states))
	w := featureWalk{Machine: f.Machine}
	plain := 0
	for _, sure := range []bool{true, false} {
		for n := range states {
			i := f.turnOf(n, len(states))
			if s := states[i]; (s.uncertainty() == 0) == sure {
				w.s, w.found = s, w.found[:0]
				failed := f.errorFeatures(&w, b, within)
				if keep[i] = covered.add(w.found, s.uncertainty()); !failed && plain < beamWidth {
					keep[i], plain = true, plain+1
				}
			}
		}
	}
	f.spend(len(states))
	i := 0
	left := slices.DeleteFunc(states, func(*State) bool { i++; return !keep[i-1] })
	if len(left) < len(keep) {
		f.Thinned[f.fn] = true
		for _, s := range left {
			s.pruned = true
		}
	}
	return left
}

// errorFeatures walks those values of a path that hold an error or may flow into one, and
// reports whether the path has just failed.
func (f *activity) errorFeatures(w *featureWalk, b int32, within bool) (failed bool) {
	tag := hashOf(w.s.Label)
	w.emit(tag, w.s.guardCause().feature())
	walk := func(v *Value, tag feature, isRelevant bool) {
		found, before := len(w.found), w.concerns+w.words
		if w.root(v, tag); w.concerns+w.words == before && (!isRelevant || !isWritten(v)) {
			w.found = w.found[:found]
		}
	}
	for reg, v := range w.s.regs.All() {
		if f.isLive(reg, b) || within && reg >= f.fn.FirstInstr() && f.fn.Instrs[reg-f.fn.FirstInstr()].Block == b {
			failed = failed || reg >= f.fn.FirstInstr() && f.EndsInFailure(w.s, v.Results())
			walk(v, mix(tag, feature(reg)), f.slice.Has(f.fn, reg))
		}
	}
	for obj := range w.s.dirty.all {
		walk(w.read(w.s, obj), tag, false)
	}
	for _, callback := range w.s.callbacks.since(w.s.inherited, maxElements) {
		w.emit(tag, mix(hashOf(callback.Func), hashOf(callback.At)))
	}
	return failed
}
