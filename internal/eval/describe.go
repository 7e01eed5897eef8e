package eval

import (
	"cmp"
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxDescribed bounds the values in the description of one error.
const maxDescribed = 2000

// A describer turns Go values into the JSON that they become.
type describer struct {
	*run
	*state
	at site
	// sources maps each description to the value behind it.
	sources map[*sent.Value]*value
	// untagged is set within a struct that other code maps to the wire.
	untagged bool
}

func (d *describer) describe(v *value, depth int) *sent.Value {
	out := &sent.Value{Written: v.written, Set: v.set, Leak: v.taint.leak, PerSecond: v.perSecond}
	if v.kind == unknown {
		out.FromCaller = v.sym.fromCaller
	}
	t := v.typ
	switch {
	case depth > maxNesting || len(d.sources) > maxDescribed:
	case v.isNil():
		out.Kind = sent.Null
	case v.kind == pointer:
		target := d.load(d.state, v)
		out = d.describe(target.as(t.Deref()), depth+1)
		out.Set, out.Written = v.set, cmp.Or(target.written, v.written)
		return out
	case t.Is("encoding/json", "Number"):
		n, err := strconv.ParseFloat(cmp.Or(v.con.Text, "0"), 64)
		out.Kind, out.Known, out.Number = sent.Number, err == nil && v.kind == constant, n
	case t.Is("time", "Time") && !d.untagged:
		out.Kind = sent.String
	case depth > 0 && (t.MarshalsJSON || t.MarshalsText):
		if encoded := d.marshaled(v); encoded != nil {
			out = d.describe(encoded, depth+1)
			out.Written, out.Set, out.Computed = v.written, v.set, true
		}
	case t.IsScalar():
		d.scalar(out, v)
	case v.kind == structure:
		d.structure(out, v, depth)
	case v.kind == mapRef:
		d.table(out, d.mapContent(d.state, v), depth)
	case v.kind == table:
		d.table(out, v, depth)
	case t.Kind == ir.SliceKind && t.Elem().ID != "uint8":
		d.list(out, v, depth)
	case t.Kind == ir.SliceKind:
		out.Leak = d.taintOf(d.state, v).leak
	}
	d.sources[out] = v
	return out
}

func (d *describer) scalar(out *sent.Value, v *value) {
	switch v.typ.Kind {
	case ir.BoolKind:
		out.Kind = sent.Bool
	case ir.StringKind:
		out.Kind, out.Pattern = sent.String, pattern(v)
	default:
		out.Kind = sent.Number
	}
	out.Known, out.Text, out.Number = v.kind == constant, v.con.Text, v.con.Number
	out.Certain, out.Computed = d.isFilled(d.state, v), v.computed
	if d.untagged && v.typ.IsDuration() {
		out.Number, out.PerSecond = out.Number/nanosPerSecond, 1
	}
}

func (d *describer) list(out *sent.Value, v *value, depth int) {
	out.Kind, out.Certain = sent.Array, d.isFilled(d.state, v)
	if v.kind == unknown && !d.isEmpty(d.state, v) {
		out.Open = true
		return
	}
	leading, loose, complete := d.knownItems(d.state, v)
	out.Open = !complete
	if len(leading) == 0 && len(loose) > 0 {
		out.Elements = append(out.Elements, &sent.Value{})
	}
	for _, item := range append(leading, loose...) {
		out.Elements = append(out.Elements, d.describe(item, depth+1))
	}
}

func (d *describer) table(out *sent.Value, content *value, depth int) {
	out.Kind, out.Origin = sent.Object, content.origin
	rest := content.base
	if content.kind == unknown {
		rest = content
	}
	if out.Open = rest != nil; out.Open {
		out.Set, out.FromCaller = cmp.Or(rest.set, out.Set), rest.sym.fromCaller
	}
	for _, entry := range content.elems.All() {
		key, ok := entry.parts[0].text()
		if !ok {
			out.Open = true
			continue
		}
		member := &sent.Value{Kind: sent.Absent, Set: entry.set, Origin: content.origin}
		if len(entry.parts) == 2 {
			member = d.describe(entry.parts[1], depth+1)
			out.Certain = true
		}
		out.Members = append(out.Members, sent.Member{Key: spec.Key(key), Value: member})
	}
}

func (d *describer) structure(out *sent.Value, v *value, depth int) {
	layout := d.prog.Layout(v.typ)
	if v.typ.Fields == nil {
		return
	}
	out.Kind, out.Origin, out.Struct, out.Open, out.Certain = sent.Object, v.origin, v.typ, layout.Open, true
	outer := d.untagged
	if depth == 0 || layout.Untagged {
		d.untagged = layout.Untagged
	}
	for i := range layout.Members {
		m := &layout.Members[i]
		key := m.Key
		if layout.Untagged && depth > 0 && !outer {
			// Inside an error with tags, encoding/json sends the Go names.
			key = spec.Key(m.Field.Name)
		}
		member := d.member(v, m, depth)
		member.Struct, member.Field = m.Owner, m.Field
		if member.IsEmpty() {
			member.Origin = v.origin
		}
		out.Members = append(out.Members, sent.Member{Key: key, Value: member})
	}
	// Other code may give any name to the fields of a struct without tags.
	out.Open = out.Open || layout.Untagged && outer && !isProtocolObject(layout)
	d.untagged = outer
}

func isProtocolObject(layout *recognise.Layout) bool {
	for _, m := range layout.Members {
		if _, ok := spec.KeyLike(string(m.Key)); !ok {
			return false
		}
	}
	return true
}

// promoted returns the field at the end of a path through embedded structs, or
// nil behind a nil pointer.
func (r *run) promoted(s *state, v *value, path []int) *value {
	t := v.typ
	for n, i := range path {
		if n > 0 && t.Kind == ir.PointerKind {
			ptr := r.address(s, v)
			if ptr == nil {
				return nil
			}
			v, t = r.load(s, ptr), t.Elem()
		}
		v, t = r.field(v, i, t.FieldType(i)), t.FieldType(i)
	}
	return v
}

// member describes a field, with the options of its tag applied.
func (d *describer) member(of *value, m *recognise.Member, depth int) *sent.Value {
	v := d.promoted(d.state, of, m.Path)
	if v == nil {
		return &sent.Value{Kind: sent.Absent}
	}
	v = d.typed(v, m.Type)
	if d.untagged && m.Key == spec.KeyRecovery && m.Type.Deref().Kind != ir.StringKind {
		return &sent.Value{Set: v.set}
	}
	out, tag := d.describe(v, depth+1), m.Field.Tag
	isZero := !v.boxed && (v.kind == constant && v.con.IsZero() || v.kind == structure && d.isZero(d.state, v))
	isEmpty := !v.boxed && (m.Type.Kind == ir.SliceKind || m.Type.Kind == ir.MapKind) && d.isEmpty(d.state, v)
	switch {
	case isZero && (tag.OmitZero || d.untagged || tag.OmitEmpty && v.kind != structure), isEmpty && (tag.OmitEmpty || d.untagged):
		*out = sent.Value{Kind: sent.Absent, Set: v.set, Written: v.written}
	case tag.Quoted && out.Kind == sent.Number:
		out.Kind, out.Text = sent.String, out.String()
	}
	return out
}
