package usual // want package:"code"

import "seller.example/wire"

type object = map[string]any

func fail(code string, details object) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Details: details}
}

func sent() []any {
	return []any{
		fail("ACCOUNT_IDENTITY_CONFLICT", nil), fail("CREATIVE_MERGE_REJECTED", object{"count": 1}),
		object{"code": "CONFLICT", "message": "m", "recovery": "transient", "mutation_outcome": true},
		fail("unrecognized_terms", nil), // want `send TERMS_REJECTED if that fits`
		fail("TOKEN_EXPIRED", nil),      // want `send AUTH_INVALID \(`
	}
}
