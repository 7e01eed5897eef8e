package symex

import (
	"go/token"
	"math"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// An Interval bounds a number, inclusively. Either end may be infinite.
type Interval struct{ Lo, Hi float64 }

var anyNumber = Interval{math.Inf(-1), math.Inf(1)}

// Interval returns the bounds that a number has on every path.
func (v *Value) Interval() Interval {
	if n, ok := v.Number(); ok {
		return Interval{n, n}
	}
	if v.Kind != Unknown {
		return anyNumber
	}
	if in := v.sym.inputs; v.sym.op == plusOp {
		return in[0].Interval().apply(token.ADD, in[1].Interval())
	}
	return Interval{v.sym.lo, v.sym.hi}
}

// Within bounds a number that has just been derived. An integer is rounded towards
// zero, and one that may overflow stays unbounded.
func (v *Value) Within(i Interval) *Value {
	if v.Type.Kind == ir.IntKind {
		if i = (Interval{math.Trunc(i.Lo), math.Trunc(i.Hi)}); !i.fits(v.Type) {
			return v
		}
	}
	// A constraint takes equal bounds for a known value, which a symbol never is.
	if v.Kind == Unknown && i.Lo < i.Hi {
		v.sym.lo, v.sym.hi = i.Lo, i.Hi
	}
	return v
}

// fits reports whether an integer type holds the interval. An end that is
// infinite is taken to fit, as any unknown integer is.
func (i Interval) fits(t *ir.Type) bool {
	least, most := -math.Exp2(float64(t.Len-1)), math.Exp2(float64(t.Len-1))
	if t.Unsigned {
		least, most = 0, 2*most
	}
	most = min(most, maxExact)
	holds := func(n float64) bool { return max(least, -maxExact) <= n && n < most }
	return (holds(i.Lo) || math.IsInf(i.Lo, -1) && !t.Unsigned) && (holds(i.Hi) || math.IsInf(i.Hi, 1))
}

// apply returns the bounds of an operation's result, before any rounding.
func (i Interval) apply(op token.Token, j Interval) Interval {
	switch op {
	case token.ADD:
		return Interval{i.Lo + j.Lo, i.Hi + j.Hi}
	case token.SUB:
		return Interval{i.Lo - j.Hi, i.Hi - j.Lo}
	case token.MUL:
		return i.corners(j, times)
	case token.QUO:
		if j.Lo > 0 || j.Hi < 0 {
			return i.corners(j, func(a, b float64) float64 { return a / b })
		}
	case token.SHL:
		// A shift that isn't bounded soon overflows.
		return i.corners(Interval{max(j.Lo, 0), j.Hi}, func(a, b float64) float64 { return times(a, math.Exp2(b)) }).ifFinite()
	case token.SHR:
		return i.corners(Interval{max(j.Lo, 0), j.Hi}, func(a, b float64) float64 { return math.Floor(a / math.Exp2(b)) })
	case token.REM:
		// A remainder has the sign of the dividend.
		most := max(-j.Lo, j.Hi) - 1
		return Interval{max(min(i.Lo, 0), -most), min(max(i.Hi, 0), most)}
	case token.AND:
		if j.Lo >= 0 {
			return Interval{0, j.Hi}
		}
	}
	return anyNumber
}

func (i Interval) ifFinite() Interval {
	if math.IsInf(i.Lo, 0) || math.IsInf(i.Hi, 0) {
		return anyNumber
	}
	return i
}

// times is a product in which zero wins over infinity.
func times(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	return a * b
}

// corners returns the bounds of a function that is monotone in each argument.
func (i Interval) corners(j Interval, f func(a, b float64) float64) Interval {
	a, b, c, d := f(i.Lo, j.Lo), f(i.Lo, j.Hi), f(i.Hi, j.Lo), f(i.Hi, j.Hi)
	if hull := (Interval{min(a, b, c, d), max(a, b, c, d)}); hull.Lo <= hull.Hi {
		return hull
	}
	return anyNumber // one of them is NaN
}

// Scaled returns the interval times a positive factor.
func (i Interval) Scaled(factor float64) Interval { return Interval{i.Lo * factor, i.Hi * factor} }

// Rounded returns the bounds of what any rounding to a whole number makes of the interval.
func (i Interval) Rounded() Interval { return Interval{math.Floor(i.Lo), math.Ceil(i.Hi)} }
