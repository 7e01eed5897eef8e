package eval

import (
	"math"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A fact is what a path has learnt of a symbol.
type fact struct {
	sym *symbol
	// is holds the value where exact is set.
	exact bool
	is    ir.Scalar
	not   []ir.Scalar
	// lo and hi bound a number, inclusively.
	lo, hi float64
}

func (s *state) fact(sym *symbol) fact {
	if f := s.facts.Get(sym.id); f != nil {
		return *f
	}
	return noFact(sym)
}

func noFact(sym *symbol) fact { return fact{sym: sym, lo: sym.lo, hi: sym.hi} }

func (s *state) learn(f fact) { s.facts.Set(s.owner, f.sym.id, &f) }

func (f fact) allows(c ir.Scalar) bool {
	if f.exact {
		return f.is == c
	}
	return !slices.Contains(f.not, c) && (c.Kind != ir.NumberScalar || f.lo <= c.Number && c.Number <= f.hi)
}

func (f fact) equalTo(c ir.Scalar) fact {
	f.exact, f.is, f.not = true, c, nil
	if c.Kind == ir.NumberScalar {
		f.lo, f.hi = c.Number, c.Number
	}
	return f
}

func (f fact) without(c ir.Scalar, t *ir.Type) fact {
	switch {
	case c.Kind == ir.BoolScalar:
		return f.equalTo(ir.Bool(c.IsZero()))
	case c.Kind == ir.NumberScalar && c.Number == f.lo:
		return f.within(after(f.lo, t), f.hi)
	case c.Kind == ir.NumberScalar && c.Number == f.hi:
		return f.within(f.lo, -after(-f.hi, t))
	}
	f.not = append(slices.Clip(f.not), c)
	return f
}

func (f fact) within(lo, hi float64) fact {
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

// union returns the fact that allows just what f and g do, if there is one.
func (f fact) union(g fact) (fact, bool) {
	if g.exact {
		f, g = g, f
	}
	switch {
	case f.exact && f.is.Kind == ir.BoolScalar:
		return noFact(f.sym), true
	case f.exact && slices.Contains(g.not, f.is):
		g.not = slices.DeleteFunc(slices.Clone(g.not), func(c ir.Scalar) bool { return c == f.is })
		return g, true
	case f.exact && f.is.Kind != ir.NumberScalar, len(f.not)+len(g.not) > 0:
		return fact{}, false
	}
	if g.lo < f.lo {
		f, g = g, f
	}
	return fact{sym: f.sym, lo: f.lo, hi: max(f.hi, g.hi)}, g.lo <= f.hi+1
}

func (f fact) same(g fact) bool {
	return f.exact == g.exact && f.is == g.is && f.lo == g.lo && f.hi == g.hi && slices.Equal(f.not, g.not)
}

// bounds returns the range of a number on this path.
func (r *run) bounds(s *state, v *value) (lo, hi float64) {
	if n, ok := v.number(); ok {
		return n, n
	}
	if v.kind != unknown {
		return math.Inf(-1), math.Inf(1)
	}
	switch in := v.sym.inputs; v.sym.op {
	case plusOp:
		lo, hi = r.bounds(s, in[0])
		return lo + in[1].con.Number, hi + in[1].con.Number
	case lengthOp:
		if f := s.fact(in[0].sym); f.exact {
			return float64(len(f.is.Text)), float64(len(f.is.Text))
		}
	}
	f := s.fact(v.sym)
	return f.lo, f.hi
}

// resolve returns the constant that the path has shown v to be, or v.
func (r *run) resolve(s *state, v *value) *value {
	if v.kind != unknown {
		return v
	}
	f := s.fact(v.sym)
	if v.sym.op == plusOp || v.sym.op == lengthOp {
		lo, hi := r.bounds(s, v)
		f.exact, f.is = lo == hi, ir.Number(lo)
	}
	if !f.exact {
		return v
	}
	c := v.clone()
	c.kind, c.con, c.sym = constant, f.is, nil
	return c
}

// isEmpty reports whether the path has shown v to be zero, or to have length 0.
func (r *run) isEmpty(s *state, v *value) bool {
	if known := r.resolve(s, v); known.kind == constant {
		return known.con.IsZero()
	}
	if v.kind != slice && v.kind != mapRef && v.typ.Kind != ir.SliceKind && v.typ.Kind != ir.MapKind {
		return false
	}
	_, hi := r.bounds(s, r.length(s, v))
	return hi == 0
}

// isFilled reports whether the path has shown that v isn't empty.
func (r *run) isFilled(s *state, v *value) bool {
	if v.typ.Kind == ir.SliceKind || v.typ.Kind == ir.MapKind {
		lo, _ := r.bounds(s, r.length(s, v))
		return lo > 0
	}
	isZero, ok := r.decideEqual(s, v.unboxed(), r.zero(v.typ))
	return ok && !isZero
}

// isZero reports whether v is surely a zero value, such as the struct that stands
// for "no error".
func (r *run) isZero(s *state, v *value) bool {
	switch v.kind {
	case constant:
		return v.con.IsZero()
	case structure:
		return v.base == nil && !slices.ContainsFunc(v.parts, func(part *value) bool { return part != nil && !r.isZero(s, part) })
	case slice, mapRef:
		return r.isEmpty(s, v)
	}
	return false
}
