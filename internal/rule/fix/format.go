package fix

import (
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"strings"
)

func (f *file) source(e ast.Expr) (string, bool) {
	var b strings.Builder
	err := format.Node(&b, f.pass.Fset, e)
	return b.String(), err == nil
}

// formatted spaces the operators of an expression as gofmt would at s.
func (s site) formatted(expression string) string {
	var before, after string
	if s.isOneOfSeveral() {
		before, after = "f(a, ", ")"
	}
	fset := token.NewFileSet()
	parsed, err := parser.ParseExprFrom(fset, "", before+expression+after, 0)
	var b strings.Builder
	if err != nil || format.Node(&b, fset, parsed) != nil {
		return expression
	}
	return strings.TrimSuffix(strings.TrimPrefix(b.String(), before), after)
}

// isOneOfSeveral reports whether s is in a list of arguments or of assigned
// values, where gofmt sets operators closer.
func (s site) isOneOfSeveral() bool {
	for c := range s.Parent().Enclosing() {
		switch node := c.Node().(type) {
		case *ast.CallExpr:
			if len(node.Args) > 1 {
				return true
			}
		case *ast.AssignStmt:
			return len(node.Rhs) > 1
		case *ast.CompositeLit, ast.Stmt:
			return false
		}
	}
	return false
}
