package errorshape

func with(key string, value any) object {
	e := object{"code": "CONFLICT", "message": "m", "recovery": "transient"}
	e[key] = value
	return e
}

func rightTypes(unknown any, details object) []object {
	return []object{with("details", unknown), with("details", details), with("details", object{}), with("severity", 2), with("issues", []object{})}
}

func wrongTypes(text string, lines []string) []object {
	return []object{
		{"code": "CONFLICT", "message": lines, "recovery": "transient"},                                                  // want `has a list as its message; send a string`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "details": text},                                   // want `has a string as its details; send an object`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "details": nil},                                    // want `has details null`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "issues": object{"brief": text}},                   // want `has an object as its issues`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "buyer_reason": text},                              // want `has a string as its buyer_reason`
		{"code": "CONFLICT", "message": "m", "recovery": "transient", "buyer_reason": object{"code": 7, "message": "m"}}, // want `the buyer_reason of CONFLICT has a number as its code`
	}
}

type mistyped struct {
	Code       string   `json:"code"`
	Message    string   `json:"message"`
	Recovery   string   `json:"recovery"`
	Details    string   `json:"details,omitempty"` // want `mistyped sends details as a string; make Details an object`
	Issues     []object `json:"issues"`            // want `mistyped sends issues null when Issues isn't set`
	Suggestion any      `json:"suggestion,omitempty"`
}

func declared() []mistyped {
	return []mistyped{
		{Code: "CONFLICT", Message: "m", Recovery: "transient", Details: "one"},
		{Code: "CONFLICT", Message: "m", Recovery: "transient", Details: "another", Suggestion: "retry"},
		{Code: "CONFLICT", Message: "m", Recovery: "transient", Suggestion: 5}, // want `has a number as its suggestion`
	}
}

// mapped has no tags, so other code decides what its fields become.
type mapped struct{ Code, Message, Recovery, Details string }

func untagged() mapped {
	return mapped{Code: "CONFLICT", Message: "m", Recovery: "transient", Details: "text"}
}
