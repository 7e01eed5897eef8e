package wire

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxDescribed bounds the values in the description of one error.
const maxDescribed = 2000

// A describer turns Go values into the JSON that encoding/json makes of them.
type describer struct {
	*search
	// sources maps each description to the value behind it.
	sources map[*sent.Value]*symex.Value
	// mapped is set within a struct that other code maps to the wire.
	mapped bool
	// marshaled is the struct whose MarshalJSON has made the value.
	marshaled *symex.Value
}

func (x *search) describer() *describer {
	return &describer{search: x, sources: make(map[*sent.Value]*symex.Value)}
}

// provenance returns a description that says only where v comes from.
func (d *describer) provenance(v *symex.Value) *sent.Value {
	story := v.Provenance()
	out := &sent.Value{Written: v.Written, Set: v.Set, Literal: v.Literal(), Omitted: v.Omitted, Table: story.Table}
	// MarshalJSON only passes on what was set before.
	if read := story.Read; read != nil && d.marshaled != nil && read.From.Origin == d.marshaled.Origin && read.Key == "" {
		if parts := read.From.Parts; read.Field < len(parts) && parts[read.Field] != nil && (!v.Computed || v.Is(parts[read.Field])) {
			out.Set = cmp.Or(read.From.Parts[read.Field].Set, out.Set)
		}
	}
	if story.Instead != nil {
		out.Instead = d.provenance(story.Instead)
		out.Instead.FromCaller = story.Instead.Kind == symex.Unknown
	}
	return out
}

func (d *describer) describe(v *symex.Value, addressable bool, depth int) *sent.Value {
	out, t := d.provenance(v), v.Type
	out.Leak, out.PerSecond = model.LeakOf(v.Taint), v.PerSecond
	addressable = addressable && !v.IsBoxed()
	has := func(method ir.Receiver) bool { return method == ir.OnValue || method == ir.OnPointer && addressable }
	switch {
	case depth > maxNesting || len(d.sources) > maxDescribed:
	case v.IsNil() && (t.Kind != ir.SliceKind && t.Kind != ir.MapKind || !has(t.MarshalJSON) && !has(t.MarshalText) || t.Pkg == "encoding/json"):
		out.Kind = sent.Null
	case v.Kind == symex.Pointer:
		target := d.describe(d.Deref(d.s, v), true, depth+1)
		target.Set, target.Written, target.Instead = out.Set, cmp.Or(target.Written, v.Written), cmp.Or(out.Instead, target.Instead)
		return target
	case t.Is("encoding/json", "Number"):
		n, err := strconv.ParseFloat(cmp.Or(v.Const.Text, "0"), 64)
		out.Kind, out.Known, out.Number = sent.Number, err == nil && v.Kind == symex.Constant, n
	case t.Is("time", "Time") && !d.mapped:
		out.Kind = sent.String
	case t.Is("encoding/json", "RawMessage"):
		out = d.inPlaceOf(out, d.text(v))
	case depth > 0 && has(t.MarshalJSON):
		out = d.inPlaceOf(out, d.byMarshaler(v, "MarshalJSON", depth))
	case depth > 0 && has(t.MarshalText):
		out = d.inPlaceOf(out, cmp.Or(d.byMarshaler(v, "MarshalText", depth), &sent.Value{Kind: sent.String}))
	case t.IsScalar():
		d.scalar(out, v)
	case v.Kind == symex.Struct, t.Kind == ir.StructKind && depth > 0 && !d.mapped && t.MarshalJSON+t.MarshalText == ir.NoMethod:
		d.structure(out, v, addressable, depth)
	case v.Kind == symex.Map:
		d.table(out, d.Content(d.s, v), depth)
	case v.Kind == symex.Table:
		d.table(out, v, depth)
	case t.Kind == ir.SliceKind && t.Elem().ID == "uint8":
		d.bytes(out, v)
	case t.Kind == ir.SliceKind, v.Kind == symex.Array:
		d.list(out, v, addressable || t.Kind == ir.SliceKind, depth)
	}
	d.sources[out] = v
	return out
}

