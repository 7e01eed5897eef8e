// Package errorleak reports internal data in the text of an error.
//
// An error leaves your organisation. The buyer logs it, shows it to people and
// passes it to a language model, so a host name, a query or a credential in it
// travels far, and helps nobody to recover.
//
// It is an error when any member of an error, or the text of a failed AdCP task,
// is built, through however many layers, from:
//
//   - a stack trace or a recovered panic;
//   - an Authorization or x-adcp-auth header, however it is read, or a piece of
//     one other than its scheme;
//   - the text of an error from a database, the network, the file system or a
//     subprocess. A library's client is known by the database handle, dialer or
//     HTTP client that it holds.
//
// The value of an environment variable is a warning. One that start-up reads is
// taken for a setting, unless its name has a word such as token, secret, key or dsn.
//
// The body of another server's reply is a warning too. A single value that is
// decoded from it is not reported.
//
// An error of unknown origin is not reported. Nor is one about the buyer's own
// input, such as those of JSON decoding and strconv.
//
// There is no fix. Log the cause, and tell the buyer what it can act on.
//
// Wrong:
//
//	func release(db *sql.DB, id string) *Error {
//		if _, err := db.Exec("DELETE FROM holds WHERE id = ?", id); err != nil {
//			return &Error{
//				Code:     "SERVICE_UNAVAILABLE",
//				Message:  "cannot release the hold: " + err.Error(),
//				Recovery: "transient",
//			}
//		}
//		return nil
//	}
//
// Right:
//
//	func release(db *sql.DB, id string) *Error {
//		if _, err := db.Exec("DELETE FROM holds WHERE id = ?", id); err != nil {
//			slog.Error("release hold", "id", id, "cause", err)
//			return &Error{
//				Code:     "SERVICE_UNAVAILABLE",
//				Message:  "cannot release the hold",
//				Recovery: "transient",
//			}
//		}
//		return nil
//	}
package errorleak
