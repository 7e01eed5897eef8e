package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// This file makes values of data that no instruction writes: the content of an embedded
// file, and what a decoder makes of a document.

// EmbeddedFS is the MadeBy of a variable with embedded files. Its inputs are the
// variable's name, and a folder within it.
const EmbeddedFS = "embed FS"

// declared returns the value of a variable before the initializers run.
func (m *Machine) declared(pkg *ir.Package, g ir.Global) *Value {
	t := pkg.Types[g.Type]
	if !g.Embeds {
		return m.Zero(t)
	}
	files := pkg.Embedded(g.Name)
	switch {
	case t.Kind == ir.StructKind && files != nil:
		return m.compute(t, EmbeddedFS, StringOf(g.Name), StringOf("."))
	case len(files) != 1 || !files[0].Embed.Read:
		return m.Fresh(t)
	}
	return m.convert(new(State), t, m.ContentOf(pkg, files[0]))
}

// ContentOf returns the text of an embedded file, which is written at the file's start.
func (m *Machine) ContentOf(pkg *ir.Package, f *ir.File) *Value {
	if m.contents[f] == nil {
		m.contents[f] = StringOf(f.Embed.Data).WrittenAs(SiteAt(pkg, f.Base), &ir.Literal{Pos: f.Base})
	}
	return m.contents[f]
}

// SiteAt returns a site for a place that has no instruction, as if the package's initializer had one there.
func SiteAt(pkg *ir.Package, pos ir.Pos) Site {
	return Site{&ir.Instr{Pos: pos, LiteralPos: pos}, &Frame{Func: pkg.Funcs[pkg.Inits[0]]}}
}

// WrittenAs returns a constant with the place where it first appears, and where it is
// spelled, which may be nil.
func (v *Value) WrittenAs(at Site, literal *ir.Literal) *Value {
	c := v.clone()
	if c.Written, c.operand = at, nil; literal != nil {
		c.operand = &ir.Operand{Kind: ir.Constant, Value: v.Const, Literal: literal}
	}
	return c
}

// A Making says where a struct or a map is made. Like, if not nil, is the one that it was decoded
// from, and it is made for the same error as that.
type Making struct {
	Origin Site
	Like   *Value
}

func (how Making) apply(v *Value) *Value {
	if v.Origin, v.Omitted = how.Origin, 0; how.Like == nil || how.Like.provenance == nil {
		return v
	}
	return v.withProvenance(func(p *Provenance) { p.Cause, p.Root = how.Like.provenance.Cause, how.Like.provenance.Root })
}

// Made returns a struct with another origin.
func (v *Value) Made(how Making) *Value { return how.apply(writable(v, Struct)) }

// WithField returns a struct with another value in field i.
func (m *Machine) WithField(v *Value, i int, part *Value) *Value {
	return m.replace(nil, Site{}, v, []step{{index: i}}, part)
}

// MapOf makes a map of entries, each a tuple of a constant key and its value. Where it
// is open it has others too, which aren't known.
func (m *Machine) MapOf(s *State, t *ir.Type, how Making, entries []*Value, open bool) *Value {
	content, owner := how.apply(&Value{Kind: Table, Type: t}), m.newOwner()
	for _, entry := range entries {
		key, _ := m.keyOf(s, entry.Parts[0])
		content.elems.Set(owner, m.keyNumber(key), entry)
	}
	if open {
		content.base = m.Fresh(t)
	}
	return &Value{Kind: Map, Type: t, obj: m.allocate(s, content)}
}

// maxFrozen bounds the values that Frozen copies.
const maxFrozen = 256

// Frozen returns a copy of v that later writes through pointers and maps leave as it is.
func (m *Machine) Frozen(s *State, v *Value) *Value {
	left := maxFrozen
	var freeze func(v *Value) *Value
	freeze = func(v *Value) *Value {
		if v == nil || v.Kind == Constant || v.Kind == Unknown || v.Kind == Function || v.IsShared() || left == 0 {
			return v
		}
		left--
		c := v.clone()
		c.Parts = mapped(v.Parts, freeze)
		for i, item := range v.elems.All() {
			c.elems.Set(0, i, freeze(item))
		}
		if v.obj != nil {
			c.obj = m.allocate(s, freeze(m.read(s, v.obj)))
		}
		return c
	}
	return freeze(v)
}
