// Package recoveryclass reports a recovery that contradicts the code.
//
// The protocol publishes a class for each of its codes, but a buyer obeys the
// recovery that it receives. With the wrong one it abandons a campaign over a
// brief outage, or keeps repeating a request that can never succeed.
//
// It is a warning when a recovery that you wrote differs from the published
// class, because overriding is legal. The request-signing codes have classes
// too. ACTION_NOT_ALLOWED as "terminal" and SOURCE_ACCESS_FAILED as "transient"
// are not reported: the protocol calls for them in some cases.
//
// There is no fix, as the override may be meant. The message names the
// published class. To keep yours, say why in an //adcplint:ignore comment.
//
// Wrong:
//
//	func restarting() *Error {
//		return &Error{
//			Code:     "SERVICE_UNAVAILABLE",
//			Message:  "the ad server is restarting",
//			Recovery: "terminal",
//		}
//	}
//
// Right:
//
//	func restarting() *Error {
//		return &Error{
//			Code:     "SERVICE_UNAVAILABLE",
//			Message:  "the ad server is restarting",
//			Recovery: "transient",
//		}
//	}
package recoveryclass
