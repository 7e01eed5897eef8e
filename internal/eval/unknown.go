package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// unknownCall stands in for a call whose code isn't at hand.
func (r *run) unknownCall(c call) []outcome {
	if ptr := r.pointerHelper(c); ptr != nil {
		return only(c.state, ptr)
	}
	result := r.unknownResult(c)
	all := tupleOf(c.args...)
	switch mannerOf(c.name) {
	case exits:
		return nil
	case reads:
		r.send(c.state, c.at, all, delivery{provisional: true})
	case examines:
		r.send(c.state, c.at, all, delivery{unsent: true})
	case encodes:
		r.send(c.state, c.at, all, delivery{})
	case decodes:
		r.havoc(c.state, c.at, all, result)
	case anything:
		r.handOver(c)
	}
	return only(c.state, r.withLeak(c, result))
}

// handOver gives the arguments to code that may send or finish them.
func (r *run) handOver(c call) {
	cause := c.callee
	if cause.kind != unknown {
		cause = r.deriveBy(anyType, derivation{at: c.at}, c.args...)
	}
	isCallback := c.at.Instr.Op == ir.Call && c.callee.kind == unknown && c.callee.sym.fromCaller
	for _, arg := range c.args {
		// Code that takes or returns the error's own type is there to work on it.
		finishes := r.prog.HoldsError(c.result) || !arg.boxed && r.isErrorRef(c.state, arg)
		r.send(c.state, c.at, arg, delivery{provisional: true, handedOver: true, unsent: finishes, returned: isCallback})
		isPlainError := arg.boxed && c.callee.kind == function && r.takesAsError(c, arg)
		if !isPlainError {
			r.havoc(c.state, c.at, arg, cause)
		}
	}
}

// isErrorRef reports whether v lets a callee change an error directly.
func (r *run) isErrorRef(s *state, v *value) bool {
	if v.kind == mapRef {
		return r.mayBeErrorMap(r.mapContent(s, v))
	}
	return (v.kind == pointer || v.kind == slice) && r.prog.HoldsError(v.typ)
}

// takesAsError reports whether arg is passed as a plain error, which a callee
// that knows nothing of AdCP can only read.
func (r *run) takesAsError(c call, arg *value) bool {
	i := slices.Index(c.args, arg) + len(c.at.Instr.Args) - len(c.args)
	return c.at.Frame.Func.TypeOf(c.at.Instr.Args[i]).IsError()
}

// pointerHelper evaluates a function such as aws.String by its signature.
func (r *run) pointerHelper(c call) *value {
	if c.callee.kind != function || len(c.args) != 1 || c.result.Kind != ir.PointerKind ||
		!c.args[0].typ.IsScalar() || c.args[0].boxed || c.result.Elem().ID != c.args[0].typ.ID {
		return nil
	}
	if _, fn := ir.Split(c.name); c.args[0].kind == constant && c.args[0].con.IsZero() && strings.Contains(strings.ToLower(fn), "nil") {
		return nil
	}
	return &value{kind: pointer, typ: c.result, obj: r.allocate(c.state, c.args[0])}
}

// havoc makes unknown all that unknown code can change through v. The new
// values are derived from cause.
func (r *run) havoc(s *state, at site, v, cause *value) {
	if v.kind == function && r.onlyReads(v) {
		return
	}
	obj := v.obj
	if v.kind == unknown {
		obj = v.sym.pointee
	}
	if obj == nil {
		r.used[v.origin] = true
		for _, part := range v.parts {
			if part != nil {
				r.havoc(s, at, part, cause)
			}
		}
		for _, e := range v.elems.All() {
			r.havoc(s, at, e, cause)
		}
		return
	}
	target := &value{kind: pointer, obj: obj, path: v.path}
	old := r.load(s, target)
	if old.kind == unknown && old.sym.pointee == nil || obj.global && !r.initializing {
		return
	}
	r.spend(1)
	if old.kind != unknown {
		replacement := r.deriveBy(old.typ, derivation{at: at}, cause, target, intOf(s.laps))
		replacement.set = at
		if old.kind == table || r.prog.IsError(old.typ) && !r.isZero(s, old) {
			// It is still the same error, of which nothing is known any more.
			replacement = writable(replacement, old.kind)
			replacement.origin = old.origin
		}
		r.store(s, site{}, target, replacement)
	} else if old.sym.pointee == obj {
		return
	}
	r.havoc(s, at, old, cause)
}
