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

// ReplaceString writes to in place of the constant from. That is the value of
// the member or assignment at pos, or the one such argument of the call there,
// and may be inside conversions and pointer helpers. Of a named constant it
// replaces the use.
func (f *Fixer) ReplaceString(pos token.Pos, from, to string) *analysis.SuggestedFix {
	s, ok := f.editable(pos)
	if !ok {
		return nil
	}
	if s.isCallAt(pos) {
		s, ok = s.argument(constant.MakeString(from))
	} else {
		s, ok = s.value()
	}
	// A new key could collide with another, which is RenameKey's concern.
	if !ok || s.ParentEdgeKind() == edge.KeyValueExpr_Key {
		return nil
	}
	return suggest(fmt.Sprintf("Replace %q with %q", from, to), s.unparen().replaceString(from, to, s.slot()))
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
	if isAny(slot) && types.Identical(t, stringType) {
		t = slot
	}
	text, ok := s.spell(to, t)
	if _, literal := s.Node().(*ast.BasicLit); !literal && s.ParentEdgeKind() != edge.KeyValueExpr_Value && (slot == nil || s.isDeclaring()) {
		text, ok = s.spellExactly(to, t)
	}
	if !ok {
		return nil
	}
	return s.substitute(text)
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
