package spec

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
)

// A DetailsRule is a demand on the details of errors with one code.
type DetailsRule struct {
	Code string
	// When lists what must all hold of details for the rule to apply.
	When     []Condition
	Required []Key
	// Allowed lists every key that may appear. It is nil where any may.
	Allowed []Key
	// Values limits what the keys hold, where they are given.
	Values []Property
}

// A Property is a key of details, with what it may hold.
type Property struct {
	Key Key
	Shape
}

// A Shape is the types and the enum of a schema. What is nil sets no limit.
type Shape struct {
	Types []JSONType
	// Enum lists the values that a string may have.
	Enum []string
	// Items is the shape of a list's elements.
	Items *Shape
}

// A Condition holds where a member of details has one of the values. With no
// values, it holds where the member is absent.
type Condition struct {
	Key    Key
	Values []string
}

// DetailsRules returns what the release demands of the details of code.
func (r Release) DetailsRules(code string) []DetailsRule {
	var rules []DetailsRule
	for _, rule := range r.facts().details {
		if rule.Code == code {
			rules = append(rules, rule)
		}
	}
	return rules
}

// OnlyRecommendsDetails reports whether the details of code should follow their
// schema, and don't have to.
func OnlyRecommendsDetails(code string) bool { return !slices.Contains(bindingDetails, code) }

// A schema binds only where the protocol's prose says so.
var bindingDetails = strings.Fields(`
	ACCOUNT_MOVED ACTION_NOT_ALLOWED BILLING_NOT_PERMITTED_FOR_AGENT CREATIVE_REPRESENTATION_UNRESOLVED
	MACRO_RESOLUTION_FAILED PERMISSION_DENIED PLACE_TARGET_UNAVAILABLE VAST_VERSION_MISMATCH
`)

// AdvisesWait reports whether an error with code should have retry_after.
func AdvisesWait(code string) bool { return code == "RATE_LIMITED" || code == "IDEMPOTENCY_IN_FLIGHT" }

// NeedsDetails reports whether an error with code must have details.
func (r Release) NeedsDetails(code string) bool { return slices.Contains(r.facts().needDetails, code) }

// ForbidsDetails reports whether an error with code must have no details.
func (r Release) ForbidsDetails(code string) bool {
	return slices.Contains(r.facts().forbidDetails, code)
}

// NeedsField reports whether an error with code must have a field.
func (r Release) NeedsField(code string) bool { return slices.Contains(r.facts().needField, code) }

// IdempotencyConflict must tell nothing of the first request with the key, not
// even by a field, since the key may be stolen. The protocol says so in its
// security guide, and not in a schema.
const IdempotencyConflict = "IDEMPOTENCY_CONFLICT"

var firstRequestWords = strings.Fields(`
	cached earlier existing expected first initial old orig original prev previous prior recorded stored
	checksum digest fingerprint hash sha
	changed conflicting diff diffs difference differences differing mismatched
`)

var keyWord = lazy.Regexp(`[A-Z]?[a-z]+|[A-Z]+`)

// NamesFirstRequest reports whether a key of details says that it holds an
// earlier request or its response, a fingerprint, or how two requests differ.
func NamesFirstRequest(key Key) bool {
	return slices.ContainsFunc(keyWord().FindAllString(string(key), -1), func(word string) bool {
		return slices.Contains(firstRequestWords, strings.ToLower(word))
	})
}
