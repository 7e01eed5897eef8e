package errordetails

import "seller.example/wire"

type object = map[string]any

func fail(code string, details object) error {
	return &wire.Error{Code: code, Message: "m", Recovery: wire.Correctable, Details: details}
}

func right(unknown object) []error {
	return []error{
		fail("ACCOUNT_MOVED", object{"current_account": object{"account_id": "a"}}),
		fail("ACCOUNT_MOVED", unknown),
		fail("PERMISSION_DENIED", object{"scope": "account", "role": "r"}),
		fail("VERSION_UNSUPPORTED", nil),
		fail("INVALID_REQUEST", object{"accepted_values": []string{"cpm"}, "available": 3}),
		wire.New("RATE_LIMITED").With(wire.Transient).After(5),
	}
}

func wrong() []error {
	return []error{
		fail("ACCOUNT_MOVED", nil),                                                                 // want `has no details; add them, with current_account`
		fail("ACTION_NOT_ALLOWED", object{"reason": "wrong_status"}),                               // want `^the details .* have no attempted_action`
		fail("PERMISSION_DENIED", object{"scope": "agent", "reason": "sandbox_only", "role": "r"}), // want `have "role"; they may hold only reason and scope`
		fail("VERSION_UNSUPPORTED", object{"got": 9}),                                              // want `^warning: .* have no supported_versions`
		fail("FIELD_NOT_PERMITTED", nil),                                                           // want `has no field`
		fail("RATE_LIMITED", nil),                                                                  // want `^warning: RATE_LIMITED has no retry_after`
		fail("IDEMPOTENCY_IN_FLIGHT", nil),                                                         // want `^warning: IDEMPOTENCY_IN_FLIGHT has no retry_after`
		fail("RATE_LIMITED", object{"retry_after": 5}),                                             // want `retry_after inside details`
		fail("INVALID_REQUEST", object{"allowed": []string{"cpm"}}),                                // want `the canonical key is accepted_values`
	}
}

func selectedForms(reason string) []error {
	return []error{
		fail("GOVERNANCE_AGENT_NOT_ACCEPTED", object{"disclosure": "opaque"}),
		fail("GOVERNANCE_AGENT_NOT_ACCEPTED", object{"disclosure": reason}),
		fail("VAST_VERSION_MISMATCH", object{"mismatch_reason": reason}),
		fail("VAST_VERSION_MISMATCH", object{"supported_versions": []string{"4.2"}}),
		fail("CREATIVE_REJECTED", object{"policy_id": "p"}),
		fail("GOVERNANCE_AGENT_NOT_ACCEPTED", object{"url": "u"}),                                               // want `have no disclosure`
		fail("GOVERNANCE_AGENT_NOT_ACCEPTED", object{"disclosure": "disclosed", "attempted_agent_origin": "o"}), // want `have no accepted_governance_agents`
		fail("VAST_VERSION_MISMATCH", object{"version": "2.0"}),                                                 // want `no supported_versions; add it, or mismatch_reason`
	}
}

func demands(unknown object) []error {
	return []error{
		fail("AGENT_BLOCKED", nil), fail("AGENT_BLOCKED", unknown), fail("PROVENANCE_CLAIM_CONTRADICTED", nil),
		fail("AGENT_SUSPENDED", object{"owes": 5}), // want `AGENT_SUSPENDED has details`
		fail("PROVENANCE_REQUIRED", nil),           // want `has no field`
		fail("MACRO_RESOLUTION_FAILED", nil),       // want `has no details; add them, with macro_resolution_results`
		fail("PLACE_TARGET_UNAVAILABLE", nil),      // want `has no field` `with media_buy_id, package_id, .* and value`
	}
}

func conflict(field string, details object) error {
	return &wire.Error{Code: "IDEMPOTENCY_CONFLICT", Message: "m", Recovery: wire.Correctable, Field: field, Details: details}
}

func conflicts(key, hash string) []error {
	return []error{
		conflict("", nil), conflict("", object{"idempotency_key": key}),
		conflict("idempotency_key", nil),          // want `IDEMPOTENCY_CONFLICT has a field`
		conflict("", object{"stored_hash": hash}), // want `has "stored_hash" in its details`
	}
}

func besideDetails(models []string) []object {
	return []object{
		{"code": "INVALID_REQUEST", "message": "m", "recovery": "correctable", "available": true},
		{"code": "INVALID_REQUEST", "message": "m", "recovery": "correctable", "allowed": models, "details": object{"accepted_values": models}},
		{"code": "INVALID_REQUEST", "message": "m", "recovery": "correctable", "allowed": models}, // want `the canonical place is details.accepted_values`
	}
}
