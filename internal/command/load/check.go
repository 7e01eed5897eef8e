package load

import (
	"errors"
	"go/token"
	"go/types"
	"strings"
)

// maxTypeErrors is how many type errors are shown for one package.
const maxTypeErrors = 10

// check type-checks n.files into n.types, and fills info if it isn't nil.
func (n *node) check(fset *token.FileSet, sizes types.Sizes, info *types.Info) {
	for _, file := range n.files {
		for _, spec := range file.Imports {
			if imported := n.imports[importPath(spec)]; imported != nil && imported.failed {
				n.fail()
				return
			}
		}
	}
	config := types.Config{
		Importer:         importer{n},
		Sizes:            sizes,
		GoVersion:        n.goVersion(),
		IgnoreFuncBodies: info == nil,
		Error: func(err error) {
			e, ok := errors.AsType[types.Error](err)
			switch {
			case !ok:
				n.fail(err)
			case e.Soft && !n.whole: // pruning leaves imports unused and bodies missing
			case strings.HasPrefix(e.Msg, "\t"): // a note on the error before
			case len(n.problems) < maxTypeErrors:
				n.fail(n.codeProblem(fset.Position(e.Pos), "type error", e.Msg))
			}
		},
	}
	_ = types.NewChecker(&config, fset, n.types, info).Files(n.files) // config.Error got every error
}

// goVersion is the language version of the package, or "" for the newest.
func (n *node) goVersion() string {
	if n.Module == nil || n.Module.GoVersion == "" {
		return ""
	}
	return "go" + n.Module.GoVersion
}

type importer struct{ from *node }

func (i importer) Import(path string) (*types.Package, error) {
	if imported := i.from.imports[path]; imported != nil {
		return imported.types, nil
	}
	return nil, errors.New("it is part of an import cycle, or go list doesn't know it")
}

// newPackage returns the empty package that stands for n until it is checked,
// and for good if nothing in it is needed.
func (n *node) newPackage() *types.Package {
	if n.ImportPath == "unsafe" {
		return types.Unsafe
	}
	pkg := types.NewPackage(n.path(), n.Name)
	if len(n.files) == 0 {
		pkg.MarkComplete()
	}
	return pkg
}
