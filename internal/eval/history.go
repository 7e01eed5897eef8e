package eval

import "github.com/adcplint/adcplint/internal/code/ir"

// hasTested reports whether the path has branched on sym, or on something
// computed from it.
func (s *state) hasTested(sym *symbol) bool {
	return s.hasFactOn(sym, func(*fact) bool { return true })
}

// tookEmpty reports whether the path took sym, or a string computed from it, to
// be empty.
func (s *state) tookEmpty(sym *symbol) bool {
	return s.hasFactOn(sym, func(f *fact) bool { return f.exact && f.is == ir.String("") })
}

func (s *state) hasFactOn(sym *symbol, counts func(*fact) bool) bool {
	for _, f := range s.facts.All() {
		if counts(f) && derivesFrom(f.sym, sym, maxOperands) {
			return true
		}
	}
	return false
}

// hasAsked reports whether the path has branched on a question about sym, such
// as whether it has a prefix.
func (s *state) hasAsked(sym *symbol) bool {
	return s.hasFactOn(sym, func(f *fact) bool { return f.sym.op == questionOp || f.sym.op == resultOp })
}

func derivesFrom(sym, from *symbol, depth int) bool {
	if sym == from || depth == 0 {
		return sym == from
	}
	for _, in := range sym.inputs {
		if in.kind == unknown && derivesFrom(in.sym, from, depth-1) {
			return true
		}
	}
	return false
}
