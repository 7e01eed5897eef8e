package spec

import (
	"slices"
	"sync"

	"github.com/adcplint/adcplint/internal/lazy"
)

// InternalError is unpublished, but the official SDK sends it.
const InternalError = "INTERNAL_ERROR"

// These hold the classes of the codes of all releases, which never differ.
var (
	published = sync.OnceValue(func() map[string]Class { return union(func(f *facts) []classified { return f.codes }) })
	signing   = sync.OnceValue(func() map[string]Class { return union(func(f *facts) []classified { return f.signingCodes }) })
)

func union(codesOf func(*facts) []classified) map[string]Class {
	classes := make(map[string]Class)
	for _, f := range releases {
		for _, c := range codesOf(f) {
			classes[c.code] = c.class
		}
	}
	return classes
}

// IsPublished reports whether code is an error code of any known release. The
// request-signing codes are a vocabulary apart.
func IsPublished(code string) bool { return published()[code] != "" }

// IsSigningCode reports whether code is a request-signing code of any known
// release.
func IsSigningCode(code string) bool { return signing()[code] != "" }

// Codes lists the error codes of the release, and then its request-signing codes.
func (r Release) Codes() []string {
	var codes []string
	for _, c := range slices.Concat(r.facts().codes, r.facts().signingCodes) {
		codes = append(codes, c.code)
	}
	return codes
}

// FirstRelease returns the oldest known release that has code, or "".
func FirstRelease(code string) Release {
	for _, f := range releases {
		if slices.Contains(f.release.Codes(), code) {
			return f.release
		}
	}
	return ""
}

// Deprecates reports whether code is on its way out in the release.
func (r Release) Deprecates(code string) bool { return slices.Contains(r.facts().deprecated, code) }

var vendorCode = lazy.Regexp(`^X_[A-Z][A-Z0-9]{1,19}_[A-Z][A-Z0-9_]{1,39}$`)

// IsVendorCode reports whether code has the form X_{VENDOR}_{CODE}.
func IsVendorCode(code string) bool { return vendorCode().MatchString(code) }
