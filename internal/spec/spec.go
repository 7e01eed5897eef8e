// Package spec holds the facts of the Ad Context Protocol's error object:
// its members, codes, classes and limits. It knows nothing of Go source.
package spec

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
)

// EnvelopeKey is the key under which a transport carries an error.
const EnvelopeKey = "adcp_error"

// ListKey is the key under which a task's payload lists its errors.
const ListKey = "errors"

// SchemaPropertiesKey holds a JSON Schema's properties. What is under
// EnvelopeKey there describes an error, and isn't one.
const SchemaPropertiesKey = "properties"

// A Key names a member of a JSON object.
type Key string

// The members of the error object.
const (
	KeyCode        Key = "code"
	KeyMessage     Key = "message"
	KeyRecovery    Key = "recovery"
	KeyField       Key = "field"
	KeySuggestion  Key = "suggestion"
	KeyRetryAfter  Key = "retry_after"
	KeyIssues      Key = "issues"
	KeyDetails     Key = "details"
	KeySource      Key = "source"
	KeySDKID       Key = "sdk_id"
	KeyBuyerReason Key = "buyer_reason"
	// KeySeverity is in no schema, but the protocol's guides use it.
	KeySeverity        Key = "severity"
	KeyMutationOutcome Key = "mutation_outcome"
)

// The members of an issue, besides its message.
const (
	KeyPointer Key = "pointer"
	KeyKeyword Key = "keyword"
)

// ErrorKeys lists the members of the error object.
var ErrorKeys = []Key{
	KeyCode, KeyMessage, KeyRecovery, KeyField, KeySuggestion, KeyRetryAfter,
	KeyIssues, KeyDetails, KeySource, KeySDKID, KeyBuyerReason, KeySeverity, KeyMutationOutcome,
}

// IssueKeys lists the members that every issue needs.
var IssueKeys = []Key{KeyPointer, KeyMessage, KeyKeyword}

// The values of source.
const (
	SourceProducer = "producer"
	SourceSDK      = "sdk"
)

// The limits of retry_after, in seconds, of a code, in characters, and of a whole
// error, in bytes of JSON.
const (
	MinRetryAfter = 1
	MaxRetryAfter = 3600
	MaxCodeLength = 64
	MaxErrorSize  = 4096
)

// IsErrorKey reports whether key is a member of the error object.
func IsErrorKey(key Key) bool { return slices.Contains(ErrorKeys, key) }

// KeyLike returns the member of an error or an issue that name spells, apart
// from letter case and separators: retry_after for RetryAfter.
func KeyLike(name string) (Key, bool) {
	key, ok := foldedKeys[fold(name)]
	return key, ok
}

var foldedKeys = func() map[string]Key {
	keys := make(map[string]Key)
	for _, key := range slices.Concat(ErrorKeys, IssueKeys) {
		keys[fold(string(key))] = key
	}
	return keys
}()

// Misspelling returns the member that key was meant to be. A plain rename
// mends it unless the key also names another unit, as retryAfterMs does.
func Misspelling(key Key) (meant Key, renameMends bool) {
	if slices.Contains(ErrorKeys, key) || slices.Contains(IssueKeys, key) {
		return "", false
	}
	if meant, ok := KeyLike(string(key)); ok {
		return meant, true
	}
	if unit, ok := strings.CutPrefix(fold(string(key)), "retryafter"); ok {
		switch unit {
		case "s", "sec", "secs", "seconds":
			return KeyRetryAfter, true
		case "ms", "millis", "milliseconds":
			return KeyRetryAfter, false
		}
	}
	return "", false
}

func fold(name string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		if strings.ContainsRune("_- .", r) {
			return -1
		}
		return r
	}, name))
}

var sdkID = lazy.Regexp(`^@?[^@\s]+@[^@\s]+$`)

// IsSDKID reports whether id has the form <package>@<version>.
func IsSDKID(id string) bool { return sdkID().MatchString(id) }

const sdkRepository = "github.com/adcontextprotocol/adcp-go"

var sdkPath = lazy.Regexp(`^/adcp(/v\d+)?$`)

// IsSDK reports whether path is the official Go SDK's main package.
func IsSDK(path string) bool {
	rest, ok := strings.CutPrefix(path, sdkRepository)
	return ok && sdkPath().MatchString(rest)
}

// IsTrustedMatch reports whether path is one of the SDK's packages for the
// Trusted Match Protocol, whose errors have another format.
func IsTrustedMatch(path string) bool {
	rest, ok := strings.CutPrefix(path, sdkRepository+"/")
	return ok && (strings.HasPrefix(rest, "tmp") || strings.Contains(rest, "/tmp") ||
		strings.HasPrefix(rest, "router") || strings.HasPrefix(rest, "targeting"))
}
