package spec

import (
	"strings"
	"testing"
)

func TestFitting(t *testing.T) {
	for _, test := range []struct {
		release     Release
		code, field string
		class       Class
		want        string
	}{
		{"", "NOT_FOUND", "media_buy_id", "", "MEDIA_BUY_NOT_FOUND REFERENCE_NOT_FOUND"},
		{"", "NOT_FOUND", "packages[0].product_id", "", "PRODUCT_NOT_FOUND REFERENCE_NOT_FOUND"},
		{"", "notFound", "creative_ids[2]", "", "CREATIVE_NOT_FOUND REFERENCE_NOT_FOUND"},
		{"", "NOT_FOUND", "format_id", "", "REFERENCE_NOT_FOUND"},
		{"", "BUY_NOT_FOUND", "", "", "MEDIA_BUY_NOT_FOUND REFERENCE_NOT_FOUND"},
		{"", "CREATIVE_FORMAT_NOT_FOUND", "", "", "REFERENCE_NOT_FOUND"},
		{"", "UNKNOWN_PRODUCT", "", "", "PRODUCT_NOT_FOUND REFERENCE_NOT_FOUND"},
		{"", "UNKNOWN_ERROR", "", "", ""},
		{"", "INVALID_DATE_RANGE", "end_time", "", "INVALID_REQUEST VALIDATION_ERROR"},
		{"", "INVALID_PRICING_OPTION_ID", "", "", "INVALID_PRICING_OPTION INVALID_REQUEST VALIDATION_ERROR"},
		{"", "INVALID_STATUS", "", "", "INVALID_STATE INVALID_REQUEST VALIDATION_ERROR"},
		{"", "MISSING_PACKAGES", "", "", "INVALID_REQUEST"},
		{"", "MISSING_API_KEY", "", "", "AUTH_MISSING INVALID_REQUEST"},
		{"", "BELOW_MINIMUM", "packages[0].budget", "", "BUDGET_TOO_LOW VALIDATION_ERROR"},
		{"", "DATABASE_UNAVAILABLE", "", "", "SERVICE_UNAVAILABLE"},
		{"", "UNAUTHORIZED", "", "", "AUTH_MISSING AUTH_INVALID"},
		{"3.0", "UNAUTHORIZED", "", "", "AUTH_REQUIRED"},
		{"", "BUDGET_ERROR", "", "", "BUDGET_EXCEEDED BUDGET_TOO_LOW"},
		{"", "OUT_OF_COFFEE", "", Transient, "SERVICE_UNAVAILABLE"},
		{"", "OUT_OF_COFFEE", "", Terminal, ""},
		{"", "コード", "", "", ""},
	} {
		if got := strings.Join(test.release.Fitting(test.code, test.field, test.class), " "); got != test.want {
			t.Errorf("in %s, Fitting(%s, %q, %q) = %q, want %q", test.release, test.code, test.field, test.class, got, test.want)
		}
	}
}

func TestGeneralCodesArePublished(t *testing.T) {
	for _, s := range symptoms {
		for code := range strings.FieldsSeq(s.general) {
			if !IsPublished(code) {
				t.Errorf("%s, for %s, is not published", code, s.phrases)
			}
		}
	}
}
