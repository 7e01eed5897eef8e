package recoveryvalue

import (
	old "github.com/adcontextprotocol/adcp-go/adcp"
	adcp "github.com/adcontextprotocol/adcp-go/adcp/v3"

	"seller.example/wire"
)

func values(class wire.Class) []error {
	return []error{
		wire.New("CONFLICT").With(wire.Transient),
		wire.New("CONFLICT").With(class),
		wire.New("CONFLICT").With("fatal"),         // want `has recovery "fatal", which is outside the enum; the protocol classifies it "transient"`
		wire.New("CONFLICT", wire.As("Transient")), // want `write "transient"`
	}
}

func rewritten() error {
	return adcp.NewError("INVALID_REQUEST", adcp.ErrorOptions{Message: "m", Recovery: "revise"})
}

func sentAsIs() any {
	return old.Errorf("INVALID_REQUEST", old.ErrorOptions{Message: "m", Recovery: "revise"}) // want `write "correctable"`
}

func defaultIsAnotherRules() any {
	return old.Errorf("INVALID_REQUEST", old.ErrorOptions{Message: "m"})
}

var classes = map[string]wire.Class{
	"CONFLICT":    wire.Transient,
	"X_ACME_BUSY": "later", // want `has recovery "later"`
}

func lookUp(code string) error { return wire.New(code).With(classes[code]) }

func usesTheRowTwice() []error { return []error{lookUp("X_ACME_BUSY"), lookUp("X_ACME_BUSY")} }

func flag(retryable bool) any {
	return map[string]any{"adcp_error": map[string]any{"code": "CONFLICT", "message": "m", "recovery": retryable}} // want `has a boolean as its recovery`
}