// inPlaceOf returns what a marshaler has made of a value, at that value's place.
func (d *describer) inPlaceOf(original, made *sent.Value) *sent.Value {
	if made == nil {
		return original
	}
	if made.Set = original.Set; made.Omitted == symex.NoRow && original.Omitted == 0 {
		return made
	}
	if made.Literal == nil || !spec.IsClass(made.Text) && original.Written.IsValid() && made.Kind != sent.String {
		made.Written, made.Literal, made.Omitted, made.Computed = original.Written, original.Literal, original.Omitted, true
	}
	return made
}

// byMarshaler returns what a marshaler makes of v, or nil where that isn't one value.
func (d *describer) byMarshaler(v *symex.Value, method string, depth int) *sent.Value {
	outcomes := d.runMarshaler(d.s, v, method)
	if len(outcomes) != 1 {
		return nil
	}
	result, outer := outcomes[0].Value, d.search
	d.search = &search{watcher: d.watcher, Pass: d.Pass, s: outcomes[0].State, at: d.at}
	defer func() { d.search = outer }()
	if method == "MarshalJSON" {
		return d.text(result)
	}
	if text := result.AsString(); text.Type.Kind == ir.StringKind {
		out := d.provenance(text)
		d.scalar(out, text)
		return out
	}
	return nil
}

// text describes bytes or a string that are JSON already, or returns nil.
func (d *describer) text(v *symex.Value) *sent.Value {
	if v = v.AsString(); v.Kind == symex.Encoded {
		mapped := d.mapped
		d.mapped = false
		defer func() { d.mapped = mapped }()
		return d.describe(v.Parts[0], false, 1)
	}
	return parseText(strings.ReplaceAll(textOf(v, sent.Hole), sent.Hole, string(ir.HoleMark)), func(int) sent.Site { return cmp.Or(v.Written, d.at) })
}

// textOf returns a string with holes for what isn't known, and index for digits.
func textOf(v *symex.Value, index string) string {
	var b strings.Builder
	for _, piece := range v.Pieces() {
		if text, ok := piece.Text(); ok {
			b.WriteString(text)
		} else if piece.Type.Kind == ir.IntKind {
			b.WriteString(index)
		} else {
			b.WriteString(sent.Hole)
		}
	}
	return b.String()
}

func (d *describer) scalar(out *sent.Value, v *symex.Value) {
	switch v.Type.Kind {
	case ir.BoolKind:
		out.Kind = sent.Bool
	case ir.StringKind:
		if out.Kind = sent.String; len(v.Pieces()) > 1 {
			out.Pattern = textOf(v, sent.Index)
		}
	default:
		out.Kind, out.MadeOf = sent.Number, v.Type
	}
	// A path that needs other settings has other values for them.
	if v.Soft && d.s.Forced {
		return
	}
	out.Known, out.Text, out.Number = v.Kind == symex.Constant, v.Const.Text, v.Const.Number
	out.Certain, out.Computed = d.IsFilled(d.s, v), v.Computed
	if d.mapped && v.Type.IsDuration() {
		out.Number, out.PerSecond = out.Number/float64(time.Second), 1
	}
}

func (d *describer) bytes(out *sent.Value, v *symex.Value) {
	out.Leak = model.LeakOf(d.TaintOf(d.s, v))
	if text, ok := v.AsString().Text(); ok && !d.mapped {
		out.Kind, out.Known, out.Text, out.Computed = sent.String, true, base64.StdEncoding.EncodeToString([]byte(text)), true
		out.Certain, out.Written = text != "", v.AsString().Written
	} else if !d.mapped && (v.Kind == symex.Encoded || v.Kind == symex.Slice) {
		out.Kind, out.Certain = sent.String, d.IsFilled(d.s, v)
	}
}

func (d *describer) list(out *sent.Value, v *symex.Value, addressable bool, depth int) {
	out.Kind, out.Certain = sent.Array, v.Kind == symex.Array || d.IsFilled(d.s, v)
	if v.Kind == symex.Unknown && !d.IsEmpty(d.s, v) || v.Kind == symex.Array {
		out.Open, out.Leak = true, model.LeakOf(v.Taint)
		return
	}
	leading, loose, complete := d.KnownItems(d.s, v)
	out.Open = !complete
	if len(leading) == 0 && len(loose) > 0 {
		out.Elements = append(out.Elements, &sent.Value{})
	}
	for _, item := range append(leading, loose...) {
		out.Elements = append(out.Elements, d.describe(item, addressable, depth+1))
	}
}

