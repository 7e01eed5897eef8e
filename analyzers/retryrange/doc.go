// Package retryrange reports a retry_after that is not 1 to 3600 seconds.
//
// A buyer waits retry_after seconds before it tries again. One that validates
// the response rejects a value outside the range, and one that clamps it takes
// 30 seconds, sent as nanoseconds, for an hour.
//
// These are errors:
//
//   - retry_after is below 1 or above 3600 whatever the unknowns are, as a day
//     plus jitter is. That includes the zero of a field whose tag lacks
//     omitempty; a zero that is left out is fine.
//   - retry_after is a Unix time, or is not a number.
//   - A time.Duration is sent as nanoseconds, microseconds or milliseconds.
//
// These are warnings:
//
//   - retry_after is a fraction within the range. AdCP 3.2 asks for whole seconds.
//   - The time left on a clock, as from time.Until, Time.Sub or a rate
//     limiter's Delay, is sent unrounded, or is cut down so that the last second
//     gives 0.
//   - The wait's own bounds reach outside the range: a backoff that is capped at
//     a day, the time until midnight, a jitter that may come to 0.
//   - Another server's wait, from its reply or a header, is passed on without
//     both bounds.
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
