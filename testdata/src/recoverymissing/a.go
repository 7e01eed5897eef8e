package recoverymissing

import (
	"strings"

	old "github.com/adcontextprotocol/adcp-go/adcp"
	adcp "github.com/adcontextprotocol/adcp-go/adcp/v3"

	"seller.example/wire"
)

func complete() error { return &wire.Error{Code: "CONFLICT", Message: "m", Recovery: wire.Transient} }

func absent() error {
	return &wire.Error{Code: "CONFLICT", Message: "m"} // want `^CONFLICT has no recovery; the protocol classifies it "transient" \(recoverymissing\)$`
}

func onOnePath(busy bool) error {
	e := &wire.Error{Code: "X_ACME_BUSY", Message: "m"} // want `has no recovery on some paths; set it to`
	if busy {
		e.Recovery = wire.Transient
	}
	return e
}

func inMap() any {
	return map[string]any{"adcp_error": map[string]string{"code": "CONFLICT", "message": "m"}} // want `has no recovery`
}

func misspeltIsAnotherRules() any {
	return map[string]any{"adcp_error": map[string]string{"code": "CONFLICT", "message": "m", "Recovery": "transient"}}
}

const inText = `{"adcp_error": {"code": "CONFLICT", "message": "m"}}` // want `has no recovery`

func rightDefault() error { return adcp.NewError("INVALID_REQUEST", adcp.ErrorOptions{Message: "m"}) }

func defaultOfVendorCode() error {
	return adcp.NewError("X_ACME_BUSY", adcp.ErrorOptions{Message: "m"})
}

func wrongDefault() error {
	return adcp.NewError("MEDIA_BUY_NOT_FOUND", adcp.ErrorOptions{Message: "m"}) // want `^MEDIA_BUY_NOT_FOUND has no Recovery, so the SDK sends "terminal"; the protocol classifies it "correctable"`
}

func defaultOutsideEnum() any {
	return old.Errorf("INVALID_REQUEST", old.ErrorOptions{Message: "m"}) // want `the SDK sends "revise", which is outside the enum`
}

func unknownCode(code string) any { return old.Errorf(code, old.ErrorOptions{Message: "m"}) }

func unknownRecovery(upstream *wire.Error) error {
	return adcp.NewError("CONFLICT", adcp.ErrorOptions{Message: "m", Recovery: string(upstream.Recovery)})
}

func payloadGetsNoDefault() any {
	return adcp.SyncResult{Errors: []adcp.AdcpError{{"code": "INVALID_REQUEST", "message": "m"}}} // want `has no recovery`
}

type adcpFault struct { // want `^adcpFault has no recovery field`
	Code    string `json:"code"`
	Message string `json:"message"`
}

func twice() any { return []adcpFault{{"CONFLICT", "m"}, {"INVALID_REQUEST", "m"}} }

func ignored() error {
	//adcplint:ignore recoverymissing the proxy adds it
	return &wire.Error{Code: "CONFLICT", Message: "m"}
}

var newError = adcp.NewError

func throughAVariable() error {
	return newError("CONFLICT", adcp.ErrorOptions{Message: "m"}) // want `the SDK sends "terminal"`
}

func bySuffix(code string) error {
	e := &wire.Error{Code: code, Message: "m"}
	if strings.HasSuffix(code, "_NOT_FOUND") {
		e.Recovery = wire.Correctable
	}
	return e
}

func suffixes() []error {
	return []error{
		bySuffix("PRODUCT_NOT_FOUND"),
		bySuffix("CONFLICT"), // want `CONFLICT has no recovery`
	}
}

// Terminal suits this code in some cases, but a default was chosen for none.
func notAllowed() error {
	return adcp.NewError("ACTION_NOT_ALLOWED", adcp.ErrorOptions{Message: "m"}) // want `the SDK sends "terminal"`
}

type withOutcome struct {
	Code            string `json:"code"`
	Message         string `json:"message"`
	Recovery        string `json:"recovery,omitempty"`
	Severity        string `json:"severity,omitempty"`
	MutationOutcome string `json:"mutation_outcome,omitempty"`
}

func lost() *withOutcome {
	return &withOutcome{Code: "SERVICE_UNAVAILABLE", Message: "m", MutationOutcome: "unknown"} // want `has no recovery`
}
