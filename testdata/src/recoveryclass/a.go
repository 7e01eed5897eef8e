package recoveryclass

import (
	adcp "github.com/adcontextprotocol/adcp-go/adcp/v3"

	"seller.example/wire"
)

func terminal(code string) error { return wire.New(code).With(wire.Terminal) }

func codes() []error {
	return []error{
		terminal("ACCOUNT_SUSPENDED"), terminal("X_ACME_NO"), terminal("ACTION_NOT_ALLOWED"),
		wire.New("SOURCE_ACCESS_FAILED").With(wire.Transient), terminal("request_signature_rate_abuse"),
		terminal("SOURCE_ACCESS_FAILED"),               // want `classifies it "correctable"`
		terminal("request_signature_jwks_unavailable"), // want `classifies it "transient"`
		terminal("UNRECOGNIZED_TERMS"),                 // want `classifies it "correctable"`
		terminal("CONFLICT"),                           // want `^warning: CONFLICT has recovery "terminal"; the protocol classifies it "transient"`
	}
}

func classOf(code string) wire.Class {
	switch code {
	case "CONFLICT", "RATE_LIMITED":
		return wire.Transient
	case "INVALID_REQUEST", "SERVICE_UNAVAILABLE":
		return wire.Correctable // want `SERVICE_UNAVAILABLE has recovery "correctable"`
	}
	return wire.Terminal
}

func classified(code string) error { return wire.New(code).With(classOf(code)) }

func throughTheSwitch() []error {
	return []error{
		classified("SERVICE_UNAVAILABLE"),
		classified("PRODUCT_NOT_FOUND"), // want `PRODUCT_NOT_FOUND has recovery "terminal"`
	}
}

func testsTheCodeForAnotherReason(code string) error {
	e := wire.New(code).With(wire.Correctable)
	if code == "RATE_LIMITED" {
		e.Suggestion = "slow down"
	}
	return e
}

func unknownWord(word string) error {
	return adcp.NewError("ACCOUNT_SUSPENDED", adcp.ErrorOptions{Message: "m", Recovery: word})
}
