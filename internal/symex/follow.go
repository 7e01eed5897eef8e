package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// Follow runs the code of fn for a call: in place where it is cheap or is given an error,
// and else by its summary.
func (m *Machine) Follow(c Call, fn *ir.Func) []Outcome {
	if m.passes(c) {
		return Only(c.State, m.Zero(c.Result))
	}
	start := m.clock
	outcomes := m.followPredicate(c, fn)
	m.notePassed(c, outcomes, start)
	if fn.Result() != nil && isErrorInterface(fn.Result()) && m.probing == 0 && m.Initialised && !fn.Package().Library {
		m.noteReplaced(c, outcomes)
	}
	return outcomes
}

// noteReplaced tells the host of each error for which a mapper has returned another one.
func (m *Machine) noteReplaced(c Call, outcomes []Outcome) {
	for _, given := range c.Args {
		if !given.IsError() || given.Kind == Unknown && !given.IsErrorSet() {
			continue
		}
		for _, o := range outcomes {
			made := m.Resolve(o.State, m.memberOn(o.State, o.Value.last()))
			if made.IsNil() || m.host.Concerns(made.Type) {
				continue
			}
			if chain := m.ChainOf(o.State, made); chain.set == nil && chain.flattened == nil && chain.Born != m.ChainOf(o.State, given).Born {
				m.host.Replace(o.State, c.At, given, chain.Own)
			}
		}
	}
}

func (m *Machine) follow(c Call, fn *ir.Func) []Outcome {
	inputs := c.Args
	if len(fn.FreeVars) > 0 {
		inputs = slices.Concat(c.Args, c.Callee.Parts)
	}
	if len(c.Args) != len(fn.Params) || len(inputs) != fn.FirstInstr() {
		return m.skip(c)
	}
	if m.isRecursionOver(c, fn) {
		return m.endRecursion(c)
	}
	if m.isStartingUp() {
		return m.wireUp(c, fn, inputs)
	}
	if m.isSink(c, fn) {
		return Only(c.State, m.deriveBy(c.Result, derivation{at: c.At}, intOf(c.laps)))
	}
	defer m.count(fn, m.work)
	switch {
	case m.callersWork[fn] <= looseSteps:
	case m.mayOnlyObserve(c, fn):
		return m.observe(c, fn, inputs)
	case m.mayAnswer(c, fn):
		return m.answer(c, fn, inputs)
	}
	return m.followAsGiven(c, fn, inputs)
}

// followAsGiven picks between a run in place and a summary by what the arguments are.
func (m *Machine) followAsGiven(c Call, fn *ir.Func, inputs []*Value) []Outcome {
	// Decorators of one interface would be run in place in every order.
	isCheap := m.isCheap(fn) && !m.hasProvedCostly(fn) && !m.isLogger(fn) && (!c.isOneOfMany || !callsInterface(fn))
	if (!isCheap || c.isOneOfMany && !m.host.Touches(fn)) && m.hasHadItsShare(fn) {
		if a := m.abstractLoosely(c, fn, inputs); !a.isExact && a.errorAt == nil && !m.answersCause(c, fn) {
			return m.summarised(c, fn, a)
		}
	}
	if isCheap && len(fn.Results) > 0 {
		return m.inPlace(c, fn, inputs)
	}
	switch a := m.abstract(c, fn, inputs); {
	case m.postpones(c, fn, a, inputs):
		return Only(c.State, TupleOf())
	case !isCheap && m.isMapper(c, fn, a, inputs):
		return m.mapEach(c, fn, a, inputs[a.errorAt[0]])
	case isCheap, a.isExact, a.errorAt != nil, m.answersCause(c, fn):
		return m.check(c, fn, inputs)
	default:
		return m.summarised(c, fn, a)
	}
}

// answersCause reports whether fn may make what the buyer is told of the error that the
// path has looked into. A summary would lose that link.
func (m *Machine) answersCause(c Call, fn *ir.Func) bool {
	hasCause := c.Examined != nil && (c.Examined.Own.IsValid() || c.Examined.set != nil)
	return hasCause && m.host.Touches(fn) && (fn.Result() == nil || len(fn.Results) == 1 && m.host.Concerns(fn.Result()))
}

