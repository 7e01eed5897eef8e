// Package recoveryvalue reports a recovery that is not one of the three
// classes.
//
// The classes are "transient", "correctable" and "terminal", in lower case. A
// buyer that validates the error rejects any other word, and one that switches
// on it falls through to its default.
//
// It is an error when a recovery that you wrote reaches the buyer as anything
// else. A word that a helper or the SDK rewrites on the way is judged as
// rewritten. A wrong default belongs to recoverymissing. An enum that is sent as
// a number is reported once, at its type.
//
// The fix corrects letter case, and replaces the older words "retry", "revise"
// and "contact_support" with their classes. There is none where the protocol
// gives the code another class.
//
// Wrong:
//
//	func tooLow() *Error {
//		return &Error{
//			Code:     "BUDGET_TOO_LOW",
//			Message:  "the budget is below the minimum",
//			Recovery: "revise",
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
//		}
//	}
package recoveryvalue
