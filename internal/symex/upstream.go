package symex

import (
	"math"
	"slices"
)

// What another server has sent is real data, unlike the unknown argument of a function
// that is run alone: each value that the program lets through does occur.

// isUpstreams reports whether an unknown value is a part of another server's reply.
func (m *Machine) isUpstreams(v *Value) bool {
	if !v.sym.isTraced {
		v.sym.isTraced, v.sym.isUpstreams = true, m.host.IsUpstreams(v)
	}
	return v.sym.isUpstreams
}

// relayed returns the word that the path has shown another server's string to be, or else v.
func (m *Machine) relayed(s *State, v *Value) *Value {
	if v.Kind != Unknown {
		return v
	}
	if f := s.constraints.Get(v.sym.id); f != nil && f.exact && m.host.IsSign(f.is.Text) && m.isUpstreams(v) {
		return m.Resolve(s, v)
	}
	return v
}

// testsWithin returns what a path has learnt of the numbers and words in a reply.
func (m *Machine) testsWithin(s *State, reply *Value) (tests []constraint) {
	for _, f := range s.constraints.All() {
		isOfNumber := f.sym.op == lessOp || f.sym.op != lengthOp && (!math.IsInf(f.lo, 0) || !math.IsInf(f.hi, 0))
		if (isOfNumber || m.host.IsSign(f.is.Text)) && derivesFrom(f.sym, reply.sym, maxSampled) {
			tests = append(tests, *f)
		}
	}
	return tests
}

// keepSource lets joined be the same part of another server's reply as u and v, if they are
// that of two attempts.
func (j joiner) keepSource(joined, u, v *Value) {
	if u.sym.op != v.sym.op || u.sym.name != v.sym.name || u.sym.op.isOperation() || !slices.EqualFunc(u.sym.inputs, v.sym.inputs, isSameStep) {
		return
	}
	joined.sym.op, joined.sym.name, joined.sym.inputs = u.sym.op, u.sym.name, u.sym.inputs
	if u.Type.IsNumber() {
		ourLo, ourHi := j.Bounds(j.s, u)
		theirLo, theirHi := j.Bounds(j.other, v)
		joined.sym.lo, joined.sym.hi = min(ourLo, theirLo), max(ourHi, theirHi)
	}
}

// isSameStep reports whether two inputs of symbols are the same constant, or both none.
func isSameStep(a, b *Value) bool { return a == b || a != nil && b != nil && a.Const == b.Const }
