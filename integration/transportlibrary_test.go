package integration

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A library is one for MCP or A2A. Its folder in testdata/transport has a module file for
// each version on trial, and files of forms. A form is an exported function
// that serves one AdCP task, which fails unless the name starts with Succeeds.
type library struct {
	folder, module string
	// since has the first version on trial in which a file of forms compiles.
	since map[string]string
	// shared lists the files beside the folder that its forms need, other than those of all.
	shared []string
	// advice is the body of a form that serves the starting point in errortransport's manual,
	// with the function allow. It is "" where the manual has none for the library.
	advice string
}

var (
	goSDK = library{
		folder: "gosdk", module: "github.com/modelcontextprotocol/go-sdk",
		since:  map[string]string{"rpcerror": "v1.4.0", "seterror": "v1.4.0", "middleware_geterror": "v1.4.0"},
		advice: "(s *mcp.Server) { register(s, allow) }",
	}
	mcpGo = library{
		folder: "mcpgo", module: "github.com/mark3labs/mcp-go",
		since:  map[string]string{"jsonresult": "v0.43.0", "rawstructured": "v1.6.0", "handlererror": "v1.6.0", "hook_marks": "v1.6.0"},
		advice: "() *server.MCPServer { return newServer(allow) }",
	}
	a2aV0 = library{folder: "a2av0", module: "github.com/a2aproject/a2a-go", shared: []string{"../post.go"}}
	a2aV2 = library{
		folder: "a2av2", module: "github.com/a2aproject/a2a-go/v2", shared: []string{"../post.go"},
		advice: "() Handler { return newHandler(allow) }",
	}
)

func (l library) files() shell { return shell{dir: filepath.Join("testdata", "transport", l.folder)} }

// list returns the names in one of the library's folders.
func (l library) list(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(l.files().dir, folder))
	check(t, err)
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".go"))
	}
	return names
}

func forEachLibrary(t *testing.T, test func(t *testing.T, l library, version string)) {
	for _, l := range []library{goSDK, mcpGo, a2aV0, a2aV2} {
		for _, version := range l.list(t, "versions") {
			t.Run(l.folder+"@"+version, func(t *testing.T) {
				t.Parallel()
				test(t, l, version)
			})
		}
	}
}

// An formSeller is a module that serves the forms of one file, named formsFile.
type formSeller struct {
	shell
	forms []form
}

const formsFile = "forms.go"

// A form has the lines of its function, and of the declarations before that.
type form struct {
	name                string
	firstLine, lastLine int
}

func (l library) newSeller(t *testing.T, version, source string) formSeller {
	t.Helper()
	s := formSeller{shell: shell{dir: t.TempDir(), env: []string{"GOWORK=off"}}}
	for _, name := range append([]string{"../main.go", "../fault.go", "library.go", "versions/" + version + "/go.mod", "versions/" + version + "/go.sum"}, l.shared...) {
		s.write(t, filepath.Base(name), l.files().read(t, name))
	}
	s.write(t, formsFile, source)

	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, formsFile, source, 0)
	check(t, err)
	var table strings.Builder
	lastLine := 0
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.IsExported() {
			s.forms = append(s.forms, form{f.Name.Name, lastLine + 1, fset.Position(f.End()).Line})
			lastLine = fset.Position(f.End()).Line
			fmt.Fprintf(&table, "%q: %[1]s,\n", f.Name.Name)
		}
	}
	s.write(t, "table.go", "package main\n\nvar forms = map[string]form{\n"+table.String()+"}\n")
	return s
}

// responses runs the seller, and returns each form's JSON-RPC response.
func (s formSeller) responses(t *testing.T) (byForm map[string]json.RawMessage) {
	t.Helper()
	check(t, json.Unmarshal([]byte(s.must(t, "go", "run", "-trimpath", ".")), &byForm))
	return byForm
}

type finding struct {
	Rule, Level, File, Message string
	Range                      struct{ Start struct{ Line int } }
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%d: %s (%s)", f.File, f.Range.Start.Line, f.Message, f.Rule)
}

func (f finding) isIn(form form) bool {
	return f.File == formsFile && form.firstLine <= f.Range.Start.Line && f.Range.Start.Line <= form.lastLine
}

// findings returns those that say that an error doesn't arrive. A warning is for one that does.
func (s formSeller) findings(t *testing.T) []finding {
	t.Helper()
	o := s.run(t, adcplint(t), "-format=json")
	var report struct{ Findings []finding }
	if err := json.Unmarshal([]byte(o.stdout), &report); err != nil || o.exit != 0 && o.exit != 3 {
		t.Fatalf("adcplint failed (%v): %v", err, o)
	}
	return slices.DeleteFunc(report.Findings, func(f finding) bool { return f.Rule == "errortransport" && f.Level == "warning" })
}
