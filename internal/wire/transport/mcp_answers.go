package transport

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// What an MCP library answers in the seller's place.

// rejectedField names the nil field of a typed output that fails the schema which the
// official SDK infers from its type. It returns "" where the result is sent.
func (x *path) rejectedField(output *symex.Value, failed bool) string {
	isInferred := output != nil && x.To == officialMCP+" AddTool" && !x.givesOutputSchema()
	if !isInferred || !failed || x.hasMarker(dropsOutputOnError) || output.IsBoxed() {
		return ""
	}
	if output.IsNil() && output.Type.Kind == ir.PointerKind {
		output = x.Zero(output.Type.Elem())
	}
	return x.nilField(output, 0)
}

func (x *path) nilField(v *symex.Value, depth int) string {
	v = cmp.Or(x.pointee(v), v)
	if v.Kind != symex.Struct || v.Type.MarshalJSON != ir.NoMethod || depth > maxReplyDepth {
		return ""
	}
	for _, m := range x.host.Encoded(v.Type).Members {
		field, _ := x.encoder.On(x.Machine, x.s, x.at).Promoted(v, m.Path)
		if field == nil || m.Field.Tag.OmitZero {
			continue
		}
		isRejected := m.Type.Kind == ir.MapKind || m.Type.Kind == ir.SliceKind && !x.hasMarker(acceptsNilSlices)
		if isRejected && field.IsNil() && !m.Field.Tag.OmitEmpty {
			return m.Field.Name
		}
		if inner := x.nilField(field, depth+1); inner != "" && m.Type.Kind != ir.InterfaceKind {
			return inner
		}
	}
	return ""
}

// givesOutputSchema reports whether any tool has a schema of the seller's own for its output.
func (w *Watcher) givesOutputSchema() bool {
	return w.touchesField(officialMCP, "Tool", "OutputSchema")
}

// touchesField reports whether the program reads or writes a field of a library's struct.
func (w *Watcher) touchesField(pkg, owner, field string) bool {
	name := ir.Qualify(pkg, owner+"."+field)
	touches, ok := w.touched[name]
	if !ok {
		for fn, in := range w.prog.Instrs {
			if in.Op == ir.FieldAddr || in.Op == ir.FieldOf {
				t := fn.TypeOf(in.Args[0]).Deref()
				touches = touches || t.Is(pkg, owner) && int(in.Index) == t.FieldIndex(field)
			}
		}
		w.touched[name] = touches
	}
	return touches
}

// noteArgumentCheck records the answer to malformed arguments, where the library decodes
// them for a handler.
func (x *path) noteArgumentCheck() {
	at, isBound := x.binders[x.Root]
	if x.To == officialMCP+" AddTool" && x.handlerKindOf(x.Pass) == typedHandler {
		at, isBound = x.Wiring[0], true
	}
	if !isBound || !x.IsCallback {
		return
	}
	if args := x.Root.Param(len(x.Root.Params) - 1).Deref(); args.Param > 0 || len(args.Fields) > 0 {
		x.answer(at, sent.BadArguments)
	}
}

// observeMCP records the answers that an option of mcp-go asks for.
func (x *path) observeMCP(c symex.Call) {
	switch c.Name {
	case mark3labsServer + " WithRecovery":
		x.answer(c.At, sent.PanicText)
	case mark3labsServer + " WithInputSchemaValidation":
		x.answer(c.At, sent.BadArguments)
	}
}

func (x *path) answer(at sent.Site, form sent.Form) {
	if r := x.lose(at, sent.Reply{Loss: sent.LibrarysOwn, Form: form}); r != nil {
		r.Cause, r.Doubtful = nil, false
	}
}

// Panics is told of a panic statement.
func (w *Watcher) Panics(p *flow.Pass, at symex.Site) {
	for caller := range at.Stack() {
		if caller.Frame.Func.Recover != 0 && w.recovers(caller.Frame.Func) {
			return
		}
	}
	p = entryOf(p)
	w.panicking[p] = w.panicking[p] || at.Place().IsEditable()
}

// recovers reports whether fn defers a function that calls recover.
func (w *Watcher) recovers(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		if !in.Deferred || in.Op != ir.Call {
			return false
		}
		name := in.Callee()
		if def := fn.Def(in.Args[0]); def != nil && def.Op == ir.MakeClosure {
			name = def.Args[0].Value.Text
		}
		deferred := w.prog.Func(name)
		return deferred != nil && slices.ContainsFunc(deferred.Instrs, func(in ir.Instr) bool { return in.Op == ir.Builtin && in.Name == "recover" })
	})
}
