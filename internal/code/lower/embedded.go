package lower

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Embedded lowers a file that is compiled into adcplint and imports nothing, as
// the package at path.
func Embedded(path, source string) *ir.Package {
	fset, info := token.NewFileSet(), NewInfo()
	file, err := parser.ParseFile(fset, path+".go", source, parser.SkipObjectResolution)
	var pkg *types.Package
	if err == nil {
		pkg, err = new(types.Config).Check(path, fset, []*ast.File{file}, info)
	}
	if err != nil {
		panic(fmt.Sprintf("the compiler has accepted %s, but: %v", path, err))
	}
	none := func(string) bool { return false }
	lowered := Package(Source{Fset: fset, Pkg: pkg, Info: info, Files: []*ast.File{file}, AtHand: none, Editable: none})
	lowered.Dependency = true
	return lowered
}
