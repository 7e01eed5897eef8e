package transport

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// What the two MCP libraries make of a handler's results. An integration test
// holds this to the libraries themselves.

const (
	officialMCP  = "github.com/modelcontextprotocol/go-sdk/mcp"
	mark3labsMCP = "github.com/mark3labs/mcp-go/mcp"
)

// The declarations that came with a behaviour. scope.Markers lists them too.
const (
	dropsOutputOnError   = officialMCP + " HasParams"
	setErrorKeepsContent = officialMCP + " CodeHeaderMismatch"
	sendsStructured      = mark3labsMCP + " ContentTypeText"
)

// newHandlerError makes an error that mcp-go sends as a JSON-RPC error.
const newHandlerError = "github.com/mark3labs/mcp-go/server NewHandlerError"

func (w *Watcher) hasMarker(name string) bool {
	return slices.ContainsFunc(w.prog.Packages, func(pkg *ir.Package) bool { return slices.Contains(pkg.Markers, name) })
}

// Model returns the result of a function that makes or changes a tool result,
// or nil.
func (w *Watcher) Model(p *flow.Pass, c symex.Call) *symex.Value {
	path, name := ir.Split(c.Name)
	if c.Name == newHandlerError {
		return p.UnknownResult(c).Foreign()
	}
	if path != officialMCP && path != mark3labsMCP {
		return nil
	}
	str := symex.StringOf("").Type
	result := func(t *ir.Type, text, structured *symex.Value, failed bool) *symex.Value {
		ptr := p.PointerTo(c.State, t, p.Zero(t.Elem()))
		setText(p, c, ptr, text)
		if structured != nil {
			p.SetField(c.State, c.At, ptr, "StructuredContent", structured)
		}
		if failed {
			p.SetField(c.State, c.At, ptr, "IsError", symex.BoolOf(true))
		}
		return ptr
	}
	switch name {
	case "NewStructuredToolHandler":
		w.giveOutputs[p.FuncOf(c.Args[0])] = true
		return c.Args[0]
	case "NewTypedToolHandler", "NewTextContent":
		return c.Args[0]
	case "NewToolResultText":
		return result(c.Result, c.Args[0], nil, false)
	case "NewToolResultError":
		return result(c.Result, c.Args[0], nil, true)
	case "NewToolResultErrorf":
		return result(c.Result, p.Sprintf(c.State, c.At, c.Args[0], c.Args[1]), nil, true)
	case "NewToolResultErrorFromErr":
		if c.Args[1].IsNil() {
			return result(c.Result, c.Args[0], nil, true)
		}
		return result(c.Result, p.Concat(c.Args[0], symex.StringOf(": "), p.Printed(c.State, c.At, c.Args[1])), nil, true)
	case "NewToolResultStructured":
		return result(c.Result, c.Args[1], c.Args[0], false)
	case "NewToolResultStructuredOnly":
		return result(c.Result, symex.EncodingOf(str, c.Args[0]), c.Args[0], false)
	case "NewToolResultJSON":
		return symex.TupleOf(result(c.Result.FieldType(0), symex.EncodingOf(str, c.Args[0]), c.Args[0], false), Unlikely(p, c.Result.FieldType(1)))
	case "CallToolResult.GetError":
		w.middleware.unpacks = true
	case "CallToolResult.SetError":
		if ptr := c.Args[0]; ptr.Kind == symex.Pointer {
			if content := p.NamedField(p.Deref(c.State, ptr), "Content"); p.IsEmpty(c.State, content) || !w.hasMarker(setErrorKeepsContent) {
				setText(p, c, ptr, p.Printed(c.State, c.At, c.Args[1]))
			}
			p.SetField(c.State, c.At, ptr, "IsError", symex.BoolOf(true))
			return symex.TupleOf()
		}
	}
	return nil
}

func setText(p *flow.Pass, c symex.Call, result, text *symex.Value) {
	t := result.Type.Deref()
	if i := t.FieldIndex("Content"); i >= 0 {
		p.SetField(c.State, c.At, result, "Content", p.SliceOf(c.State, t.FieldType(i), []*symex.Value{text.Stored(c.At)}))
	}
}

// Texts returns the texts of a result's content. One that isn't known is nil.
func (w *Watcher) Texts(p *flow.Pass, s *symex.State, result *symex.Value) []*symex.Value {
	return w.on(p, s, symex.Site{}).contentOf(result)
}

