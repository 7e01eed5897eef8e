package spec

// Details is what the schema named after a code demands of details.
type Details struct {
	Required []Key
	// Allowed lists every key that may appear. It is nil where any may.
	Allowed []Key
}

// detailsByCode leaves out the schemas that demand nothing.
var detailsByCode = map[string]Details{
	"ACCOUNT_MOVED":      {Required: []Key{"current_account"}},
	"ACTION_NOT_ALLOWED": {Required: []Key{"attempted_action", "reason"}},
	"BILLING_NOT_PERMITTED_FOR_AGENT": {
		Required: []Key{"rejected_billing"},
		Allowed:  []Key{"rejected_billing", "suggested_billing"},
	},
	"STALE_RESPONSE":      {Required: []Key{"served_from_cache", "cache_age_seconds"}},
	"VERSION_UNSUPPORTED": {Required: []Key{"supported_versions"}},
}

// DetailsOf returns what code demands of details, if anything. The scope is
// the value of details.scope, or "".
func DetailsOf(code, scope string) (Details, bool) {
	if code == "PERMISSION_DENIED" && scope == "agent" {
		keys := []Key{"scope", "reason"}
		return Details{Required: keys, Allowed: keys}, true
	}
	details, ok := detailsByCode[code]
	return details, ok
}

// NeedsDetails reports whether an error with code must have details.
func NeedsDetails(code string) bool {
	return code == "ACTION_NOT_ALLOWED" || code == "ACCOUNT_MOVED"
}

// NeedsField reports whether an error with code must have a field.
func NeedsField(code string) bool {
	return code == "FIELD_NOT_PERMITTED" || code == "CREATIVE_VALUE_NOT_ALLOWED"
}
