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
		"IsClass":      {IsClass, []string{"transient", "correctable", "terminal"}, []string{"", "Terminal", "revise"}},
		"IsPublished":  {IsPublished, []string{"CONFLICT", "AUTH_REQUIRED"}, []string{"conflict", InternalError}},
		"IsVendorCode": {IsVendorCode, []string{"X_ACME_FLOOR_NOT_MET"}, []string{"X_ACME", "X_A_FLOOR", "x_acme_floor"}},
		"IsSDKID":      {IsSDKID, []string{"acme@1.0.0", "@acme/buyer@1.2.0"}, []string{"acme", "@acme/buyer", "acme@"}},
		"IsKeyword":    {IsKeyword, []string{"required", "$ref", "prefixItems", "false schema"}, []string{"", "min", "minlength"}},
		"NeedsDetails": {NeedsDetails, []string{"ACCOUNT_MOVED", "ACTION_NOT_ALLOWED"}, []string{"STALE_RESPONSE"}},
		"NeedsField":   {NeedsField, []string{"FIELD_NOT_PERMITTED", "CREATIVE_VALUE_NOT_ALLOWED"}, []string{"CONFLICT"}},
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
		{"X_ACME_FLOOR", Terminal, false},
	} {
		if Overrides(test.code, test.class) != test.want {
			t.Errorf("Overrides(%s, %s) = %t", test.code, test.class, !test.want)
		}
	}
}

func TestNearest(t *testing.T) {
	for _, test := range []struct {
		code, want string
		certain    bool
	}{
		{"RATE_LIMIT_EXCEEDED", "RATE_LIMITED", true},
		{"budget_too_low", "BUDGET_TOO_LOW", true},
		{"PRODUCT_NOTFOUND", "PRODUCT_NOT_FOUND", true},
		{"BUDGET_TO_LOW", "BUDGET_TOO_LOW", false},
		{"TOKEN_EXPIRED", "AUTH_INVALID", false},
		{"OUT_OF_COFFEE", "", false},
	} {
		if got, certain := Nearest(test.code); got != test.want || certain != test.certain {
			t.Errorf("Nearest(%s) = %q, %t", test.code, got, certain)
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

func TestDetailsOf(t *testing.T) {
	if _, ok := DetailsOf("PERMISSION_DENIED", "account"); ok {
		t.Error("the schema for scope agent applies to another scope")
	}
	if got, _ := DetailsOf("PERMISSION_DENIED", "agent"); !slices.Equal(got.Allowed, []Key{"scope", "reason"}) {
		t.Errorf("scope agent allows %q", got.Allowed)
	}
	if got, ok := DetailsOf("ACCOUNT_MOVED", "agent"); !ok || got.Allowed != nil || len(got.Required) != 1 {
		t.Errorf("DetailsOf(ACCOUNT_MOVED) = %v, %t", got, ok)
	}
}

// A new release must not leave the tables that are kept by hand behind.
func TestTablesNamePublishedCodes(t *testing.T) {
	for code := range detailsByCode {
		if !IsPublished(code) {
			t.Errorf("%s has details but is not published", code)
		}
	}
	for older, code := range renamed {
		if IsPublished(older) || !IsPublished(code) {
			t.Errorf("%s is not an older name of a published %s", older, code)
		}
	}
}
