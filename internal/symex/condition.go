package symex

import (
	"cmp"
	"go/token"
	"math"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// compare evaluates a comparison to a constant, or to a symbol that a branch
// can learn from. Every operator is put in terms of == and <.
func (m *Machine) compare(s *State, op token.Token, x, y *Value) *Value {
	switch op {
	case token.NEQ:
		return m.not(m.compare(s, token.EQL, x, y))
	case token.GTR:
		return m.compare(s, token.LSS, y, x)
	case token.GEQ:
		return m.not(m.compare(s, token.LSS, x, y))
	case token.LEQ:
		return m.not(m.compare(s, token.LSS, y, x))
	}
	x, y = m.moveOffset(x, y)
	y, x = m.moveOffset(y, x)
	if cond := m.compareLengthOfString(s, op, x, y); cond != nil {
		return cond
	}
	test, decide := lessOp, m.decideLess
	if op == token.EQL {
		test, decide = equalOp, m.decideEqual
		if x.Kind == Constant || x.Kind == Unknown && y.Kind == Unknown && y.sym.id < x.sym.id {
			x, y = y, x
		}
	}
	if truth, ok := decide(s, x, y); ok {
		return BoolOf(truth)
	}
	cond := m.derive(boolType, test, x, y).redoneBy(func(get sampler) *Value { return m.compare(&State{}, op, get(x), get(y)) })
	if x.Kind == Struct || y.Kind == Struct || x.Kind == Array {
		cond.sym.blurred = true
	}
	return cond
}

// moveOffset rewrites x+c against a constant as x against another.
func (m *Machine) moveOffset(x, y *Value) (*Value, *Value) {
	if n, ok := y.Number(); ok && x.Kind == Unknown && x.sym.op == plusOp {
		return x.sym.inputs[0], constantOf(y.Type, ir.Number(n-x.sym.inputs[1].Const.Number))
	}
	return x, y
}

// compareLengthOfString rewrites a test of len(s) for zero as one of s, or
// returns nil.
func (m *Machine) compareLengthOfString(s *State, op token.Token, x, y *Value) *Value {
	empty := func(length, other *Value, n float64) *Value {
		if c, ok := other.Number(); !ok || c != n || length.Kind != Unknown || length.sym.op != lengthOp ||
			length.sym.inputs[0].Type.Kind != ir.StringKind {
			return nil
		}
		return m.compare(s, token.EQL, length.sym.inputs[0], StringOf(""))
	}
	if op == token.EQL {
		return empty(x, y, 0)
	}
	if cond := empty(y, x, 0); cond != nil {
		return m.not(cond)
	}
	return empty(x, y, 1)
}

func (m *Machine) not(v *Value) *Value {
	switch {
	case v.Kind == Constant:
		return BoolOf(v.Const.IsZero()).softenedBy(v)
	case v.sym.op == notOp:
		return v.sym.inputs[0]
	}
	return m.derive(boolType, notOp, v).redoneBy(func(get sampler) *Value { return m.not(get(v)) })
}

// Decide returns the truth of a condition, if the path settles it.
func (m *Machine) Decide(s *State, cond *Value) (truth, ok bool) {
	if cond = m.Resolve(s, cond); cond.Kind == Constant {
		return !cond.Const.IsZero(), true
	}
	switch in := cond.sym.inputs; cond.sym.op {
	case notOp:
		truth, ok = m.Decide(s, in[0])
		return !truth, ok
	case equalOp:
		return m.decideEqual(s, in[0], in[1])
	case lessOp:
		return m.decideLess(s, in[0], in[1])
	}
	return false, false
}

func (m *Machine) decideLess(s *State, x, y *Value) (truth, ok bool) {
	if order, ok := Order(x, y); ok {
		return order < 0, true
	}
	xLo, xHi := m.Bounds(s, x)
	yLo, yHi := m.Bounds(s, y)
	return xHi < yLo, xHi < yLo || xLo >= yHi || x.Kind == Unknown && x.sym == y.sym
}

func (m *Machine) decideEqual(s *State, x, y *Value) (truth, ok bool) {
	if x.IsBoxed() != y.IsBoxed() && (x.IsNil() && !x.IsBoxed() || y.IsNil() && !y.IsBoxed()) {
		return false, true
	}
	if x.IsBoxed() && y.IsBoxed() && x.hasKnownType() && y.hasKnownType() && (x.Type.ID != y.Type.ID || x.Type.IsOtherInstance(y.Type)) {
		return false, true
	}
	if x, y = m.Resolve(s, x), m.Resolve(s, y); y.IsErrorSet() {
		x, y = y, x
	}
	if x.IsErrorSet() && !y.IsErrorSet() && !y.IsNil() {
		return false, !slices.ContainsFunc(x.sym.set.members, m.mayBe(y).atTop)
	}
	if x.Kind == Constant || y.Kind == Unknown && x.Kind != Unknown {
		x, y = y, x
	}
	switch {
	case x.Kind == Unknown && y.Kind == Constant && !m.isKindInSight(y, x):
		return false, !m.mayEqual(s, x, y.Const)
	case x.Kind == Unknown && x.sym == y.sym:
		return true, true
	case x.Kind == Unknown:
		return false, m.cannotBe(x, y)
	case x.Kind == Encoded || y.Kind == Encoded:
		return false, y.Kind == Constant && y.Const.IsZero()
	case x.Kind == Function && y.Kind == Function:
		return false, false
	case x.Kind != y.Kind:
		return false, true
	case x.Kind == Constant:
		return x.Const == y.Const, true
	case x.Kind == Pointer:
		return x.obj == y.obj && slices.EqualFunc(x.path, y.path, func(a, b step) bool { return a.index == b.index }), true
	case x.Kind == Struct && x.Type.ID == y.Type.ID && !x.Type.Hollow:
		return m.decideEqualFields(s, x, y)
	}
	return false, false
}

// cannotBe reports whether an unknown error is surely another than y. A library
// makes none of the program's own errors, and its sentinels differ from each other.
func (m *Machine) cannotBe(x, y *Value) bool {
	if y.Kind == Unknown {
		return x.sym.op == sentinelOp && y.sym.op == sentinelOp
	}
	return x.IsForeignError() && !m.AnyErrorMayBeOwn
}

// isKindInSight reports whether c is a constant error that only code which is run makes, so
// that the error of another library is never that.
func (m *Machine) isKindInSight(c, err *Value) bool {
	return c.IsError() && (m.isOwnConstant(c) || m.isPlainError(c) && !err.isFrom(c.Type.Pkg))
}

// PickedSentinel reports whether the path has taken an unknown error for one of the program's sentinels.
func (m *Machine) PickedSentinel(s *State) bool {
	for _, f := range s.constraints.All() {
		if m.picksSentinel(f) {
			return true
		}
	}
	return false
}

// pickedSentinelSince is PickedSentinel for what s has done after it was forked off before.
func (m *Machine) pickedSentinelSince(before, s *State) bool {
	return !trie.Diff(before.constraints, s.constraints, func(_ int, _, f *constraint) bool { return f == nil || !m.picksSentinel(f) })
}

func (m *Machine) picksSentinel(f *constraint) bool {
	if f.sym.op != isOp || !f.exact || f.is != ir.Bool(true) {
		return false
	}
	target := f.sym.inputs[1]
	return target.IsShared() || target.Kind == Constant && m.isOwnConstant(target)
}

// isOwnConstant reports whether the program has declared a constant, or its type.
func (m *Machine) isOwnConstant(v *Value) bool {
	if v.Literal() == nil {
		return m.Program.Package(v.Type.Pkg) != nil && !v.IsNil()
	}
	home, _ := ir.Split(v.Literal().Const)
	return m.Program.Package(cmp.Or(home, v.Type.Pkg)) != nil
}

func (m *Machine) decideEqualFields(s *State, x, y *Value) (truth, ok bool) {
	ok = true
	for i := range x.Type.Fields {
		t := x.Type.FieldType(i)
		same, known := m.decideEqual(s, m.Field(x, i, t), m.Field(y, i, t))
		if known && !same {
			return false, true
		}
		ok = ok && known
	}
	return true, ok
}

// Unlisted returns an unknown number that no case of a switch names.
func (m *Machine) Unlisted(t *ir.Type) *Value {
	v := m.Fresh(t)
	v.sym.isUnlisted = true
	return v
}

func (m *Machine) mayEqual(s *State, v *Value, c ir.Scalar) bool {
	switch {
	case c.Kind == ir.NumberScalar:
		if lo, hi := m.Bounds(s, v); c.Number < lo || hi < c.Number || v.sym.isUnlisted {
			return false
		}
	case c.Kind == ir.NilScalar && (v.Type.Kind == ir.SliceKind || v.Type.Kind == ir.MapKind):
		if m.IsFilled(s, v) {
			return false
		}
	case c.Kind == ir.StringScalar && v.sym.op == concatOp:
		for _, piece := range v.sym.inputs {
			if text, ok := piece.Text(); ok && !strings.Contains(c.Text, text) {
				return false
			}
		}
	}
	return (c.Kind != ir.NilScalar || v.sym.op != sentinelOp && v.sym.op != setOp) && s.constraint(v.sym).allows(c)
}

// assume records that a condition which the path doesn't settle has this truth.
func (m *Machine) assume(s *State, cond *Value, truth bool) {
	in := cond.sym.inputs
	if cond.sym.op == notOp {
		m.assume(s, in[0], !truth)
		return
	}
	if truth && (cond.sym.op == hasTypeOp || cond.sym.op == isOp) && in[0].Kind == Unknown {
		s.constrain(s.constraint(in[0].sym).without(ir.Scalar{}, in[0].Type))
		s.PickedType = s.PickedType || in[0].IsError() && m.isMadeInSight(in[0], in[1].Const.Text)
	}
	f := s.constraint(cond.sym).equalTo(ir.Bool(truth))
	if cond.sym.op == equalOp || cond.sym.op == lessOp {
		x, y := m.Resolve(s, in[0]), m.Resolve(s, in[1])
		switch {
		case x.Kind == Unknown && y.Kind == Constant && x.sym.op != plusOp:
			f = narrow(s.constraint(x.sym), x.Type, cond.sym.op, y.Const, truth, f)
			if isExhausted(f, x.Type) {
				m.doubt(s, f.sym)
			}
			// The test for nil stands in for that of the assertion's second result.
			if from := x.sym.inputs; !truth && y.IsNil() && x.sym.op == assertOp && from[0].IsError() {
				s.PickedType = s.PickedType || m.isMadeInSight(from[0], from[1].Const.Text)
			}
			if truth && cond.sym.op == equalOp && m.host.IsLabel(y.Const.Text) {
				s.Label = y.Const.Text
			}
		case y.Kind == Unknown && x.Kind == Constant && y.sym.op != plusOp && x.Const.Kind == ir.NumberScalar && cond.sym.op == lessOp:
			// c < y is the opposite of y < the next value after c.
			f = narrow(s.constraint(y.sym), y.Type, lessOp, ir.Number(after(x.Const.Number, y.Type)), !truth, f)
		}
	}
	s.constrain(f)
	if s.noteTest(f) || cond.sym.blurred || f.vague {
		m.doubt(s, f.sym)
	}
}

// narrow adds to f the outcome of a test against c. It returns otherwise where
// a constraint can't say that.
func narrow(f constraint, t *ir.Type, op symbolOp, c ir.Scalar, truth bool, otherwise constraint) constraint {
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
func isExhausted(f constraint, t *ir.Type) bool {
	return len(t.Enum) > 1 && !f.exact && !slices.ContainsFunc(t.Enum, func(c ir.Scalar) bool {
		return f.allows(c) && (!c.IsZero() || len(t.Enum) == 2)
	})
}

// compareBooleans takes both values of x, so that the result is a constraint about y.
func (m *Machine) compareBooleans(s *State, at Site, x, y *Value) (outcomes []Outcome) {
	if token.Token(at.Instr.Index) == token.NEQ {
		y = m.not(y)
	}
	yes, no := m.Split(s, at, x)
	if yes != nil {
		outcomes = append(outcomes, Outcome{State: yes, Value: y.Unboxed()})
	}
	if no != nil {
		outcomes = append(outcomes, Outcome{State: no, Value: m.not(y)})
	}
	return outcomes
}
