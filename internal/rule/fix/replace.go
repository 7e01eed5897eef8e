package fix

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
)

// ReplaceString writes to in place of the constant from. That is the constant
// expression that starts at pos, the value of the member or assignment there, or
// the one such argument of the call there. It may be inside conversions and
// pointer helpers.
//
// Of a named constant it replaces the use. It changes the constant itself only
// for a pos in its declaration, so pass that only where every use is wrong.
func (f *Fixer) ReplaceString(pos token.Pos, from, to string) *analysis.SuggestedFix {
	s, ok := f.writable(pos)
	if !ok {
		return nil
	}
	message := fmt.Sprintf("Replace %q with %q", from, to)
	if s.constDecl() != nil {
		return suggest(message, s.redeclare(from, to))
	}
	if s.isCallAt(pos) {
		s, ok = s.argument(constant.MakeString(from))
	} else {
		s, ok = s.value()
	}
	if !ok || s.wholeConstant().isTested() {
		return nil
	}
	return suggest(message, s.unparen().replaceString(from, to, s.slot()))
}

// isTested reports whether s is a key, a case or compared with, where a new
// value changes what matches, and may collide with another.
func (s site) isTested() bool {
	switch s.ParentEdgeKind() {
	case edge.KeyValueExpr_Key, edge.CaseClause_List:
		return true
	case edge.BinaryExpr_X, edge.BinaryExpr_Y:
		return s.Parent().Node().(*ast.BinaryExpr).Op != token.ADD
	}
	return false
}

// replaceString rewrites the expression at s. Its slot is nil where the place
// that it goes to may take its type from it.
func (s site) replaceString(from, to string, slot types.Type) *analysis.TextEdit {
	if inner, ok := s.pointee(); ok {
		return inner.replaceString(from, to, nil)
	}
	t := types.Default(s.typeOf(s.expr()))
	if inner, ok := s.converted(); ok {
		// wire.Terminal reads better than wire.Recovery("terminal").
		if text, own := s.spellString(to, t); s.isText(s.expr(), from) && types.Identical(own, t) && !types.Identical(t, stringType) {
			if edit := s.substitute(text); edit != nil {
				return edit
			}
		}
		return inner.replaceString(from, to, inner.typeOf(inner.expr()))
	}
	if !s.isText(s.expr(), from) {
		return nil
	}
	if text, ok := s.sibling(to); ok {
		return s.substitute(text)
	}
	_, literal := s.Node().(*ast.BasicLit)
	text, ok := s.spell(to, t)
	switch isPlain := types.Identical(t, stringType); {
	case isAny(slot) && isPlain && !s.isPassed():
		text, ok = s.spell(to, slot)
	case literal:
	case slot == nil || s.isDeclaring() || types.IsInterface(slot) && (s.isPassed() || !isAny(slot)):
		text, ok = s.spellExactly(to, t)
	}
	if !ok {
		return nil
	}
	return s.substitute(text)
}

// isPassed reports whether s is an argument or a result, whose receiver may ask
// for its type.
func (s site) isPassed() bool {
	return s.ParentEdgeKind() == edge.CallExpr_Args || s.ParentEdgeKind() == edge.ReturnStmt_Results
}

// isDeclaring reports whether s is the value of a short variable declaration,
// and so gives the variable its type.
func (s site) isDeclaring() bool {
	assign, ok := s.Parent().Node().(*ast.AssignStmt)
	return ok && assign.Tok == token.DEFINE
}

// substitute replaces the constant expression at s by text.
func (s site) substitute(text string) *analysis.TextEdit {
	if s.orphansImport(s.Node(), text) {
		return nil
	}
	return s.overwrite(s.Node(), text)
}
