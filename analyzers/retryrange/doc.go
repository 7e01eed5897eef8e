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
//   - A time.Duration is sent as nanoseconds, microseconds or milliseconds.
//
// These are warnings, since AdCP 3.2 asks for whole seconds:
//
//   - retry_after is a fraction within the range.
//   - The time left on a clock, as from time.Until, Time.Sub or a rate
//     limiter's Delay, is sent unrounded, or is cut down so that the last second
//     gives 0.
//
// Round a wait up, and hold it within 1 to 3600.
//
// The fix does both to a Duration, or adds the missing omitempty. Where the same
// code also sends errors that have no wait, a zero stays left out. A constant
// above an hour has no fix: that wait is yours to choose.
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
//			RetryAfter: int(min(max(math.Ceil(wait.Seconds()), 1), 3600)),
//		}
//	}
package retryrange
