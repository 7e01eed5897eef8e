package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// marshal searches what the MarshalJSON of v returns in its place, and reports
// whether it has one that may have to do with errors.
func (x *search) marshal(v *symex.Value, d delivery) bool {
	t := v.Type.Deref()
	if t.MarshalJSON == ir.NoMethod || d.unsent || v.Kind == symex.Table || d.marshaled != nil && d.marshaled.Type.ID == t.ID {
		return false
	}
	// Until it is encoded, a value may yet get an address.
	if t.MarshalJSON == ir.OnPointer && v.Type.Kind != ir.PointerKind && d.encoded && !d.addressable && !d.dialect.Has(model.AlwaysAddressable) {
		return false
	}
	method := x.encoder.Marshaler(t)
	if method == nil || !d.enveloped() && !x.Concerns(t) && !x.flow.Touches(x.prog.Func(method.Func)) {
		return false
	}
	content := v
	if v.Kind == symex.Pointer {
		content = x.Deref(x.s, v)
	}
	// An empty error means that there is none, but an empty reply may still make one.
	isNone := x.IsZero(x.s, content) && (x.Concerns(t) || d.enveloped() || !d.encoded)
	if content.Kind == symex.Unknown || isNone || d.standing == dropped && x.built[content.Origin.Instr] {
		return true
	}
	if d.marshaled == nil && content.Kind == symex.Struct && (x.Concerns(t) || d.enveloped() || !holdsConcern(x, t)) {
		d.marshaled = content
	}
	d.encoded, d.depth = true, d.depth+1
	for _, o := range x.json().Call(v, "MarshalJSON") {
		inner := &search{watcher: x.watcher, Pass: x.Pass, s: o.State, at: x.at, found: x.found}
		if o.Value.Kind == symex.Encoded {
			d.dialect = model.DialectOfEncoding(o.Value)
			inner.walk(o.Value.Parts[0], d)
		} else if object := inner.json().Text(o.Value); object != nil && d.marshaled != nil && (d.enveloped() || x.Concerns(t)) {
			inner.recordObject(content, object, d)
		}
	}
	x.Used[content.Origin.Instr] = x.Used[content.Origin.Instr] || d.standing != dropped
	return true
}

// holdsConcern reports whether a struct is around errors, rather than being one.
func holdsConcern(x *search, t *ir.Type) bool {
	for i := range t.Fields {
		if x.Concerns(t.FieldType(i)) {
			return true
		}
	}
	return false
}
