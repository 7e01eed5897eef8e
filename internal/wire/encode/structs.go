package encode

import (
	"encoding/json"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/jsontag"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func (d *describer) structure(out *sent.Value, v *symex.Value, addressable bool, depth int) {
	if v.Type.Hollow {
		return
	}
	layout, outer := d.layouts.Encoded(v.Type), d.mapped
	if d.mapped {
		layout = d.layouts.Layout(v.Type)
	}
	out.Kind, out.Origin, out.MadeOf, out.Open, out.Certain = sent.Object, v.Origin, v.Type, layout.Open, true
	d.mapped = layout.Untagged
	for i := range layout.Members {
		m := &layout.Members[i]
		member := d.member(v, m, addressable, depth)
		member.Struct, member.Field = m.Owner, m.Field
		if member.IsEmpty() {
			member.Origin = v.Origin
		}
		out.Members = append(out.Members, sent.Member{Key: m.Key, Value: member})
	}
	// Other code may give any name to the fields of a struct without tags.
	out.Open = out.Open || layout.Untagged && depth > 0 && !isProtocolObject(layout)
	d.mapped = outer
}

func isProtocolObject(layout *recognise.Layout) bool {
	for _, m := range layout.Members {
		if _, ok := spec.KeyLike(string(m.Key)); !ok {
			return false
		}
	}
	return true
}

// Promoted returns the field at the end of a path through embedded structs, or
// nil behind a nil pointer. It reports whether a pointer was on the way.
func (p Path) Promoted(v *symex.Value, path []int) (field *symex.Value, behindPointer bool) {
	t := v.Type
	for n, i := range path {
		if n > 0 && t.Kind == ir.PointerKind {
			ptr := p.m.Address(p.s, v)
			if ptr == nil {
				return nil, false
			}
			v, t, behindPointer = p.m.Load(p.s, ptr), t.Elem(), true
		}
		v, t = p.m.Field(v, i, t.FieldType(i)), t.FieldType(i)
	}
	return v, behindPointer
}

// member describes a field, with the options of its tag applied.
func (d *describer) member(of *symex.Value, m *recognise.Member, addressable bool, depth int) *sent.Value {
	v, behindPointer := d.Promoted(of, m.Path)
	if v == nil {
		return &sent.Value{Kind: sent.Absent}
	}
	if d.mapped && m.Key == spec.KeyRecovery && m.Type.Deref().Kind != ir.StringKind {
		return &sent.Value{Set: v.Set}
	}
	out, tag := d.describe(v, addressable || behindPointer, depth+1), m.Field.Tag
	tag.OmitZero = tag.OmitZero || d.dialect.Has(model.OmitsZeros)
	// In this dialect omitempty looks at the JSON, and no longer at the Go value.
	byJSON := d.dialect.Has(model.OmitsEmptyJSON)
	isEmptyJSON := byJSON && tag.OmitEmpty && (out.IsEmpty() || isEmptyObject(out))
	tag.OmitEmpty = tag.OmitEmpty && !byJSON
	omitted, known := d.isOmitted(v, m, tag)
	omitted = omitted || isEmptyJSON
	out.NeedsOmitZero = byJSON && (out.Kind == sent.Number || out.Kind == sent.Bool) || !byJSON && m.Type.Kind == ir.StructKind
	out.OmitsZero = m.Type.IsNumber() && (tag.OmitEmpty || tag.OmitZero || d.mapped)
	switch {
	case omitted && (!v.Soft || !d.s.Forced):
		*out = *d.provenance(v)
		out.Kind = sent.Absent
	case !known:
		*out = *d.provenance(v)
	case tag.Quoted && m.Type.Deref().IsScalar() && out.Kind != sent.Null && !marshalsItself(m.Type, addressable || behindPointer):
		if out.Kind == sent.String {
			quoted, _ := json.Marshal(out.Text) // a string always encodes
			out.Text, out.Pattern = string(quoted), ""
		} else {
			out.Text = out.String()
		}
		if out.Kind, out.Number, out.Computed, out.Certain = sent.String, 0, true, true; !out.Known {
			out.Text = ""
		}
	}
	return out
}

func isEmptyObject(v *sent.Value) bool {
	return v.Kind == sent.Object && !v.Open && !slices.ContainsFunc(v.Members, func(m sent.Member) bool { return !m.Value.IsAbsent() })
}

func marshalsItself(t *ir.Type, addressable bool) bool {
	has := func(method ir.Receiver) bool {
		return method == ir.OnValue || method == ir.OnPointer && (addressable || t.Kind == ir.PointerKind)
	}
	return has(t.Deref().MarshalJSON) || has(t.Deref().MarshalText)
}

// isOmitted reports whether a field is surely left out. Known is false where
// only its IsZero could tell.
func (d *describer) isOmitted(v *symex.Value, m *recognise.Member, tag jsontag.Tag) (omitted, known bool) {
	kind := m.Type.Kind
	isZero := !v.IsBoxed() && (v.Kind == symex.Constant && v.Const.IsZero() || v.Kind == symex.Struct && d.isZeroStruct(v))
	isEmpty := !v.IsBoxed() && (kind == ir.SliceKind || kind == ir.MapKind) && (d.m.IsEmpty(d.s, v) || v.AsString().Kind == symex.Constant && v.AsString().Const.IsZero())
	if (isZero && v.Kind != symex.Struct || isEmpty) && tag.OmitEmpty || (isZero || isEmpty) && d.mapped {
		return true, true
	}
	if !tag.OmitZero || m.Type.Deref().IsZero == ir.NoMethod || v.IsNil() && (kind == ir.PointerKind || kind == ir.InterfaceKind) {
		return isZero && tag.OmitZero, true
	}
	if method := d.prog.Method(ir.PointerTo(m.Type.Deref()), "IsZero"); method == nil || d.prog.Func(method.Func) == nil && d.prog.LibraryFunc(method.Func) == nil {
		return isZero, true // as for a time.Time
	}
	answers := d.Call(v, "IsZero")
	if len(answers) != 1 {
		return false, false
	}
	return d.m.Decide(answers[0].State, answers[0].Value)
}

// isZeroStruct is as strict as reflect: an empty slice or map isn't zero.
func (d *describer) isZeroStruct(v *symex.Value) bool {
	for _, part := range v.Parts {
		if part != nil && (part.IsBoxed() || (part.Kind != symex.Constant || !part.Const.IsZero()) && (part.Kind != symex.Struct || !d.isZeroStruct(part))) {
			return false
		}
	}
	return !v.IsOpen()
}
