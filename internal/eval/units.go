package eval

import "go/token"

// A number that comes from a time.Duration keeps its unit through arithmetic.
const (
	nanosPerSecond  = 1e9
	microsPerSecond = 1e6
	millisPerSecond = 1e3
)

// measuring sets the unit of a value that isn't shared yet.
func (v *value) measuring(perSecond float64) *value {
	v.perSecond = perSecond
	return v
}

// unitOf returns the unit of time that an operation yields, or 0.
func unitOf(op token.Token, x, y *value) float64 {
	if op == token.MUL && x.kind == constant && y.kind != constant {
		x, y = y, x
	}
	c, yKnown := y.number()
	switch op {
	case token.ADD, token.SUB:
		if !yKnown && x.kind == constant || x.perSecond == 0 && (!yKnown || !y.typ.IsDuration()) {
			return y.perSecond
		}
		return x.perSecond
	case token.MUL:
		switch {
		case y.perSecond == nanosPerSecond && c >= millisPerSecond:
			return nanosPerSecond
		case x.perSecond == 1 && c == millisPerSecond:
			return millisPerSecond
		case yKnown && 1/millisPerSecond < c && c < millisPerSecond:
			return x.perSecond
		}
	case token.SHL:
		return x.perSecond
	case token.QUO:
		if yKnown && c >= millisPerSecond {
			return x.perSecond / c
		}
		if yKnown {
			return x.perSecond
		}
	}
	return 0
}
