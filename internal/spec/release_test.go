package spec

import (
	"slices"
	"testing"
)

func TestParseRelease(t *testing.T) {
	for name, want := range map[string]Release{"": "3.2", "3.0": "3.0", "3.3": "3.3", "3": "", "3.2.12": "", "2.5": ""} {
		if got, err := ParseRelease(name); got != want || (err == nil) != (want != "") {
			t.Errorf("ParseRelease(%q) = %q, %v", name, got, err)
		}
	}
}

// Most of these come from prose, which a release may word another way.
func TestDemandsHoldFromTheirRelease(t *testing.T) {
	for _, test := range []struct {
		holds func(Release, string) bool
		code  string
		since Release
	}{
		{Release.Deprecates, "AUTH_REQUIRED", "3.1"},
		{Release.Deprecates, "ACCOUNT_MOVED", "3.3"},
		{Release.NeedsDetails, "ACTION_NOT_ALLOWED", "3.1"},
		{Release.NeedsDetails, "ACCOUNT_MOVED", "3.2"},
		{Release.NeedsDetails, "CREATIVE_REPRESENTATION_UNRESOLVED", "3.2"},
		{Release.NeedsDetails, "MACRO_RESOLUTION_FAILED", "3.2"},
		{Release.NeedsDetails, "PLACE_TARGET_UNAVAILABLE", "3.2"},
		{Release.NeedsDetails, "PERMISSION_DENIED", ""},
		{Release.ForbidsDetails, "AGENT_BLOCKED", "3.1"},
		{Release.ForbidsDetails, "AGENT_SUSPENDED", "3.1"},
		{Release.ForbidsDetails, "CONFIGURATION_ERROR", ""},
		{Release.NeedsField, "CREATIVE_VALUE_NOT_ALLOWED", "3.1"},
		{Release.NeedsField, "FIELD_NOT_PERMITTED", "3.1"},
		{Release.NeedsField, "PROVENANCE_REQUIRED", "3.1"},
		{Release.NeedsField, "PLACE_TARGET_UNAVAILABLE", "3.2"},
		{Release.NeedsField, "REFERENCE_NOT_FOUND", ""},
	} {
		want := false
		for _, f := range releases {
			if want = want || f.release == test.since; test.holds(f.release, test.code) != want {
				t.Errorf("%s since %q: got %t in %s", test.code, test.since, !want, f.release)
			}
		}
	}
}

// ClassOf takes no release.
func TestClassesAgreeAcrossReleases(t *testing.T) {
	for _, f := range releases {
		for _, c := range slices.Concat(f.codes, f.signingCodes) {
			if class, _ := ClassOf(c.code); class != c.class {
				t.Errorf("%s is %s in %s, and %s later", c.code, c.class, f.release, class)
			}
		}
	}
}

func TestNearest(t *testing.T) {
	for _, test := range []struct {
		release    Release
		code, want string
		certain    bool
	}{
		{"", "RATE_LIMIT_EXCEEDED", "RATE_LIMITED", true},
		{"", "rate_limit_exceeded", "RATE_LIMITED", true},
		{"", "budget_too_low", "BUDGET_TOO_LOW", true},
		{"", "REQUEST_SIGNATURE_INVALID", "request_signature_invalid", true},
		{"", "BUDGET_TO_LOW", "BUDGET_TOO_LOW", false},
		{"", "OUT_OF_COFFEE", "", false},
		{"", "PRODUCT_NOTFOUND", "PRODUCT_NOT_FOUND", true},
		{"", "PRODCUT_NOT_FOUND", "PRODUCT_NOT_FOUND", false},
		{"", "SEGMENT_NOT_FOUND", "SIGNAL_NOT_FOUND", true},
		{"", "PLACE_NOT_FOUND", "", false},
		{"", "TOKEN_EXPIRED", "AUTH_INVALID", false},
		{"", "auth_required", "AUTH_MISSING or AUTH_INVALID", false},
		{"3.0", "auth_required", "AUTH_REQUIRED", true},
		{"3.0", "TOKEN_EXPIRED", "AUTH_REQUIRED", false},
		{"3.0", "INVALID_PRICING_MODEL", "", false},
		{"3.2", "account_moved", "ACCOUNT_MOVED", true},
		{"3.3", "account_moved", "", false},
	} {
		if got, certain := test.release.Nearest(test.code); got != test.want || certain != test.certain {
			t.Errorf("in %s, Nearest(%s) = %q, %t", test.release, test.code, got, certain)
		}
		if test.want != "" && IsSpellingOf(test.code, test.want) != test.certain {
			t.Errorf("IsSpellingOf(%s, %s) = %t", test.code, test.want, !test.certain)
		}
	}
}

// A new release must not leave the table that is kept by hand behind.
func TestSuccessorsArePublished(t *testing.T) {
	for _, s := range successions {
		if IsPublished(s.older) && !DefaultRelease.Deprecates(s.older) || DefaultRelease.Successors(s.older) == "" {
			t.Errorf("%s is not an older name of %q", s.older, s.codes)
		}
	}
}
