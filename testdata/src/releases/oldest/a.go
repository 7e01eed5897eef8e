package oldest // want package:"code"

import "seller.example/wire"

type object = map[string]any

func fail(code string, details object) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Details: details}
}

func sent() []any {
	return []any{
		fail("AUTH_REQUIRED", nil), fail("AUTH_MISSING", nil), fail("ACCOUNT_MOVED", nil), fail("VERSION_UNSUPPORTED", object{"asked": 4}),
		fail("TOKEN_EXPIRED", nil),                          // want `send AUTH_REQUIRED`
		fail("auth_missing", nil),                           // want `send AUTH_REQUIRED or INVALID_REQUEST if`
		fail("IDEMPOTENCY_CONFLICT", object{"original": 1}), // want `has "original" in its details`
	}
}
