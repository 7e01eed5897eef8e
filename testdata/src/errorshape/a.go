package errorshape

import "seller.example/wire"

type object = map[string]any

func issue(i wire.Issue) error {
	e := wire.Invalid()
	e.Issues = []wire.Issue{i}
	return e
}

func issues() []error {
	return []error{
		issue(wire.Issue{Pointer: "/brief", Message: "m", Keyword: "minLength"}),
		issue(wire.Issue{Pointer: "", Message: "m", Keyword: "type"}),
		issue(wire.Issue{Pointer: "brief", Message: "m", Keyword: "type"}),   // want `has pointer "brief"`
		issue(wire.Issue{Pointer: "/brief", Message: "m", Keyword: "short"}), // want `has keyword "short"`
		issue(wire.Issue{Pointer: "/brief", Keyword: "type"}),                // want `an issue of VALIDATION_ERROR has no message`
	}
}

func members() []wire.Error {
	return []wire.Error{
		{Code: "CONFLICT", Recovery: wire.Transient},                                 // want `has no message`
		{Code: "CONFLICT", Message: "m", Recovery: wire.Transient, Source: "seller"}, // want `has source "seller"`
		{Code: "CONFLICT", Message: "m", Recovery: wire.Transient, Field: "/budget"}, // want `write "budget"`
		{Code: "CONFLICT", Message: "m", Recovery: wire.Transient, Field: "packages"},
		{Code: "CONFLICT", Message: "m", Recovery: wire.Transient, Field: `ext["tags[]"]`},
		{Code: "CONFLICT", Message: "m", Recovery: wire.Transient, Field: "packages[].budget"}, // want `with an empty index`
	}
}

func reason(r wire.Reason) error {
	e := wire.Conflict()
	e.Reason = &r
	return e
}

func reasons() []error {
	return []error{
		reason(wire.Reason{Code: "RATE_LIMITED", Message: "m"}),
		reason(wire.Reason{Code: "RATE_LIMITED"}),                  // want `buyer_reason of CONFLICT has no message`
		reason(wire.Reason{Code: "INVALID_REQUEST", Message: "m"}), // want `CONFLICT is transient, but its buyer_reason INVALID_REQUEST is correctable`
	}
}

func vendorReasons() []wire.Error {
	return []wire.Error{
		{Code: "X_ACME_NO", Message: "m", Recovery: wire.Correctable, Reason: &wire.Reason{Code: "BUDGET_TOO_LOW", Message: "m"}},
		{Code: "X_ACME_NO", Message: "m", Recovery: wire.Terminal, Reason: &wire.Reason{Code: "X_ACME_WHY", Message: "m"}},
		{Code: "X_ACME_NO", Message: "m", Recovery: wire.Terminal, Reason: &wire.Reason{Code: "BUDGET_TOO_LOW", Message: "m"}}, // want `make them agree`
	}
}

func keys() []object {
	return []object{
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "trace_id": "t"},
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "retryAfter": 5},      // want `write "retry_after" \(`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "retryAfterMs": 5000}, // want `write "retry_after", in seconds`
	}
}

type camel struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery"`
	SDKID    string `json:"sdkId,omitempty"` // want `camel sends the key "sdkId"`
}

func tags() any {
	return []camel{{"CONFLICT", "m", "transient", "a@1"}, {"CONFLICT", "m", "transient", "b@1"}}
}
