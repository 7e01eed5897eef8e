package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/ir"
	"github.com/adcplint/adcplint/internal/sent"
	"github.com/adcplint/adcplint/internal/spec"
)

// A call is a call instruction with its arguments, the receiver first.
type call struct {
	*state
	at site
	// name is qualified, or empty for a function that is an unknown value.
	name string
	// callee is the function value or the interface that is called.
	callee *value
	args   []*value
	result *ir.Type
}

// call runs a Call, Invoke or Builtin with the values of its operands.
func (r *run) call(s *state, at site, operands []*value) []outcome {
	for i, v := range operands {
		operands[i] = v.writtenAt(at)
	}
	if at.Instr.Op == ir.Builtin {
		return r.builtin(call{state: s, at: at, name: at.Instr.Name, args: operands, result: at.Instr.Type()})
	}
	c := call{state: s, at: at, callee: operands[0], args: operands[1:], result: at.Instr.Type()}
	if r.resolve(s, c.callee).isNil() && !c.callee.boxed {
		return nil
	}
	if at.Instr.Op == ir.Invoke {
		c.args = operands
		return r.invoke(c, at.Instr.Name)
	}
	if c.callee.kind != function {
		return r.unknownCall(c)
	}
	c.name = c.callee.con.Text
	if model := r.modelOf(c.name); model != nil {
		if outcomes, ok := model(r, c); ok {
			return outcomes
		}
	}
	if fn := r.prog.Func(c.name); fn != nil {
		return r.follow(c, fn, c.callee.parts)
	}
	return r.unknownCall(c)
}

// invoke calls a method of c.args[0], whose type may be known.
func (r *run) invoke(c call, method string) []outcome {
	t := c.args[0].typ.Deref()
	c.name = ir.Qualify(t.Pkg, t.Name+"."+method)
	fn, path := r.prog.Method(t, method)
	if fn == nil {
		return r.unknownCall(c)
	}
	recv := r.receiver(c.state, c.args[0].unboxed(), path, fn.Package().Types[fn.Params[0]])
	if recv == nil {
		return nil
	}
	c.args = slices.Concat([]*value{recv}, c.args[1:])
	return r.follow(c, fn, nil)
}

// receiver follows embedded fields from v, and takes an address or follows one
// to get the wanted type. It returns nil where that would panic.
func (r *run) receiver(s *state, v *value, path []int, want *ir.Type) *value {
	if len(path) == 0 && (v.typ.Kind == ir.PointerKind) == (want.Kind == ir.PointerKind) {
		return v
	}
	t := v.typ.Deref()
	ptr := &value{kind: pointer, typ: want, obj: r.allocate(s, v)}
	if v.typ.Kind == ir.PointerKind {
		ptr = r.address(s, v)
	}
	for _, i := range path {
		if ptr == nil {
			return nil
		}
		field := t.FieldType(i)
		ptr, t = ptr.pointerTo(want, step{index: i, typ: field}), field.Deref()
		if field.Kind == ir.PointerKind {
			ptr = r.address(s, r.load(s, ptr))
		}
	}
	if ptr == nil || want.Kind == ir.PointerKind {
		return ptr
	}
	return r.load(s, ptr)
}

func (r *run) runDefers(s *state, at site) []outcome {
	if s.defers == nil {
		return only(s, nil)
	}
	next := s.defers.head
	s.defers = s.defers.tail
	var outcomes []outcome
	for _, o := range r.call(s, site{Instr: next.call, Frame: at.Frame}, slices.Clone(next.args)) {
		if len(outcomes) < manyStates {
			outcomes = append(outcomes, r.runDefers(o.state, at)...)
		}
	}
	return outcomes
}

// A costlyCall is one that has run out of steps before.
type costlyCall struct {
	fn *ir.Func
	// known counts the arguments that weren't unknown.
	known int
}

// follow evaluates a call of fn within its budget.
func (r *run) follow(c call, fn *ir.Func, bindings []*value) []outcome {
	key := costlyCall{fn: fn}
	for _, arg := range c.args {
		if arg.kind != unknown {
			key.known++
		}
	}
	// The rounds of a recursion that were followed stand for the rest.
	if recursions(c.at, fn) > maxRecursion || len(c.args) != len(fn.Params) || len(bindings) != len(fn.FreeVars) {
		return r.skip(c)
	}
	if r.costly[key] || c.at.Frame.Depth >= maxDepth {
		return r.giveUp(c, fn)
	}
	budget := plainCallSteps
	if r.prog.Touches(fn) {
		budget = errorCallSteps
	}
	steps, limit, sends, cut, caller := r.steps, r.limit, len(r.sends), r.cut, c.activation
	if c.at.Frame.Depth > 0 {
		r.limit = min(limit, steps+budget)
	} else {
		r.limit = steps + min(budget, max(r.callSteps, lastCallSteps))
	}
	s := r.fork(c.state)
	s.activation, r.cut = activation{}, false
	for i, v := range slices.Concat(c.args, bindings) {
		s.regs.Set(s.owner, i, v)
	}
	outcomes, finished := r.runFrom(s, r.frame(c.at, fn), 0)
	finished = finished && (len(outcomes) > 0 || !r.cut)
	spent := r.steps - steps
	r.limit, r.cut = limit, cut
	if c.at.Frame.Depth == 0 {
		r.callSteps -= spent
		r.steps = steps
	}
	if !finished {
		r.sends, r.costly[key] = r.sends[:sends], spent > budget/2
		return r.giveUp(c, fn)
	}
	for _, o := range outcomes {
		o.activation, o.owner = caller, r.newOwner()
	}
	return r.summarise(c, fn, mergeOutcomes(outcomes))
}

