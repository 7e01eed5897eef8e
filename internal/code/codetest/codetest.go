// Package codetest lowers source that a test spells out.
package codetest

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
)

// Lower makes a package of each source, whose name is also its path. A source
// can import only those before it.
func Lower(t testing.TB, sources ...string) (lowered []*ir.Package) {
	t.Helper()
	fset, checked := token.NewFileSet(), make(importer)
	atHand := func(path string) bool { return checked[path] != nil }
	for i, source := range sources {
		file, err := parser.ParseFile(fset, fmt.Sprint(i, ".go"), source, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files, info := []*ast.File{file}, lower.NewInfo()
		path := file.Name.Name
		if checked[path] != nil {
			path = fmt.Sprint(path, i) // as for a second main
		}
		pkg, err := (&types.Config{Importer: checked}).Check(path, fset, files, info)
		if err != nil {
			t.Fatal(err)
		}
		checked[pkg.Path()] = pkg
		lowered = append(lowered, lower.Package(lower.Source{Fset: fset, Pkg: pkg, Info: info, Files: files, AtHand: atHand, Editable: atHand}))
	}
	return lowered
}

type importer map[string]*types.Package

func (checked importer) Import(path string) (*types.Package, error) {
	if pkg := checked[path]; pkg != nil {
		return pkg, nil
	}
	return nil, fmt.Errorf("no earlier source is package %s", path)
}
