// Package collect lowers the package of an analysis pass, and passes its code on
// as a fact.
package collect

import (
	"go/ast"
	"go/build"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/code/scope"
)

// FactTypes returns the facts that an analyzer which calls Run must declare.
func FactTypes() []analysis.Fact { return []analysis.Fact{new(ir.Bundle), new(postponed)} }

// Options are the settings that decide what is read.
type Options struct {
	Types           []string
	Test, Generated bool
}

// Code is a package together with what it imports.
type Code struct {
	Own *ir.Package
	// Bundle holds Own too.
	Bundle *ir.Bundle
}

// Run returns nil for the standard library, and for a dependency that has nothing
// to do with AdCP. Any package of the user's may be a layer of a seller.
func Run(pass *analysis.Pass, options Options) *Code {
	files := slices.DeleteFunc(slices.Clone(pass.Files), func(file *ast.File) bool {
		return !options.Test && strings.HasSuffix(pass.Fset.File(file.FileStart).Name(), "_test.go")
	})
	if len(files) == 0 || isStandard(pass) {
		return skip(pass)
	}
	bundle, matters := importedCode(pass)
	signed := slices.ContainsFunc(files, func(file *ast.File) bool { return scope.IsRelevant(file, options.Types) })
	isDependency := pass.Module != nil && pass.Module.Version != ""
	switch {
	case matters || signed:
	case isDependency:
		Library(pass, scope.Plain(files))
		return skip(pass)
	case postpones(pass.Analyzer):
		pass.ExportPackageFact(postpone(pass, files))
		return nil
	}
	atHand := bundle
	if postpones(pass.Analyzer) {
		atHand = withPostponed(pass, bundle, options)
	}
	own := lowerWith(sourceOf(pass, files), atHand, options)
	own.Dependency, own.Relevant = isDependency, matters || signed
	bundle.Add(own)
	pass.ExportPackageFact(bundle)
	if atHand != bundle {
		return &Code{own, ir.Merge([]*ir.Bundle{atHand, bundle})}
	}
	return &Code{own, bundle}
}

// Library passes on the code of the plain part of a dependency, if it has any.
func Library(pass *analysis.Pass, plain scope.Selection) {
	if len(plain.Funcs) == 0 {
		return
	}
	bundle, _ := importedCode(pass)
	bundle.Add(lower.Library(sourceOf(pass, pass.Files), plain))
	pass.ExportPackageFact(bundle)
}

// skip leaves a package as a library. The driver copies each fact for every
// importer, so those get none that only the standard library can import.
func skip(pass *analysis.Pass) *Code {
	isPrivate := func(element string) bool { return element == "internal" || element == "vendor" }
	if postpones(pass.Analyzer) && (!isStandard(pass) || !slices.ContainsFunc(strings.Split(pass.Pkg.Path(), "/"), isPrivate)) {
		pass.ExportPackageFact(new(postponed))
	}
	return nil
}

func sourceOf(pass *analysis.Pass, files []*ast.File) lower.Source {
	// The command, whose passes have no Report, runs no other analyzer.
	src := lower.Source{Fset: pass.Fset, Pkg: pass.Pkg, Info: pass.TypesInfo, OwnsInfo: pass.Report == nil, Files: files, Module: ModuleOf(pass)}
	// It also has overlays, and unlike the other drivers it lets a pass read embedded files.
	if pass.Report == nil {
		src.ReadFile = pass.ReadFile
	}
	return src
}

// ModuleOf returns as much of the pass's module as its driver tells.
func ModuleOf(pass *analysis.Pass) ir.Module {
	if pass.Module == nil {
		return ir.Module{}
	}
	return ir.Module{Path: pass.Module.Path, Dir: pass.Module.Dir}
}

func lowerWith(src lower.Source, atHand *ir.Bundle, options Options) *ir.Package {
	src.AtHand, src.Editable = atHand.HasWhole, atHand.IsOwn
	for _, file := range src.Files {
		if !options.Generated && isGenerated(file) {
			src.Hidden = append(src.Hidden, file)
		}
	}
	return lower.Package(src)
}

// Layers returns the part of a bundle that may belong to a seller.
func Layers(bundle *ir.Bundle) *ir.Bundle {
	var units []*scope.Unit
	byPath, headers := make(map[string]*scope.Unit), bundle.Headers()
	for _, h := range headers {
		u := &scope.Unit{Own: !h.Dependency, Read: h.Relevant}
		units, byPath[h.Path] = append(units, u), u
	}
	for i, h := range headers {
		for _, path := range h.Imports {
			if byPath[path] != nil {
				units[i].Imports = append(units[i].Imports, byPath[path])
			}
		}
	}
	scope.MarkLayers(units)
	return bundle.Only(func(path string) bool { return byPath[path].Read || !bundle.HasWhole(path) })
}

// importedCode returns the code that the direct imports pass on, and whether
// any of them has to do with AdCP.
func importedCode(pass *analysis.Pass) (all *ir.Bundle, matters bool) {
	var bundles []*ir.Bundle
	for _, imported := range pass.Pkg.Imports() {
		if bundle := new(ir.Bundle); pass.ImportPackageFact(imported, bundle) {
			bundles = append(bundles, bundle)
			matters = matters || bundle.IsRelevant(imported.Path())
		}
	}
	return ir.Merge(bundles), matters
}

// isStandard tells the standard library by its place, as it has no module.
func isStandard(pass *analysis.Pass) bool {
	if pass.Module != nil && pass.Module.Path != "" {
		return pass.Module.Path == "std" || pass.Module.Path == "cmd"
	}
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator)
	return build.Default.GOROOT != "" && len(pass.Files) > 0 && strings.HasPrefix(pass.Fset.File(pass.Files[0].FileStart).Name(), root)
}

// isGenerated is ast.IsGenerated, but a file that cgo has rewritten is the user's.
func isGenerated(file *ast.File) bool {
	header := *file
	header.Comments = slices.DeleteFunc(slices.Clone(file.Comments), func(group *ast.CommentGroup) bool {
		return strings.HasPrefix(group.List[0].Text, "// Code generated by cmd/cgo")
	})
	return ast.IsGenerated(&header)
}
