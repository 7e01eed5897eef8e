package integration

import (
	"fmt"
	"go/doc/comment"
	"strings"
	"testing"
)

// A seller that copies the manual's way out sends an AdCP error, and passes.
func TestAdviceOfErrorTransportArrives(t *testing.T) {
	manual := shell{}.must(t, adcplint(t), "-explain", "errortransport")
	forEachLibrary(t, func(t *testing.T, l library, version string) {
		s := l.newSeller(t, version, fmt.Sprintf("package main\nimport (\"context\"; \"encoding/json\"; %q)\n%s\n%s\n%s",
			l.module+"/mcp", l.adviceForm, codeAfter(t, manual, "its envelope:"), codeAfter(t, manual, l.module+":")))
		// The advice is for a seller that has no error type.
		s.write(t, "fault.go", "package main\ntype Input struct{}\n")

		wire := s.responses(t)["Advice"]
		if r := parseResponse(t, wire); !r.arrives() || !r.Result.IsError {
			t.Errorf("the advice sends %s", wire)
		}
		for _, f := range s.findings(t) {
			t.Errorf("the advice gets %v", f)
		}
	})
}

// codeAfter returns the block of code that follows a paragraph's last words.
func codeAfter(t *testing.T, manual, words string) string {
	t.Helper()
	_, rest, _ := strings.Cut(manual, words+"\n")
	if blocks := new(comment.Parser).Parse("Code:\n" + rest).Content; len(blocks) > 1 {
		if code, ok := blocks[1].(*comment.Code); ok {
			return code.Text
		}
	}
	t.Fatalf("the manual has no code after %q", words)
	return ""
}
