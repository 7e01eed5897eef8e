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

// What the two MCP libraries make of a handler's results, and results that are made by hand.

const (
	officialMCP     = "github.com/modelcontextprotocol/go-sdk/mcp"
	mark3labsMCP    = "github.com/mark3labs/mcp-go/mcp"
	mark3labsServer = "github.com/mark3labs/mcp-go/server"
)

// The declarations that came with a behaviour. scope.Markers lists them too.
const (
	dropsOutputOnError   = officialMCP + " HasParams"
	setErrorKeepsContent = officialMCP + " CodeHeaderMismatch"
	acceptsNilSlices     = officialMCP + " SchemaCache"
	sendsStructured      = mark3labsMCP + " ContentTypeText"
)

func (w *Watcher) hasMarker(name string) bool {
	return slices.ContainsFunc(w.prog.Packages, func(pkg *ir.Package) bool { return slices.Contains(pkg.Markers, name) })
}

type mcpState struct {
	middlewares map[*ir.Func]*middleware
	// inResults holds the origins of the values that are the text of a failed result.
	inResults map[*ir.Instr]bool
	// giveOutputs holds the handlers whose first result mcp-go takes for the output, and
	// binders has, for each handler whose arguments it decodes, the call that asks for that.
	giveOutputs map[*ir.Func]bool
	binders     map[*ir.Func]symex.Site
	// panicking holds the passes with a panic statement that nothing in them recovers from.
	panicking map[*flow.Pass]bool
}

