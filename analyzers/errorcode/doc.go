// Package errorcode reports a code that is missing or that buyers do not know.
//
// A buyer's handling of an error starts from its code. A misspelt or invented
// one bypasses whatever the buyer has prepared for that case.
//
// It is an error when code is absent, empty or longer than 64 characters.
//
// These are warnings:
//
//   - The code is neither published nor of the form X_{VENDOR}_{CODE}. The
//     message names the nearest published code for a typo, a slip in letter
//     case or a name from AdCP 2.
//   - The code is the deprecated AUTH_REQUIRED. Send AUTH_MISSING or
//     AUTH_INVALID.
//
// INTERNAL_ERROR is accepted, because the official SDK sends it. So are the
// codes in the allow-codes setting.
//
// The fix corrects letter case and separators, and replaces an older name that
// has exactly one successor, such as RATE_LIMIT_EXCEEDED.
//
// Wrong:
//
//	func noProduct() *Error {
//		return &Error{
//			Code:     "product_not_found",
//			Message:  "no such product",
//			Recovery: "correctable",
//		}
//	}
//
// Right:
//
//	func noProduct() *Error {
//		return &Error{
//			Code:     "PRODUCT_NOT_FOUND",
//			Message:  "no such product",
//			Recovery: "correctable",
//		}
//	}
package errorcode
