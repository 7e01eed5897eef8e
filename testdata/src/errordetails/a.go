package errordetails

import "seller.example/wire"

type object = map[string]any

func fail(code string, details object) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Details: details}
}

func right(unknown object) []error {
	return []error{
		fail("ACCOUNT_MOVED", object{"current_account": "a"}),
		fail("ACCOUNT_MOVED", unknown),
		fail("PERMISSION_DENIED", object{"scope": "account", "role": "r"}),
		fail("VERSION_UNSUPPORTED", nil),
		fail("INVALID_REQUEST", object{"accepted_values": []string{"cpm"}, "available": 3}),
		wire.New("RATE_LIMITED").With(wire.Transient).After(5),
	}
}

func wrong() []error {
	return []error{
		fail("ACCOUNT_MOVED", nil),                                                      // want `has no details; add them, with current_account`
		fail("ACTION_NOT_ALLOWED", object{"reason": "r"}),                               // want `have no attempted_action`
		fail("PERMISSION_DENIED", object{"scope": "agent", "reason": "r", "role": "r"}), // want `have "role"; they may hold only scope and reason`
		fail("FIELD_NOT_PERMITTED", nil),                                                // want `has no field`
		fail("RATE_LIMITED", nil),                                                       // want `^warning: RATE_LIMITED has no retry_after`
		fail("RATE_LIMITED", object{"retry_after": 5}),                                  // want `retry_after inside details`
		fail("INVALID_REQUEST", object{"allowed": []string{"cpm"}}),                     // want `the canonical key is accepted_values`
	}
}
