package spec

import (
	"slices"
	"testing"
)

func TestPredicates(t *testing.T) {
	tests := map[string]struct {
		is      func(string) bool
		yes, no []string
	}{
		"IsClass":       {IsClass, []string{"transient", "correctable", "terminal"}, []string{"", "Terminal", "revise"}},
		"IsPublished":   {IsPublished, []string{"CONFLICT", "AUTH_REQUIRED", "UNRECOGNIZED_TERMS"}, []string{"conflict", InternalError, "request_signature_invalid"}},
		"IsSigningCode": {IsSigningCode, []string{"request_signature_invalid", "request_body_malformed"}, []string{"AUTH_INVALID"}},
		"HasEmptyIndex": {HasEmptyIndex, []string{"packages[]", `ext["a"][].b`}, []string{"packages[0]", `ext["a[]"]`, `ext['a\'[]']`}},
		"NamesFirstRequest": {func(s string) bool { return NamesFirstRequest(Key(s)) },
			[]string{"original", "cached_response", "payloadHash", "sha256"}, []string{"idempotency_key", "origin", "shared", "trace_id"}},
		"IsVendorCode": {IsVendorCode, []string{"X_ACME_FLOOR_NOT_MET"}, []string{"X_ACME", "X_A_FLOOR", "x_acme_floor"}},
		"IsSDKID":      {IsSDKID, []string{"acme@1.0.0", "@acme/buyer@1.2.0"}, []string{"acme", "@acme/buyer", "acme@"}},
		"IsKeyword":    {IsKeyword, []string{"required", "$ref", "prefixItems"}, []string{"", "min", "minlength", "nullable", "false schema"}},
		"HasDottedIndex": {HasDottedIndex, []string{"packages.0.budget", "packages.12", "grid[0].1"},
			[]string{"packages[0].budget", "sizes.300x250", `versions["3.1"]`, "vast4.x", "3"}},
		"IsSDK": {IsSDK, []string{sdkRepository + "/adcp", sdkRepository + "/adcp/v3"},
			[]string{"adcp", sdkRepository, sdkRepository + "/adcp/v3/signing"}},
		"IsTrustedMatch": {IsTrustedMatch, []string{sdkRepository + "/tmproto"}, []string{sdkRepository + "/adcp", "example.com/tmp"}},
	}
	for name, test := range tests {
		for _, s := range slices.Concat(test.yes, test.no) {
			if want := slices.Contains(test.yes, s); test.is(s) != want {
				t.Errorf("%s(%q) = %t", name, s, !want)
			}
		}
	}
}

func TestClassMeant(t *testing.T) {
	for word, want := range map[string]Class{"Transient": Transient, "revise": Correctable, " terminal": Terminal, "fatal": ""} {
		if got, ok := ClassMeant(word); got != want || ok != (want != "") {
			t.Errorf("ClassMeant(%q) = %q, %t", word, got, ok)
		}
	}
}

func TestOverrides(t *testing.T) {
	for _, test := range []struct {
		code  string
		class Class
		want  bool
	}{
		{"RATE_LIMITED", Transient, false},
		{"RATE_LIMITED", Terminal, true},
		{"ACTION_NOT_ALLOWED", Terminal, false},
		{"ACTION_NOT_ALLOWED", Transient, true},
		{"SOURCE_ACCESS_FAILED", Transient, false},
		{"SOURCE_ACCESS_FAILED", Terminal, true},
		{"request_signature_jwks_unavailable", Terminal, true},
		{"X_ACME_FLOOR", Terminal, false},
	} {
		if Overrides(test.code, test.class) != test.want {
			t.Errorf("Overrides(%s, %s) = %t", test.code, test.class, !test.want)
		}
	}
}

func TestMisspelling(t *testing.T) {
	for _, test := range []struct {
		key, want Key
		mends     bool
	}{
		{"retryAfter", KeyRetryAfter, true},
		{"retry_after_seconds", KeyRetryAfter, true},
		{"retryAfterMs", KeyRetryAfter, false},
		{"sdkId", KeySDKID, true},
		{"retry_after", "", false},
		{"trace_id", "", false},
	} {
		if got, mends := Misspelling(test.key); got != test.want || mends != test.mends {
			t.Errorf("Misspelling(%s) = %q, %t", test.key, got, mends)
		}
	}
}
