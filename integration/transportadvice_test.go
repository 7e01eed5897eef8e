package integration

import (
	"go/doc/comment"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A seller that copies the manual's starting point sends AdCP errors from its task and
// from its middleware, and reaches the highest level.
func TestAdviceOfErrorTransportArrives(t *testing.T) {
	forEachLibrary(t, func(t *testing.T, l library, version string) {
		if l.advice == "" {
			return
		}
		forms := "func Task" + strings.Replace(l.advice, "allow", "yes", 1) + "\nfunc Middleware" + strings.Replace(l.advice, "allow", "no", 1)
		wantAdviceToArrive(t, l, version, l.module+":", forms)
	})
	t.Run("by hand", func(t *testing.T) {
		t.Parallel()
		wantAdviceToArrive(t, byHand, "none", "in front of any library:", `
			func Task() http.Handler { return limit(yes, http.HandlerFunc(endpoint)) }
			func Middleware() http.Handler { return limit(no, http.HandlerFunc(endpoint)) }

			func endpoint(w http.ResponseWriter, r *http.Request) {
				var call struct{ ID json.RawMessage; Params struct{ Name string; Arguments json.RawMessage } }
				_ = json.NewDecoder(r.Body).Decode(&call)
				callTool(w, call.ID, call.Params.Name, call.Params.Arguments)
			}`)
	})
}

var byHand = library{folder: "byhand", shared: []string{"../post.go"}}

// wantAdviceToArrive serves the manual's code after some words with the forms Task and Middleware.
func wantAdviceToArrive(t *testing.T, l library, version, words, forms string) {
	manual := shell{}.must(t, adcplint(t), "-explain", "errortransport")
	code := codeAfter(t, manual, "Every transport needs:") + codeAfter(t, manual, words) + forms +
		"\nfunc yes() bool { return true }\nfunc no() bool { return false }\n"
	header := "package main\n"
	for _, path := range []string{
		"context", "encoding/json", "errors", "fmt", "iter", "log/slog", "net/http",
		l.module + "/mcp", l.module + "/server", l.module + "/a2a", l.module + "/a2asrv",
	} {
		if regexp.MustCompile(`\b` + filepath.Base(path) + `\.[A-Z]`).MatchString(code) {
			header += "import " + strconv.Quote(path) + "\n"
		}
	}
	s := l.newSeller(t, version, header+code)
	// The advice is for a seller that has no error type.
	s.write(t, "fault.go", "package main\n")

	responses := s.responses(t)
	for form, code := range map[string]string{"Task": "BUDGET_TOO_LOW", "Middleware": "RATE_LIMITED"} {
		if wire := responses[form]; !parseResponse(t, wire).arrives() || !strings.Contains(string(wire), code) {
			t.Errorf("the advice's %s sends %s", form, wire)
		}
	}
	if o := s.run(t, adcplint(t), "-require-level=3", "-require-errors", "-fail-on=warning"); o.exit != 0 {
		t.Errorf("the advice doesn't pass: %v", o)
	}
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
