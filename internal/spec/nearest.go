package spec

import (
	"slices"
	"strings"
)

// A succession names the codes that have taken the place of an older one.
type succession struct {
	older string
	codes []string
	// certain is set where the one successor has the older code's meaning.
	certain bool
}

// AUTH_REQUIRED is a successor only in 3.0, since later releases deprecate it.
var successions = []succession{
	{"RATE_LIMIT_EXCEEDED", []string{"RATE_LIMITED"}, true},
	{"UNSUPPORTED_VERSION", []string{"VERSION_UNSUPPORTED"}, true},
	{"SEGMENT_NOT_FOUND", []string{"SIGNAL_NOT_FOUND"}, true},
	{"INVALID_PRICING_MODEL", []string{"INVALID_PRICING_OPTION"}, true},

	{"INVALID_CREDENTIALS", []string{"AUTH_INVALID", "AUTH_REQUIRED"}, false},
	{"TOKEN_EXPIRED", []string{"AUTH_INVALID", "AUTH_REQUIRED"}, false},
	{"AUTH_REQUIRED", []string{"AUTH_MISSING", "AUTH_INVALID"}, false},
	{"INSUFFICIENT_PERMISSIONS", []string{"PERMISSION_DENIED"}, false},
	{"PLATFORM_UNAUTHORIZED", []string{"PERMISSION_DENIED"}, false},
	{"SEAT_UNAUTHORIZED", []string{"PERMISSION_DENIED"}, false},
	{"MISSING_REQUIRED_FIELD", []string{"INVALID_REQUEST"}, false},
	{"INVALID_FIELD_FORMAT", []string{"INVALID_REQUEST"}, false},
	{"INVALID_FIELD_VALUE", []string{"VALIDATION_ERROR"}, false},
	{"ALREADY_ACTIVATED", []string{"INVALID_STATE"}, false},
	{"ACTIVATION_FAILED", []string{"SERVICE_UNAVAILABLE"}, false},
	{"TIMEOUT", []string{"SERVICE_UNAVAILABLE"}, false},
	{"INTERNAL_SERVER_ERROR", []string{"SERVICE_UNAVAILABLE"}, false},
	{"USAGE_REPORT_REJECTED", []string{"INVALID_USAGE_DATA"}, false},
}

// maxTypos is the edit distance up to which a code is taken for a typo.
const maxTypos = 2

// ReferenceNotFound is for whatever has no *_NOT_FOUND code of its own.
const ReferenceNotFound = "REFERENCE_NOT_FOUND"

// Nearest names the codes of the release of which code is an older name or a typo,
// or returns "". It is certain for a renamed code and for one that differs only in
// letter case or separators.
func (r Release) Nearest(code string) (instead string, certain bool) {
	current := r.currentCodes()
	if successors, certain := successorsOf(code, current); len(successors) > 0 {
		return strings.Join(successors, " or "), certain
	}
	allowed := maxTypos
	if thing, ok := strings.CutSuffix(fold(code), "notfound"); ok {
		// The shared ending makes short names look alike, as PLACE and PLAN do.
		allowed = min(maxTypos, len(thing)/3)
	}
	least := allowed + 1
	for _, name := range current {
		if d := editDistance(fold(code), fold(name)); d < least {
			instead, least = name, d
		}
	}
	return instead, least == 0
}

// Misspelt returns the code of the release of which code is a typo, or "".
func (r Release) Misspelt(code string) string {
	if meant, _ := r.Nearest(code); meant != code && editDistance(fold(code), fold(meant)) <= maxTypos {
		return meant
	}
	return ""
}

// IsSpellingOf reports whether text is certain to mean code, as Nearest has it.
func IsSpellingOf(text, code string) bool {
	successors, certain := successorsOf(text, []string{code})
	return fold(text) == fold(code) || certain && len(successors) > 0
}

// Successors names the codes of the release that replace a deprecated one, or
// returns "".
func (r Release) Successors(code string) string {
	successors, _ := successorsOf(code, r.currentCodes())
	return strings.Join(successors, " or ")
}

func successorsOf(code string, current []string) (successors []string, certain bool) {
	for _, s := range successions {
		if fold(s.older) == fold(code) {
			return slices.DeleteFunc(slices.Clone(s.codes), func(name string) bool { return !slices.Contains(current, name) }), s.certain
		}
	}
	return nil, false
}

// currentCodes lists the codes that advice may name.
func (r Release) currentCodes() []string { return slices.DeleteFunc(r.Codes(), r.Deprecates) }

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