// isStartUpClosure reports whether a function has captured nothing of a request.
func isStartUpClosure(v *Value) bool {
	return !slices.ContainsFunc(v.Parts, func(bound *Value) bool { return !bound.IsShared() })
}

// inPlace runs fn on the caller's path, with the arguments as they are.
func (m *Machine) inPlace(c Call, fn *ir.Func, inputs []*Value) []Outcome {
	if m.exhausted[fn] || c.At.Frame.Depth >= maxDepth {
		m.Cut[fn] = true
		return m.cut(c)
	}
	if outcomes := m.recall(c, fn); outcomes != nil {
		return outcomes
	}
	base, here, outer, settingsRead := m.Fork(c.State), m.here, m.budget, m.settingsRead
	m.allow(fn, callSteps)
	defer m.holdBack()()
	m.clock++
	s := m.Fork(base)
	s.activation = activation{start: m.clock, inherited: s.callbacks}
	for i, v := range inputs {
		s.regs.Set(s.owner, i, v)
	}
	m.enterGuards(s, m.frame(c, fn), base.guards)
	outcomes, finished := m.runFrom([]*State{s}, m.frame(c, fn), 0)
	m.limit, m.here = outer.limit, here
	m.charge(fn, m.work-outer.work)
	if m.settingsRead != settingsRead && !m.host.Touches(fn) {
		outcomes = preferDefault(outcomes)
	}
	outcomes = m.joinStrings(c, fn, base, m.distinct(outcomes))
	if len(outcomes) > 2*fewErrors && m.probing == 0 && !slices.ContainsFunc(inputs, (*Value).IsError) {
		outcomes = m.gatherFailures(c, outcomes)
	}
	for _, o := range outcomes {
		m.returnTo(base, c, o)
	}
	if !finished {
		// It won't be tried again, so its caller needn't pay for it.
		m.steps = min(m.steps, outer.steps)
		m.exhaust(fn)
		outcomes = append(outcomes, m.cut(c)...)
	}
	return outcomes
}

// cut goes on after a call that a limit has ended. The errors that it was given are lost. The host
// sees to those that it makes, so the one that it returns is not taken for any of the program's.
func (m *Machine) cut(c Call) []Outcome {
	for _, arg := range c.Args {
		// Losing an error asks for its text, so a probe that loses one would never end.
		if m.probing == 0 {
			m.lose(c.State, c.At, arg)
		}
	}
	outcomes := m.skipAs(c, derivation{name: "cut", at: c.At}, c.At)
	outcomes[0].Value.Foreign()
	return outcomes
}

// lose gives the host a value whose way a limit has ended. The rest of that way may have finished it.
func (m *Machine) lose(s *State, at Site, v *Value) {
	if v.Kind == Pointer && !v.IsShared() && m.isErrorType(v.Type) && m.Load(s, v).Kind == Struct {
		s = m.Fork(s)
		m.forgetUnset(s, at, v)
	}
	m.host.Lose(s, at, v)
}

func (m *Machine) recursionRounds(c Call, fn *ir.Func) int {
	switch {
	case c.isOneOfMany:
		return 0
	case len(fn.FreeVars) > 0 && isStartUpClosure(c.Callee), m.isOverKnownData(c.State, c.Args, fn) && !m.hasCapturedTree(c, fn):
		return maxRecursions
	}
	return blindRecursions
}

// hasCapturedTree reports whether a closure, such as an iterator, walks something that may be endless.
func (m *Machine) hasCapturedTree(c Call, fn *ir.Func) bool {
	return len(fn.FreeVars) > 0 && slices.ContainsFunc(c.Callee.Parts, func(v *Value) bool {
		return mayBeEndless(v) || v.Kind == Pointer && mayBeEndless(m.Load(c.State, v))
	})
}

func (m *Machine) isRecursionOver(c Call, fn *ir.Func) bool {
	rounds := 0
	for caller := range c.At.Stack() {
		if caller.Frame.Func == fn {
			rounds++
		}
	}
	return rounds > 0 && rounds > m.recursionRounds(c, fn)
}

