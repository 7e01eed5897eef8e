package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// codec evaluates a call that encodes JSON, or that decodes a document which is known.
func (w *watcher) codec(p *flow.Pass, c symex.Call) ([]symex.Outcome, bool) {
	codec, ok := model.CodecOf(c.Name)
	if !ok {
		return nil, false
	}
	// The user's own package json is code like any other.
	if fn := w.prog.Func(c.Name); fn != nil && !fn.Package().Dependency {
		return nil, false
	}
	value, other, ok := codec.Operands(c)
	if !ok {
		return nil, false
	}
	dialect := codec.DialectIn(p.Machine, c)
	switch codec.Verb {
	case model.Marshal:
		value = w.sendEncoded(p, c, value, dialect, w.fateOfResult(c.At))
		return symex.Only(c.State, symex.TupleOf(model.Encoding(c.Result.FieldType(0), value, dialect), model.Unlikely(p.Machine, c.Result.Last()))), true
	case model.Write:
		value = w.sendEncoded(p, c, value, dialect, fateOfStream(c.At))
		model.Put(p.Machine, c, model.Stream(other), model.Encoding(symex.StringType, value, dialect))
		return symex.Only(c.State, p.UnknownResult(c).Foreign()), true
	case model.Read:
		return w.decode(p, c, takeDocument(p, c, other), value, dialect)
	}
	if other.Kind == symex.Pointer && other.Type.Deref().Kind == ir.StructKind {
		other = p.NamedField(p.Deref(c.State, other), "Value") // of a node of YAML
	}
	if document := model.Document(other); document != nil || dialect.Has(model.YAML) {
		return w.decode(p, c, document, value, dialect)
	}
	return w.readBack(p, c, other, value, dialect)
}

// sendEncoded sends v, unless its bytes are seen to go elsewhere. It returns v as those have it.
func (w *watcher) sendEncoded(p *flow.Pass, c symex.Call, v *symex.Value, dialect model.Dialect, f fate) *symex.Value {
	d := delivery{standing: final, encoded: true, dialect: dialect, unsent: f <= looked}
	isReadBack := f >= kept && w.isReadBack(p, c.State, v)
	if f == decoded || isReadBack {
		v = p.Frozen(c.State, v)
	}
	if f == decoded || f == kept && isReadBack {
		d.standing, d.interim = handedOn, true
	}
	if isReadBack {
		p.Keep(c.State, c.At, storedType(v.Type), v.Unboxed())
	}
	w.send(p, c.State, c.At, v, d)
	return v
}

// takeDocument returns what a decoder is about to read, if that is known. It is so only once.
func takeDocument(p *flow.Pass, c symex.Call, decoder *symex.Value) *symex.Value {
	document := model.Contents(p.Machine, c.State, model.Stream(decoder))
	if document == nil || decoder == model.Stream(decoder) {
		return document
	}
	if done := p.Held(c.State, decoder, symex.StringType); done != nil && done.Kind == symex.Constant {
		return nil
	}
	p.Hold(c, symex.StringOf("read"))
	return document
}

// decode fills in what target points to. It leaves a document that isn't known, or that
// doesn't fit, to be treated as any other call of a library.
func (w *watcher) decode(p *flow.Pass, c symex.Call, document, target *symex.Value, dialect model.Dialect) ([]symex.Outcome, bool) {
	// A request that was encoded again may well not fit the target.
	if document == nil || target.Kind != symex.Pointer || model.IsBuyers(c.At, document) {
		return nil, false
	}
	s, ok := w.encoder.On(p.Machine, c.State, c.At).In(dialect).Decode(document, target.Unboxed())
	return symex.Only(s, model.Unlikely(p.Machine, c.Result)), ok
}
