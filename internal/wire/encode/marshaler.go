package encode

import (
	"cmp"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxMarshalers bounds the marshalers that run within each other.
const maxMarshalers = 6

// Call runs a method that an encoder calls, such as MarshalJSON or IsZero, on a
// fork of the path. It returns the first result wherever the method doesn't fail.
func (p Path) Call(v *symex.Value, method string) (outcomes []symex.Outcome) {
	if p.aside >= maxMarshalers {
		return nil
	}
	s := p.m.Fork(p.s)
	if v.Type.Kind != ir.PointerKind {
		v = p.m.PointerTo(s, ir.PointerTo(v.Type), v.Unboxed())
	}
	if fn := p.streamingMarshaler(v.Type); fn != nil && method == "MarshalJSON" {
		return p.callStreaming(s, v, fn.Param(1))
	}
	for _, o := range p.Aside(func() []symex.Outcome { return p.m.Method(s, p.at, v, method, nil) }) {
		if results := o.Value.Results(); len(results) == 1 || !p.m.IsFailure(o.State, results[1]) && !results[0].IsNil() {
			outcomes = append(outcomes, symex.Outcome{State: o.State, Value: results[0]})
		}
	}
	return outcomes
}

// Marshaler returns the method that makes JSON of a t, or nil.
func (e *Encoder) Marshaler(t *ir.Type) *ir.Method {
	return cmp.Or(e.prog.Method(ir.PointerTo(t), streaming), e.prog.Method(ir.PointerTo(t), "MarshalJSON"))
}

// streaming is the method that Go 1.27 prefers to MarshalJSON.
const streaming = "MarshalJSONTo"

func (e *Encoder) streamingMarshaler(ptr *ir.Type) *ir.Func {
	if method := e.prog.Method(ptr, streaming); method != nil {
		if fn := e.prog.Func(method.Func); fn != nil && len(fn.Params) == 2 {
			return fn
		}
	}
	return nil
}

// callStreaming returns what v writes to an encoder of type t.
func (p Path) callStreaming(s *symex.State, v *symex.Value, t *ir.Type) (outcomes []symex.Outcome) {
	encoder := p.m.PointerTo(s, t, p.m.Zero(t.Deref()))
	call := symex.Call{State: s, At: p.at, Args: []*symex.Value{v, encoder}, Result: symex.ErrorType}
	for _, o := range p.Aside(func() []symex.Outcome { return p.m.Invoke(call, streaming) }) {
		if written := p.m.Held(o.State, encoder, symex.StringType); written != nil && !p.m.IsFailure(o.State, o.Value) {
			outcomes = append(outcomes, symex.Outcome{State: o.State, Value: written})
		}
	}
	return outcomes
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
	outcomes := d.Call(v, method)
	if len(outcomes) != 1 {
		return nil
	}
	result, outer := outcomes[0].Value, d.s
	d.s = outcomes[0].State
	defer func() { d.s = outer }()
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
