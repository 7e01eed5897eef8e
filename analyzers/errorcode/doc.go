// Package errorcode reports a code that is missing or that buyers do not know.
//
// A buyer's handling of an error starts from its code. A misspelt or invented
// one bypasses whatever the buyer has prepared for that case.
//
// It is an error when code is absent, empty, not a string or longer than 64
// characters.
//
// These are warnings:
//
//   - The code, or that of a buyer_reason, is neither published nor of the form
//     X_{VENDOR}_{CODE}, in capitals, with 2 to 20 characters for the vendor and
//     2 to 40 for the code. The message names the nearest published code for a
//     typo, a slip in letter case or a name from AdCP 2. For an invented code it
//     names those that may fit its words and the error's field. What has no
//     *_NOT_FOUND of its own takes REFERENCE_NOT_FOUND.
//   - Your release deprecates the code: AUTH_REQUIRED since 3.1, and
//     ACCOUNT_MOVED and ACCOUNT_IDENTITY_CONFLICT since 3.3.
//
// The codes of every release from 3.0 to 3.3 are accepted, but advice and fixes
// name only those of the release in the adcp setting. Also accepted are the
// request-signing codes, those in the allow-codes setting, and INTERNAL_ERROR,
// because the official SDK sends it. adcplint -explain codes lists the published
// ones.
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
