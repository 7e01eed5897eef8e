package manual

import (
	"strings"
	"testing"
)

func TestFromSource(t *testing.T) {
	const doc = "// Package rule reports a fault\n// on two lines.\n//\n// Wrong:\n//\n//\tf()\npackage rule\n"
	const want = "reports a fault on two lines\n\nWrong:\n\n\tf()"
	for source, want := range map[string]string{
		doc:                                      want,
		strings.ReplaceAll(doc, "\n", "\r\n"):    want,
		"// Package rule reports.\npackage rule": "reports",
		"package rule":                           "",
		"not Go":                                 "",
	} {
		if got := FromSource(source); got != want {
			t.Errorf("FromSource(%q) = %q, want %q", source, got, want)
		}
	}
}
