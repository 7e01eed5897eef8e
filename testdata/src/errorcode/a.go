package errorcode

import (
	"strings"

	"seller.example/wire"
)

func fail(code string) error { return wire.New(code).With(wire.Terminal) }

func codes(code string) []error {
	return []error{
		fail("CONFLICT"), fail("X_ACME_FLOOR"), fail("INTERNAL_ERROR"), fail(code), fail("X_ACME_" + code),
		fail("UNRECOGNIZED_TERMS"), fail("ACCOUNT_MOVED"), fail("request_signature_invalid"),
		fail("CATALOG_NOT_FOUND"),     // want `send REFERENCE_NOT_FOUND`
		fail(""),                      // want `^the error has no code`
		fail(strings.Repeat("X", 65)), // want `has 65 characters`
		fail("RATE_LIMIT_EXCEEDED"),   // want `^warning: .* send RATE_LIMITED`
		fail("conflict"),              // want `send CONFLICT`
		fail("CONFLCT"),               // want `send CONFLICT`
		fail("AUTH_REQUIRED"),         // want `is deprecated; send AUTH_MISSING or AUTH_INVALID`
		fail("OUT_OF_COFFEE"),         // want `send a published one, or X_`
	}
}

func status(n int) any {
	return map[string]any{"adcp_error": map[string]any{"code": n, "message": "m", "recovery": "terminal"}} // want `has a number as its code`
}

func because(code string) error {
	return &wire.Error{Code: "CREATIVE_REJECTED", Message: "m", Recovery: wire.Correctable, Reason: &wire.Reason{Code: code, Message: "m"}}
}

func reasons() []error {
	return []error{
		because("CREATIVE_SIZE_MISMATCH"), because("X_ACME_WHY"),
		because("TOO_LOUD"),              // want `^warning: the buyer_reason of CREATIVE_REJECTED has code "TOO_LOUD", which is not published; send a published one`
		because("JINGLE_NOT_FOUND"),      // want `send REFERENCE_NOT_FOUND \(`
		because("AUTH_REQUIRED"),         // want `is deprecated`
		because("CREATIVE_SIZE_MISMATC"), // want `^warning: the buyer_reason of CREATIVE_REJECTED .* send CREATIVE_SIZE_MISMATCH`
	}
}

func about(code, field string) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Field: field}
}

func invented() []error {
	return []error{
		about("NOT_FOUND", "media_buy_id"), // want `send MEDIA_BUY_NOT_FOUND or REFERENCE_NOT_FOUND \(`
		about("BAD_DATE", "start_time"),    // want `send INVALID_REQUEST or VALIDATION_ERROR if that fits, and else X_`
	}
}
