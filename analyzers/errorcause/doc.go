// Package errorcause reports a code or class that contradicts what has failed.
//
// A buyer acts on the code and the class. Told to retry what can never succeed,
// it retries for ever. Told that its media buy is gone because a database was
// down, it gives up, or books the buy again.
//
// These are warnings:
//
//   - A part of the request doesn't parse, as JSON, a number, a time or an ID,
//     and the error is transient. Most often it has fallen into a catch-all.
//   - A call of a database or over the network fails, and the error is a
//     not-found or correctable. A call of an address that the buyer may have
//     given is not reported, nor are codes such as CREATIVE_INACCESSIBLE.
//   - The code singles out a 4xx of another server, other than 408 and 429, and
//     the error is transient. To test for 400 and up singles them out only where
//     the code tells one 4xx from another.
//   - A credential from Authorization or x-adcp-auth is looked up or checked in
//     vain, and the code is AUTH_MISSING.
//
// An error counts as sent for a failure only where the test of that failure
// alone leads to it, through any sentinels, wrappers and tables. The rule is
// silent once the code has looked into a library's error, as errors.Is does.
// Having ruled out only "no rows", or only what a parser never returns, doesn't
// count as that.
//
// There is no fix: which code fits is yours to say.
//
// Wrong:
//
//	func status(db *sql.DB, id string) (s string, e *Error) {
//		err := db.QueryRow("SELECT status FROM buys WHERE id = ?", id).Scan(&s)
//		if err != nil {
//			return "", &Error{Code: "MEDIA_BUY_NOT_FOUND", Message: "no such buy", Recovery: "correctable"}
//		}
//		return s, nil
//	}
//
// Right:
//
//	func status(db *sql.DB, id string) (s string, e *Error) {
//		err := db.QueryRow("SELECT status FROM buys WHERE id = ?", id).Scan(&s)
//		if err == sql.ErrNoRows {
//			return "", &Error{Code: "MEDIA_BUY_NOT_FOUND", Message: "no such buy", Recovery: "correctable"}
//		}
//		if err != nil {
//			return "", &Error{Code: "SERVICE_UNAVAILABLE", Message: "try again later", Recovery: "transient"}
//		}
//		return s, nil
//	}
package errorcause
