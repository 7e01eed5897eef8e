package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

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
