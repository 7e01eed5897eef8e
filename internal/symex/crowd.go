package symex

// The last resort of state merging, for a function whose paths have become both many and
// costly. A command that puts a server together has a path for each mix of its options,
// and a loop over results one for each error that it may have kept so far.

// isCrowded reports whether the function has that many paths, and has had more work than
// its size accounts for.
func (f *activity) isCrowded(paths int) bool {
	return f.Initialised && paths > 2*exactPaths && f.work-f.firstWork > costlySteps+costlyStepsPerInstr*len(f.fn.Instrs)
}

// areServices reports whether one of two values is a service, and the other is too or is data.
// A struct by itself is merged field by field.
func (j joiner) areServices(u, v *Value, isRelevant bool) bool {
	if u.Kind == Struct && v.Kind == Struct && u.Type.ID == v.Type.ID && !u.IsBoxed() {
		return false
	}
	ours, theirs := j.isService(j.s, u, isRelevant), j.isService(j.other, v, isRelevant)
	return (ours || theirs) && (ours || j.isData(j.s, u, false)) && (theirs || j.isData(j.other, v, false))
}

// isService reports whether v is code that the run has picked, or holds some.
func (j joiner) isService(s *State, v *Value, isRelevant bool) bool {
	switch {
	case v.Kind == Constant, v.Kind == Encoded, v.IsError(), j.isErrorType(v.Type):
		return false
	case v.IsBoxed() && len(v.Interface.Methods) > 0, v.Kind == Channel:
		return true
	case v.Kind == Function:
		return !isRelevant
	case v.Kind == Unknown:
		return v.sym.choices != nil
	case v.IsShared():
		return false
	}
	w := featureWalk{Machine: j.Machine, s: s, endsAtService: true}
	w.root(v, 0)
	return w.services > 0
}

// eitherService returns what stands for two services. The errors that they hold may be lost in it.
func (j joiner) eitherService(u, v *Value) *Value {
	for _, s := range []*State{j.s, j.other} {
		w := featureWalk{Machine: j.Machine, s: s, meets: func(err *Value) { j.host.Lose(s, j.at, err) }}
		if j.probing == 0 {
			w.root(u, 0)
		}
		u, v = v, u
	}
	if u.Kind == Table && v.Kind == Table || u.Kind == Array && v.Kind == Array {
		return j.join(j.s, []*Value{u, v})
	}
	return j.oneOfBoth(j.s, u, v)
}

// canGather reports whether one set may stand for two errors.
func (j joiner) canGather(u, v *Value) bool {
	return j.IsFailure(j.s, u) && j.IsFailure(j.other, v) && j.classOf(j.s, u) == j.classOf(j.other, v)
}

func (j joiner) classOf(s *State, err *Value) errorClass {
	key := Outcome{State: s, Value: err}
	class, ok := j.classes[key]
	if !ok {
		p := j.pack(s, j.narrowed(s, err))
		class, _, _ = j.classify(p, j.memberOf(p), j.at)
		j.classes[key] = class
	}
	return class
}

// gather returns one set for errors of one class on the two paths.
func (j joiner) gather(ours, theirs []*Value) *Value {
	both := new(Pool)
	for _, err := range ours {
		j.Add(both, j.s, j.at, err)
	}
	for _, err := range theirs {
		j.Add(both, j.other, j.at, err)
	}
	set := both.classes[0]
	return j.oneOf(j.s, j.at, errorType, set, set)
}
