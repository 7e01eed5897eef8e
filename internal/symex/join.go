package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// State merging: paths that differ only in values which can't flow into an error become
// one, in which those values are unknown. So a function's filters, flags and loops don't
// multiply the paths that carry its errors.

// A joiner merges the path other into s.
type joiner struct {
	*Machine
	s, other *State
	// keepsCauses is set where the error that a path has examined may yet be mapped to the wire.
	keepsCauses bool
	strictness
	// isCrowd is set where errors and services may be merged too: see crowd.go.
	isCrowd bool
	// at is where the paths meet.
	at Site
	*meeting
}

// A meeting is what the joiners of one point share, since each path meets many others.
type meeting struct {
	reaches map[*State]*reach
	classes map[Outcome]errorClass
	lists   map[Outcome]*classedList
	// garbage holds objects that neither of the two paths at hand can get to.
	garbage map[*object]bool
}

func newMeeting() *meeting {
	return &meeting{make(map[*State]*reach), make(map[Outcome]errorClass), make(map[Outcome]*classedList), make(map[*object]bool)}
}

// A strictness says which values of the slice keep two paths apart.
type strictness uint8

const (
	anyValue strictness = iota
	// writtenValues are constants of the source, and unknowns with a unit or a pattern.
	writtenValues
	// noValue is for a crowd of paths. What it makes unknown counts as limited.
	noValue
	// byForce is for start-up, where even functions and objects become one of both.
	byForce
)

// joinStates merges the states that reach block b, as far as no error tells them apart.
func (f *activity) joinStates(states []*State, b int32, level strictness) []*State {
	met, keepsCauses := newMeeting(), f.keepsCauses()
	return mergeBy(states, func(s, other *State) bool {
		j := joiner{f.Machine, s, other, keepsCauses, level, f.isCrowded(len(states)), Site{&f.fn.Instrs[f.fn.Blocks[b].Start], f.frame}, met}
		if s.defers != other.defers && !sameDefers(s.defers, other.defers) || !sameRounds(s.loops, other.loops) {
			return false
		}

		// Lists of errors are replaced as a whole, so what they refer to may differ.
		lists := f.errorLists(j, b)
		if slices.ContainsFunc(lists, func(reg int) bool { return !j.areErrorLists(s.regs.Get(reg), other.regs.Get(reg)) }) {
			return false
		}
		var joined []int
		if !j.isPossible() || !trie.Diff(s.regs, other.regs, func(reg int, u, v *Value) bool {
			if u == nil || v == nil || !f.isLive(reg, b) || alike(u, v) || slices.Contains(lists, reg) {
				return true
			}
			joined = append(joined, reg)
			return j.canJoin(u, v, f.slice.Has(f.fn, reg))
		}) || !j.canJoinMemory(func(s *State) (live []*Value) {
			for reg, v := range s.regs.All() {
				if f.isLive(reg, b) && !slices.Contains(lists, reg) {
					live = append(live, v)
				}
			}
			return live
		}) {
			return false
		}

		values := mapped(joined, func(reg int) *Value { return j.value(s.regs.Get(reg), other.regs.Get(reg)) })
		for _, reg := range lists {
			joined, values = append(joined, reg), append(values, j.gatherLists(s.regs.Get(reg), other.regs.Get(reg)))
		}
		j.commit()
		for i, reg := range joined {
			s.regs.Set(s.owner, reg, values[i])
		}
		return true
	})
}

// keepsCauses reports whether the running function builds errors for a buyer, or maps
// any error to a struct from which its caller may.
func (f *activity) keepsCauses() bool {
	return f.host.Touches(f.fn) || f.fn.TakesError() && len(f.fn.Results) == 1 && f.fn.Result().Kind != ir.InterfaceKind && f.isErrorType(f.fn.Result())
}

func sameRounds(a, b *list[loop]) bool {
	for ; a != b && a != nil && b != nil && a.head.rounds == b.head.rounds && a.head.isWidened == b.head.isWidened; a, b = a.tail, b.tail {
	}
	return a == b
}

func sameDefers(a, b *list[deferred]) bool {
	for ; a != b && a != nil && b != nil && a.head.call == b.head.call; a, b = a.tail, b.tail {
	}
	return a == b
}

// joinOutcomes does the same for the paths that return from fn.
func (f *activity) joinOutcomes(outcomes []Outcome, level strictness) []Outcome {
	var joined []Outcome
	met, keepsCauses := newMeeting(), f.keepsCauses()
	for _, o := range outcomes {
		// Failures that return are put in sets by the caller.
		isMerged, isCrowd := false, f.isCrowded(len(outcomes)) && !f.EndsInFailure(o.State, o.Value.Results())
		for i := len(joined) - 1; i >= 0 && i >= len(joined)-maxLoose && !isMerged; i-- {
			isMerged = joiner{f.Machine, joined[i].State, o.State, keepsCauses, level, isCrowd, joined[i].At, met}.outcome(f.fn, &joined[i], o)
		}
		if !isMerged {
			joined = append(joined, o)
		}
	}
	return joined
}

