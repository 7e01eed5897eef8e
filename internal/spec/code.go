package spec

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/lazy"
)

// InternalError is unpublished, but the official SDK sends it.
const InternalError = "INTERNAL_ERROR"

// IsPublished reports whether the protocol publishes code.
func IsPublished(code string) bool {
	_, ok := published[code]
	return ok
}

// IsDeprecated reports whether code is published but on its way out.
func IsDeprecated(code string) bool { return code == "AUTH_REQUIRED" }

var vendorCode = lazy.Regexp(`^X_[A-Z][A-Z0-9]{1,19}_[A-Z][A-Z0-9_]{1,39}$`)

// IsVendorCode reports whether code has the form X_{VENDOR}_{CODE}.
func IsVendorCode(code string) bool { return vendorCode().MatchString(code) }

// renamed holds the AdCP 2 codes that have one successor with their meaning.
var renamed = map[string]string{
	"RATE_LIMIT_EXCEEDED":   "RATE_LIMITED",
	"UNSUPPORTED_VERSION":   "VERSION_UNSUPPORTED",
	"SEGMENT_NOT_FOUND":     "SIGNAL_NOT_FOUND",
	"INVALID_PRICING_MODEL": "INVALID_PRICING_OPTION",
}

// succeeded holds the older codes whose successor is a matter of judgement.
var succeeded = map[string]string{
	"INVALID_CREDENTIALS":      "AUTH_INVALID",
	"TOKEN_EXPIRED":            "AUTH_INVALID",
	"AUTH_REQUIRED":            "AUTH_MISSING or AUTH_INVALID",
	"INSUFFICIENT_PERMISSIONS": "PERMISSION_DENIED",
	"PLATFORM_UNAUTHORIZED":    "PERMISSION_DENIED",
	"SEAT_UNAUTHORIZED":        "PERMISSION_DENIED",
	"MISSING_REQUIRED_FIELD":   "INVALID_REQUEST",
	"INVALID_FIELD_FORMAT":     "INVALID_REQUEST",
	"INVALID_FIELD_VALUE":      "VALIDATION_ERROR",
	"ALREADY_ACTIVATED":        "INVALID_STATE",
	"ACTIVATION_FAILED":        "SERVICE_UNAVAILABLE",
	"TIMEOUT":                  "SERVICE_UNAVAILABLE",
	"INTERNAL_SERVER_ERROR":    "SERVICE_UNAVAILABLE",
	"USAGE_REPORT_REJECTED":    "INVALID_USAGE_DATA",
}

// maxTypos is the edit distance up to which a code is taken for a typo.
const maxTypos = 2

// Nearest names what to send instead of code, or returns "". It is certain for
// a renamed code and for one that differs only in letter case or separators.
func Nearest(code string) (instead string, certain bool) {
	if name, ok := renamed[code]; ok {
		return name, true
	}
	if name, ok := succeeded[code]; ok {
		return name, false
	}
	least := maxTypos + 1
	for _, name := range slices.Sorted(maps.Keys(published)) {
		if d := editDistance(fold(code), fold(name)); d < least && !IsDeprecated(name) {
			instead, least = name, d
		}
	}
	return instead, least == 0
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
