package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// recordResult takes a snapshot of an MCP tool result that carries an error.
func (w *search) recordResult(v *value, d delivery) {
	flag, content := w.namedField(v, "IsError"), w.namedField(v, "Content")
	if flag == nil || content == nil {
		return
	}
	result := &sent.ToolResult{}
	structured := w.namedField(v, "StructuredContent")
	if d.output != nil && !d.output.isNil() {
		structured = d.output
	}
	onlyText := structured == nil || structured.isNil()
	result.Enveloped = !onlyText && w.hasEnvelope(structured)
	items, _, complete := w.knownItems(w.state, content)
	var flattened *value
	for _, item := range items {
		text := w.textOf(item)
		switch {
		case text == nil:
			complete = false
		case w.isEnvelopeText(text):
			result.Enveloped = true
		case text.taint.errorText && !slices.ContainsFunc(ancestors(text), isEncoded):
			flattened = text
		case text.kind == unknown && pattern(text) == "":
			complete = false
		}
	}
	if !result.Enveloped && flattened == nil {
		return
	}
	snap := w.newSnapshot(v, d)
	describe := (&describer{run: w.run, state: w.state, at: w.at, sources: snap.sources}).describe
	result.IsError = describe(flag, 1)
	if result.IsError.Known && result.IsError.Number == 0 {
		result.IsError = &sent.Value{Kind: sent.Absent, Set: flag.set, Origin: v.origin}
	}
	result.Structured = &sent.Value{Kind: sent.Absent}
	if !onlyText {
		result.Structured = &sent.Value{Set: structured.set}
	}
	if !result.Enveloped && onlyText && complete {
		result.Flattened = describe(flattened, 1)
	}
	snap.Value, snap.Result, snap.Recognised = &sent.Value{Origin: v.origin}, result, true
}

func isEncoded(v *value) bool { return v.sym.op == encodedOp }

// textOf returns the text of an item of a result's content, or nil.
func (w *search) textOf(item *value) *value {
	if item.kind == pointer {
		item = w.load(w.state, item)
	}
	switch {
	case item.typ.Kind == ir.StringKind:
		return item
	case item.kind == structure:
		return w.namedField(item, "Text")
	}
	return nil
}

func (w *search) isEnvelopeText(text *value) bool {
	if text.kind == unknown && isEncoded(text) {
		return w.hasEnvelope(text.sym.inputs[0])
	}
	if text.kind == unknown && text.sym.op == bytesOp {
		text = text.sym.inputs[0]
	}
	known := strings.TrimSpace(text.con.Text + pattern(text))
	return strings.HasPrefix(known, "{") && strings.Contains(known, `"`+spec.EnvelopeKey+`"`)
}

// hasEnvelope reports whether v is an object that surely has adcp_error.
func (w *search) hasEnvelope(v *value) bool {
	if v.kind == pointer {
		v = w.load(w.state, v)
	}
	var inner *value
	switch v.kind {
	case unknown:
		return w.isEnvelopeText(v)
	case mapRef:
		if entry := w.mapContent(w.state, v).elems.Get(w.keyNumber(ir.String(spec.EnvelopeKey))); entry != nil && len(entry.parts) == 2 {
			inner = entry.parts[1].unboxed()
		}
	case structure:
		for i, part := range v.parts {
			// An optional member that is passed through may well be nil.
			if recognise.KeyOfField(v.typ, i) == spec.EnvelopeKey && part != nil && (part.kind != unknown || w.isFilled(w.state, part)) {
				inner = part
			}
		}
	}
	return inner != nil && !w.resolve(w.state, inner).isNil() && !w.isZero(w.state, inner)
}
