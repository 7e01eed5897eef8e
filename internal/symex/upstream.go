package symex

import "math"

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
