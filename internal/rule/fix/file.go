package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"
	"sync"

	"golang.org/x/tools/go/ast/inspector"
)

// A file is one source file, indexed so that no look-up has to scan it.
type file struct {
	*Fixer
	info   *types.Info
	syntax *ast.File
	lines  *token.File
	// generated also holds for a file that cgo has rewritten.
	generated bool
	// nodes are sorted by position, a parent before its children.
	nodes []inspector.Cursor

	// These are computed on first use.
	neededImports   func() map[*types.Package]bool
	mapKeys         func() map[mapKey]keyUse
	scaledVariables func() map[types.Object]bool
}

// fileAt returns nil for a position outside the files of the pass.
func (f *Fixer) fileAt(pos token.Pos) *file {
	lines := f.pass.Fset.File(pos)
	indexed, ok := f.files[lines]
	if ok {
		return indexed
	}
	for _, syntax := range f.pass.Files {
		if syntax.FileStart <= pos && pos <= syntax.FileEnd && lines != nil {
			indexed = f.index(syntax, lines)
		}
	}
	f.files[lines] = indexed
	return indexed
}

func (f *Fixer) index(syntax *ast.File, lines *token.File) *file {
	indexed := &file{
		Fixer: f, info: f.pass.TypesInfo, syntax: syntax, lines: lines,
		generated: ast.IsGenerated(syntax),
		nodes:     slices.Collect(inspector.New([]*ast.File{syntax}).Root().Preorder()),
	}
	slices.SortStableFunc(indexed.nodes, func(a, b inspector.Cursor) int {
		return cmp.Compare(a.Node().Pos(), b.Node().Pos())
	})
	indexed.neededImports = sync.OnceValue(indexed.findNeededImports)
	indexed.mapKeys = sync.OnceValue(indexed.findMapKeys)
	indexed.scaledVariables = sync.OnceValue(indexed.findScaledVariables)
	return indexed
}

// smallest returns the innermost node that holds pos.
func (f *file) smallest(pos token.Pos) (inspector.Cursor, bool) {
	after := sort.Search(len(f.nodes), func(i int) bool { return f.nodes[i].Node().Pos() > pos })
	if after > 0 {
		for c := range f.nodes[after-1].Enclosing() {
			if c.Node().Pos() <= pos && pos < c.Node().End() {
				return c, true
			}
		}
	}
	return inspector.Cursor{}, false
}

func (f *file) hasCommentBetween(start, end token.Pos) bool {
	comments := f.syntax.Comments
	next := sort.Search(len(comments), func(i int) bool { return comments[i].Pos() >= start })
	return next < len(comments) && comments[next].Pos() < end
}

// position ignores //line directives, since edits apply to the file itself.
func (f *file) position(pos token.Pos) token.Position { return f.lines.PositionFor(pos, false) }
