// Package recoverymissing reports AdCP errors that are sent without a recovery.
//
// A buyer agent reads recovery to choose between retrying, correcting its
// request and giving up. Without it the agent has to know the code, and for an
// unfamiliar one it can only guess. AdCP 3.2 requires recovery on every error,
// and this rule does so whatever the adcp setting.
//
// These are errors:
//
//   - recovery is absent or empty.
//   - The caller gives none, and a helper or the official SDK fills in a
//     default that is not one of the three classes, or is not the class
//     published for the code. The SDK sends "terminal" for most codes, so a
//     buyer gives up on a MEDIA_BUY_NOT_FOUND that it could have corrected.
//   - The error's type has no recovery field.
//
// A default that is right for the code is not reported, nor is any valid class
// as the default of an unpublished code.
//
// The fix adds the published class where the code is a known one. A vendor
// code's class is yours to choose.
//
// Wrong:
//
//	func buyNotFound() *Error {
//		return &Error{Code: "MEDIA_BUY_NOT_FOUND", Message: "no such media buy"}
//	}
//
// Right:
//
//	func buyNotFound() *Error {
//		return &Error{
//			Code:     "MEDIA_BUY_NOT_FOUND",
//			Message:  "no such media buy",
//			Recovery: "correctable",
//		}
//	}
package recoverymissing
