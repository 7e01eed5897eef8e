// Package fix turns the positions that SSA gives into source ranges and
// suggested fixes. A method returns nil unless its fix is certain to be right.
//
// A position names a piece of syntax as SSA does:
//
//	key: value      the colon
//	unkeyed member  the start of the expression
//	e.F = v         the name F
//	m["k"] = v      the opening bracket
//	T{...}          the opening brace
//	f(...)          the opening parenthesis
//
// Fixes leave the alignment of neighbouring lines to the driver: each one
// formats the files that it edits.
package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
)

// A Fixer builds fixes for one package. It indexes a file on first use, so keep
// it for the whole pass. It is not safe for concurrent use.
type Fixer struct {
	pass  *analysis.Pass
	files map[*token.File]*file
	// offers caches what each package declares that a fix may refer to.
	offers map[*types.Package]*offer
}

// New returns a Fixer for the package of pass.
func New(pass *analysis.Pass) *Fixer {
	return &Fixer{pass: pass, files: map[*token.File]*file{}, offers: map[*types.Package]*offer{}}
}

// editable returns the site at pos unless a fix must leave it alone.
func (f *Fixer) editable(pos token.Pos) (site, bool) {
	s, ok := f.siteAt(pos)
	if !ok || s.generated {
		return site{}, false
	}
	// Other code may rely on the value of a named constant.
	for decl := range s.Enclosing((*ast.GenDecl)(nil)) {
		if decl.Node().(*ast.GenDecl).Tok == token.CONST {
			return site{}, false
		}
	}
	return s, true
}

// suggest wraps edit, which is nil where there is no fix.
func suggest(message string, edit *analysis.TextEdit) *analysis.SuggestedFix {
	if edit == nil {
		return nil
	}
	return &analysis.SuggestedFix{Message: message, TextEdits: []analysis.TextEdit{*edit}}
}

// overwrite replaces node by text, unless that would lose a comment.
func (f *file) overwrite(node ast.Node, text string) *analysis.TextEdit {
	if f.hasCommentBetween(node.Pos(), node.End()) {
		return nil
	}
	return &analysis.TextEdit{Pos: node.Pos(), End: node.End(), NewText: []byte(text)}
}
