package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// What is stored as JSON is read back on another path, from bytes of which nothing is
// known. The struct type joins the two: decoding into it may yield any value of it that
// was encoded with a code in it.

// decodedTypes returns the IDs of the program's structs that a decoder is seen to fill in.
func decodedTypes(prog *program.Program) map[string]bool {
	types := make(map[string]bool)
	for fn, in := range prog.Instrs {
		if codec, ok := model.CodecOf(calleeOf(fn, in)); ok && codec.Verb == model.Unmarshal && len(arguments(in)) > codec.First+1 {
			if t := storedType(fn.TypeOf(fn.Unbox(arguments(in)[codec.First+1]))); t.Kind == ir.StructKind && prog.Declared(t) != nil {
				types[t.ID] = true
			}
		}
	}
	return types
}

func storedType(t *ir.Type) *ir.Type { return t.Deref().Deref() }

// isReadBack reports whether v is a struct with a code of its own that the program also decodes.
func (w *watcher) isReadBack(p *flow.Pass, s *symex.State, v *symex.Value) bool {
	if !w.decoded[storedType(v.Type).ID] || w.encoder.IsAside() {
		return false
	}
	if v.Kind == symex.Pointer {
		v = p.Deref(s, v)
	}
	for _, part := range v.Parts {
		if part != nil && part.Kind == symex.Constant && isCode(part.Const.Text) {
			return true
		}
	}
	return false
}

// readBack returns a path for each stored value that unknown data may be, and those on
// which it is none of them.
func (w *watcher) readBack(p *flow.Pass, c symex.Call, data, target *symex.Value, dialect model.Dialect) (outcomes []symex.Outcome, ok bool) {
	t := storedType(target.Type)
	if !w.decoded[t.ID] || w.encoder.IsAside() || model.IsUpstreams(data) {
		return nil, false
	}
	for _, o := range p.Recall(c.State, c.At, t) {
		each := c
		each.State = o.State
		if decoded, ok := w.decode(p, each, model.Encoding(data.Type, o.Value, dialect), target, dialect); ok {
			outcomes = append(outcomes, decoded...)
		}
	}
	if outcomes == nil {
		return nil, false
	}
	return append(outcomes, p.Outside(c)...), true
}
