package model

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// mcpRequests hold the call of a tool. A typed handler gets the arguments next.
var mcpRequests = []string{
	"github.com/modelcontextprotocol/go-sdk/mcp ServerRequest", "github.com/modelcontextprotocol/go-sdk/mcp CallToolRequest",
	"github.com/mark3labs/mcp-go/mcp CallToolRequest",
}

// otherRequests hold what a caller has sent.
var otherRequests = []string{
	"net/http Request", "github.com/gin-gonic/gin Context", "github.com/labstack/echo/v4 Context",
	"github.com/labstack/echo/v5 Context", "connectrpc.com/connect Request",
	"github.com/gofiber/fiber/v2 Ctx", "github.com/gofiber/fiber/v3 Ctx",
	"github.com/a2aproject/a2a-go/a2asrv RequestContext", "github.com/a2aproject/a2a-go/v2/a2asrv ExecutorContext",
}

// parserInputs gives, for each function besides the codecs that fails on malformed data, the
// argument that has it.
var parserInputs = map[string]int{
	"google.golang.org/protobuf/encoding/protojson Unmarshal": 0,

	"strconv Atoi": 0, "strconv ParseInt": 0, "strconv ParseUint": 0, "strconv ParseFloat": 0, "strconv ParseBool": 0,
	"time Parse": 1, "time ParseInLocation": 1, "time ParseDuration": 0, "net/url Parse": 0, "net/url ParseRequestURI": 0,
	"encoding/base64 Encoding.DecodeString": 1, "encoding/hex DecodeString": 0, "github.com/google/uuid Parse": 0,
}

// binders begin the names of a request's methods that fail on malformed data.
var binders = []string{"Bind", "ShouldBind", "Require", "BodyParser", "ParseForm"}

// getters begin the names of a request's methods that return a part of what was sent.
var getters = []string{"Body", "Request", "Query", "Param", "PathValue", "FormValue", "GetArguments", "GetRaw", "GetString", "WithContext"}

// conduits gives, for each function whose result has the data of an argument, that argument.
var conduits = map[string]int{
	"io ReadAll": 0, "io LimitReader": 0, "io NopCloser": 0, "io/ioutil ReadAll": 0, "net/http MaxBytesReader": 1,
	"bufio NewReader": 0, "net/url URL.Query": 0, "net/url Values.Get": 0, "net/url URL.String": 0,
	"net/http Header.Get": 0, "github.com/go-chi/chi/v5 URLParam": 0,
}

// parsedArgument returns the index of the data, or of the stream, that a call parses. Any library
// does that is given a request, its body or its query, and a variable of any type to fill.
func parsedArgument(call *symex.Value) (index int, parses bool) {
	if codec, ok := CodecOf(call.MadeBy()); ok {
		return codec.First, UseOf(call.MadeBy()) == Parses
	}
	if index, parses = parserInputs[call.MadeBy()]; parses || !IsThirdParty(call.MadeBy()) || !slices.ContainsFunc(call.Inputs(), isTarget) {
		return index, parses
	}
	index = slices.IndexFunc(call.Inputs(), func(arg *symex.Value) bool {
		return arg.Type.Deref().Is("net/http", "Request") || arg.Type.Is("net/url", "Values") || arg.Type.Pkg == "io"
	})
	return max(index, 0), index >= 0
}

func isTarget(arg *symex.Value) bool {
	return arg.Kind == symex.Pointer && arg.IsBoxed() && len(arg.Interface.Methods) == 0
}

// parsesRequest reports whether call is the result of parsing a buyer's data.
func parsesRequest(at symex.Site, call *symex.Value) bool {
	input, parses := parsedArgument(call)
	return (parses || isRequestMethod(call.MadeBy(), binders)) && IsBuyers(at, call.Inputs()[input])
}

func isRequestMethod(name string, starts []string) bool {
	dot := strings.LastIndexByte(name, '.')
	return dot >= 0 && isRequestType(name[:dot]) && slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(name[dot+1:], start) })
}

func isRequestType(name string) bool {
	return slices.Contains(mcpRequests, name) || slices.Contains(otherRequests, name)
}

func nameOf(t *ir.Type) string { return ir.Qualify(t.Deref().Pkg, t.Deref().Name) }

// IsInput reports whether v is a part of a buyer's request that its type doesn't tell.
func (*Libraries) IsInput(at symex.Site, v *symex.Value) bool {
	return !isRequestType(nameOf(v.Type)) && IsBuyers(at, v)
}

// IsBuyers reports whether v is a part of the request that is being served: it is taken
// or parsed out of it, and not merely looked up by it.
func IsBuyers(at symex.Site, v *symex.Value) bool {
	const maxSteps = 32
	for range maxSteps {
		if v.Kind == symex.Encoded {
			v = v.Parts[0]
			continue
		}
		name, from := v.MadeBy(), v.Inputs()
		path, _ := ir.Split(name)
		parsed, isParsed := parsedArgument(v)
		passed, isPassed := conduits[name]
		switch {
		case v.Kind != symex.Unknown:
			return false
		case isRequestMessage(v.Type.Deref()):
			return true
		case len(from) == 0:
			return name == symex.Input || isRequestType(nameOf(v.Type)) || isToolsInput(at.Root(), v.Type)
		case isParsed:
			v = from[parsed]
		case isPassed:
			v = from[passed]
		case name == "", path == "strings", path == "bytes", isRequestMethod(name, getters), isRequestMethod(name, binders):
			v = from[0]
		default:
			return false
		}
	}
	return false
}

// isToolsInput reports whether t is the type in which a handler gets a tool's arguments.
func isToolsInput(handler *ir.Func, t *ir.Type) bool {
	last := len(handler.Params) - 1
	return last > 0 && handler.Param(last).ID == t.ID && slices.Contains(mcpRequests, nameOf(handler.Param(last-1)))
}

// isRequestMessage reports whether t is the request of a protobuf service. One that the
// program hasn't made itself has come from a caller.
func isRequestMessage(t *ir.Type) bool {
	return strings.HasSuffix(t.Name, "Request") && slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return f.RawTag.Get("protobuf") != "" })
}

// mayAskBuyersServer reports whether a call may go to an address that the buyer has
// given, such as that of a webhook. Then its failure is the buyer's to correct.
func mayAskBuyersServer(at symex.Site, call *symex.Value) bool {
	path, name := ir.Split(call.MadeBy())
	if path != "net/http" {
		return path == "net" || path == "crypto/tls"
	}
	args := call.Inputs()
	if strings.HasSuffix(name, ".Do") || strings.HasSuffix(name, ".RoundTrip") {
		from := symex.Ancestors(args[1])
		i := slices.IndexFunc(from, func(v *symex.Value) bool { return strings.HasPrefix(v.MadeBy(), "net/http NewRequest") })
		if i < 0 {
			return true
		}
		// The method comes before the address.
		args = from[i].Inputs()[slices.IndexFunc(from[i].Inputs(), isString)+1:]
	}
	i := slices.IndexFunc(args, isString)
	if i < 0 {
		return true
	}
	pieces := args[i].Pieces()
	isSetting := pieces[0].Kind == symex.Constant || pieces[0].Set.IsValid() && pieces[0].Set.Root() != at.Root()
	return IsBuyers(at, pieces[0]) || len(pieces) == 1 && !isSetting
}

func isString(v *symex.Value) bool { return v.Type.Kind == ir.StringKind }
