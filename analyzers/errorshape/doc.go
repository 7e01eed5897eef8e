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
//     or its keyword is not one of JSON Schema's.
//   - field is written as a pointer in an error with no issues.
//   - A key of the protocol is misspelt, such as retryAfter, retryAfterMs or
//     sdkId.
//   - buyer_reason lacks code or message, or the class of its code disagrees
//     with the error's.
//
// The fix translates a pointer in field, and renames a misspelt map key unless
// the key also names another unit.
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
