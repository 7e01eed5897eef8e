// Package sdkid reports a source and an sdk_id that do not go together.
//
// An SDK that adds an error of its own to a response marks it with source "sdk"
// and names itself in sdk_id. With half of the pair, a buyer blames the seller
// for the SDK's error, or can't tell which SDK to look into.
//
// These are errors:
//
//   - source is "sdk" and there is no sdk_id.
//   - There is an sdk_id, and source is "producer" or absent.
//
// An sdk_id that is not <package>@<version> is a warning, as far as its constant
// parts show: "acme/" + version is one. A scoped name such as @acme/relay@1.2.0
// is fine.
//
// There is no fix: only you know who raises the error.
//
// Wrong:
//
//	func notProjected() *Error {
//		return &Error{
//			Code:     "FORMAT_PROJECTION_FAILED",
//			Message:  "the format has no older equivalent",
//			Recovery: "correctable",
//			Field:    "products[3].format_ids[0]",
//			Source:   "sdk",
//		}
//	}
//
// Right:
//
//	func notProjected() *Error {
//		return &Error{
//			Code:     "FORMAT_PROJECTION_FAILED",
//			Message:  "the format has no older equivalent",
//			Recovery: "correctable",
//			Field:    "products[3].format_ids[0]",
//			Source:   "sdk",
//			SDKID:    "acme-relay@1.2.0",
//		}
//	}
package sdkid
