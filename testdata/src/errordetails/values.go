package errordetails

import "fmt"

func rightValues(action string, versions []string, etag any, releases map[string]bool) []error {
	var supported []string
	for name := range releases {
		supported = append(supported, name)
	}
	return []error{
		fail("ACTION_NOT_ALLOWED", object{"attempted_action": action, "reason": "mode_mismatch"}),
		fail("VERSION_UNSUPPORTED", object{"supported_versions": versions, "supported_majors": []int{3}}),
		fail("VERSION_UNSUPPORTED", object{"supported_versions": supported}),
		fail("CONFLICT", object{"expected_version": 3, "current_version": "v4", "resource_id": etag}),
		fail("PERMISSION_DENIED", object{"scope": "account", "reason": "any words"}),
		fail("REQUOTE_REQUIRED", object{"envelope_field": "end_time"}),
	}
}

func wrongValues(floor float64) []error {
	return []error{
		fail("ACTION_NOT_ALLOWED", object{"attempted_action": "pause", "reason": "nope"}),       // want `^the details of ACTION_NOT_ALLOWED have "nope" as reason; write "wrong_status", .* or "condition_unresolved"`
		fail("ACTION_NOT_ALLOWED", object{"attempted_action": "nap", "reason": "wrong_status"}), // want `one of those that adcplint -explain ACTION_NOT_ALLOWED lists`
		fail("PERMISSION_DENIED", object{"scope": "agent", "reason": "owes us money"}),          // want `write "sandbox_only"`
		fail("VERSION_UNSUPPORTED", object{"supported_versions": "3.2"}),                        // want `^warning: .* a string as supported_versions; send a list`
		fail("BUDGET_TOO_LOW", object{"minimum_budget": fmt.Sprint(floor)}),                     // want `^warning: .* send a number`
		fail("BILLING_NOT_SUPPORTED", object{"supported_billing": []string{"agent", "card"}}),   // want `"card" as an element of supported_billing`
		fail("STALE_RESPONSE", object{"served_from_cache": true, "cache_age_seconds": 1.5}),     // want `1.5 as cache_age_seconds; send a whole number`
		fail("GOVERNANCE_AGENT_NOT_ACCEPTED", object{"disclosure": "secret"}),                   // want `write "disclosed" or "opaque"`
	}
}

type tooSmall struct {
	Minimum string `json:"minimum_size"` // want `have a string as minimum_size; send a number`
}

func typedDetails(first, second string) []any {
	return []any{
		object{"adcp_error": object{"code": "AUDIENCE_TOO_SMALL", "message": "m", "recovery": "correctable", "details": tooSmall{first}}},
		object{"adcp_error": object{"code": "AUDIENCE_TOO_SMALL", "message": "m", "recovery": "correctable", "details": tooSmall{second}}},
	}
}

type refusal struct {
	Action  string   `json:"attempted_action"`
	Reason  string   `json:"reason"`
	Actions []object `json:"currently_available_actions"`
}

func leftOut() any {
	details := refusal{Action: "pause"} // want `have "" as reason` `have null as currently_available_actions; send a list`
	return object{"adcp_error": object{"code": "ACTION_NOT_ALLOWED", "message": "m", "recovery": "correctable", "details": details}}
}