func (d *describer) table(out *sent.Value, content *symex.Value, depth int) {
	out.Kind, out.Origin = sent.Object, content.Origin
	if out.Open = content.IsOpen(); out.Open {
		out.Set = cmp.Or(content.Rest().Set, out.Set)
	}
	for _, entry := range d.Entries(content, true) {
		key, ok := entry.Parts[0].Text()
		if !ok {
			out.Open = true
			continue
		}
		member := &sent.Value{Kind: sent.Absent, Set: entry.Set, Written: entry.Set, Origin: content.Origin}
		if len(entry.Parts) == 2 {
			member, out.Certain = d.describe(entry.Parts[1], false, depth+1), true
		}
		out.Members = append(out.Members, sent.Member{Key: spec.Key(key), Value: member})
	}
}

func (d *describer) structure(out *sent.Value, v *symex.Value, addressable bool, depth int) {
	if v.Type.Hollow {
		return
	}
	layout, outer := d.Encoded(v.Type), d.mapped
	if d.mapped {
		layout = d.Layout(v.Type)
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

// promoted returns the field at the end of a path through embedded structs, or
// nil behind a nil pointer. It reports whether a pointer was on the way.
func (x *search) promoted(v *symex.Value, path []int) (field *symex.Value, behindPointer bool) {
	t := v.Type
	for n, i := range path {
		if n > 0 && t.Kind == ir.PointerKind {
			ptr := x.Address(x.s, v)
			if ptr == nil {
				return nil, false
			}
			v, t, behindPointer = x.Load(x.s, ptr), t.Elem(), true
		}
		v, t = x.Field(v, i, t.FieldType(i)), t.FieldType(i)
	}
	return v, behindPointer
}

// member describes a field, with the options of its tag applied.
func (d *describer) member(of *symex.Value, m *recognise.Member, addressable bool, depth int) *sent.Value {
	v, behindPointer := d.promoted(of, m.Path)
	if v == nil {
		return &sent.Value{Kind: sent.Absent}
	}
	if d.mapped && m.Key == spec.KeyRecovery && m.Type.Deref().Kind != ir.StringKind {
		return &sent.Value{Set: v.Set}
	}
	out, tag := d.describe(v, addressable || behindPointer, depth+1), m.Field.Tag
	omitted, known := d.isOmitted(v, m)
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

func marshalsItself(t *ir.Type, addressable bool) bool {
	has := func(method ir.Receiver) bool {
		return method == ir.OnValue || method == ir.OnPointer && (addressable || t.Kind == ir.PointerKind)
	}
	return has(t.Deref().MarshalJSON) || has(t.Deref().MarshalText)
}

// isOmitted reports whether a field is surely left out. Known is false where
// only its IsZero could tell.
func (d *describer) isOmitted(v *symex.Value, m *recognise.Member) (omitted, known bool) {
	tag, kind := m.Field.Tag, m.Type.Kind
	isZero := !v.IsBoxed() && (v.Kind == symex.Constant && v.Const.IsZero() || v.Kind == symex.Struct && d.isZeroStruct(v))
	isEmpty := !v.IsBoxed() && (kind == ir.SliceKind || kind == ir.MapKind) && (d.IsEmpty(d.s, v) || v.AsString().Kind == symex.Constant && v.AsString().Const.IsZero())
	if (isZero && v.Kind != symex.Struct || isEmpty) && tag.OmitEmpty || (isZero || isEmpty) && d.mapped {
		return true, true
	}
	if !tag.OmitZero || m.Type.Deref().IsZero == ir.NoMethod || v.IsNil() && (kind == ir.PointerKind || kind == ir.InterfaceKind) {
		return isZero && tag.OmitZero, true
	}
	if d.prog.Declared(m.Type.Deref()) == nil {
		return isZero, true // as for a time.Time
	}
	answers := d.runMarshaler(d.s, v, "IsZero")
	if len(answers) != 1 {
		return false, false
	}
	return d.Decide(answers[0].State, answers[0].Value)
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
