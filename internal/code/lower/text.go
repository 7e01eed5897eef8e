package lower

import (
	"go/ast"
	"go/token"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/scope"
)

// findTexts notes the string expressions that may hold an error as JSON.
func (l *lowerer) findTexts(file *ast.File) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BasicLit:
		case *ast.BinaryExpr:
			if n.Op != token.ADD {
				// Text that is compared isn't sent.
				return n.Op != token.EQL && n.Op != token.NEQ
			}
		case *ast.Ident:
			// A constant is judged where it is declared, if the user can edit that.
			if c := l.constNamed(n); c == nil || !l.isHidden(c.Pos()) && (c.Pkg() == l.Pkg || l.Editable(c.Pkg().Path())) {
				return false
			}
		case *ast.CallExpr:
			return !l.onlyReads(n)
		default:
			return true
		}
		if text := l.textOf(n.(ast.Expr)); scope.MayHoldError(text) {
			l.out.Texts = append(l.out.Texts, ir.Text{Text: text, Pos: l.pos(n.Pos())})
		}
		return false
	})
}

// onlyReads reports whether a call is to a library function that parses or
// compares its arguments.
func (l *lowerer) onlyReads(call *ast.CallExpr) bool {
	fn := typeutil.StaticCallee(l.Info, call)
	if fn == nil || fn.Pkg() == nil {
		return false
	}
	path, results := fn.Pkg().Path(), fn.Signature().Results()
	compares := (path == "strings" || path == "bytes") && results.Len() == 1 && results.At(0).Type().String() == "bool"
	return compares || fn.FullName() == "encoding/json.Unmarshal" || strings.HasPrefix(path, "github.com/stretchr/testify/")
}

// textOf returns the value of a string expression, with holes for the operands
// of + that aren't constant.
func (l *lowerer) textOf(expr ast.Expr) string {
	if text, ok := stringOf(l.Info.Types[expr].Value); ok {
		return text
	}
	if c := l.constNamed(expr); c != nil {
		text, _ := stringOf(c.Val())
		return text
	}
	if sum, ok := ast.Unparen(expr).(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		return l.textOf(sum.X) + l.textOf(sum.Y)
	}
	return string(ir.HoleMark)
}
