// Package locate turns places in lowered code into positions in the source.
package locate

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/astutil"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/wire/jsontext"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Locator reads each file when a place in it is first asked for.
type Locator struct {
	audit.Sources
	syntax map[*ir.File]*ast.File
	files  map[*token.File]*file
	fixers map[*ir.Package]*fix.Fixer
	// embedded holds where each embedded file starts.
	embedded map[*ir.File]token.Pos
}

type file struct {
	pkg  *ir.Package
	base ir.Pos
	// One of syntax and embed is set.
	syntax *ast.File
	embed  *ir.Embed
	ranges *fix.Fixer
}

// New returns a Locator.
func New(sources audit.Sources) *Locator {
	return &Locator{sources, make(map[*ir.File]*ast.File), make(map[*token.File]*file), make(map[*ir.Package]*fix.Fixer), make(map[*ir.File]token.Pos)}
}

// SourcesOf returns the sources that a pass has. It parses the files of other
// packages from disk, since a fault may have to be mended in one that is imported.
func SourcesOf(pass *analysis.Pass) audit.Sources {
	return audit.Sources{
		Fset: pass.Fset,
		Syntax: func(pkg *ir.Package, name string) *ast.File {
			name = pkg.Module.Moved(name, collect.ModuleOf(pass))
			if i := slices.IndexFunc(pass.Files, func(f *ast.File) bool { return pass.Fset.File(f.FileStart).Name() == name }); i >= 0 {
				return pass.Files[i]
			}
			syntax, err := parser.ParseFile(pass.Fset, name, nil, parser.ParseComments|parser.SkipObjectResolution)
			if err != nil {
				return nil
			}
			return syntax
		},
		Typed: func(path string) *analysis.Pass {
			if path != pass.Pkg.Path() {
				return nil
			}
			return pass
		},
	}
}

// File returns the syntax of one of a package's files, or nil.
func (l *Locator) File(pkg *ir.Package, f *ir.File) *ast.File {
	syntax, ok := l.syntax[f]
	if !ok {
		if syntax = l.Syntax(pkg, f.Name); syntax != nil {
			l.files[l.Fset.File(syntax.FileStart)] = &file{pkg: pkg, base: f.Base, syntax: syntax, ranges: fix.Syntactic(l.Fset, []*ast.File{syntax})}
		}
		l.syntax[f] = syntax
	}
	return syntax
}

// Pos returns the position of a place, if the user can edit it.
func (l *Locator) Pos(place ir.Place) token.Pos {
	if !place.IsEditable() {
		return token.NoPos
	}
	f, offset := place.File()
	if f.Embed != nil {
		return l.startOfEmbedded(place.Package, f) + token.Pos(offset)
	}
	syntax := l.File(place.Package, f)
	if syntax == nil || syntax.FileStart+token.Pos(offset) > syntax.FileEnd {
		return token.NoPos
	}
	return syntax.FileStart + token.Pos(offset)
}

// Place is the inverse of Pos.
func (l *Locator) Place(pos token.Pos) ir.Place {
	f := l.files[l.Fset.File(pos)]
	return ir.Place{Package: f.pkg, Pos: f.base + ir.Pos(l.Fset.File(pos).Offset(pos))}
}

// Converted widens the range of an expression to the calls of which it is the one argument.
func (l *Locator) Converted(start, end token.Pos) (token.Pos, token.Pos) {
	path, _ := astutil.PathEnclosingInterval(l.files[l.Fset.File(start)].syntax, start, end)
	for _, node := range path {
		call, isCall := node.(*ast.CallExpr)
		_, isParen := node.(*ast.ParenExpr)
		if isOwn := node.Pos() == start && node.End() == end; !isOwn && !isParen && (!isCall || len(call.Args) != 1) {
			break
		}
		start, end = node.Pos(), node.End()
	}
	return start, end
}

// At returns the position of a site or, where the user can't edit that, of the
// nearest call that leads to it.
func (l *Locator) At(site sent.Site) token.Pos {
	site = site.Editable()
	pos := l.Pos(site.Place())
	if offset, inText := sent.TextOffset(site); inText && pos.IsValid() {
		path, _ := astutil.PathEnclosingInterval(l.files[l.Fset.File(pos)].syntax, pos, pos+1)
		lit, ok := path[0].(*ast.BasicLit)
		if _, isPiece := path[1].(*ast.BinaryExpr); ok && !isPiece {
			return jsontext.PosOf(lit, offset)
		}
	}
	return pos
}

// Whole is At, but for a member of a composite literal it gives the literal.
func (l *Locator) Whole(site sent.Site) token.Pos {
	if site = site.Editable(); site.IsValid() && site.Instr.LiteralPos != site.Instr.Pos {
		return l.Pos(ir.Place{Package: site.Frame.Func.Package(), Pos: site.Instr.LiteralPos})
	}
	return l.At(site)
}

// Key names a position that this Locator has given, in a way that holds in another
// process and another checkout.
func (l *Locator) Key(pos token.Pos) string {
	lines := l.Fset.File(pos)
	return fmt.Sprint(l.files[lines].pkg.Path, "/", filepath.Base(lines.Name()), ":", lines.Offset(pos))
}

// Range returns what to report for a position that this Locator has given.
func (l *Locator) Range(pos token.Pos) (start, end token.Pos) {
	if !pos.IsValid() {
		return pos, pos
	}
	return l.files[l.Fset.File(pos)].ranges.Range(pos)
}

// Start is the start of Range.
func (l *Locator) Start(pos token.Pos) token.Pos {
	start, _ := l.Range(pos)
	return start
}

// Mentions reports whether the expression that starts at pos has an identifier.
func (l *Locator) Mentions(pos token.Pos, name string) bool {
	if !pos.IsValid() || l.InGo(pos) != pos {
		return false
	}
	start, end := l.Range(pos)
	path, _ := astutil.PathEnclosingInterval(l.files[l.Fset.File(pos)].syntax, start, end)
	for node := range ast.Preorder(path[0]) {
		if id, ok := node.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}

// Fixer returns the best one for such a position. Without types it makes no fixes.
func (l *Locator) Fixer(pos token.Pos) *fix.Fixer {
	f := l.files[l.Fset.File(pos)]
	if f.embed != nil {
		return f.ranges
	}
	fixer, ok := l.fixers[f.pkg]
	if !ok {
		if pass := l.Typed(f.pkg.Path); pass != nil {
			fixer = fix.New(pass)
		}
		l.fixers[f.pkg] = fixer
	}
	if fixer == nil {
		return f.ranges
	}
	return fixer
}
