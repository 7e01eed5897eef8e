package forms // want package:"code"

import (
	"fmt"

	adcp "github.com/adcontextprotocol/adcp-go/adcp/v3"

	"seller.example/wire"
)

type (
	alias        = wire.Error
	converted    wire.Error
	object       map[string]any
	reply[T any] struct{ Body T }
)

type shadowing struct {
	wire.Error
	Recovery string `json:"recovery"`
}

//adcplint:error
type marked struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	Class   string `json:"recovery,omitempty"`
	Status  int    `json:"status"`
}

func forms(code string) []any {
	return []any{
		alias{Code: "CONFLICT", Message: "m"},                            // want `has no recovery`
		converted(wire.Error{Code: "CONFLICT", Message: "m"}),            // want `has no recovery`
		reply[wire.Error]{wire.Error{Code: "CONFLICT", Message: "m"}},    // want `has no recovery`
		[]*wire.Error{{Code: "CONFLICT", Message: "m"}},                  // want `has no recovery`
		marked{"CONFLICT", "m", "", 409},                                 // want `has no recovery`
		object{"adcp_error": object{"code": "CONFLICT", "message": "m"}}, // want `has no recovery`
		object{"errors": []object{{"code": "CONFLICT", "message": "m"}}}, // want `has no recovery`
		fmt.Sprintf(`{"adcp_error":{"code":"%s","message":"m"}}`, code),  // want `has no recovery`
		`{"adcp_error":{"code":"` + code + `","message":"m"}}`,           // want `has no recovery`
		shadowing{wire.Error{Code: "CONFLICT", Message: "m"}, "transient"},
	}
}

func body(code string) object {
	return object{"code": code, "message": "m"} // want `has no recovery`
}

func recognisedByItsCaller() any { return object{"adcp_error": body("CONFLICT")} }

func notErrors() []any {
	return []any{
		adcp.TestControllerError{Code: "INVALID_STATE", Message: "m"},
		object{"properties": object{"adcp_error": object{"type": "object"}}},
		object{"adcp_error": map[string]int{"sent": 0}},
		object{"errors": []object{{"code": "E42", "message": "m"}}},
		`{"properties":{"adcp_error":{"type":"object"}}}`,
		`{"adcp_error":{"code":"{{.Code}}","message":"m","recovery":"{{.Class}}"}}`,
	}
}

func byTheSDKsAlias(code string) []any {
	return []any{
		adcp.AdcpError{"code": code, "message": "m"},                              // want `has no recovery`
		adcp.SyncResult{Errors: []adcp.AdcpError{{"code": code, "message": "m"}}}, // want `has no recovery`
		map[string]any{"code": code, "message": "m"},
	}
}

func byTheResultsType(code string) adcp.AdcpError {
	return map[string]any{"code": code, "message": "m"} // want `has no recovery`
}
