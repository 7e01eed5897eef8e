package symex

import (
	"math"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A constraint is what a path has learnt of a symbol.
type constraint struct {
	sym *symbol
	// is holds the value where exact is set.
	exact bool
	is    ir.Scalar
	not   []ir.Scalar
	// lo and hi bound a number, inclusively.
	lo, hi float64
	// vague is set where the path stands for several that knew different things.
	vague bool
}

func (s *State) constraint(sym *symbol) constraint {
	if f := s.constraints.Get(sym.id); f != nil {
		return *f
	}
	return unconstrained(sym)
}

func unconstrained(sym *symbol) constraint { return constraint{sym: sym, lo: sym.lo, hi: sym.hi} }

func (s *State) constrain(f constraint) { s.constraints.Set(s.owner, f.sym.id, &f) }

func (f constraint) allows(c ir.Scalar) bool {
	if f.exact {
		return f.is == c
	}
	return !slices.Contains(f.not, c) && (c.Kind != ir.NumberScalar || f.lo <= c.Number && c.Number <= f.hi)
}

func (f constraint) equalTo(c ir.Scalar) constraint {
	f.exact, f.is, f.not = true, c, nil
	if c.Kind == ir.NumberScalar {
		f.lo, f.hi = c.Number, c.Number
	}
	return f
}

func (f constraint) without(c ir.Scalar, t *ir.Type) constraint {
	switch {
	case c.Kind == ir.BoolScalar:
		return f.equalTo(ir.Bool(c.IsZero()))
	case c.Kind == ir.NumberScalar && c.Number == f.lo:
		return f.within(after(f.lo, t), f.hi)
	case c.Kind == ir.NumberScalar && c.Number == f.hi:
		return f.within(f.lo, -after(-f.hi, t))
	}
	if !slices.Contains(f.not, c) {
		f.not = append(slices.Clip(f.not), c)
	}
	return f
}

func (f constraint) within(lo, hi float64) constraint {
	f.lo, f.hi = max(f.lo, lo), min(f.hi, hi)
	for f.lo < f.hi && slices.Contains(f.not, ir.Number(f.lo)) && f.lo+1 > f.lo {
		f.lo++
	}
	for f.lo < f.hi && slices.Contains(f.not, ir.Number(f.hi)) && f.hi-1 < f.hi {
		f.hi--
	}
	if f.lo == f.hi {
		return f.equalTo(ir.Number(f.lo))
	}
	return f
}

// after returns the least value of type t above n.
func after(n float64, t *ir.Type) float64 {
	if t.Kind == ir.IntKind && n+1 > n {
		return math.Floor(n) + 1
	}
	return math.Nextafter(n, math.Inf(1))
}

// union returns the constraint that allows just what f and g do, if there is one.
func (f constraint) union(g constraint) (constraint, bool) {
	if g.exact {
		f, g = g, f
	}
	switch {
	case f.vague || g.vague:
		return constraint{}, false
	case f.exact && f.is.Kind == ir.BoolScalar:
		return unconstrained(f.sym), true
	case f.exact && slices.Contains(g.not, f.is):
		g.not = slices.DeleteFunc(slices.Clone(g.not), func(c ir.Scalar) bool { return c == f.is })
		return g, true
	case f.exact && f.is.Kind != ir.NumberScalar, len(f.not)+len(g.not) > 0:
		return constraint{}, false
	}
	if g.lo < f.lo {
		f, g = g, f
	}
	return constraint{sym: f.sym, lo: f.lo, hi: max(f.hi, g.hi)}, g.lo <= f.hi+1
}

func (f constraint) same(g constraint) bool {
	return f.vague == g.vague && f.exact == g.exact && f.is == g.is && f.lo == g.lo && f.hi == g.hi && slices.Equal(f.not, g.not)
}

// Bounds returns the range of a number on this path.
func (m *Machine) Bounds(s *State, v *Value) (lo, hi float64) {
	if n, ok := v.Number(); ok {
		return n, n
	}
	if v.Kind != Unknown {
		return math.Inf(-1), math.Inf(1)
	}
	switch in := v.sym.inputs; v.sym.op {
	case plusOp:
		lo, hi = m.Bounds(s, in[0])
		return lo + in[1].Const.Number, hi + in[1].Const.Number
	case lengthOp:
		if in[0].Kind != Unknown {
			break
		}
		if f := s.constraint(in[0].sym); f.exact {
			return float64(len(f.is.Text)), float64(len(f.is.Text))
		}
	}
	f := s.constraint(v.sym)
	return f.lo, f.hi
}

// Resolve returns the constant that the path has shown v to be, or v.
func (m *Machine) Resolve(s *State, v *Value) *Value {
	if v.Kind != Unknown {
		return v
	}
	var is ir.Scalar
	if v.sym.op == plusOp || v.sym.op == lengthOp {
		lo, hi := m.Bounds(s, v)
		if is = ir.Number(lo); lo != hi {
			return v
		}
	} else if f := s.constraints.Get(v.sym.id); f != nil && f.exact {
		is = f.is
	} else {
		return v
	}
	c := v.clone()
	c.Kind, c.Const, c.sym = Constant, is, nil
	return c
}

// IsEmpty reports whether the path has shown v to be zero, or to have length 0.
func (m *Machine) IsEmpty(s *State, v *Value) bool {
	if known := m.Resolve(s, v); known.Kind == Constant {
		return known.Const.IsZero()
	}
	if v.Kind != Slice && v.Kind != Map && v.Type.Kind != ir.SliceKind && v.Type.Kind != ir.MapKind {
		return false
	}
	_, hi := m.Bounds(s, m.length(s, v))
	return hi == 0
}

// IsFilled reports whether the path has shown that v isn't empty.
func (m *Machine) IsFilled(s *State, v *Value) bool {
	if v.Kind == Encoded {
		return true
	}
	if v.Type.Kind == ir.SliceKind || v.Type.Kind == ir.MapKind {
		lo, _ := m.Bounds(s, m.length(s, v))
		return lo > 0
	}
	isZero, ok := m.decideEqual(s, v.Unboxed(), m.Zero(v.Type))
	return ok && !isZero
}

// IsZero reports whether v is surely a zero value, such as the struct that stands
// for "no error".
func (m *Machine) IsZero(s *State, v *Value) bool {
	switch v.Kind {
	case Constant:
		return v.Const.IsZero()
	case Struct:
		return v.base == nil && !slices.ContainsFunc(v.Parts, func(part *Value) bool { return part != nil && !m.IsZero(s, part) })
	case Slice, Map:
		return m.IsEmpty(s, v)
	}
	return false
}

// Guesswork returns a path that has only what s has learnt and decided, for questions about
// unknown values that are asked long after.
func (s *State) Guesswork() *State { return &State{constraints: s.constraints, decisions: s.decisions} }

// HasTested reports whether the path has branched on v, or on something
// computed from it.
func (s *State) HasTested(v *Value) bool {
	return s.hasConstraintOn(v, func(*constraint) bool { return true })
}

// TookEmpty reports whether the path took v, or a string computed from it, to
// be empty.
func (s *State) TookEmpty(v *Value) bool {
	return s.hasConstraintOn(v, func(f *constraint) bool { return f.exact && f.is == ir.String("") })
}

// HasRuledOut reports whether the path has taken v to differ from some constant
// that isn't empty, or has branched on a question about it.
func (s *State) HasRuledOut(v *Value) bool {
	return slices.ContainsFunc(s.constraint(v.sym).not, func(c ir.Scalar) bool { return !c.IsZero() }) ||
		s.hasConstraintOn(v, func(f *constraint) bool { return f.sym.op == questionOp || f.sym.op == resultOp })
}

func (s *State) hasConstraintOn(v *Value, counts func(*constraint) bool) bool {
	for _, f := range s.constraints.All() {
		if counts(f) && derivesFrom(f.sym, v.sym, maxOperands) {
			return true
		}
	}
	return false
}

func derivesFrom(sym, from *symbol, depth int) bool {
	if sym == from || depth == 0 {
		return sym == from
	}
	return slices.ContainsFunc(sym.inputs, func(in *Value) bool { return in.Kind == Unknown && derivesFrom(in.sym, from, depth-1) })
}

// TookForNothing is IsEmpty, and also holds for a number that the path took to
// be at most zero, a key that it took to be missing, a type assertion that it
// took to fail, and a value of which it has forgotten what it knew.
func (m *Machine) TookForNothing(s *State, v *Value) bool {
	if _, hi := m.Bounds(s, v); hi < 1 && v.Type.IsNumber() || s.constraint(v.sym).vague {
		return true
	}
	if v.sym.op == elementOp && v.sym.inputs[0].Type.Kind == ir.MapKind && m.IsEmpty(s, m.derive(boolType, presentOp, v.sym.inputs...)) {
		return true
	}
	if v.sym.op == assertOp && m.IsEmpty(s, m.derive(boolType, hasTypeOp, v.sym.inputs...)) {
		return true
	}
	if v.Type.Kind == ir.SliceKind || v.Type.Kind == ir.MapKind {
		length := m.derive(intType, lengthOp, v)
		_, hi := m.Bounds(s, length)
		return hi == 0 || s.constraint(length.sym).vague || m.Resolve(s, v).IsNil()
	}
	return m.IsEmpty(s, v)
}

// SawEndOf reports whether v is an unknown list of which the path saw the end.
func (m *Machine) SawEndOf(s *State, v *Value) bool {
	if v.Type.Kind != ir.SliceKind {
		return false
	}
	_, hi := m.Bounds(s, m.derive(intType, lengthOp, v))
	return hi <= maxElements
}

// FilledLists yields the unknown lists that the path has taken to have elements.
func (s *State) FilledLists(yield func(*Value) bool) {
	for _, f := range s.constraints.All() {
		if f.sym.op == lengthOp && f.lo > 0 && f.sym.inputs[0].Kind == Unknown && f.sym.inputs[0].Type.Kind == ir.SliceKind && !yield(f.sym.inputs[0]) {
			return
		}
	}
}