func newMCPState() mcpState {
	return mcpState{
		middlewares: make(map[*ir.Func]*middleware), inResults: make(map[*ir.Instr]bool),
		giveOutputs: make(map[*ir.Func]bool), binders: make(map[*ir.Func]symex.Site), panicking: make(map[*flow.Pass]bool),
	}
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

// judgeMCPExit looks at the tool result or the Go error with which a root exits.
func (x *path) judgeMCPExit(results []*symex.Value) {
	if len(results) == 0 {
		return
	}
	kind := x.handlerKindOf(x.Pass)
	if err := results[len(results)-1]; kind != noHandler {
		if x.serveOver(sent.MCP); !x.Resolve(x.s, err).IsNil() {
			x.judgeHandlerError(err, kind)
		}
		if x.IsFailure(x.s, err) {
			return
		}
	}
	result, output := results[0], (*symex.Value)(nil)
	switch {
	case kind == outputHandler:
		// Even a tool result is only the output then.
		if result, output = nil, results[0]; output.Kind == symex.Pointer && recognise.IsToolResult(output.Type.Deref()) {
			output = x.NamedField(x.Deref(x.s, output), "StructuredContent")
		}
	case len(results) == 3 && recognise.IsToolResult(result.Type.Deref()):
		output = results[1]
	case !recognise.IsToolResult(result.Type.Deref()):
		return
	}
	switch {
	case result != nil && result.Kind == symex.Pointer:
		x.judgeLibraryResult(x.Deref(x.s, result), output)
	case result != nil && result.Kind == symex.Struct:
		x.judgeLibraryResult(result, output)
	case output != nil && (result == nil || result.IsNil()) && kind != noHandler:
		if x.judgePayload(output); x.carries(output) == enveloped {
			x.misplace(x.inHandler(x.originOf(output)), sent.Reply{Loss: sent.NotFlagged, Form: sent.ToolResult}, output)
		}
	}
}

// inHandler is the handler's return. Behind a method value, which has no source, it is the
// handler's own line on the way to where a result is made.
func (x *path) inHandler(made sent.Site) sent.Site {
	at := x.at
	for caller := range made.Stack() {
		if !x.at.Place().IsEditable() && caller.Place().IsEditable() {
			at = caller
		}
	}
	return at
}

// judgeHandlerError looks at a Go error that a handler returns to its library.
func (x *path) judgeHandlerError(err *symex.Value, kind handlerKind) {
	if isHangUp(err) {
		return
	}
	form, text := sent.RPCError, x.Printed(x.s, x.at, err)
	if kind != rawHandler {
		form = sent.ToolResult
	}
	if object, holder := x.rpcErrorOf(err, kind); holder != nil {
		if object == nil || holder.judgeRPCData(x.returnOf(err), x.NamedField(object, "Data")) {
			return
		}
		form, text = sent.RPCError, x.NamedField(object, "Message")
	} else if kind == typedHandler && x.carries(text) == enveloped {
		return
	}
	if r := x.goFailure(err, text, form); r != nil {
		r.returnedBy = kind
		r.passedOn = x.Drew && (r.Cause.Born.Root() != x.Root || err.IsForeignError() && madeBy(err) == "")
	}
}

// isWireError reports whether t is the JSON-RPC error of the official SDK.
func isWireError(t *ir.Type) bool {
	return t.Name == "WireError" && strings.HasSuffix(t.Pkg, "/jsonrpc2")
}

// rpcErrorOf returns the JSON-RPC error that the library sends as err says, with the path
// that holds it. The path is nil for an ordinary error, and the object where it isn't known.
func (x *path) rpcErrorOf(err *symex.Value, kind handlerKind) (object *symex.Value, holder *path) {
	if isWireError(err.Type.Deref()) && err.Kind == symex.Pointer {
		return x.Deref(x.s, err), x
	}
	exposed := x.inChain(err, func(v *symex.Value) bool {
		return v.Kind == symex.Struct && v.Origin.IsValid() && v.Origin.Instr.Callee() == mark3labsServer+" NewHandlerError"
	}, 0)
	if exposed == nil || kind != rawHandler {
		return nil, nil
	}
	provider := exposed.Parts[len(exposed.Parts)-1]
	answers := x.encoder.Aside(func() []symex.Outcome { return x.Method(x.s, x.at, provider, "JSONRPCError", nil) })
	if len(answers) != 1 || answers[0].Value.Kind != symex.Struct {
		return nil, x
	}
	x.host.Send(x.Pass, answers[0].State, x.at, x.NamedField(x.NamedField(answers[0].Value, "Error"), "Data"))
	return x.NamedField(answers[0].Value, "Error"), x.on(x.Pass, answers[0].State, x.at)
}

// A toolResult is a result as it is sent.
type toolResult struct {
	at     sent.Site
	failed bool
	// flaggedAt is where isError is set, if it is.
	flaggedAt  sent.Site
	structured *symex.Value
	// texts has nil for a text that isn't known.
	texts []*symex.Value
	// displaced is what the library throws away, and why says so.
	displaced *symex.Value
	why       string
}

// judgeLibraryResult looks at a tool result, with the typed output that comes with it, or nil.
func (x *path) judgeLibraryResult(result, output *symex.Value) {
	flag := x.NamedField(result, "IsError")
	if flag == nil || result.Kind != symex.Struct {
		return
	}
	x.noteConversion()
	failed, known := x.Decide(x.s, flag)
	if !known {
		return
	}
	r := toolResult{at: cmp.Or(result.Origin, x.at), failed: failed, flaggedAt: flag.Set, texts: x.contentOf(result)}
	x.noteTexts(r)
	r.structured, r.displaced, r.why = x.structuredOf(result, output, failed)
	if field := x.rejectedField(output, failed); field != "" {
		own := x.bestOf(append(r.texts, r.structured, r.displaced))
		if x.carries(own) == enveloped {
			r.texts = nil
		}
		why := "this version of the MCP SDK checks the typed output of a failed result too, and answers with an error of its own for the nil " + field
		r.structured, r.displaced, r.why = nil, own, why
	}
	x.judgeResult(r)
}

// noteTexts notes the JSON that is only the text of a failed result, and no reply itself.
func (x *path) noteTexts(r toolResult) {
	for _, text := range r.texts {
		if r.failed && text != nil && text.AsString().Kind == symex.Encoded {
			x.inResults[x.originOf(text).Instr] = true
		}
	}
}

// bestOf returns the value that carries the most.
func (x *path) bestOf(values []*symex.Value) *symex.Value {
	return slices.MaxFunc(values, func(a, b *symex.Value) int { return cmp.Compare(x.carries(a), x.carries(b)) })
}

func (x *path) judgeResult(r toolResult) {
	payload := x.bestOf(append([]*symex.Value{r.structured}, r.texts...))
	if !r.failed {
		x.judgePayload(r.structured)
	}
	switch best := x.carries(payload); {
	case best == enveloped && r.failed:
		x.arrive(payload, true)
	case best == enveloped:
		x.misplace(cmp.Or(r.flaggedAt, r.at), sent.Reply{Loss: sent.NotFlagged, Form: sent.ToolResult}, payload)
	case best == perhaps, slices.Contains(r.texts, nil):
	case x.carries(r.displaced) == enveloped:
		x.misplace(x.inHandler(r.at), sent.Reply{Loss: sent.Displaced, Form: sent.ToolResult, Why: r.why}, r.displaced)
	case (r.failed || best == bare) && x.judgeUnenveloped(r.at, payload, sent.ToolResult):
	case r.failed:
		x.failure(r.at, sent.ToolResult, true, r.texts...)
	case best == nothing && x.jsonOf(r.structured) == nil:
		x.failure(r.at, sent.ToolResult, false, r.texts...)
	}
}

func isToolResult(members map[spec.Key]*symex.Value) bool {
	content := members["content"]
	return members["isError"] != nil || members["structuredContent"] != nil || content != nil && content.Type.Kind == ir.SliceKind
}

// judgeResultByHand looks at a tool result that is a map or a struct of the seller's own. It
// reports whether the object is surely one.
func (x *path) judgeResultByHand(result *symex.Value, members map[spec.Key]*symex.Value, d Delivery) bool {
	r, known := toolResult{at: x.originOf(result), structured: members["structuredContent"]}, true
	if flag := members["isError"]; flag != nil {
		r.failed, known = x.Decide(x.s, cmp.Or(x.pointee(flag), flag))
	}
	items, open := x.itemsOf(members["content"])
	for _, item := range items {
		r.texts = append(r.texts, cmp.Or(x.member(item, "text"), x.stringOrNil(item)))
	}
	if open {
		r.texts = append(r.texts, nil)
	}
	isSure := r.failed || r.structured != nil
	// A caller out of sight may yet flag the half of a result that it is given.
	if isHalf := d.Returned && !r.failed && members["content"] == nil; known && !isHalf && (isSure || !d.Returned) {
		x.noteTexts(r)
		x.judgeResult(r)
	}
	if isSure {
		x.serveOver(sent.MCP)
	}
	return isSure
}

func (x *path) pointee(v *symex.Value) *symex.Value {
	if v.Kind != symex.Pointer {
		return nil
	}
	return x.Deref(x.s, v)
}

func (x *path) stringOrNil(v *symex.Value) *symex.Value {
	if v.Type.Kind != ir.StringKind {
		return nil
	}
	return v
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
