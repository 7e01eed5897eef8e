package integration

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A library is one for MCP. Its folder in testdata/mcp has a module file for
// each version on trial, and files of forms. A form is an exported function
// that serves one AdCP task, which fails unless the name starts with Succeeds.
type library struct {
	folder, module string
	// since has the first version on trial in which a file of forms compiles.
	since map[string]string
	// adviceForm is a form that serves the handler of errortransport's manual.
	adviceForm string
}

var (
	goSDK = library{
		folder: "gosdk", module: "github.com/modelcontextprotocol/go-sdk",
		since:      map[string]string{"rpcerror": "v1.4.0", "seterror": "v1.4.0", "middleware_geterror": "v1.4.0"},
		adviceForm: `func Advice(s *mcp.Server) { mcp.AddTool(s, tool(), createMediaBuy) }`,
	}
	mcpGo = library{
		folder: "mcpgo", module: "github.com/mark3labs/mcp-go",
		since:      map[string]string{"jsonresult": "v0.43.0", "rawstructured": "v1.6.0", "handlererror": "v1.6.0", "hook_marks": "v1.6.0"},
		adviceForm: "import \"github.com/mark3labs/mcp-go/server\"\n" + `func Advice() *server.MCPServer { return serve(createMediaBuy) }`,
	}
)

func (l library) files() shell { return shell{dir: filepath.Join("testdata", "mcp", l.folder)} }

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
	for _, l := range []library{goSDK, mcpGo} {
		for _, version := range l.list(t, "versions") {
			t.Run(l.folder+"@"+version, func(t *testing.T) {
				t.Parallel()
				test(t, l, version)
			})
		}
	}
}

// An mcpSeller is a module that serves the forms of one file, named formsFile.
type mcpSeller struct {
	shell
	forms []form
}

const formsFile = "forms.go"

type form struct {
	name                string
	firstLine, lastLine int
}

func (l library) newSeller(t *testing.T, version, source string) mcpSeller {
	t.Helper()
	s := mcpSeller{shell: shell{dir: t.TempDir(), env: []string{"GOWORK=off"}}}
	for _, name := range []string{"../main.go", "../fault.go", "library.go", "versions/" + version + "/go.mod", "versions/" + version + "/go.sum"} {
		s.write(t, filepath.Base(name), l.files().read(t, name))
	}
	s.write(t, formsFile, source)

	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, formsFile, source, 0)
	check(t, err)
	var table strings.Builder
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.IsExported() {
			s.forms = append(s.forms, form{f.Name.Name, fset.Position(f.Pos()).Line, fset.Position(f.End()).Line})
			fmt.Fprintf(&table, "%q: %[1]s,\n", f.Name.Name)
		}
	}
	s.write(t, "table.go", "package main\n\nvar forms = map[string]form{\n"+table.String()+"}\n")
	return s
}

// responses runs the seller, and returns each form's JSON-RPC response.
func (s mcpSeller) responses(t *testing.T) (byForm map[string]json.RawMessage) {
	t.Helper()
	check(t, json.Unmarshal([]byte(s.must(t, "go", "run", "-trimpath", ".")), &byForm))
	return byForm
}

type finding struct {
	Rule, File, Message string
	Range               struct{ Start struct{ Line int } }
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%d: %s (%s)", f.File, f.Range.Start.Line, f.Message, f.Rule)
}

func (f finding) isIn(form form) bool {
	return f.File == formsFile && form.firstLine <= f.Range.Start.Line && f.Range.Start.Line <= form.lastLine
}

func (s mcpSeller) findings(t *testing.T) []finding {
	t.Helper()
	o := s.run(t, adcplint(t), "-format=json")
	var report struct{ Findings []finding }
	if err := json.Unmarshal([]byte(o.stdout), &report); err != nil || o.exit != 0 && o.exit != 3 {
		t.Fatalf("adcplint failed (%v): %v", err, o)
	}
	return report.Findings
}
