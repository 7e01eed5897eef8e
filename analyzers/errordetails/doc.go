// Package errordetails reports an error that lacks what its code calls for.
//
// Some codes come with data that lets a buyer recover by itself: which field to
// drop, where an account went, how long to wait. The buyer looks for it only
// under the published keys.
//
// These are errors:
//
//   - details lacks a key that the code's error-details schema requires, or has
//     one that it forbids. For PERMISSION_DENIED that applies where the scope
//     is "agent".
//   - ACTION_NOT_ALLOWED or ACCOUNT_MOVED has no details.
//   - FIELD_NOT_PERMITTED or CREATIVE_VALUE_NOT_ALLOWED has no field.
//
// These are warnings:
//
//   - RATE_LIMITED has no retry_after.
//   - retry_after is inside details, where buyers don't look.
//   - details has a list under available or allowed. The protocol's key for
//     that is accepted_values.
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
