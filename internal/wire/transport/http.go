package transport

import (
	"net/http"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// What net/http and the frameworks send for a call.

// The keys of a path's notes. An unknown status is noted as anyStatus.
const (
	statusNote    = "HTTP status"
	challengeNote = "HTTP challenge"
	anyStatus     = -1
)

type httpState struct {
	// encoders holds the calls that make a JSON encoder for a response.
	encoders map[symex.Site]bool
	// httpsOwn holds the origins of the bodies that go with an answer of HTTP's own.
	httpsOwn map[symex.Site]bool
}

func newHTTPState() httpState { return httpState{make(map[symex.Site]bool), make(map[symex.Site]bool)} }

// contextWriters are the methods with which the context of gin, echo or fiber sends a body.
var contextWriters = []string{
	"JSON", "IndentedJSON", "PureJSON", "AbortWithStatusJSON", "AbortWithStatusPureJSON", "JSONBlob", "JSONPretty", "String", "SendString",
}

func (x *path) observeHTTP(c symex.Call) {
	if c.Name == "net/http Error" {
		x.noteStatus(c.Args[2])
		x.judgeResponse(c.Args[1])
	}
	if !x.namesTask || !x.isLibraryCall(c) || len(c.Args) == 0 {
		return
	}
	if slices.ContainsFunc(c.Args, func(arg *symex.Value) bool { return strings.EqualFold(arg.Const.Text, "WWW-Authenticate") }) {
		x.Note(x.s, challengeNote, 1)
	}
	_, name := ir.Split(c.Name)
	owner, method, _ := strings.Cut(name, ".")
	isContext := (owner == "Context" || owner == "Ctx") && len(c.Args) > 1
	switch codec, isCodec := model.CodecOf(c.Name); {
	case method == "WriteHeader", isContext && method == "Status", c.Name == "github.com/go-chi/render Status":
		x.noteStatus(c.Args[len(c.Args)-1])
	case isContext && slices.Contains(contextWriters, method) && owner == "Ctx":
		x.judgeResponse(c.Args[1])
	case isContext && slices.Contains(contextWriters, method) && len(c.Args) > 2:
		x.noteStatus(c.Args[1])
		x.judgeResponse(x.bodyOf(c, 2))
	case c.Name == "github.com/go-chi/render JSON":
		x.judgeResponse(c.Args[2])
	case isCodec && codec.Verb == model.Wraps:
		x.encoders[c.At] = x.encoders[c.At] || x.writesResponse(c)
	case isCodec && codec.Verb == model.Write && len(c.Args) > 1 && (x.encoders[c.Args[0].Origin] || x.writesResponse(c)):
		x.judgeResponse(c.Args[1])
	case (method == "Write" || name == "WriteString" || method == "WriteString" || strings.HasPrefix(c.Name, "fmt Fprint")) && x.writesResponse(c):
		x.judgeResponse(x.bodyOf(c, 1))
	default:
		x.observeReply(c)
	}
}

// observeReply knows any other framework's reply by its arguments: an object that leads to
// the caller, a failure's status, and then a body.
func (x *path) observeReply(c symex.Call) {
	status := slices.IndexFunc(c.Args, func(arg *symex.Value) bool {
		n, _ := x.Resolve(x.s, arg).Number()
		return arg.Type.ID == "int" && !arg.IsBoxed() && http.StatusBadRequest <= n && n <= http.StatusNetworkAuthenticationRequired
	})
	if status < 0 || !slices.ContainsFunc(c.Args[:status], leadsToCaller) {
		return
	}
	if x.noteStatus(c.Args[status]); status+1 < len(c.Args) {
		if body := x.bodyOf(c, status+1); !body.IsError() {
			x.judgeResponse(body)
		}
	}
}

func leadsToCaller(v *symex.Value) bool {
	return v.Type.Deref().Reaches == ir.Caller || isResponseWriter(v.Type) || v.IsBoxed() && isResponseWriter(v.Interface)
}

// bodyOf returns argument i of a call, formatted where a ... parameter follows or is it.
func (x *path) bodyOf(c symex.Call, i int) *symex.Value {
	switch last := len(c.Args) - 1; {
	case !c.At.Instr.Variadic:
		return c.Args[i]
	case i < last:
		return x.Sprintf(x.s, c.At, c.Args[i], c.Args[last])
	}
	items, _ := x.itemsOf(c.Args[i])
	texts := []*symex.Value{symex.StringOf("")}
	for _, item := range items {
		texts = append(texts, x.Printed(x.s, c.At, item))
	}
	return x.Concat(texts...)
}

// writesResponse reports whether the first argument of a call is a response. One that has
// become an io.Writer on the way shows by the status that was sent before.
func (x *path) writesResponse(c symex.Call) bool {
	fn, args := c.At.Frame.Func, c.At.Instr.Args
	if c.At.Instr.Op == ir.Call {
		args = args[1:]
	}
	if len(args) == 0 {
		return false
	}
	t := originalType(fn, args[0])
	return isResponseWriter(t) || x.prog.Method(t, "WriteHeader") != nil ||
		c.Args[0].Type.Kind == ir.InterfaceKind && x.Noted(x.s, statusNote) != 0
}

// originalType returns the type that an operand has had before it was converted.
func originalType(fn *ir.Func, arg ir.Operand) *ir.Type {
	for def := fn.Def(arg); def != nil && (def.Op == ir.Box || def.Op == ir.Retype || def.Op == ir.Convert); def = fn.Def(arg) {
		arg = def.Args[0]
	}
	return fn.TypeOf(arg)
}

func isResponseWriter(t *ir.Type) bool {
	return t.Kind == ir.InterfaceKind && slices.ContainsFunc(t.Methods, func(m ir.Method) bool { return m.Name == "WriteHeader" })
}

// noteStatus keeps a status that may be a failure's.
func (x *path) noteStatus(status *symex.Value) {
	n, known := x.Resolve(x.s, status).Number()
	switch {
	case !x.namesTask:
	case !known:
		x.Note(x.s, statusNote, anyStatus)
	case n >= http.StatusBadRequest:
		x.Note(x.s, statusNote, int(n))
	}
}

// judgeResponse looks at the body of an HTTP response. What is in a JSON-RPC message is
// judged where that is encoded.
func (x *path) judgeResponse(body *symex.Value) {
	x.serveOver(sent.HTTP)
	status, at := x.Noted(x.s, statusNote), x.originOf(body)
	members, _ := x.membersOf(body)
	isRefusal := status == http.StatusUnauthorized || status == http.StatusForbidden
	if isRefusal && x.Noted(x.s, challengeNote) != 0 || isNoRequest(status) {
		x.httpsOwn[at] = true
		if inner := members["error"]; inner != nil {
			x.httpsOwn[x.originOf(inner)] = true
		}
		return
	}
	text := x.jsonOf(body)
	if text != nil && text.Type.Kind != ir.StringKind {
		text = nil
	}
	switch carried := x.carries(body); {
	case members["jsonrpc"] != nil, isToolResult(members), x.member(body, "status", "state") != nil:
	case text != nil && strings.Contains(encode.Pattern(text, sent.Hole), `"jsonrpc"`):
		x.judgeMessageText(text)
	case x.misspeltEnvelope(members) != "":
		x.judgeUnenveloped(at, body, sent.OwnJSON)
	case carried == enveloped, carried != nothing && carried != perhaps && status > 0:
		if !isRefusal && status != anyStatus {
			x.misplace(x.at, sent.Reply{Loss: sent.NoMessage}, body)
		}
	case text != nil && (carried == nothing || x.at.Instr.Callee() == "net/http Error"):
		x.judgeResponseText(text, status > 0 || x.at.Instr.Callee() == "net/http Error")
	case status > 0 && members != nil:
		x.judgeOwnJSON(body)
	case status == 0:
		x.judgePayload(body)
	}
}

// isNoRequest reports whether a status turns away what is no request for a task at all.
func isNoRequest(status int) bool {
	return status == http.StatusMethodNotAllowed || status == http.StatusNotAcceptable || status == http.StatusUnsupportedMediaType
}

func (x *path) judgeResponseText(text *symex.Value, failed bool) {
	form := sent.PlainText
	if strings.HasPrefix(strings.TrimSpace(encode.Pattern(text, sent.Hole)), "{") {
		form = sent.OwnJSON
	}
	if !x.IsEmpty(x.s, text) {
		x.failure(x.at, form, failed, text)
	}
}

// judgeMessageText looks at a JSON-RPC message that is written out as text.
func (x *path) judgeMessageText(text *symex.Value) {
	x.serveOver(sent.JSONRPC)
	message := x.encoder.On(x.Machine, x.s, x.at).Text(text)
	if message == nil || carriedInText(text) == enveloped {
		return
	}
	if failure := message.Get("error"); failure.Kind == sent.Object && failure.Get("data").Kind != sent.Unknown {
		x.failure(x.at, sent.RPCError, !x.isProtocolCode(failure.Get(spec.KeyCode).Number), text)
	}
}
