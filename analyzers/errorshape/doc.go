// Package errorshape reports members that break the schema of the error object.
//
// A buyer that validates responses rejects the whole error over one malformed
// member. A lenient one skips the member, and loses what it had to say.
//
// These are errors:
//
//   - message is absent or empty.
//   - source is neither "producer" nor "sdk".
//   - An issue lacks pointer, message or keyword, its pointer is not RFC 6901,
//     or its keyword is not one of JSON Schema's own, as nullable is not. A
//     keyword that is made of a go-playground/validator tag is tried with each
//     tag of the validated struct.
//   - field is written as a pointer in an error with no issues, or has an empty
//     or a dotted index, as packages[].budget and packages.0.budget have.
//   - The error is surely over 4096 bytes as JSON, so that clients discard it.
//   - A member has the wrong JSON type, such as details as a string. That
//     includes null, which a nil field without omitempty becomes.
//   - A key of the protocol is misspelt, such as retryAfter, retryAfterMs or
//     sdkId.
//   - buyer_reason lacks code or message, or the class of its code disagrees
//     with the error's code or recovery.
//
// The fix translates a pointer in field, adds a missing omitempty, and renames a
// misspelt map key unless the key also names another unit.
//
// Wrong:
//
//	func tooLow() *Error {
//		return &Error{
//			Code:     "BUDGET_TOO_LOW",
//			Message:  "the budget is below the minimum",
//			Recovery: "correctable",
//			Field:    "/packages/0/budget",
//		}
//	}
//
// Right:
//
//	func tooLow() *Error {
//		return &Error{
//			Code:     "BUDGET_TOO_LOW",
//			Message:  "the budget is below the minimum",
//			Recovery: "correctable",
//			Field:    "packages[0].budget",
//		}
//	}
package errorshape
