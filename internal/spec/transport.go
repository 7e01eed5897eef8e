package spec

import (
	"slices"
	"strings"
)

// TestController is the task that fails in a form of its own, {success: false, error}.
const TestController = "comply_test_controller"

// advisories are the codes that report on a task which succeeds, or on one of its records.
var advisories = []string{
	"BILLING_OUT_OF_BAND", "FORMAT_DECLARATION_DIVERGENT", "FORMAT_DECLARATION_V1_AMBIGUOUS", "FORMAT_DECLARATION_V1_LOSSY_MULTI_SIZE",
	"FORMAT_OPTION_UNRESOLVED", "FORMAT_PROJECTION_FAILED", "PIXEL_TRACKER_LOSSY_DOWNGRADE", "PIXEL_TRACKER_UPGRADE_INFERRED", "STALE_RESPONSE",
}

// IsAdvisory reports whether an error with this code belongs in a payload's errors alone.
func IsAdvisory(code string) bool { return slices.Contains(advisories, code) }

// IsTransportCode reports whether a JSON-RPC error may carry the code: it is one for a rate
// limit, for authentication or for an outage.
func IsTransportCode(code string) bool {
	return code == "RATE_LIMITED" || code == "SERVICE_UNAVAILABLE" || code == InternalError || strings.HasPrefix(code, "AUTH_") || IsSigningCode(code)
}

// IsInputCode reports whether the code is one for a request that can't be read or breaks its schema.
func IsInputCode(code string) bool { return code == "INVALID_REQUEST" || code == "VALIDATION_ERROR" }

var keySeparators = strings.NewReplacer("_", "", "-", "", ".", "")

// MisspellsEnvelope reports whether key is meant to be adcp_error, and isn't.
func MisspellsEnvelope(key Key) bool {
	word := keySeparators.Replace(strings.ToLower(string(key)))
	return key != EnvelopeKey && (word == "adcperror" || word == "adcperrors" || word == "adcperr" || word == "acdperror" || word == "adpcerror")
}