func (x *path) contentOf(result *symex.Value) (texts []*symex.Value) {
	content := x.NamedField(result, "Content")
	if content == nil {
		return nil
	}
	leading, loose, complete := x.KnownItems(x.s, content)
	for _, item := range slices.Concat(leading, loose) {
		if item.Kind == symex.Pointer {
			item = x.Deref(x.s, item)
		}
		if item.Kind == symex.Struct {
			item = cmp.Or(x.NamedField(item, "Text"), symex.StringOf(""))
		}
		if item.Type.Kind != ir.StringKind {
			item = nil
		}
		texts = append(texts, item)
	}
	if !complete {
		texts = append(texts, nil)
	}
	return texts
}

// A handlerKind says how a library takes a function's results.
type handlerKind uint8

const (
	noHandler handlerKind = iota
	// rawHandler returns a result and an error, and typedHandler an output between them.
	rawHandler
	typedHandler
	// outputHandler returns only an output and an error.
	outputHandler
)

func (w *Watcher) handlerKindOf(p *flow.Pass) handlerKind {
	fn := p.Root
	if len(fn.Results) < 2 || !fn.Result().IsError() {
		return noHandler
	}
	takesRequest := slices.ContainsFunc(fn.Params, func(id ir.TypeID) bool {
		t := fn.Package().Types[id].Deref()
		return (t.Pkg == officialMCP || t.Pkg == mark3labsMCP) && strings.HasSuffix(t.Name, "Request")
	})
	first := fn.Package().Types[fn.Results[0]]
	isResult := recognise.IsToolResult(first.Deref())
	switch {
	case !takesRequest:
	case isResult && len(fn.Results) == 3:
		return typedHandler
	case w.giveOutputs[fn]:
		return outputHandler
	case isResult, first.Is(officialMCP, "Result"):
		return rawHandler
	}
	return noHandler
}

// Swallows reports whether the library makes text of a handler's error at once.
func (w *Watcher) Swallows(p *flow.Pass) bool { return w.handlerKindOf(p) >= typedHandler }

// judgeResults looks at the tool result or the Go error with which a root exits.
func (w *Watcher) judgeResults(p *flow.Pass, exit symex.Outcome) {
	x, results, kind := w.on(p, exit.State, exit.At), exit.Value.Results(), w.handlerKindOf(p)
	if len(results) == 0 {
		return
	}
	if err := results[len(results)-1]; kind != noHandler && !p.Resolve(exit.State, err).IsNil() {
		if x.goError(err, kind); p.IsFailure(exit.State, err) {
			return
		}
	}
	result, output := results[0], (*symex.Value)(nil)
	switch {
	case kind == outputHandler:
		// Even a tool result is only the output then.
		if result, output = nil, results[0]; output.Kind == symex.Pointer && recognise.IsToolResult(output.Type.Deref()) {
			output = p.NamedField(p.Deref(exit.State, output), "StructuredContent")
		}
	case len(results) == 3 && recognise.IsToolResult(result.Type.Deref()):
		output = results[1]
	case !recognise.IsToolResult(result.Type.Deref()):
		return
	}
	switch {
	case result != nil && result.Kind == symex.Pointer:
		x.result(p.Deref(exit.State, result), output)
	case result != nil && result.Kind == symex.Struct:
		x.result(result, output)
	case output != nil && (result == nil || result.IsNil()) && kind != noHandler && x.carries(output, 0) == enveloped:
		x.lose(exit.At, sent.Reply{Loss: sent.NotFlagged})
	}
}

// goError looks at an error that a handler returns to its library.
func (x *path) goError(err *symex.Value, kind handlerKind) {
	// A buyer who has hung up reads nothing, and a HandlerError is sent as it says.
	if made := madeBy(err); made == "context Context.Err" || made == newHandlerError {
		return
	}
	form := "a bare JSON-RPC error"
	if kind != rawHandler {
		form = "a result with text alone"
	}
	text := x.Printed(x.s, x.at, err)
	if t := err.Type.Deref(); t.Name == "WireError" && err.Kind == symex.Pointer {
		form, text = "a bare JSON-RPC error", x.NamedField(x.Deref(x.s, err), "Message")
		if x.carries(x.NamedField(x.Deref(x.s, err), "Data"), 0) >= perhaps {
			return
		}
	} else if kind == typedHandler && x.carries(text, 0) == enveloped {
		return
	}
	reply := sent.Reply{Loss: sent.TextOnly, Form: form, Text: x.describe(text)}
	if x.holdsError(err, 0) || isErrorText(text) {
		reply.Loss = sent.Flattened
	}
	at := x.at
	// Behind an adapter or a method value, the seller's handler is where it was last returned.
	if !at.Place().IsEditable() && err.Set.IsValid() {
		at = err.Set
	}
	if r := x.lose(at, reply); r != nil {
		r.Cause = x.ChainOf(x.s, err)
		r.returnedBy = kind
		r.passedOn = x.Drew && (r.Cause.Born.Root() != x.Root || err.IsForeignError() && madeBy(err) == "")
		if !reply.Text.Written.IsValid() || reply.Text.Written == x.at {
			reply.Text.Written = at
		}
	}
}

