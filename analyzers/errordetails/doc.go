// Package errordetails reports an error that lacks what its code calls for.
//
// Some codes come with data that lets a buyer recover by itself: which field to
// drop, where an account went, how long to wait. The buyer looks for it only
// under the published keys.
//
// These are errors:
//
//   - details lacks a key that the code's error-details schema requires, has
//     one that it forbids, or has a value outside a key's enum or type. Where a
//     key selects among forms, as scope does for PERMISSION_DENIED, the form
//     that it selects applies.
//   - There are no details for ACTION_NOT_ALLOWED, ACCOUNT_MOVED,
//     CREATIVE_REPRESENTATION_UNRESOLVED, MACRO_RESOLUTION_FAILED or
//     PLACE_TARGET_UNAVAILABLE.
//   - There are details for AGENT_SUSPENDED or AGENT_BLOCKED.
//   - There is no field for FIELD_NOT_PERMITTED, CREATIVE_VALUE_NOT_ALLOWED,
//     PLACE_TARGET_UNAVAILABLE, EVALUATOR_AGENT_NOT_ACCEPTED,
//     FORMAT_PROJECTION_FAILED, FORMAT_DECLARATION_DIVERGENT, or a PROVENANCE_*
//     code other than PROVENANCE_CLAIM_CONTRADICTED.
//   - IDEMPOTENCY_CONFLICT has a field, or details of the first request, which
//     whoever stole the key would learn from. Such details are known by a word
//     in their key, such as original, cached, hash or diff.
//
// Only the schemas and demands of the release in the adcp setting apply.
// adcplint -explain CODE prints them.
//
// These are warnings:
//
//   - details differ from a schema that the protocol only recommends. That is
//     every schema but those of PERMISSION_DENIED, VAST_VERSION_MISMATCH,
//     BILLING_NOT_PERMITTED_FOR_AGENT and the codes that must have details.
//   - RATE_LIMITED or IDEMPOTENCY_IN_FLIGHT has no retry_after.
//   - retry_after is inside details, where buyers don't look.
//   - There is a list under available or allowed, in details or beside it. The
//     protocol's place for that is details.accepted_values.
//
// There is no fix: the missing data is yours to supply.
//
// Wrong:
//
//	func slowDown() *Error {
//		return &Error{
//			Code:     "RATE_LIMITED",
//			Message:  "too many requests",
//			Recovery: "transient",
//			Details:  map[string]any{"retry_after": 30},
//		}
//	}
//
// Right:
//
//	func slowDown() *Error {
//		return &Error{
//			Code:       "RATE_LIMITED",
//			Message:    "too many requests",
//			Recovery:   "transient",
//			RetryAfter: 30,
//		}
//	}
package errordetails
