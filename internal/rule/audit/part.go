package audit

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Part is a package that has yet to be judged. A driver that sees all of a
// module gets one for each package, and has them judged together.
type Part struct {
	*collect.Code
	Judge func(parts []*Part, sources Sources) (*Result, error)
}

// Sources gives the syntax of a program's packages.
type Sources struct {
	Fset *token.FileSet
	// Syntax returns a file with its comments, or nil.
	Syntax func(pkg *ir.Package, file string) *ast.File
	// Typed returns a pass over that same syntax with type information, or nil.
	Typed func(path string) *analysis.Pass
}
