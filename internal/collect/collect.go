// Package collect is the pass that all rules share. It leaves most packages at
// once, lowers the rest, passes their code on as a fact, and evaluates what the
// rules ask for.
package collect

import (
	"errors"
	"go/ast"
	"go/build"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/program"
	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/survey"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Analyzer is the pass with the default options, for a rule that runs alone.
var Analyzer = &analysis.Analyzer{
	Name:       "adcperrors",
	Doc:        "find the AdCP errors that a package sends",
	Run:        func(pass *analysis.Pass) (any, error) { return Run(pass, Options{}), nil },
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  FactTypes(),
}

// FactTypes returns the facts that an analyzer which calls Run must declare.
func FactTypes() []analysis.Fact { return []analysis.Fact{new(ir.Bundle)} }

// Options are the settings that the pass and the rules read.
type Options struct {
	Types, AllowCodes []string
	Test, Generated   bool
	Release           spec.Release
}

// A Result gives access to a package's errors. Rules may run in parallel, so
// each holds the lock while it does.
type Result struct {
	sync.Mutex
	Options Options
	// Files are those in which findings are wanted.
	Files []*ast.File
	// Survey is nil where the package has nothing to do with AdCP, or isn't to be judged.
	Survey *survey.Survey
	Fixer  *fix.Fixer
	// Texts are the errors in JSON text.
	Texts []*sent.Error

	hidden []*ast.File
}

// Run runs the pass. One with no Report wants only the facts.
func Run(pass *analysis.Pass, options Options) *Result {
	files := slices.DeleteFunc(slices.Clone(pass.Files), func(file *ast.File) bool {
		return !options.Test && strings.HasSuffix(pass.Fset.File(file.FileStart).Name(), "_test.go")
	})
	result := &Result{Options: options}
	if len(files) == 0 || isStandard(pass) {
		return result
	}
	imports, matters := importedCode(pass)
	src := lower.Source{Fset: pass.Fset, Pkg: pass.Pkg, Info: pass.TypesInfo, Files: files, Hidden: result.IsHidden, Matters: imports.Matters}
	if !matters && !slices.ContainsFunc(files, func(file *ast.File) bool { return scope.Matters(file, options.Types) }) {
		exportPlainHelpers(pass, src)
		return result
	}
	for _, file := range files {
		if !options.Generated && isGenerated(file) {
			result.hidden = append(result.hidden, file)
		} else {
			result.Files = append(result.Files, file)
		}
	}
	own := lower.Package(src)
	own.Dependency = isDependency(pass)
	own.Link()
	bundle := imports.With(own)
	pass.ExportPackageFact(bundle)
	// The SDK's defaults are reported where a seller relies on them.
	if pass.Report != nil && !spec.IsSDK(own.Path) && !spec.IsTrustedMatch(own.Path) {
		result.Survey, result.Fixer = survey.New(program.New(own, bundle, options.Types)), fix.New(pass)
		result.Texts = result.findTexts(pass)
	}
	return result
}

// importedCode returns the code that the direct imports pass on, and whether
// any of them has to do with AdCP.
func importedCode(pass *analysis.Pass) (all *ir.Bundle, matters bool) {
	var bundles []*ir.Bundle
	for _, imported := range pass.Pkg.Imports() {
		if bundle := new(ir.Bundle); pass.ImportPackageFact(imported, bundle) {
			bundles = append(bundles, bundle)
			matters = matters || bundle.Matters(imported.Path())
		}
	}
	return ir.Merge(bundles), matters
}

// exportPlainHelpers passes on the small functions of a package of the user's
// that otherwise has nothing to do with AdCP.
func exportPlainHelpers(pass *analysis.Pass, src lower.Source) {
	if pass.Module == nil || pass.Module.Path == "" || isDependency(pass) {
		return
	}
	for _, file := range src.Files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && scope.IsPlainHelper(fn) {
				src.Only = append(src.Only, fn)
			}
		}
	}
	if src.Only != nil {
		own := lower.Package(src)
		own.Link()
		pass.ExportPackageFact(ir.Merge(nil).With(own))
	}
}

// isStandard tells the standard library by its place, as it has no module.
func isStandard(pass *analysis.Pass) bool {
	if pass.Module != nil && pass.Module.Path != "" {
		return pass.Module.Path == "std" || pass.Module.Path == "cmd"
	}
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	return build.Default.GOROOT != "" && strings.HasPrefix(pass.Fset.File(pass.Files[0].FileStart).Name(), root)
}

func isDependency(pass *analysis.Pass) bool {
	return pass.Module != nil && pass.Module.Version != "" || spec.IsSDK(pass.Pkg.Path())
}

// isGenerated is ast.IsGenerated, but a file that cgo has rewritten is the user's.
func isGenerated(file *ast.File) bool {
	header := *file
	header.Comments = slices.DeleteFunc(slices.Clone(file.Comments), func(group *ast.CommentGroup) bool {
		return strings.HasPrefix(group.List[0].Text, "// Code generated by cmd/cgo")
	})
	return ast.IsGenerated(&header)
}

// IsHidden reports whether pos is in a generated file that isn't to be checked.
func (r *Result) IsHidden(pos token.Pos) bool {
	return slices.ContainsFunc(r.hidden, func(file *ast.File) bool { return file.FileStart <= pos && pos <= file.FileEnd })
}

// Err returns what kept the package from being evaluated in full.
func (r *Result) Err() error {
	errs := []error{r.Survey.Err()}
	for _, failure := range r.Survey.Failures() {
		errs = append(errs, errors.New(failure.String()))
	}
	return errors.Join(errs...)
}
