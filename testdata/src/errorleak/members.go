package errorleak

import (
	"net/http"
	"runtime/debug"
	"strings"

	"seller.example/wire"
)

func everyMember(r *http.Request) []any {
	return []any{
		&wire.Error{Code: "CREATIVE_REJECTED", Message: "m", Recovery: wire.Correctable,
			Reason: &wire.Reason{Code: "CREATIVE_SIZE_MISMATCH", Message: string(debug.Stack())}}, // want `a stack trace in buyer_reason`
		&wire.Error{Code: "CREDENTIAL_IN_ARGS", Message: "m", Recovery: wire.Terminal,
			Field: r.Header.Get("X-AdCP-Auth")}, // want `a credential from a request header in field; leave it out`
		map[string]any{"adcp_error": map[string]any{"code": "INTERNAL_ERROR", "message": "m", "recovery": "terminal",
			"trace": string(debug.Stack())}}, // want `a stack trace in trace`
	}
}

// Other code picks what is sent of a struct without tags.
type adcpFailure struct{ Code, Message, Recovery, Stack string }

func keptForTheLog() adcpFailure {
	return adcpFailure{Code: "INTERNAL_ERROR", Message: "m", Recovery: "terminal", Stack: string(debug.Stack())}
}

func pieces(r *http.Request) []error {
	header, token := r.Header.Get("Authorization"), r.Header.Get("x-adcp-auth")
	scheme, _, _ := strings.Cut(header, " ")
	return []error{
		say("%s", header[:6]), say("%s", scheme),
		say("%s…", header[:12]),                               // want `a credential`
		say("%s…", strings.TrimPrefix(header, "Bearer ")[:4]), // want `a credential`
		say("%s…", token[:4]),                                 // want `a credential`
		say("%s…", token[:min(len(token), 4)]),                // want `a credential`
		say("…%s", token[len(token)-4:]),                      // want `a credential`
	}
}
