package symex

import (
	"go/token"
	"math"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/code/ir"
)

func (m *Machine) unary(op token.Token, x *Value) *Value {
	if op == token.NOT {
		if x.Type.Name != "" {
			return m.not(x).As(x.Type)
		}
		return m.not(x)
	}
	if _, ok := x.Number(); ok {
		// -x is 0 - x, and ^x is -1 ^ x.
		left := NumberOf(x.Type, float64(-boolToInt(op == token.XOR)))
		return m.fold(op, x.Type, left, x).computedFrom(x).measuring(x.PerSecond)
	}
	return m.compute(x.Type, op.String(), x).redoneBy(func(get sampler) *Value { return m.unary(op, get(x)) }).measuring(x.PerSecond)
}

func (m *Machine) binary(s *State, op token.Token, t *ir.Type, x, y *Value) *Value {
	x, y = m.typed(x, y.Type), m.typed(y, x.Type)
	switch op {
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		// A test for emptiness says nothing of what a string is for.
		if x.Type.Kind != ir.StringKind || !m.IsEmpty(s, x) && !m.IsEmpty(s, y) {
			m.noteCompared(x)
			m.noteCompared(y)
		}
		return m.compare(s, op, x, y).softenedBy(x, y)
	}
	if t.Kind == ir.OtherKind {
		t = x.Type
	}
	if t.Kind == ir.StringKind {
		return m.concat(t, x, y)
	}
	result := m.arithmetic(op, t, x, y).measuring(unitOf(op, x, y))
	if result.Kind == Unknown {
		result.writtenLike(x, y)
	}
	return result
}

func (m *Machine) arithmetic(op token.Token, t *ir.Type, x, y *Value) *Value {
	a, aKnown := x.Number()
	b, bKnown := y.Number()
	switch {
	case aKnown && bKnown:
		return m.fold(op, t, x, y).computedFrom(x, y)
	case bKnown && t.Kind == ir.IntKind && op == token.ADD:
		return m.plus(x, b)
	case bKnown && t.Kind == ir.IntKind && op == token.SUB:
		return m.plus(x, -b)
	case aKnown && t.Kind == ir.IntKind && op == token.ADD:
		return m.plus(y, a)
	}
	v := m.calculate(t, op.String(), x, y).Within(x.Interval().apply(op, y.Interval())).redoneBy(func(get sampler) *Value { return m.arithmetic(op, t, get(x), get(y)) })
	// The sign of a remainder and the bits of a mask aren't followed.
	v.sym.blurred = v.sym.blurred || op == token.REM || op == token.AND
	return v
}

// plus adds a constant to an integer in a way that constraints about either carry over.
func (m *Machine) plus(x *Value, n float64) *Value {
	if c, ok := x.Number(); ok {
		return constantOf(x.Type, ir.Number(c+n))
	}
	if x.Kind != Unknown {
		return m.blurred(x.Type)
	}
	if x.sym.op == plusOp {
		x, n = x.sym.inputs[0], n+x.sym.inputs[1].Const.Number
	}
	if n == 0 {
		return x.clone()
	}
	return m.derive(x.Type, plusOp, x, constantOf(x.Type, ir.Number(n))).redoneBy(func(get sampler) *Value { return m.plus(get(x), n) })
}

func (m *Machine) convert(s *State, t *ir.Type, x *Value) *Value {
	n, isNumber := x.Number()
	switch {
	case t.Kind == ir.OtherKind:
		return x
	case isNumber && t.IsNumber():
		return m.convertNumber(t, x).computedFrom(x).measuring(x.PerSecond)
	case isNumber && t.Kind == ir.StringKind:
		return constantOf(t, ir.String(string(rune(min(max(n, -1), math.MaxInt32)))))
	case x.Type.Kind == t.Kind:
		return x.As(t)
	case t.IsNumber():
		return m.calculate(t, "convert"+t.ID, x).Within(x.Interval()).redoneBy(func(get sampler) *Value { return m.convert(new(State), t, get(x)) }).measuring(x.unitAs(t)).writtenLike(x)
	case x.Kind == Encoded:
		return x.As(t)
	case x.Kind == Unknown && x.sym.op == bytesOp && t.Kind == ir.StringKind:
		if x.sym.pointee != nil && m.read(s, x.sym.pointee).Kind != Unknown {
			// Some of the bytes have been replaced.
			return m.blurred(t, x).computedFrom(x)
		}
		return x.sym.inputs[0].As(t)
	case x.IsNil() && t.Kind == ir.StringKind:
		return constantOf(t, ir.String(""))
	case x.Kind == Constant && t.Kind == ir.SliceKind && t.Elem().Len == runeType.Len && len(x.Const.Text) <= maxText:
		return m.SliceOf(s, t, mapped([]rune(x.Const.Text), func(c rune) *Value { return NumberOf(t.Elem(), float64(c)).computedFrom(x) }))
	case x.Type.Kind == ir.StringKind && t.Kind == ir.SliceKind:
		bytes := m.deriveBy(t, derivation{op: bytesOp, at: m.here}, x).computedFrom(x)
		bytes.sym.blurred = bytes.sym.blurred || x.Kind == Constant
		return bytes
	case x.Kind == Unknown:
		return m.compute(t, "convert", x).computedFrom(x)
	case x.Kind == Slice:
		if text := m.spelled(s, t, x); text != nil {
			return text
		}
		return m.blurred(t).Tainted(m.TaintOf(s, x))
	}
	return m.blurred(t, x).computedFrom(x)
}

// spelled returns the string of known bytes or runes, or nil.
func (m *Machine) spelled(s *State, t *ir.Type, list *Value) *Value {
	items, _, complete := m.KnownItems(s, list)
	if !complete || t.Kind != ir.StringKind {
		return nil
	}
	var text []byte
	for _, item := range items {
		switch n, ok := item.integer(); {
		case !ok:
			return nil
		case elemType(list.Type).Len == runeType.Len:
			text = utf8.AppendRune(text, rune(n))
		default:
			text = append(text, byte(n))
		}
	}
	return constantOf(t, ir.String(string(text))).computedFrom(items...)
}

// extreme evaluates min or max.
func (m *Machine) extreme(s *State, name string, args []*Value) *Value {
	best := args[0]
	for _, next := range args[1:] {
		low, high := best, next
		if name == "min" {
			low, high = next, best
		}
		if less, ok := m.decideLess(s, low, high); ok {
			if less {
				best = next
			}
			continue
		}
		unit := max(best.PerSecond, next.PerSecond)
		if best.Kind == Constant {
			unit = next.PerSecond
		} else if next.Kind == Constant {
			unit = best.PerSecond
		}
		best = m.compute(best.Type, name, best, next).measuring(unit).writtenLike(best, next).
			redoneBy(func(get sampler) *Value { return m.extreme(new(State), name, []*Value{get(low), get(high)}) })
		pick := math.Max
		if name == "min" {
			pick = math.Min
		}
		a, b := low.Interval(), high.Interval()
		best.sym.lo, best.sym.hi = pick(a.Lo, b.Lo), pick(a.Hi, b.Hi)
	}
	return best
}
