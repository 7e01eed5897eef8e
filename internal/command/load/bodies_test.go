package load

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestWithoutBodies(t *testing.T) {
	for src, want := range map[string]string{
		"\nfunc f() { g() }\n":                            "\nfunc f() {}\n",
		"\nfunc (t T) f(\na int,\n) {\ng()\n}\n":          "\nfunc (t T) f(\na int,\n) {\n\n}\n",
		"\nfunc f() {\r\ng()\r\n}\r\n":                    "\nfunc f() {\n\n}\r\n",
		"\nfunc f() struct /* */ { a int } { g() }\n":     "\nfunc f() struct /* */ { a int } {}\n",
		"\nfunc f() interface{ M() } { g() }\n":           "\nfunc f() interface{ M() } {}\n",
		"\nfunc f() { g('}', \"\\\"}\", `}\\`) /*}*/ }\n": "\nfunc f() {}\n",
		"\nfunc f() { // }\n}\n":                          "\nfunc f() {\n}\n",
		"\nfunc asm()\nvar a = [...]int{1}\n":             "",
		"\nfunc asm(); var a = [...]int{1}\n":             "",
		"\nvar a = [...]func(){f, g}\n":                   "",
		"\nconst c = `\nfunc f() { g() }\n`\n":            "",
		"\nfunc f() { never closed\n":                     "",
		"\nfunc f() { \"\\":                               "",
	} {
		if want == "" {
			want = src
		}
		if got := string(withoutBodies([]byte(src))); got != want {
			t.Errorf("withoutBodies(%q) = %q, want %q", src, got, want)
		}
	}
}

// outline lists the nodes of a file outside function bodies, with their lines.
func outline(t *testing.T, path string, src []byte) (nodes []string) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, src, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	ast.Inspect(file, func(n ast.Node) bool {
		if n == nil {
			return false
		}
		text := fmt.Sprintf("%d %T", fset.Position(n.Pos()).Line, n)
		switch n := n.(type) {
		case *ast.Ident, *ast.BasicLit:
			text += types.ExprString(n.(ast.Expr))
		}
		nodes = append(nodes, text)
		_, isBody := n.(*ast.BlockStmt)
		return !isBody
	})
	return nodes
}

func TestWithoutBodiesKeepsTheDeclarationsOfRealCode(t *testing.T) {
	before, after := 0, 0
	for _, pkg := range []string{"go/scanner", "net/http", "reflect", "slices", "strconv", "sync/atomic", "text/template/parse"} {
		paths, _ := filepath.Glob(filepath.Join(build.Default.GOROOT, "src", pkg, "*.go"))
		for _, path := range paths {
			src, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			short := withoutBodies(bytes.Clone(src))
			if !slices.Equal(outline(t, path, short), outline(t, path, src)) {
				t.Errorf("%s has other declarations without its bodies", path)
			}
			before, after = before+len(src), after+len(short)
		}
	}
	if after == 0 || after > before/2 {
		t.Errorf("%d of %d bytes are left, want some, and less than half", after, before)
	}
}
