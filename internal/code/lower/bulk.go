package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// maxBulk bounds the numbers in a list that is built. SSA takes two instructions for
// each, and generators write files and tables as such lists. docs/limits.md repeats it.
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

// withoutBulk hides such a literal in an initializer, since SSA fills a variable from
// one without asking for its value.
func (l *lowerer) withoutBulk(init *types.Initializer) *types.Initializer {
	lit, ok := init.Rhs.(*ast.CompositeLit)
	if !ok || l.exprs[lit].Value == nil {
		return init
	}
	rhs := &ast.BadExpr{From: lit.Pos(), To: lit.End()}
	l.exprs[rhs] = l.exprs[lit]
	return &types.Initializer{Lhs: init.Lhs, Rhs: rhs}
}
