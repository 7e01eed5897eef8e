package eval

import (
	"go/token"
	"math"

	"github.com/adcplint/adcplint/internal/code/ir"
)

func (r *run) unary(op token.Token, x *value) *value {
	if op == token.NOT {
		return r.not(x)
	}
	if n, ok := x.number(); ok && op == token.SUB {
		return constantOf(x.typ, ir.Number(0-n)).computedFrom(x).measuring(x.perSecond)
	}
	return r.compute(x.typ, op.String(), x).measuring(x.perSecond)
}

func (r *run) binary(s *state, op token.Token, t *ir.Type, x, y *value) *value {
	x, y = r.typed(x, y.typ), r.typed(y, x.typ)
	switch op {
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		r.used[x.origin], r.used[y.origin] = true, true
		return r.compare(s, op, x, y)
	}
	if t.Kind == ir.OtherKind {
		t = x.typ
	}
	if t.Kind == ir.StringKind {
		return r.concat(t, x, y)
	}
	return r.arithmetic(op, t, x, y).measuring(unitOf(op, x, y))
}

func (r *run) arithmetic(op token.Token, t *ir.Type, x, y *value) *value {
	a, aKnown := x.number()
	b, bKnown := y.number()
	switch {
	case aKnown && bKnown:
		if n, ok := fold(op, t, a, b); ok {
			return constantOf(t, ir.Number(n)).computedFrom(x, y)
		}
		return r.blurred(t)
	case bKnown && t.Kind == ir.IntKind && op == token.ADD:
		return r.plus(x, b)
	case bKnown && t.Kind == ir.IntKind && op == token.SUB:
		return r.plus(x, -b)
	case aKnown && t.Kind == ir.IntKind && op == token.ADD:
		return r.plus(y, a)
	}
	v := r.calculate(t, op.String(), x, y)
	// The sign of a remainder and the bits of a mask aren't followed.
	v.sym.blurred = v.sym.blurred || op == token.REM || op == token.AND
	return v
}

// plus adds a constant to an integer in a way that facts about either carry over.
func (r *run) plus(x *value, n float64) *value {
	if c, ok := x.number(); ok {
		return constantOf(x.typ, ir.Number(c+n))
	}
	if x.kind != unknown {
		return r.blurred(x.typ)
	}
	if x.sym.op == plusOp {
		x, n = x.sym.inputs[0], n+x.sym.inputs[1].con.Number
	}
	if n == 0 {
		return x.clone()
	}
	return r.derive(x.typ, plusOp, x, constantOf(x.typ, ir.Number(n)))
}

// maxExact is the bound of the integers that a float holds exactly.
const maxExact = 1 << 53

func fold(op token.Token, t *ir.Type, a, b float64) (float64, bool) {
	var n float64
	switch op {
	case token.ADD:
		n = a + b
	case token.SUB:
		n = a - b
	case token.MUL:
		n = a * b
	case token.QUO:
		n = a / b
	case token.REM:
		n = math.Mod(a, b)
	case token.SHL:
		n = a * math.Exp2(b)
	case token.SHR:
		n = math.Floor(a / math.Exp2(b))
	case token.AND:
		n = float64(int64(a) & int64(b))
	case token.OR:
		n = float64(int64(a) | int64(b))
	default:
		return 0, false
	}
	return fit(n, t)
}

// fit converts n to type t, unless it would overflow.
func fit(n float64, t *ir.Type) (float64, bool) {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return 0, false
	}
	if t.Kind != ir.IntKind {
		return n, true
	}
	n = math.Trunc(n) + 0 // never -0
	limit := min(math.Exp2(float64(t.Len-1)), maxExact)
	if t.Unsigned {
		return n, 0 <= n && n < 2*limit
	}
	return n, -limit <= n && n < limit
}

func (r *run) convert(s *state, t *ir.Type, x *value) *value {
	n, isNumber := x.number()
	switch {
	case t.Kind == ir.OtherKind:
		return x
	case isNumber && t.IsNumber():
		if n, ok := fit(n, t); ok {
			return constantOf(t, ir.Number(n)).computedFrom(x).measuring(x.perSecond)
		}
		return r.blurred(t)
	case isNumber && t.Kind == ir.StringKind:
		return constantOf(t, ir.String(string(rune(n))))
	case x.kind == unknown && x.typ.Kind == t.Kind:
		return x.as(t)
	case t.IsNumber():
		return r.calculate(t, "convert", x).measuring(x.perSecond)
	case x.kind == unknown && x.sym.op == encodedOp:
		return x.as(t)
	case x.kind == unknown && x.sym.op == bytesOp && t.Kind == ir.StringKind:
		return x.sym.inputs[0].as(t)
	case x.typ.Kind == ir.StringKind && t.Kind == ir.SliceKind:
		bytes := r.derive(t, bytesOp, x).computedFrom(x)
		bytes.sym.blurred = bytes.sym.blurred || x.kind == constant
		return bytes
	case x.kind == unknown:
		return r.compute(t, "convert", x).computedFrom(x)
	case x.kind == slice:
		return r.blurred(t).tainted(r.taintOf(s, x))
	}
	return r.blurred(t, x).computedFrom(x)
}

// extreme evaluates min or max.
func (r *run) extreme(s *state, name string, args []*value) *value {
	best := args[0]
	for _, next := range args[1:] {
		low, high := best, next
		if name == "min" {
			low, high = next, best
		}
		if less, ok := r.decideLess(s, low, high); ok {
			if less {
				best = next
			}
			continue
		}
		unit := max(best.perSecond, next.perSecond)
		if best.kind == constant {
			unit = next.perSecond
		} else if next.kind == constant {
			unit = best.perSecond
		}
		best = r.compute(best.typ, name, best, next).measuring(unit)
		pick := math.Max
		if name == "min" {
			pick = math.Min
		}
		none := &state{}
		aLo, aHi := r.bounds(none, low)
		bLo, bHi := r.bounds(none, high)
		best.sym.lo, best.sym.hi = pick(aLo, bLo), pick(aHi, bHi)
	}
	return best
}
