package lower

import (
	"go/ast"
	"go/constant"
	"go/types"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/spec"
)

// scan notes what SSA loses: which literal each member belongs to, where each
// string is spelled, and the marked types.
func (l *lowerer) scan(syntax ast.Node) {
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CompositeLit:
			if l.isBulk(n) {
				l.skipBulk(n)
				return false
			}
			for _, elt := range n.Elts {
				if pair, ok := elt.(*ast.KeyValueExpr); ok {
					l.literals[pair.Colon] = n.Lbrace
				} else {
					l.literals[elt.Pos()] = n.Lbrace
				}
			}
		case *ast.GenDecl:
			for _, s := range n.Specs {
				if t, ok := s.(*ast.TypeSpec); ok && scope.MarksError(n.Doc, t.Doc, t.Comment) {
					l.out.Marked = append(l.out.Marked, l.types.of(l.Info.TypeOf(t.Name)).ID)
				}
			}
		case *ast.ValueSpec:
			l.noteConsts(n)
		case *ast.ParenExpr:
			// go/ssa takes the value of what is inside.
		case ast.Expr:
			if tv := l.exprs[n]; tv.Value != nil {
				if text, ok := stringOf(tv.Value); ok && text != "" {
					tv.Value = constant.MakeString(text)
					l.exprs[n], l.spellings[tv.Value] = tv, n
				}
				return false
			}
		}
		return true
	})
}

func stringOf(v constant.Value) (string, bool) {
	if v == nil || v.Kind() != constant.String {
		return "", false
	}
	return constant.StringVal(v), true
}

func (l *lowerer) noteConsts(decl *ast.ValueSpec) {
	for i, name := range decl.Names[:min(len(decl.Names), len(decl.Values))] {
		c, ok := l.Info.Defs[name].(*types.Const)
		if !ok || c.Parent() != l.Pkg.Scope() {
			continue
		}
		if text, ok := stringOf(c.Val()); ok && len(text) <= 2*spec.MaxCodeLength {
			l.out.Consts = append(l.out.Consts, ir.Const{Name: qualify(l.Pkg, c.Name()), Value: text, Literal: *l.literal(decl.Values[i])})
		}
	}
}

// spelling returns where a constant of SSA is written, or nil.
func (l *lowerer) spelling(v constant.Value) *ir.Literal {
	if expr := l.spellings[v]; expr != nil {
		return l.literal(expr)
	}
	return nil
}

func (l *lowerer) literal(expr ast.Expr) *ir.Literal {
	out := &ir.Literal{Pos: l.pos(expr.Pos())}
	if c := l.constNamed(expr); c != nil && c.Parent() == c.Pkg().Scope() {
		out.Const = qualify(c.Pkg(), c.Name())
	}
	return out
}

// constNamed returns the constant that expr names, converted or not, or nil.
func (l *lowerer) constNamed(expr ast.Expr) *types.Const {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		if c, ok := l.Info.Uses[expr].(*types.Const); ok && c.Pkg() != nil {
			return c
		}
	case *ast.SelectorExpr:
		return l.constNamed(expr.Sel)
	case *ast.CallExpr:
		if len(expr.Args) == 1 && l.Info.Types[expr.Fun].IsType() {
			return l.constNamed(expr.Args[0])
		}
	}
	return nil
}
