package lower

import (
	"go/ast"
	"go/constant"
	"slices"
)

// maxBulk bounds the numbers in a list that is built. SSA takes two instructions for
// each, and generators write files and tables as such lists. docs/contributing.md repeats it.
const maxBulk = 4096

// isBulk reports whether a literal is a long list of nothing but constant numbers.
func (l *lowerer) isBulk(lit *ast.CompositeLit) bool {
	return len(lit.Elts) > maxBulk && !slices.ContainsFunc(lit.Elts, func(elt ast.Expr) bool {
		v := l.exprs[elt].Value
		return v == nil || v.Kind() == constant.String
	})
}

// skipBulk has SSA take a literal for a constant, which operand makes an unknown value.
func (l *lowerer) skipBulk(lit *ast.CompositeLit) {
	tv := l.exprs[lit]
	tv.Value = constant.MakeUnknown()
	l.exprs[lit] = tv
}
