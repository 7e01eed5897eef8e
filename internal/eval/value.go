package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp/trie"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

type site = sent.Site

// kind says what is known of a value, and which of its fields hold that.
type kind uint8

const (
	unknown   kind = iota // sym; parts are the errors that it wraps
	constant              // con, which is also how every nil is held
	structure             // parts, and base for the fields that parts lacks
	array                 // elems, and base likewise; parts are at unknown indexes
	table                 // a map's content: elems holds entries, parts those with unknown keys, base the rest
	pointer               // obj and path
	slice                 // obj, offset and length
	mapRef                // obj
	function              // con.Text names it; parts are its bindings
	tuple                 // parts
)

// A value is never changed once it is shared.
type value struct {
	kind kind
	// boxed is set for a value in an interface. Its typ is still the concrete one.
	boxed bool
	// computed is set for a constant that isn't written out in the source.
	computed bool
	taint    taint
	typ      *ir.Type
	// perSecond is the unit of a number that measures time.
	perSecond float64

	con    ir.Scalar
	sym    *symbol
	base   *value
	parts  []*value
	elems  trie.Map[value]
	obj    *object
	path   []step
	offset int
	length *value

	origin, written, set site
	// fetched is where the value was taken out of a package-level variable.
	fetched site
	// readFrom is the AdCP error whose member this was.
	readFrom *value
}

// A taint says what a string or an error was made from.
type taint struct {
	leak sent.Leak
	// errorText is set for the text of an AdCP error.
	errorText bool
}

func (t taint) with(other taint) taint {
	return taint{max(t.leak, other.leak), t.errorText || other.errorText}
}

// Types for the values that the evaluator makes up itself.
var (
	anyType    = &ir.Type{ID: "?"}
	boolType   = &ir.Type{ID: "bool", Kind: ir.BoolKind}
	intType    = &ir.Type{ID: "int", Kind: ir.IntKind, Len: 64}
	floatType  = &ir.Type{ID: "float64", Kind: ir.FloatKind}
	stringType = &ir.Type{ID: "string", Kind: ir.StringKind}
)

func constantOf(t *ir.Type, c ir.Scalar) *value {
	v := &value{kind: constant, typ: t, con: c}
	if t.IsDuration() {
		v.perSecond = nanosPerSecond
	}
	return v
}

// Constants that are made all the time are shared.
var (
	trueValue, falseValue = constantOf(boolType, ir.Bool(true)), constantOf(boolType, ir.Bool(false))
	smallInts             = func() (ints [64]*value) {
		for n := range ints {
			ints[n] = constantOf(intType, ir.Number(float64(n)))
		}
		return ints
	}()
)

func boolOf(b bool) *value {
	if b {
		return trueValue
	}
	return falseValue
}

func intOf(n int) *value {
	if 0 <= n && n < len(smallInts) {
		return smallInts[n]
	}
	return constantOf(intType, ir.Number(float64(n)))
}

func stringOf(text string) *value { return constantOf(stringType, ir.String(text)) }

func tupleOf(parts ...*value) *value { return &value{kind: tuple, typ: anyType, parts: parts} }

func (r *run) zero(t *ir.Type) *value {
	switch t.Kind {
	case ir.BoolKind:
		return constantOf(t, ir.Bool(false))
	case ir.IntKind, ir.FloatKind:
		return constantOf(t, ir.Number(0))
	case ir.StringKind:
		return constantOf(t, ir.String(""))
	case ir.StructKind:
		return &value{kind: structure, typ: t}
	case ir.ArrayKind:
		return &value{kind: array, typ: t}
	case ir.TupleKind:
		return r.blurred(t)
	}
	return constantOf(t, ir.Scalar{})
}

// typed gives the zero value of a type parameter its type, once that is known.
func (r *run) typed(v *value, t *ir.Type) *value {
	if v.isNil() && v.typ.Kind == ir.OtherKind && t.Kind != ir.OtherKind {
		return r.zero(t)
	}
	return v
}

func (v *value) clone() *value {
	c := *v
	return &c
}

func (v *value) isNil() bool { return v.kind == constant && v.con.Kind == ir.NilScalar }

func (v *value) text() (string, bool) {
	return v.con.Text, v.kind == constant && v.con.Kind == ir.StringScalar
}

func (v *value) number() (float64, bool) {
	return v.con.Number, v.kind == constant && v.con.Kind == ir.NumberScalar
}

func (v *value) integer() (int, bool) {
	n, ok := v.number()
	return int(n), ok && n == float64(int(n))
}

func (v *value) tainted(t taint) *value {
	if v.taint.with(t) == v.taint {
		return v
	}
	c := v.clone()
	c.taint = c.taint.with(t)
	return c
}

// as gives v another static type. A type parameter says less than v knows.
func (v *value) as(t *ir.Type) *value {
	if t.Kind == ir.OtherKind || v.typ == t || v.boxed {
		return v
	}
	c := v.clone()
	if t.Kind == ir.InterfaceKind && v.typ.Kind != ir.InterfaceKind && v.typ.Kind != ir.OtherKind {
		c.boxed = true
	} else {
		c.typ = t
	}
	return c
}

func (v *value) unboxed() *value {
	if !v.boxed || v.typ.Kind == ir.InterfaceKind {
		return v
	}
	c := v.clone()
	c.boxed = false
	return c
}

// stored is v after an instruction has put it in a variable or a member.
func (v *value) stored(at site) *value {
	c := v.clone()
	c.set = at
	if !c.written.IsValid() {
		c.written = at
	}
	return c
}

// fetchedAt is v after it was read from obj, which may be a package's.
func (v *value) fetchedAt(at site, obj *object) *value {
	if obj == nil || !obj.global || v.kind == constant || v.kind == unknown {
		return v
	}
	c := v.clone()
	c.fetched = at
	return c
}

// writtenAt notes the first place where a constant appears.
func (v *value) writtenAt(at site) *value {
	if v.kind != constant || v.written.IsValid() {
		return v
	}
	c := v.clone()
	c.written = at
	return c
}

// computedFrom gives a new value the taints of its inputs, and the place of the
// one that was written furthest out.
func (v *value) computedFrom(inputs ...*value) *value {
	v.computed = true
	for _, in := range inputs {
		v.taint = v.taint.with(in.taint)
		if v.kind == constant && in.written.IsValid() && (!v.written.IsValid() || in.written.Frame.Depth < v.written.Frame.Depth) {
			v.written = in.written
		}
	}
	return v
}

// alike reports whether nothing can tell two values apart.
func alike(a, b *value) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return a.kind == b.kind && a.con == b.con && a.sym == b.sym && a.obj == b.obj && a.offset == b.offset &&
		a.boxed == b.boxed && a.taint == b.taint && a.perSecond == b.perSecond && a.typ.ID == b.typ.ID &&
		a.origin == b.origin && a.written == b.written && a.set == b.set &&
		slices.Equal(a.path, b.path) && alike(a.length, b.length) && alike(a.base, b.base) &&
		slices.EqualFunc(a.parts, b.parts, alike) &&
		trie.Diff(a.elems, b.elems, func(_ int, x, y *value) bool { return alike(x, y) })
}
