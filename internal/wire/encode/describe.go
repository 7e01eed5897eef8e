package encode

import (
	"cmp"
	"encoding/base64"
	"strconv"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// The bounds of one tree. What lies beyond them is unknown.
const (
	maxDepth  = 16
	maxValues = 2000
)

// A describer builds one tree.
type describer struct {
	Path
	sources Sources
	// mapped is set within a struct that other code maps to the wire.
	mapped bool
	// marshaled is the struct whose MarshalJSON has made the value.
	marshaled *symex.Value
}

func (p Path) describer() *describer { return &describer{Path: p, sources: make(Sources)} }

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
	out.Leak, out.PerSecond = model.LeakIn(v), v.PerSecond
	addressable = addressable && !v.IsBoxed() || d.dialect.Has(model.AlwaysAddressable)
	has := func(method ir.Receiver) bool { return method == ir.OnValue || method == ir.OnPointer && addressable }
	switch {
	case depth > maxDepth || len(d.sources) > maxValues:
	case v.IsNil() && (t.Kind != ir.SliceKind && t.Kind != ir.MapKind || !has(t.MarshalJSON) && !has(t.MarshalText) || model.IsRawJSON(t)):
		out.Kind = d.kindOfNil(t)
		out.Known = out.Kind == sent.String
	case v.Kind == symex.Pointer:
		target := d.describe(d.m.Deref(d.s, v), true, depth+1)
		target.Set, target.Written, target.Instead = out.Set, cmp.Or(target.Written, v.Written), cmp.Or(out.Instead, target.Instead)
		return target
	case t.Is("encoding/json", "Number"):
		n, err := strconv.ParseFloat(cmp.Or(v.Const.Text, "0"), 64)
		out.Kind, out.Known, out.Number = sent.Number, err == nil && v.Kind == symex.Constant, n
	case t.Is("time", "Time") && !d.mapped:
		out.Kind = sent.String
	case model.IsRawJSON(t):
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
		d.table(out, d.m.Content(d.s, v), depth)
	case v.Kind == symex.Table:
		d.table(out, v, depth)
	case t.Kind == ir.SliceKind && t.Elem().ID == "uint8":
		d.bytes(out, v)
	case t.Kind == ir.SliceKind, v.Kind == symex.Array:
		d.list(out, v, addressable || t.Kind == ir.SliceKind, depth)
	}
	// A struct that encodes as a scalar, as an optional does, stands for that scalar.
	if inner := d.sources[out]; inner == nil || v.Kind != symex.Struct || !inner.Type.IsScalar() {
		d.sources[out] = v
	}
	return out
}

func (d *describer) kindOfNil(t *ir.Type) sent.Kind {
	switch {
	case t.Kind == ir.MapKind && d.dialect.Has(model.EmptyForNilMap):
		return sent.Object
	case t.Kind != ir.SliceKind || !d.dialect.Has(model.EmptyForNilSlice) || model.IsRawJSON(t):
		return sent.Null
	case t.Elem().ID == "uint8":
		return sent.String
	}
	return sent.Array
}

func (d *describer) scalar(out *sent.Value, v *symex.Value) {
	switch v.Type.Kind {
	case ir.BoolKind:
		out.Kind = sent.Bool
	case ir.StringKind:
		if out.Kind = sent.String; len(v.Pieces()) > 1 {
			out.Pattern = Pattern(v, sent.Index)
		}
	default:
		out.Kind, out.MadeOf = sent.Number, v.Type
	}
	// A path that needs other settings has other values for them.
	if v.Soft && d.s.Forced {
		return
	}
	out.Known, out.Text, out.Number = v.Kind == symex.Constant, v.Const.Text, v.Const.Number
	out.Certain, out.Computed = d.m.IsFilled(d.s, v), v.Computed
	if d.mapped && v.Type.IsDuration() {
		out.Number, out.PerSecond = out.Number/float64(time.Second), 1
	}
}

func (d *describer) bytes(out *sent.Value, v *symex.Value) {
	out.Leak = model.LeakOf(d.m.TaintOf(d.s, v))
	if text, ok := v.AsString().Text(); ok && !d.mapped {
		out.Kind, out.Known, out.Text, out.Computed = sent.String, true, base64.StdEncoding.EncodeToString([]byte(text)), true
		out.Certain, out.Written = text != "", v.AsString().Written
	} else if !d.mapped && (v.Kind == symex.Encoded || v.Kind == symex.Slice) {
		out.Kind, out.Certain = sent.String, d.m.IsFilled(d.s, v)
	}
}

func (d *describer) list(out *sent.Value, v *symex.Value, addressable bool, depth int) {
	out.Kind, out.Certain = sent.Array, v.Kind == symex.Array || d.m.IsFilled(d.s, v)
	if v.Kind == symex.Unknown && !d.m.IsEmpty(d.s, v) || v.Kind == symex.Array {
		out.Open, out.Leak = true, model.LeakOf(v.Taint)
		return
	}
	leading, loose, complete := d.m.KnownItems(d.s, v)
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
	for _, entry := range d.m.Entries(content, true) {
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
