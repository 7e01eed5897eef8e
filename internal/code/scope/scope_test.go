package scope_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/scope"
)

var named = []string{"example.com/wire.Fault"}

var files = []struct {
	name, source string
	matters      bool
}{
	{"directive", "//adcplint:error\ntype T struct{}", true},
	{"SDK import", `import _ "github.com/adcontextprotocol/adcp-go/adcp/v3"`, true},
	{"envelope key", `const k = "adcp_error"`, true},
	{"JSON text", "const k = `{\"adcp_error\": {}}`", true},
	{"correctable", "const k = `correctable`", true},
	{"sdk_id key", `const k = "sdk_id"`, true},
	{"code and recovery keys", `var m = map[string]any{"code": 1, "recovery": 2}`, true},
	{"published code and class", `var m = map[string]string{"RATE_LIMITED": "transient"}`, true},
	{"fields by name", `type T struct{ Code, Recovery string }`, true},
	{"fields by tag", "type T struct{ A string `json:\"code\"`; B string `json:\"recovery,omitempty\"` }", true},
	{"promoted code", `type T struct{ Base; Recovery string }`, true},
	{"type name", `type myAdCPFault struct{}`, true},
	{"local type name", `func f() { type ADCPError struct{} }`, true},
	{"types setting", `type Fault struct{}`, true},

	{"plain code", `func f() int { return 1 }`, false},
	{"comment", `// AdCP recovery is correctable.`, false},
	{"recovery alone", `type T struct{ Recovery string }; const k = "recovery"`, false},
	{"REST error", `type T struct{ Code, Message string }; const k = "RATE_LIMITED"`, false},
	{"class alone", `const k = "terminal"`, false},
	{"package merely called adcp", `import _ "example.com/adcp"`, false},
	{"other name", `type Faults struct{}`, false},
}

func parse(source string) (*ast.File, error) {
	return parser.ParseFile(token.NewFileSet(), "p.go", "package p\n"+source, parser.ParseComments)
}

func TestMatters(t *testing.T) {
	for _, test := range files {
		file, err := parse(test.source)
		if err != nil {
			t.Fatalf("%s: %v", test.name, err)
		}
		if got := scope.IsRelevant(file, named); got != test.matters {
			t.Errorf("%s: Relevant = %v, want %v", test.name, got, test.matters)
		}
	}
}

func TestMayBeRelevantPassesOverPlainCode(t *testing.T) {
	if scope.MayBeRelevant([]byte("package p\nfunc f() { recover() } // on a terminal, after the recovery\nconst NO_RECOVERY = 3"), named) {
		t.Error("MayBeRelevant = true for a file without any hint")
	}
}

// FuzzMayBeRelevant holds the byte search to its promise: the loader never skips a
// file that the analyzer would look at.
func FuzzMayBeRelevant(f *testing.F) {
	for _, test := range files {
		f.Add(test.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		file, err := parse(source)
		// The scanner drops carriage returns from within raw strings and comments.
		if err != nil || strings.Contains(source, "\r") {
			return
		}
		if scope.IsRelevant(file, named) && !scope.MayBeRelevant([]byte(source), named) {
			t.Errorf("MayBeRelevant = false for a file that matters:\n%s", source)
		}
	})
}

func TestMarksError(t *testing.T) {
	for text, want := range map[string]bool{
		"//adcplint:error":          true,
		"//adcplint:error our own":  true,
		"//adcplint:errors":         false,
		"// adcplint:error":         false,
		"// Write //adcplint:error": false,
	} {
		group := &ast.CommentGroup{List: []*ast.Comment{{Text: "// T is."}, {Text: text}}}
		if got := scope.MarksError(nil, group); got != want {
			t.Errorf("MarksError(%q) = %t, want %t", text, got, want)
		}
	}
}