func (j joiner) outcome(fn *ir.Func, into *Outcome, o Outcome) bool {
	ours, theirs := into.Value.Results(), o.Value.Results()
	if len(ours) != len(fn.Results) || len(theirs) != len(ours) || !j.isPossible() {
		return false
	}
	for i := range slices.Backward(ours) {
		// A caller tests these first, and takes the other results by them.
		isVerdict := ours[i].Type.Kind == ir.BoolKind || ours[i].IsNil() != theirs[i].IsNil()
		if !alike(ours[i], theirs[i]) && !j.canJoin(ours[i], theirs[i], isVerdict && len(ours) > 1 || j.slice.HasResult(fn, i)) {
			return false
		}
	}
	if !j.canJoinMemory(func(s *State) []*Value {
		if s == o.State {
			return theirs
		}
		return ours
	}) {
		return false
	}
	parts := make([]*Value, len(ours))
	for i := range parts {
		parts[i] = j.value(ours[i], theirs[i])
	}
	if j.commit(); into.Value.Kind == Tuple {
		into.Value = TupleOf(parts...)
	} else {
		into.Value = parts[0]
	}
	return true
}

func (j joiner) isPossible() bool {
	s, other := j.s, j.other
	if j.strictness == byForce || s.Forced != other.Forced || s.Label != other.Label || s.wiring != other.wiring && !j.isCrowd {
		return j.strictness == byForce && s.Forced == other.Forced && s.Label == other.Label
	}
	if s.guardCause().feature() != other.guardCause().feature() {
		return false
	}
	hasLostError := s.Examined.feature()|other.Examined.feature() != 0
	return (s.callbacks == other.callbacks || j.Initialised) && (s.Examined.same(other.Examined) || !j.keepsCauses && !hasLostError)
}

// canJoin reports whether one unknown value may stand for u and v. Nothing may differ in
// one that is relevant.
func (j joiner) canJoin(u, v *Value, isRelevant bool) bool {
	switch {
	case alike(u, v), u.Kind == Constant && v.Kind == Constant && u.Const == v.Const && (u.IsNil() || u.Type.Kind == ir.BoolKind) && u.IsBoxed() == v.IsBoxed():
		return true
	case u.Kind == Tuple && v.Kind == Tuple:
		return slices.EqualFunc(u.Parts, v.Parts, func(a, b *Value) bool { return j.canJoin(a, b, isRelevant) })
	case u.IsError() && v.IsError() && j.Resolve(j.s, u).IsNil() && j.Resolve(j.other, v).IsNil():
		return !u.IsBoxed() && !v.IsBoxed()
	case j.strictness == byForce:
		return j.failsAlike(j.s, u, j.other, v)
	case j.isCrowd && u.IsError() && v.IsError():
		return j.canGather(u, v)
	case j.isCrowd && j.areServices(u, v, isRelevant):
		return true
	case u.Kind == Struct && v.Kind == Struct && u.Type.ID == v.Type.ID && !u.Type.Hollow && !j.isErrorType(u.Type) && !u.IsError():
		for i := range u.Type.Fields {
			if isSet(u, i) || isSet(v, i) {
				if t := u.Type.FieldType(i); !j.canJoin(j.Field(u, i, t), j.Field(v, i, t), j.slice.HasField(u.Type, i)) {
					return false
				}
			}
		}
		return true
	}
	return u.Taint == v.Taint && j.isData(j.s, u, isRelevant) && j.isData(j.other, v, isRelevant)
}

func isSet(v *Value, field int) bool { return field < len(v.Parts) && v.Parts[field] != nil }

// isData reports whether v holds no error, no code that may make one, and no value that
// keeps paths apart.
func (j joiner) isData(s *State, v *Value, isRelevant bool) bool {
	switch {
	case v.IsError(), j.isErrorType(v.Type), v.Kind == Function, v.Kind == Channel, v.Kind == Encoded:
		return false
	case isRelevant && (j.strictness == anyValue || j.strictness == writtenValues && isWritten(v)):
		return false
	case v.Kind == Constant:
		return !j.host.IsSign(v.Const.Text) && !j.host.IsLabel(v.Const.Text)
	case v.Kind == Unknown:
		return !v.sym.isSingular()
	case v.IsShared():
		return v.Type.HoldsScalars()
	// An error may keep the arguments of a format, to print them later.
	case v.Kind == Array && j.Initialised && holdsErrorOrTaint(v):
		return false
	case v.Kind == Slice && j.problemTypes()[elemType(v.Type).Deref().ID] && j.Initialised:
		return false
	}
	w := featureWalk{Machine: j.Machine, s: s}
	if w.root(v, 0); j.strictness == noValue {
		w.relevant = 0
	}
	return w.isData() && (!isRelevant || w.written == 0 || j.strictness == noValue)
}