func recursions(at site, fn *ir.Func) int {
	active := 0
	for caller := range at.Stack() {
		if caller.Frame.Func == fn {
			active++
		}
	}
	return active
}

// frame returns the one frame of fn for a call site, so that sites are equal
// from path to path.
func (r *run) frame(at site, fn *ir.Func) *sent.Frame {
	key := sent.Frame{Func: fn, Caller: at, Depth: at.Frame.Depth + 1}
	frame, ok := r.frames[key]
	if !ok {
		frame = &key
		r.frames[key] = frame
	}
	return frame
}

// giveUp stands in for a call that is over budget.
func (r *run) giveUp(c call, fn *ir.Func) []outcome {
	// With nothing known of its arguments, the function is checked by itself.
	isKnown := func(v *value) bool { return v.kind != unknown }
	if r.prog.Touches(fn) && (slices.ContainsFunc(c.args, r.isKnownError) || r.prog.HoldsError(c.result) && slices.ContainsFunc(c.args, isKnown)) {
		r.lost[c.at.Outermost()] = true
	}
	return r.skip(c)
}

// skip goes on as if the call had done anything that it could.
func (r *run) skip(c call) []outcome {
	result := r.blurred(c.result, c.args...)
	r.send(c.state, c.at, tupleOf(c.args...), delivery{unsent: true})
	r.havoc(c.state, c.at, tupleOf(append(slices.Clip(c.args), c.callee)...), result)
	return only(c.state, result)
}

func (r *run) isKnownError(v *value) bool { return v.kind != unknown && r.prog.HoldsError(v.typ) }

// summarise cuts down the outcomes of a function that handles no errors, whose
// inner branches say little about the caller's.
func (r *run) summarise(c call, fn *ir.Func, outcomes []outcome) []outcome {
	isErrorText := c.result.Kind == ir.StringKind && fn.Method && r.prog.IsError(c.args[0].typ.Deref()) &&
		(fn.Name == methodName(c.args[0].typ, "Error") || fn.Name == methodName(c.args[0].typ, "String"))
	if !r.prog.Touches(fn) && len(outcomes) > 1 {
		if c.result.Kind == ir.StringKind && !slices.ContainsFunc(c.args, isWritable) && len(fn.FreeVars) == 0 {
			outcomes = r.joinStrings(c, outcomes)
		}
		outcomes = fewOfEachResult(outcomes)
	}
	for i := range outcomes {
		if isErrorText {
			outcomes[i].value = outcomes[i].value.tainted(taint{errorText: true})
		}
	}
	return outcomes
}

func methodName(recv *ir.Type, method string) string {
	return ir.Qualify(recv.Deref().Pkg, recv.Deref().Name+"."+method)
}

func isWritable(v *value) bool { return v.kind == pointer || v.kind == mapRef || v.kind == function }

// joinStrings turns the unknown strings that a function computes into one. The
// paths on which it computes "" go with them: they are what becomes of odd input.
func (r *run) joinStrings(c call, outcomes []outcome) []outcome {
	var computed []*value
	var constants []outcome
	for _, o := range outcomes {
		if o.value.kind == unknown {
			computed = append(computed, o.value)
		} else if !o.value.con.IsZero() {
			constants = append(constants, o)
		}
	}
	if len(computed) == 0 || len(computed)+len(constants) == len(outcomes) && len(computed) == 1 {
		return outcomes
	}
	joined := r.deriveBy(c.result, derivation{name: c.name}, c.args...)
	if len(joined.sym.inputs) == len(c.args) {
		joined.sym.inputs = slices.Concat(c.args, computed)
	}
	return append(constants, outcome{c.state, joined.computedFrom(computed...)})
}

// fewOfEachResult keeps the first and the last of the outcomes whose results
// look the same.
func fewOfEachResult(outcomes []outcome) []outcome {
	const few = 4
	if len(outcomes) <= few {
		return outcomes
	}
	type look struct {
		kind  kind
		con   ir.Scalar
		taint taint
	}
	type looks [3]look
	first, last := make(map[looks]int), make(map[looks]int)
	keys := make([]looks, len(outcomes))
	for i, o := range slices.Backward(outcomes) {
		results := []*value{o.value}
		if o.value.kind == tuple {
			results = o.value.parts[max(0, len(o.value.parts)-len(keys[i])):]
		}
		for j, v := range results {
			if v.length != nil {
				v = v.length
			}
			keys[i][j] = look{v.kind, v.con, v.taint}
		}
		if _, ok := last[keys[i]]; !ok {
			last[keys[i]] = i
		}
		first[keys[i]] = i
	}
	var kept []outcome
	for i, o := range outcomes {
		// A function that returns classes is a table, and each of its rows counts.
		_, isClass := spec.ClassMeant(o.value.con.Text)
		if isClass || first[keys[i]] == i || last[keys[i]] == i {
			kept = append(kept, o)
		}
	}
	return kept
}

// newError models the SDK's NewError, which keeps its arguments for the SDK's
// server to send what Errorf would.
func (r *run) newError(c call) ([]outcome, bool) {
	path, _ := ir.Split(c.name)
	errorf := r.prog.Func(ir.Qualify(path, "Errorf"))
	if errorf == nil {
		return nil, false
	}
	before := r.fork(c.state)
	for _, o := range r.follow(c, errorf, nil) {
		r.send(o.state, c.at, o.value, delivery{})
	}
	return only(before, r.nonNil(c).tainted(taint{errorText: true})), true
}

func (r *run) modelOf(name string) model {
	if m, ok := models[name]; ok {
		return m
	}
	if path, fn := ir.Split(name); fn == "NewError" && spec.IsSDK(path) {
		return (*run).newError
	}
	return nil
}
