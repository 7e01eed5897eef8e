package eval

import (
	"go/token"
	"math"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// compare evaluates a comparison to a constant, or to a symbol that a branch
// can learn from. Every operator is put in terms of == and <.
func (r *run) compare(s *state, op token.Token, x, y *value) *value {
	switch op {
	case token.NEQ:
		return r.not(r.compare(s, token.EQL, x, y))
	case token.GTR:
		return r.compare(s, token.LSS, y, x)
	case token.GEQ:
		return r.not(r.compare(s, token.LSS, x, y))
	case token.LEQ:
		return r.not(r.compare(s, token.LSS, y, x))
	}
	x, y = r.moveOffset(x, y)
	y, x = r.moveOffset(y, x)
	if cond := r.compareLengthOfString(s, op, x, y); cond != nil {
		return cond
	}
	test, decide := lessOp, r.decideLess
	if op == token.EQL {
		test, decide = equalOp, r.decideEqual
		if x.kind == constant || x.kind == unknown && y.kind == unknown && y.sym.id < x.sym.id {
			x, y = y, x
		}
	}
	if truth, ok := decide(s, x, y); ok {
		return boolOf(truth)
	}
	cond := r.derive(boolType, test, x, y)
	if x.kind == structure || y.kind == structure || x.kind == array {
		cond.sym.blurred = true
	}
	return cond
}

// moveOffset rewrites x+c against a constant as x against another.
func (r *run) moveOffset(x, y *value) (*value, *value) {
	if n, ok := y.number(); ok && x.kind == unknown && x.sym.op == plusOp {
		return x.sym.inputs[0], constantOf(y.typ, ir.Number(n-x.sym.inputs[1].con.Number))
	}
	return x, y
}

// compareLengthOfString rewrites a test of len(s) for zero as one of s, or
// returns nil.
func (r *run) compareLengthOfString(s *state, op token.Token, x, y *value) *value {
	empty := func(length, other *value, n float64) *value {
		if c, ok := other.number(); !ok || c != n || length.kind != unknown || length.sym.op != lengthOp ||
			length.sym.inputs[0].typ.Kind != ir.StringKind {
			return nil
		}
		return r.compare(s, token.EQL, length.sym.inputs[0], stringOf(""))
	}
	if op == token.EQL {
		return empty(x, y, 0)
	}
	if cond := empty(y, x, 0); cond != nil {
		return r.not(cond)
	}
	return empty(x, y, 1)
}

func (r *run) not(v *value) *value {
	switch {
	case v.kind == constant:
		return boolOf(v.con.IsZero())
	case v.sym.op == notOp:
		return v.sym.inputs[0]
	}
	return r.derive(boolType, notOp, v)
}

// decide returns the truth of a condition, if the path settles it.
func (r *run) decide(s *state, cond *value) (truth, ok bool) {
	if cond = r.resolve(s, cond); cond.kind == constant {
		return !cond.con.IsZero(), true
	}
	switch in := cond.sym.inputs; cond.sym.op {
	case notOp:
		truth, ok = r.decide(s, in[0])
		return !truth, ok
	case equalOp:
		return r.decideEqual(s, in[0], in[1])
	case lessOp:
		return r.decideLess(s, in[0], in[1])
	}
	return false, false
}

func (r *run) decideLess(s *state, x, y *value) (truth, ok bool) {
	a, aIsText := x.text()
	if b, bIsText := y.text(); aIsText && bIsText {
		return a < b, true
	}
	xLo, xHi := r.bounds(s, x)
	yLo, yHi := r.bounds(s, y)
	return xHi < yLo, xHi < yLo || xLo >= yHi || x.kind == unknown && x.sym == y.sym
}

func (r *run) decideEqual(s *state, x, y *value) (truth, ok bool) {
	if x.boxed != y.boxed && (x.isNil() && !x.boxed || y.isNil() && !y.boxed) {
		return false, true
	}
	x, y = r.resolve(s, x), r.resolve(s, y)
	if x.kind == constant || y.kind == unknown && x.kind != unknown {
		x, y = y, x
	}
	switch {
	case x.kind == unknown && y.kind == constant:
		return false, !r.mayEqual(s, x, y.con)
	case x.kind == unknown:
		return true, x.sym == y.sym
	case x.kind != y.kind:
		return false, true
	case x.kind == constant:
		return x.con == y.con, true
	case x.kind == pointer:
		return x.obj == y.obj && slices.EqualFunc(x.path, y.path, func(a, b step) bool { return a.index == b.index }), true
	case x.kind == structure && x.typ.ID == y.typ.ID && x.typ.Fields != nil:
		return r.decideEqualFields(s, x, y)
	}
	return false, false
}

func (r *run) decideEqualFields(s *state, x, y *value) (truth, ok bool) {
	ok = true
	for i := range x.typ.Fields {
		t := x.typ.FieldType(i)
		same, known := r.decideEqual(s, r.field(x, i, t), r.field(y, i, t))
		if known && !same {
			return false, true
		}
		ok = ok && known
	}
	return true, ok
}

func (r *run) mayEqual(s *state, v *value, c ir.Scalar) bool {
	switch {
	case c.Kind == ir.NumberScalar:
		if lo, hi := r.bounds(s, v); c.Number < lo || hi < c.Number {
			return false
		}
	case c.Kind == ir.NilScalar && (v.typ.Kind == ir.SliceKind || v.typ.Kind == ir.MapKind):
		if r.isFilled(s, v) {
			return false
		}
	case c.Kind == ir.StringScalar && v.sym.op == concatOp:
		for _, piece := range v.sym.inputs {
			if text, ok := piece.text(); ok && !strings.Contains(c.Text, text) {
				return false
			}
		}
	}
	return s.fact(v.sym).allows(c)
}

// assume records that a condition which the path doesn't settle has this truth.
func (r *run) assume(s *state, cond *value, truth bool) {
	in := cond.sym.inputs
	if cond.sym.op == notOp {
		r.assume(s, in[0], !truth)
		return
	}
	f := s.fact(cond.sym).equalTo(ir.Bool(truth))
	if cond.sym.op == equalOp || cond.sym.op == lessOp {
		x, y := r.resolve(s, in[0]), r.resolve(s, in[1])
		switch {
		case x.kind == unknown && y.kind == constant && x.sym.op != plusOp:
			f = narrow(s.fact(x.sym), x.typ, cond.sym.op, y.con, truth, f)
			if isExhausted(f, x.typ) {
				s.doubts = s.doubts.push(f.sym)
			}
		case y.kind == unknown && x.kind == constant && y.sym.op != plusOp && x.con.Kind == ir.NumberScalar && cond.sym.op == lessOp:
			// c < y is the opposite of y < the next value after c.
			f = narrow(s.fact(y.sym), y.typ, lessOp, ir.Number(after(x.con.Number, y.typ)), !truth, f)
		}
	}
	s.learn(f)
	if s.noteTest(f) || cond.sym.blurred {
		s.doubts = s.doubts.push(f.sym)
	}
}

// narrow adds to f the outcome of a test against c. It returns otherwise where
// a fact can't say that.
func narrow(f fact, t *ir.Type, op symbolOp, c ir.Scalar, truth bool, otherwise fact) fact {
	switch {
	case op == equalOp && truth:
		return f.equalTo(c)
	case op == equalOp:
		return f.without(c, t)
	case c.Kind != ir.NumberScalar:
		return otherwise
	case truth:
		return f.within(math.Inf(-1), -after(-c.Number, t))
	}
	return f.within(c.Number, math.Inf(1))
}

// isExhausted reports whether f rules out every constant of an enum, but for a
// zero that stands for none. The author of such a switch means no other value to occur.
func isExhausted(f fact, t *ir.Type) bool {
	return len(t.Enum) > 1 && !f.exact && !slices.ContainsFunc(t.Enum, func(c ir.Scalar) bool {
		return f.allows(c) && (!c.IsZero() || len(t.Enum) == 2)
	})
}

// compareBooleans takes both values of x, so that the result is a fact about y.
func (r *run) compareBooleans(s *state, at site, x, y *value) (outcomes []outcome) {
	if token.Token(at.Instr.Index) == token.NEQ {
		y = r.not(y)
	}
	yes, no := r.split(s, at, x)
	if yes != nil {
		outcomes = append(outcomes, outcome{yes, y.unboxed()})
	}
	if no != nil {
		outcomes = append(outcomes, outcome{no, r.not(y)})
	}
	return outcomes
}