func holdsErrorOrTaint(list *Value) bool {
	for _, item := range list.elems.All() {
		if item.Taint != 0 && !item.Type.IsNumber() || item.IsError() {
			return true
		}
	}
	return false
}

// isWritten reports whether the source says enough of a scalar for a rule to judge it.
func isWritten(v *Value) bool {
	switch {
	case v.PerSecond != 0:
		return true
	case v.Kind == Constant:
		// A registry hands out the numbers of its type in turn.
		isName := v.Type.Kind == ir.StringKind || v.Type.Kind == ir.IntKind && v.Type.Pkg != "" && !v.Type.IsDuration()
		return !v.Const.IsZero() && v.Type.Kind != ir.BoolKind && (!v.Computed || v.Soft || isName)
	}
	return len(v.Pieces()) > 1
}

// canJoinMemory reports whether that is so for all that the paths can still get to from
// their live values.
func (j joiner) canJoinMemory(live func(*State) []*Value) bool {
	reached := func(s *State) *reach {
		if j.reaches[s] == nil {
			j.reaches[s] = reachOf(s, live(s))
			j.spend(j.reaches[s].visited / featuresPerStep)
		}
		return j.reaches[s]
	}
	differences := 0
	clear(j.garbage)
	return j.strictness == byForce || trie.Diff(j.s.heap, j.other.heap, func(_ int, a, b *cell) bool {
		// Paths that parted long ago cost more to merge than to keep.
		if differences++; differences > maxJoinedCells {
			return false
		}
		isGarbage := func() bool { return (a == nil || !reached(j.s).has(a)) && (b == nil || !reached(j.other).has(b)) }
		// In a crowd it pays to ask that first.
		if j.isCrowd && a != nil && b != nil && isGarbage() {
			j.garbage[a.obj] = true
			return true
		}
		return j.isJoinable(a, b) || isGarbage()
	})
}

// isJoinable reports whether one cell may stand for two of an object. Either may be nil.
func (j joiner) isJoinable(a, b *cell) bool {
	obj := either(a, b).obj
	switch {
	case (a == nil || b == nil) && j.isOnePaths(either(a, b)), obj.shared && !j.isStartingUp():
		return true
	case obj.initial != nil && obj.initial.IsErrorSet():
		return a != nil && b != nil && (alike(a.value, b.value) || j.canRejoin(j.s, a) && j.canRejoin(j.other, b))
	}
	if obj.isPartOfError && j.strictness == noValue {
		j.strictness = writtenValues
	}
	// What start-up has left is a table or a setting, whatever the slice says.
	return j.canJoin(j.contentOf(a, obj), j.contentOf(b, obj), obj.isRelevant || obj.shared)
}

// isOnePaths reports whether the path without a cell has nothing that refers to its object.
func (j joiner) isOnePaths(c *cell) bool { return c.made != 0 || c.obj.initial == nil }

// canRejoin reports whether a member that was split off a set is still as it was there.
func (j joiner) canRejoin(s *State, binding *cell) bool {
	return !slices.ContainsFunc(j.linksOf(s, binding.value, nil), func(link *Value) bool {
		return link.obj != nil && s.heap.Get(link.obj.id) != nil && s.heap.Get(link.obj.id).wrote > binding.wrote
	})
}

func (j joiner) contentOf(c *cell, obj *object) *Value {
	if c == nil {
		return obj.initial
	}
	return c.value
}

