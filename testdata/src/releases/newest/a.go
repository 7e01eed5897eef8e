package newest // want package:"code"

import "seller.example/wire"

type object = map[string]any

func fail(code string, details object) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Details: details}
}

func sent() []any {
	return []any{
		fail("CREATIVE_MERGE_REJECTED", nil),
		fail("CREATIVE_MERGE_REJECTED", object{"count": 1}),                                           // want `have no rejections`
		fail("ACCOUNT_IDENTITY_CONFLICT", nil),                                                        // want `is deprecated; AdCP 3.3 has no successor`
		fail("unrecognized_terms", nil),                                                               // want `send UNRECOGNIZED_TERMS`
		object{"code": "CONFLICT", "message": "m", "recovery": "transient", "mutation_outcome": true}, // want `has a boolean as its mutation_outcome`
	}
}
