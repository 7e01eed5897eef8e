package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// purePackages compute their results from their arguments alone.
var purePackages = []string{
	"strings", "strconv", "bytes", "unicode", "unicode/utf8", "math", "slices", "maps", "sort", "cmp", "regexp", "path", "reflect",
}

// unknownResult returns the result of a call. A question asked twice with the
// same arguments has the same answer, unless a loop asks it.
func (r *run) unknownResult(c call) *value {
	inputs := c.args
	if c.callee.kind == unknown && c.at.Instr.Op != ir.Invoke {
		inputs = slices.Concat([]*value{c.callee}, c.args)
	}
	key := derivation{op: resultOp, name: c.name}
	if c.result.IsScalar() {
		number := r.numberOf(key, inputs)
		first, ok := r.firstAsked[number]
		if !ok {
			first = asked{c.at, c.laps}
			r.firstAsked[number] = first
		}
		if first.at != c.at || first.laps == c.laps {
			return r.blurIfDecided(c, r.deriveBy(c.result, key, inputs...))
		}
	}
	key.at = c.at
	return r.blurIfDecided(c, r.deriveBy(c.result, key, append(slices.Clip(inputs), intOf(c.laps))...))
}

// asked is where and when a call was first made.
type asked struct {
	at   site
	laps int
}

// blurIfDecided marks a result that the arguments may well determine.
func (r *run) blurIfDecided(c call, result *value) *value {
	path, _ := ir.Split(c.name)
	first, _, _ := strings.Cut(path, "/")
	isPure := slices.Contains(purePackages, path)
	mayBePure := isPure || c.callee.kind == function && strings.Contains(first, ".") && c.result.IsScalar()
	isUnknown := func(v *value) bool { return v.kind == unknown }
	if mayBePure && len(c.args) > 0 && !slices.ContainsFunc(c.args, isUnknown) ||
		strings.HasPrefix(c.name, "fmt Sscan") || c.name == "cmp Compare" ||
		isPure && (c.result.Kind == ir.SliceKind || c.result.Kind == ir.FuncKind || path == "regexp") {
		result.sym.blurred = true
	}
	return result
}

// nonNil returns the result of a call that makes an error or another object.
func (r *run) nonNil(c call) *value {
	v := r.deriveBy(c.result, derivation{at: c.at}, intOf(c.laps))
	v.boxed = true
	return v
}