// value returns what stands for two values that can be joined.
func (j joiner) value(u, v *Value) *Value {
	switch {
	case alike(u, v), u.Kind == Constant && v.Kind == Constant && u.Const == v.Const:
		return u
	case u.Kind == Tuple && v.Kind == Tuple:
		out := TupleOf(slices.Clone(u.Parts)...)
		for i := range out.Parts {
			out.Parts[i] = j.value(u.Parts[i], v.Parts[i])
		}
		return out
	case j.isCrowd && j.IsFailure(j.s, u):
		return j.gather([]*Value{u}, []*Value{v})
	case u.IsError():
		return j.Resolve(j.s, u)
	case j.strictness == byForce && j.isErrorType(u.Type):
		return u
	case j.isCrowd && j.areServices(u, v, false):
		return j.eitherService(u, v)
	case u.Kind == Struct && v.Kind == Struct && u.Type.ID == v.Type.ID && !u.Type.Hollow:
		out := u.clone()
		out.Parts = make([]*Value, len(u.Type.Fields))
		for i := range out.Parts {
			if t := u.Type.FieldType(i); isSet(u, i) || isSet(v, i) {
				out.Parts[i] = j.value(j.Field(u, i, t), j.Field(v, i, t))
			}
		}
		if !alike(u.base, v.base) {
			out.base = j.blurred(u.Type)
		}
		return out
	case j.strictness != byForce && haveSameKeys(u, v):
		out := u.clone()
		for i, entry := range u.elems.All() {
			out.elems.Set(0, i, entry.withLast(j.value(entry.last(), v.elems.Get(i).last())))
		}
		return out
	}
	if j.strictness == byForce && (u.Type.IsNumber() || !j.isData(j.s, u, false) || !j.isData(j.other, v, false)) {
		return j.oneOfBoth(j.s, u, v)
	}
	t := u.Type
	if u.IsBoxed() {
		t = u.Interface
	}
	joined := j.blurred(t).Tainted(j.TaintOf(j.s, u) | j.TaintOf(j.other, v))
	// What may be anything on one path may still be anything, so a branch on it is no guess.
	joined.sym.blurred = !j.s.isFree(u) && !j.other.isFree(v)
	if j.Initialised && mayBeParsed(t) && (j.host.IsInput(j.at, u) || j.host.IsInput(j.at, v)) {
		joined.sym.name = Input
	}
	if u.Kind == Unknown && v.Kind == Unknown && j.isUpstreams(u) && j.isUpstreams(v) {
		j.keepSource(joined, u, v)
	}
	if j.strictness == noValue && (isWritten(u) || isWritten(v)) {
		joined.sym.limit = j.at
	}
	if isReference := u.obj != nil && v.obj != nil; isReference && !u.IsBoxed() || t.Kind == ir.StringKind && j.IsFilled(j.s, u) && j.IsFilled(j.other, v) {
		j.s.constrain(unconstrained(joined.sym).without(j.Zero(t).Const, t))
		j.other.constrain(j.s.constraint(joined.sym))
	}
	return joined
}

// haveSameKeys reports whether u and v are the contents of maps that differ only in their values.
func haveSameKeys(u, v *Value) bool {
	isClosed := func(v *Value) bool { return v.Kind == Table && v.base == nil && len(v.Parts) == 0 }
	return isClosed(u) && isClosed(v) && trie.Diff(u.elems, v.elems, func(_ int, a, b *Value) bool { return a != nil && b != nil })
}

func (s *State) isFree(v *Value) bool {
	return v.Kind == Unknown && !v.sym.blurred && v.sym.choices == nil && s.constraints.Get(v.sym.id) == nil
}

func (j joiner) joinCallbacks() {
	if j.s.callbacks == j.other.callbacks {
		return
	}
	type registration struct {
		fn *ir.Func
		at Site
	}
	has := make(map[registration]bool)
	for c := range j.s.Callbacks() {
		has[registration{c.Func, c.At}] = true
	}
	for _, c := range slices.Backward(slices.Collect(j.other.Callbacks())) {
		if !has[registration{c.Func, c.At}] {
			j.s.Register(c)
		}
	}
}

// commit merges the memory and the constraints.
func (j joiner) commit() {
	s, other := j.s, j.other
	delete(j.reaches, s)
	var cells []*cell
	var examined *ErrorChain
	trie.Diff(s.heap, other.heap, func(_ int, a, b *cell) bool {
		c := *either(a, b)
		switch {
		case (a == nil || b == nil) && j.isOnePaths(&c), c.obj.shared && !j.isStartingUp(), j.garbage[c.obj], !j.isJoinable(a, b):
		case c.obj.initial != nil && c.obj.initial.IsErrorSet():
			if c.value = j.union(a.value, b.value, c.obj); !alike(a.value, b.value) {
				examined = &ErrorChain{set: c.value.sym.set}
			}
		default:
			c.value = j.value(j.contentOf(a, c.obj), j.contentOf(b, c.obj))
		}
		if b != nil && b.wrote > c.wrote {
			c.wrote = b.wrote
		}
		if isOurs := a != nil && (a.wrote >= s.start || a.made >= s.start); !isOurs && c.wrote >= s.start && c.made < s.start {
			s.dirty = s.dirty.push(c.obj)
		}
		cells = append(cells, &c)
		return true
	})
	for _, c := range cells {
		s.heap.Set(s.owner, c.obj.id, c)
	}
	forgetDifferences(s, other)
	j.joinCallbacks()
	if !s.Examined.same(other.Examined) {
		s.Examined = examined
	}
	if s.guardCause().feature() != other.guardCause().feature() {
		s.guards = nil
	}
	if other.doubts == nil {
		s.doubts = nil
	}
	s.unset, s.laps, s.pruned = max(s.unset, other.unset), max(s.laps, other.laps), s.pruned || other.pruned
	// What either path took from an unknown error is in the joined values.
	s.PickedRow, s.PickedType = s.PickedRow && other.PickedRow, s.PickedType || other.PickedType
}