// madeBy names the call that an unknown error comes from.
func madeBy(v *symex.Value) string {
	if inputs := v.Inputs(); v.MadeBy() == "" && len(inputs) > 0 {
		return inputs[0].MadeBy()
	}
	return v.MadeBy()
}

// result looks at a tool result, with the typed output that comes with it, or nil.
func (x *path) result(result, output *symex.Value) {
	flag := x.NamedField(result, "IsError")
	if flag == nil || result.Kind != symex.Struct {
		return
	}
	x.middleware.noteResult(x.Pass, x.s)
	failed, known := x.Decide(x.s, flag)
	if !known {
		return
	}
	texts := x.contentOf(result)
	structured, displaced, form := x.structuredOf(result, output, failed)
	at := cmp.Or(result.Origin, x.at)
	best := x.carries(structured, 0)
	if failed && best == perhaps && x.misplaces(structured) {
		best = bare
	}
	for _, text := range texts {
		best = max(best, x.carries(text, 0))
		if text == nil {
			best = max(best, perhaps)
		}
	}
	switch {
	case best == enveloped && !failed:
		x.lose(cmp.Or(flag.Set, at), sent.Reply{Loss: sent.NotFlagged})
	case best >= perhaps:
	case x.carries(displaced, 0) == enveloped:
		x.lose(x.at, sent.Reply{Loss: sent.Displaced, Form: form})
	case best == bare:
		x.lose(at, sent.Reply{Loss: sent.Bare})
	case failed || structured == nil || structured.IsNil():
		for _, text := range texts {
			if text = text.AsString(); text.Kind == symex.Encoded && failed {
				x.inResults[x.originOf(text.Parts[0]).Instr] = true
			}
		}
		x.failure(at, "a result with text alone", failed, texts...)
	}
}

// misplaces reports whether an object has an error or its envelope one level down,
// other than in the list of errors.
func (x *path) misplaces(v *symex.Value) bool {
	members, open := x.membersOf(v)
	for _, member := range members {
		if carried := x.carries(member, 0); (carried == bare || carried == enveloped) && !open && members[spec.ListKey] == nil && members[spec.EnvelopeKey] == nil {
			return true
		}
	}
	return false
}

// structuredOf returns what the library sends as a result's structured content,
// and what it throws away, and why.
func (x *path) structuredOf(result, output *symex.Value, failed bool) (sent, displaced *symex.Value, why string) {
	own := x.NamedField(result, "StructuredContent")
	if raw := x.NamedField(result, "RawStructuredContent"); raw != nil && !x.IsEmpty(x.s, raw) {
		own = raw
	}
	switch {
	case own != nil && own.Kind == symex.Encoded && own.Type.ID == "[]uint8":
		return nil, own, "encoding/json sends a []byte in base64"
	case result.Type.Pkg == mark3labsMCP && !x.hasMarker(sendsStructured):
		return nil, own, "this version of mcp-go never sends StructuredContent"
	case output == nil || output.IsNil() && !output.IsBoxed() && output.Type.Kind != ir.PointerKind && output.Type.Kind != ir.MapKind:
		return own, nil, ""
	case !x.IsCallback && failed && (own == nil || own.IsNil()) && output.Type.Kind != ir.StructKind && output.Interface != nil:
		// Whose handler it is isn't in sight, and the AdCP SDK's AddTool sends this.
		return output, nil, ""
	case failed && x.hasMarker(dropsOutputOnError):
		return own, output, "this version of the MCP SDK drops the typed output where IsError is set"
	}
	return output, own, "the MCP SDK overwrites StructuredContent with the typed output, even a zero one"
}

// Unlikely returns an error that is nil for any value that a program means to encode.
func Unlikely(p *flow.Pass, t *ir.Type) *symex.Value {
	err := p.Zero(t)
	err.Soft = true
	return err
}

// NamesTool reports whether in gives a tool of an MCP library its name.
func NamesTool(fn *ir.Func, in *ir.Instr) bool {
	if owner, _, ok := fn.StoredField(in); ok {
		return owner.Is(officialMCP, "Tool") || owner.Is(mark3labsMCP, "Tool")
	}
	return strings.HasPrefix(in.Callee(), mark3labsMCP+" NewTool")
}
