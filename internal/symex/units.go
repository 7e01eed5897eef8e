package symex

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A number that comes from a time.Duration keeps its unit through arithmetic.
const (
	nanosPerSecond  = 1e9
	microsPerSecond = 1e6
	millisPerSecond = 1e3
)

// measuring sets the unit of a value that isn't shared yet.
func (v *Value) measuring(perSecond float64) *Value {
	v.PerSecond = perSecond
	return v
}

// unitOf returns the unit of time that an operation yields, or 0.
func unitOf(op token.Token, x, y *Value) float64 {
	if op == token.MUL && x.Kind == Constant && y.Kind != Constant {
		x, y = y, x
	}
	c, yKnown := y.Number()
	switch op {
	case token.ADD, token.SUB:
		if !yKnown && x.Kind == Constant || x.PerSecond == 0 && (!yKnown || !y.Type.IsDuration()) {
			return y.PerSecond
		}
		return x.PerSecond
	case token.MUL:
		switch {
		case y.PerSecond == nanosPerSecond && c >= millisPerSecond:
			return nanosPerSecond
		case x.PerSecond == 1 && c == millisPerSecond:
			return millisPerSecond
		case yKnown && 1/millisPerSecond < c && c < millisPerSecond:
			return x.PerSecond
		}
	case token.SHL:
		return x.PerSecond
	case token.QUO:
		if yKnown && c >= millisPerSecond {
			return x.PerSecond / c
		}
		// A window divided by a count is still a time.
		if yKnown || y.PerSecond == 0 && x.Type.IsDuration() {
			return x.PerSecond
		}
	}
	return 0
}

// unitAs returns the unit of time that a number has once it is converted to t. A float becomes a
// time.Duration when it is scaled to nanoseconds, and an integer before that.
func (v *Value) unitAs(t *ir.Type) float64 {
	if t.IsDuration() && v.Type.Kind == ir.FloatKind && v.PerSecond == 0 {
		return nanosPerSecond
	}
	return v.PerSecond
}

// inUnits notes where a time.Duration became a plain number. That is where it
// counts as written, unless it is a constant number of seconds.
func (v *Value) inUnits(at Site, from *Value) *Value {
	if !from.Type.IsDuration() || v.Type.IsDuration() || v.Kind != Unknown && v.PerSecond < millisPerSecond {
		return v
	}
	c := v.clone()
	c.Written = at
	return c
}
