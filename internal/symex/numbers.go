package symex

import (
	"go/token"
	"math"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// maxExact is the bound of the integers that a float holds exactly.
const maxExact = 1 << 53

// isExact reports whether the integer n of type t is surely not rounded. A
// duration passes maxExact within a year, but is a round number then.
func isExact(n float64, t *ir.Type) bool {
	return math.Abs(n) < maxExact || t.IsDuration() && math.Abs(n) < math.MaxInt64 && int64(n)%int64(time.Millisecond) == 0
}

// fold evaluates an operation on two constant numbers.
func (m *Machine) fold(op token.Token, t *ir.Type, x, y *Value) *Value {
	a, b := x.Const.Number, y.Const.Number
	switch {
	case t.Kind != ir.IntKind:
		return m.floatOf(t, foldFloats(op, a, b))
	case isExact(a, x.Type) && isExact(b, y.Type):
		if n, ok := foldIntegers(op, int64(a), int64(b)); ok {
			return m.integerOf(t, n)
		}
	case op == token.QUO && b != 0:
		// The digits that were rounded off may not count.
		if n := math.Trunc(math.Nextafter(a, 0) / b); n == math.Trunc(math.Nextafter(a, 2*a)/b) && isExact(n, t) {
			return m.integerOf(t, int64(n))
		}
	}
	return m.blurred(t)
}

func foldFloats(op token.Token, a, b float64) float64 {
	switch op {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	case token.QUO:
		return a / b
	}
	return math.NaN()
}

// foldIntegers returns false where the operation panics.
func foldIntegers(op token.Token, a, b int64) (int64, bool) {
	switch {
	case op == token.ADD:
		return a + b, true
	case op == token.SUB:
		return a - b, true
	case op == token.MUL:
		return a * b, true
	case op == token.QUO && b != 0:
		return a / b, true
	case op == token.REM && b != 0:
		return a % b, true
	case op == token.SHL && b >= 0:
		return a << b, true
	case op == token.SHR && b >= 0:
		return a >> b, true
	case op == token.AND:
		return a & b, true
	case op == token.OR:
		return a | b, true
	case op == token.XOR:
		return a ^ b, true
	case op == token.AND_NOT:
		return a &^ b, true
	}
	return 0, false
}

// integerOf returns the integer of type t that has the low bits of n. Of one that
// a float can't hold, only the size is known.
func (m *Machine) integerOf(t *ir.Type, n int64) *Value {
	spare := 64 - t.Len
	n = n << spare >> spare
	number := float64(n)
	if t.Unsigned {
		number = float64(uint64(n) << spare >> spare)
	}
	if isExact(number, t) && int64(number)<<spare == n<<spare {
		return NumberOf(t, number)
	}
	v := m.blurred(t)
	v.sym.lo, v.sym.hi = math.Nextafter(number, math.Inf(-1)), math.Nextafter(number, math.Inf(1))
	return v
}

// floatOf rounds n to type t. Only finite numbers are kept.
func (m *Machine) floatOf(t *ir.Type, n float64) *Value {
	if t.ID == "float32" {
		n = float64(float32(n))
	}
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return m.blurred(t)
	}
	return NumberOf(t, n)
}

// convertNumber converts a constant number to another type of number.
func (m *Machine) convertNumber(t *ir.Type, x *Value) *Value {
	n := x.Const.Number
	if t.Kind != ir.IntKind {
		return m.floatOf(t, n)
	}
	if !isExact(n, x.Type) {
		return m.blurred(t)
	}
	v := m.integerOf(t, int64(n))
	// What becomes of a float that doesn't fit depends on the processor.
	if x.Type.Kind == ir.FloatKind && v.Const.Number != math.Trunc(n) {
		return m.blurred(t)
	}
	return v
}