// isOverKnownData reports whether the arguments may well end a recursion: the first is
// known, a service's receiver aside, and none is an unknown tree.
func (m *Machine) isOverKnownData(s *State, args []*Value, fn *ir.Func) bool {
	if fn.Method && len(args) > 1 && args[0].Type.Kind == ir.PointerKind && !args[0].IsError() {
		args = args[1:]
	}
	return len(args) > 0 && m.isKnownData(s, args[0]) && !slices.ContainsFunc(args, mayBeEndless)
}

// mayBeEndless reports whether v is unknown, and may hold a value of its own type.
func mayBeEndless(v *Value) bool {
	if v.Kind != Unknown || v.IsErrorSet() {
		return false
	}
	t := v.Type.Deref()
	for i := range t.Fields {
		if field := t.FieldType(i); field.Deref().ID == t.ID || elemType(field).Deref().ID == t.ID {
			return true
		}
	}
	return t.Kind == ir.MapKind || t.Kind == ir.SliceKind || isAny(t) || v.IsError()
}

// isKnownData is false for a pointer to a record that was just read, whose contents are unknown.
func (m *Machine) isKnownData(s *State, v *Value) bool {
	if v.Kind == Pointer && !v.IsError() {
		v = m.Load(s, v)
	}
	return v.Rest() == nil && !v.Type.Is("context", "Context")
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
	o.guards = m.narrowGuards(o.State, o.guards)
	for obj := range dirty.all {
		if before := base.heap.Get(obj.id); before == nil || before.wrote < base.start {
			o.dirty = o.dirty.push(obj)
		}
	}
	// What the callee guessed can't mislead the caller if nothing known comes of it.
	if dirty == nil && !slices.ContainsFunc(o.Value.Results(), func(v *Value) bool { return v.Kind != Unknown && !v.IsNil() }) {
		o.doubts = base.doubts
	}
	// What the caller makes next is not on account of an error that the callee has met or answered.
	if m.isAnswer(o) || !slices.ContainsFunc(c.Args, func(arg *Value) bool { return arg.IsError() || arg.IsErrorSet() }) {
		o.Examined = base.Examined
	}
}

// isAnswer reports whether a result is what the buyer is told, and so has its cause with it. That
// an error was lost is still to be seen where the answer is encoded.
func (m *Machine) isAnswer(o Outcome) bool {
	if o.Examined.feature() != 0 {
		return false
	}
	if o.Value.Kind == Map {
		return m.isConcern(m.read(o.State, o.Value.obj))
	}
	return m.host.Concerns(o.Value.Type)
}

// forgetDifferences makes s stand for other too, by forgetting what they disagree on.
func forgetDifferences(s, other *State) {
	trie.Diff(s.constraints, other.constraints, func(id int, a, b *constraint) bool {
		if a != nil && !a.same(other.constraint(a.sym)) {
			if b == nil && isTestOfOtherError(a.sym, other) {
				return true
			}
			if b == nil {
				s.constraints.Set(0, id, nil)
				return true
			}
			vague := unconstrained(a.sym)
			vague.vague = true
			if !a.allows(ir.Scalar{}) && !b.allows(ir.Scalar{}) && !a.exact && !b.exact {
				vague.not = []ir.Scalar{{}}
			}
			s.constraints.Set(0, id, &vague)
		}
		return true
	})
}

// isTestOfOtherError reports whether a symbol is what errors.Is says of an error that s hasn't
// met. To forget that would be to take the error for one that nothing has looked into.
func isTestOfOtherError(sym *symbol, s *State) bool {
	return sym.op == isOp && sym.inputs[0].Kind == Unknown && s.constraint(sym.inputs[0].sym).allows(ir.Scalar{})
}

// endRecursion skips a call for which the rounds that were followed stand. Those have
// shown the program's own errors, so the one that it returns is not taken for any.
func (m *Machine) endRecursion(c Call) []Outcome {
	outcomes := m.skip(c)
	outcomes[0].Value.Foreign()
	return outcomes
}

// skip goes on as if the call had done anything that it could.
func (m *Machine) skip(c Call) []Outcome { return m.skipAs(c, derivation{at: c.At}, Site{}) }

func (m *Machine) skipAs(c Call, key derivation, limit Site) []Outcome {
	result := m.deriveBy(c.Result, key, append(slices.Clip(c.Args), intOf(c.laps))...)
	result.sym.limit = limit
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
