package fix

import (
	"go/ast"
	"go/constant"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A site is the syntax that a position names.
type site struct {
	*file
	inspector.Cursor
}

// Range returns the source range to report for pos: the key-value pair, the
// assignment, the literal or the call, else the smallest node there. A position
// inside a string literal or outside the package is returned as it is.
func (f *Fixer) Range(pos token.Pos) (start, end token.Pos) {
	s, ok := f.siteAt(pos)
	if !ok {
		return pos, pos
	}
	if s.ParentEdgeKind() == edge.AssignStmt_Lhs {
		return s.Node().Pos(), s.Parent().Node().End()
	}
	return s.Node().Pos(), s.Node().End()
}

// Argument returns the position of the one constant that equals value among
// the arguments of the call at pos, however nested, and those of the calls
// that it is chained to. Without exactly one it returns pos.
func (f *Fixer) Argument(pos token.Pos, value constant.Value) token.Pos {
	if s, ok := f.siteAt(pos); ok && s.isCallAt(pos) {
		if argument, ok := s.argument(value); ok {
			return argument.Node().Pos()
		}
	}
	return pos
}

func (f *Fixer) siteAt(pos token.Pos) (site, bool) {
	file := f.fileAt(pos)
	if file == nil {
		return site{}, false
	}
	c, ok := file.smallest(pos)
	if !ok {
		return site{}, false
	}
	switch node := c.Node().(type) {
	case *ast.File:
		return site{}, false
	case *ast.BasicLit:
		if pos != node.Pos() {
			return site{}, false
		}
	case *ast.Ident:
		if c.ParentEdgeKind() == edge.SelectorExpr_Sel && c.Parent().ParentEdgeKind() == edge.AssignStmt_Lhs {
			return site{file, c.Parent()}, true
		}
		if c.ParentEdgeKind() == edge.SelectorExpr_Sel && file.constant(c.Parent().Node().(ast.Expr)) != nil {
			return site{file, c.Parent()}, true
		}
	}
	return site{file, file.widen(c, pos)}, true
}

// widen goes from the first token of an unkeyed member or of a constant
// expression to all of it.
func (f *file) widen(c inspector.Cursor, pos token.Pos) inspector.Cursor {
	widest := c
	for outer := range c.Enclosing() {
		expr, ok := outer.Node().(ast.Expr)
		if _, keyed := expr.(*ast.KeyValueExpr); !ok || keyed || expr.Pos() != pos {
			break
		}
		if f.constant(expr) != nil || f.syntactic && looksConstant(expr) || outer.ParentEdgeKind() == edge.CompositeLit_Elts {
			widest = outer
		}
	}
	return widest
}

// looksConstant guesses without types: e has only literals and names, added up
// or converted.
func looksConstant(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit, *ast.Ident:
		return true
	case *ast.SelectorExpr:
		_, qualified := e.X.(*ast.Ident)
		return qualified
	case *ast.UnaryExpr:
		return e.Op == token.SUB && looksConstant(e.X)
	case *ast.BinaryExpr:
		return e.Op.Precedence() >= token.ADD.Precedence() && looksConstant(e.X) && looksConstant(e.Y)
	case *ast.CallExpr:
		return len(e.Args) == 1 && looksConstant(e.Fun) && looksConstant(e.Args[0])
	}
	return false
}

// isCallAt tells a call's own position from that of a member that is a call.
func (s site) isCallAt(pos token.Pos) bool {
	call, ok := s.Node().(*ast.CallExpr)
	return ok && call.Lparen == pos
}

// argument finds the one constant in the call at s that equals value.
func (s site) argument(value constant.Value) (site, bool) {
	var found []inspector.Cursor
	s.Inspect(nil, func(c inspector.Cursor) bool {
		expr, ok := c.Node().(ast.Expr)
		if !ok {
			return false // the statements of a function literal are no arguments
		}
		got := s.constant(expr)
		if equal(got, value) {
			found = append(found, c)
		}
		return got == nil
	})
	if len(found) != 1 {
		return site{}, false
	}
	return site{s.file, found[0]}, true
}

func equal(a, b constant.Value) bool {
	if a == nil || b == nil {
		return false
	}
	numeric := func(v constant.Value) bool { return v.Kind() == constant.Int || v.Kind() == constant.Float }
	return (a.Kind() == b.Kind() || numeric(a) && numeric(b)) && constant.Compare(a, token.EQL, b)
}

// value returns the value that the member, assignment or declaration at s
// gives. Any other expression is its own value.
func (s site) value() (site, bool) {
	kind, i := s.ParentEdge()
	switch kind {
	case edge.AssignStmt_Lhs:
		assign := s.Parent().Node().(*ast.AssignStmt)
		if len(assign.Lhs) != len(assign.Rhs) || assign.Tok != token.ASSIGN && assign.Tok != token.DEFINE {
			return site{}, false
		}
		return site{s.file, s.Parent().ChildAt(edge.AssignStmt_Rhs, i)}, true
	case edge.ValueSpec_Names:
		if decl := s.Parent().Node().(*ast.ValueSpec); len(decl.Names) != len(decl.Values) {
			return site{}, false
		}
		return site{s.file, s.Parent().ChildAt(edge.ValueSpec_Values, i)}, true
	}
	if _, ok := s.Node().(*ast.KeyValueExpr); ok {
		return s.child(edge.KeyValueExpr_Value), true
	}
	_, ok := s.Node().(ast.Expr)
	return s, ok
}

func (s site) child(kind edge.Kind) site { return site{s.file, s.ChildAt(kind, -1)} }

// expr is the node at s, which the caller knows to be an expression.
func (s site) expr() ast.Expr { return s.Node().(ast.Expr) }

func (s site) unparen() site {
	for {
		if _, ok := s.Node().(*ast.ParenExpr); !ok {
			return s
		}
		s = s.child(edge.ParenExpr_X)
	}
}
