package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"iter"
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/scope"
)

// parseAll gives each node the syntax that is to be type-checked. A package
// that isn't whole waits for its importers, which say what they need of it.
func parseAll(ctx context.Context, fset *token.FileSet, nodes []*node) {
	importers := func(n *node) iter.Seq[*node] {
		if n.whole {
			return slices.Values([]*node(nil))
		}
		return slices.Values(n.importers)
	}
	inOrder(ctx, nodes, importers, func(n *node) {
		switch {
		case n.failed, n.ImportPath == "unsafe":
		case n.whole:
			n.parseWhole(fset)
		case len(n.needed) > 0:
			n.parseNeeded(fset)
		}
	})
}

func (n *node) parseWhole(fset *token.FileSet) {
	n.parseSources(fset)
	for _, file := range n.files {
		newFileScope(n, file).use(file, nil)
	}
}

func (n *node) parseSources(fset *token.FileSet) {
	if len(n.CgoFiles) > 0 {
		n.parse(fset, n.cgoOutput(), true)
	} else {
		n.parse(fset, n.sources(), true)
	}
}

// parseAgain fails unless the files are as they were when they were lowered.
func (n *node) parseAgain(fset *token.FileSet) {
	for _, path := range n.sources() {
		if _, err := n.build.files.ReadUnchanged(path); err != nil {
			n.fail(fmt.Errorf("reading %s again: %w", path, err))
			return
		}
	}
	n.parseSources(fset)
}

// parseNeeded runs cgo only where a needed declaration mentions C.
func (n *node) parseNeeded(fset *token.FileSet) {
	if n.parse(fset, n.sources(), false); n.mayBeRun() {
		n.parse(fset, n.sources(), true)
		n.plain = scope.Plain(n.files)
	}
	if usesC := n.prune(); usesC {
		n.parse(fset, n.cgoOutput(), false)
		n.prune()
	}
}

// mayBeRun reports whether code uses a member of a dependency that is
// plain, as far as files without bodies can tell.
func (n *node) mayBeRun() bool {
	if n.Standard || n.own() || len(n.CgoFiles) > 0 || !slices.Contains(slices.Collect(maps.Values(n.needed)), true) {
		return false
	}
	plain := scope.Plain(n.files)
	for _, decl := range plain.Variables {
		if slices.ContainsFunc(decl.Names, func(name *ast.Ident) bool { return n.needed[name.Name] }) {
			return true
		}
	}
	return slices.ContainsFunc(plain.Funcs, func(fn *ast.FuncDecl) bool {
		if fn.Recv != nil {
			return n.needed[scope.BaseName(fn.Recv.List[0].Type)]
		}
		return n.needed[fn.Name.Name]
	})
}

// parse sets n.files. Files are parsed in turn, so that positions within a
// package have the same order in every run.
func (n *node) parse(fset *token.FileSet, paths []string, bodies bool) {
	mode := parser.SkipObjectResolution
	if n.whole {
		mode |= parser.ParseComments
	}
	buf := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buf)
	n.files = nil
	for _, path := range paths {
		var file *ast.File
		err := n.build.files.ReadInto(buf, path)
		if src := buf.Bytes(); err == nil {
			if !bodies {
				src = withoutBodies(src)
			}
			file, err = parser.ParseFile(fset, path, src, mode)
		}
		if syntax, ok := errors.AsType[scanner.ErrorList](err); ok {
			// The errors after the first mostly follow from it.
			n.fail(n.codeProblem(syntax[0].Pos, "syntax error", syntax[0].Msg))
		} else if err != nil {
			n.fail(err)
		}
		n.files = append(n.files, file)
	}
	if n.failed {
		n.files = nil
	}
}

// cgoOutput returns the package's files as the compiler gets them.
func (n *node) cgoOutput() []string {
	l, err := n.build.compiled()
	if err != nil {
		n.fail(err)
		return nil
	}
	for _, p := range l.packages {
		switch {
		case p.ImportPath != n.ImportPath:
		case p.Error != nil:
			n.fail(fmt.Errorf("cgo failed on package %s: %w", n.path(), listProblem(p)))
			return nil
		case len(p.CompiledGoFiles) > 0:
			return n.inDir(p.CompiledGoFiles)
		}
	}
	n.fail(fmt.Errorf("cgo failed on package %s; go build shows why", n.path()))
	return nil
}
