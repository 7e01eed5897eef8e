package collect

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
)

// postponeFlag is a flag because an analyzer has no other place for a mark.
const postponeFlag = "driver-keeps-imports"

// Postpone has the passes of a leave a package that doesn't matter as it is, until
// an importer needs it as a layer. That takes a driver which gives a pass the facts
// and the whole types of its indirect imports, as golangci-lint does and go vet doesn't.
func Postpone(a *analysis.Analyzer) {
	a.Flags.Bool(postponeFlag, true, "the driver keeps the facts and types of all imports")
}

func postpones(a *analysis.Analyzer) bool { return a.Flags.Lookup(postponeFlag) != nil }

// A postponed is the fact of a package that wasn't lowered. That of a library has
// no files, and only shows an importer the way to its types.
type postponed struct {
	Header    ir.Header
	Files     []string
	GoVersion string

	once sync.Once
	code *ir.Package
	err  error
}

// AFact marks postponed as an analysis fact.
func (*postponed) AFact() {}

func postpone(pass *analysis.Pass, files []*ast.File) *postponed {
	src := sourceOf(pass, files)
	p := &postponed{Header: src.Header(), GoVersion: pass.Pkg.GoVersion()}
	for _, file := range files {
		p.Files = append(p.Files, pass.Fset.File(file.FileStart).Name())
	}
	return p
}

// withPostponed returns a copy of a bundle that also has the packages which were
// postponed below that of the pass, and the libraries that those may call.
func withPostponed(pass *analysis.Pass, bundle *ir.Bundle, options Options) *ir.Bundle {
	all, imports := ir.Merge([]*ir.Bundle{bundle}), importer{"unsafe": types.Unsafe}
	var libraries []*ir.Bundle
	for _, fact := range pass.AllPackageFacts() {
		imports[fact.Package.Path()] = fact.Package
		if code, ok := fact.Fact.(*ir.Bundle); ok && !code.HasWhole(fact.Package.Path()) {
			libraries = append(libraries, code)
		}
		if p, ok := fact.Fact.(*postponed); ok && p.Files != nil {
			all.AddLazily(p.Header, func() (*ir.Package, error) {
				p.once.Do(func() { p.code, p.err = p.lower(pass, imports, all, options) })
				return p.code, p.err
			})
		}
	}
	return ir.Merge(append(libraries, all))
}

// lower reads the package again, since the driver has dropped its syntax.
func (p *postponed) lower(pass *analysis.Pass, imports importer, atHand *ir.Bundle, options Options) (*ir.Package, error) {
	failed := func(err error) (*ir.Package, error) {
		return nil, fmt.Errorf("reading package %s again, as a layer of %s: %w; if it has moved, run golangci-lint cache clean", p.Header.Path, pass.Pkg.Path(), err)
	}
	src := lower.Source{Fset: pass.Fset, Info: lower.NewInfo(), OwnsInfo: true, Module: ModuleOf(pass)}
	if src.Module.Path != p.Header.Module.Path {
		src.Module = p.Header.Module
	}
	for _, name := range p.Files {
		file, err := parser.ParseFile(src.Fset, p.Header.Module.Moved(name, src.Module), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return failed(err)
		}
		src.Files = append(src.Files, file)
	}
	var err error
	config := types.Config{Importer: imports, Sizes: pass.TypesSizes, GoVersion: p.GoVersion}
	if src.Pkg, err = config.Check(p.Header.Path, src.Fset, src.Files, src.Info); err != nil {
		return failed(err)
	}
	return lowerWith(src, atHand, options), nil
}

// An importer holds packages by their paths.
type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) {
	if i[path] == nil {
		return nil, fmt.Errorf("the driver has no types for %s", path)
	}
	return i[path], nil
}
