// Package fielddualwrite reports a field that does not mirror the first issue.
//
// Buyers older than AdCP 3.1 read only field. So an error with issues must
// repeat the first issue's pointer there, translated from RFC 6901 to
// JSONPath-lite: /packages/0/budget becomes packages[0].budget. Otherwise those
// buyers are told nothing, or correct the wrong value.
//
// These are errors:
//
//   - The error has issues and no field. A slice of unknown length counts as
//     having issues.
//   - field is not the translation of issues[0].pointer.
//   - field is the pointer itself, untranslated.
//   - field comes from an issue other than the first.
//   - Your own function from a pointer to a field translates wrongly. Where the
//     pointer isn't known, the function is run on a sample, such as
//     /packages/0/budget.
//
// A segment that is no plain name or index may be quoted or bare, as in
// ext["a.b"] and ext.a.b. The root pointer needs no field, and accepts "$".
// IDEMPOTENCY_CONFLICT needs none either, since it must not have one.
//
// The fix adds or corrects field where the first pointer is a constant made of
// plain names and indexes.
//
// Wrong:
//
//	func negativeBudget() *Error {
//		return &Error{
//			Code:     "VALIDATION_ERROR",
//			Message:  "the request is not valid",
//			Recovery: "correctable",
//			Issues: []Issue{
//				{Pointer: "/packages/0/budget", Message: "is negative", Keyword: "minimum"},
//			},
//		}
//	}
//
// Right:
//
//	func negativeBudget() *Error {
//		return &Error{
//			Code:     "VALIDATION_ERROR",
//			Message:  "the request is not valid",
//			Recovery: "correctable",
//			Field:    "packages[0].budget",
//			Issues: []Issue{
//				{Pointer: "/packages/0/budget", Message: "is negative", Keyword: "minimum"},
//			},
//		}
//	}
package fielddualwrite
