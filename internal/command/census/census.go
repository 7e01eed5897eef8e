// Package census finds published codes by syntax alone, in files that can't
// be type-checked because they belong to another build.
package census

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
)

// Constants maps the names of a package's constants to the codes that they hold.
type Constants map[string]string

// Add adds the constants that a file declares.
func (c Constants) Add(src []byte) {
	if firstQuoted(src) == "" {
		return
	}
	file, _ := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution) // a partial tree will do
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.CONST {
			continue
		}
		for _, item := range group.Specs {
			item := item.(*ast.ValueSpec)
			for i, value := range item.Values[:min(len(item.Values), len(item.Names))] {
				if _, code := FirstWritten(value, nil); code != "" {
					c[item.Names[i].Name] = code
				}
			}
		}
	}
}

// A Scope holds the constants that a file can name, by the qualifier that it
// needs for them: "" for its own package, and "." for a dot import.
type Scope map[string]Constants

// FirstWritten returns the first published code in root that is there for more
// than to be compared or looked up, or no position.
func FirstWritten(root ast.Node, scope Scope) (pos token.Pos, code string) {
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		if code != "" {
			return false
		}
		if found := scope.code(n); found != "" && !isOnlyRead(n, stack) {
			pos, code = n.Pos(), found
		}
		// A qualified name is judged whole, and its parts are no names of this file.
		selector, ok := n.(*ast.SelectorExpr)
		return !ok || qualifier(selector) == ""
	})
	return pos, code
}

func (s Scope) code(n ast.Node) string {
	switch n := n.(type) {
	case *ast.BasicLit:
		text, _ := strconv.Unquote(n.Value) // a number is no code
		if spec.IsPublished(text) {
			return text
		}
		return firstQuoted([]byte(text)) // as JSON text holds it
	case *ast.Ident:
		if code := s[""][n.Name]; code != "" {
			return code
		}
		return s["."][n.Name]
	case *ast.SelectorExpr:
		if name := qualifier(n); name != "" {
			return s[name][n.Sel.Name]
		}
	}
	return ""
}

func qualifier(selector *ast.SelectorExpr) string {
	if id, ok := selector.X.(*ast.Ident); ok {
		return id.Name
	}
	return ""
}

// firstQuoted returns the first published code that text has between quotes.
func firstQuoted(text []byte) string {
	for part := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '"' || r == '`' }) {
		if len(part) < len(text) && spec.IsPublished(string(part)) {
			return string(part)
		}
	}
	return ""
}

// searches start the names of the functions of strings and slices that compare.
var searches = []string{"Compare", "Contains", "Equal", "Has", "Index"}

// isOnlyRead reports whether n, below the nodes of stack, is compared or is a key.
func isOnlyRead(n ast.Node, stack []ast.Node) bool {
	for _, parent := range slices.Backward(stack) {
		switch parent := parent.(type) {
		case *ast.ParenExpr, *ast.CompositeLit:
		case *ast.BinaryExpr:
			return parent.Op == token.EQL || parent.Op == token.NEQ
		case *ast.CaseClause:
			return true // A statement would lie between n and the clause's body.
		case *ast.IndexExpr:
			return parent.Index == n
		case *ast.KeyValueExpr:
			return parent.Key == n
		case *ast.CallExpr:
			if id, ok := parent.Fun.(*ast.Ident); !ok || id.Name != "string" {
				return isSearch(parent)
			}
		default:
			return false
		}
		n = parent
	}
	return false
}

func isSearch(call *ast.CallExpr) bool {
	selector, ok := call.Fun.(*ast.SelectorExpr)
	return ok && (qualifier(selector) == "strings" || qualifier(selector) == "slices") &&
		slices.ContainsFunc(searches, func(prefix string) bool { return strings.HasPrefix(selector.Sel.Name, prefix) })
}
