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
//	any other value the start of the expression
//
// Fixes leave the alignment of neighbouring lines to the driver: one fix
// can't know which others will be applied beside it.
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
	pass *analysis.Pass
	// syntactic is set where the pass has no type information.
	syntactic bool
	files     map[*token.File]*file
	// offers caches what each package declares that a fix may refer to.
	offers map[*types.Package]*offer
}

// New returns a Fixer for the package of pass.
func New(pass *analysis.Pass) *Fixer {
	return &Fixer{pass: pass, files: map[*token.File]*file{}, offers: map[*types.Package]*offer{}}
}

// Syntactic returns a Fixer for files that are only parsed. It gives ranges, and
// no fixes.
func Syntactic(fset *token.FileSet, files []*ast.File) *Fixer {
	f := New(&analysis.Pass{Fset: fset, Files: files, TypesInfo: &types.Info{}})
	f.syntactic = true
	return f
}

// writable returns the site at pos unless no fix may change its file.
func (f *Fixer) writable(pos token.Pos) (site, bool) {
	s, ok := f.siteAt(pos)
	return s, ok && !s.generated && !f.syntactic
}

// editable is writable outside const declarations, on which other code relies.
func (f *Fixer) editable(pos token.Pos) (site, bool) {
	s, ok := f.writable(pos)
	return s, ok && s.constDecl() == nil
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
