package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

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
	repeated := r.numberOf(derivation{at: c.at, name: fn.Name}, c.args)
	if r.spentOn[repeated] > repeatedCallSteps && !slices.ContainsFunc(c.args, r.mayHoldError) && len(bindings) == 0 {
		return r.skip(c)
	}
	budget := plainCallSteps
	if key.known == 0 {
		budget = blindCallSteps
	}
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
	if spent > cheapCallSteps {
		r.spentOn[repeated] += spent
	}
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
	result := r.deriveBy(c.result, derivation{at: c.at}, append(slices.Clip(c.args), intOf(c.laps))...)
	// That a long function may fail is no guess.
	result.sym.blurred = !canFail(c.result)
	r.send(c.state, c.at, tupleOf(c.args...), delivery{unsent: true})
	r.havoc(c.state, c.at, tupleOf(append(slices.Clip(c.args), c.callee)...), result)
	return only(c.state, result)
}

func canFail(result *ir.Type) bool {
	if n := len(result.Fields); result.Kind == ir.TupleKind && n > 0 {
		result = result.FieldType(n - 1)
	}
	return result.IsError() || elemType(result).IsError()
}

// mayHoldError reports whether v refers to memory that may be part of an error.
func (r *run) mayHoldError(v *value) bool {
	return v.kind == mapRef || v.kind == function || v.kind != unknown && r.prog.HoldsError(v.typ.Deref())
}

func (r *run) isKnownError(v *value) bool { return v.kind != unknown && r.prog.HoldsError(v.typ) }
