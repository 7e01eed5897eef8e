// Package retryrange reports a retry_after that is not 1 to 3600 seconds.
//
// A buyer waits retry_after seconds before it tries again. One that validates
// the response rejects a value outside the range, and one that clamps it takes
// 30 seconds, sent as nanoseconds, for an hour.
//
// These are errors:
//
//   - retry_after is a constant below 1 or above 3600. That includes the zero
//     of a field whose tag lacks omitempty; a zero that is left out is fine.
//   - retry_after is not a number.
//   - A time.Duration is sent as nanoseconds or milliseconds.
//
// A fraction within the range is a warning, since AdCP 3.2 asks for whole
// seconds.
//
// The fix converts a Duration to whole seconds, or adds the missing omitempty.
// It never chooses a wait for you.
//
// Wrong:
//
//	func slowDown(wait time.Duration) *Error {
//		return &Error{
//			Code:       "RATE_LIMITED",
//			Message:    "too many requests",
//			Recovery:   "transient",
//			RetryAfter: int(wait),
//		}
//	}
//
// Right:
//
//	func slowDown(wait time.Duration) *Error {
//		return &Error{
//			Code:       "RATE_LIMITED",
//			Message:    "too many requests",
//			Recovery:   "transient",
//			RetryAfter: min(max(int(wait.Seconds()), 1), 3600),
//		}
//	}
package retryrange
