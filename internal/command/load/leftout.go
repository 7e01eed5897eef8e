package load

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/census"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/directive"
)

// leftOut returns a gap for each file that build constraints kept from the
// run, and that writes a published code. Found are the Go files below the
// wildcards, since go list passes over a folder in which every file is left out.
func leftOut(cfg Config, nodes []*node, found []string) Package {
	var paths []string
	byPath, listedDirs := map[string]*node{}, map[string]*node{}
	for _, n := range nodes {
		byPath[n.ImportPath], listedDirs[n.Dir] = n, n
		if n.root && n.own() {
			paths = append(paths, n.inDir(n.IgnoredGoFiles)...)
		}
	}
	for _, path := range found {
		if listedDirs[filepath.Dir(path)] == nil && isBuildable(path) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)

	out := Package{Fset: token.NewFileSet(), Result: new(audit.Result)}
	constants := constantIndex{}
	for _, path := range slices.Compact(paths) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		// Code for another build need not parse, and a partial tree will do.
		src, _ := cfg.files.Read(path)
		file, _ := parser.ParseFile(out.Fset, path, src, parser.ParseComments|parser.SkipObjectResolution)
		if ast.IsGenerated(file) && !cfg.Generated {
			continue
		}
		scope := census.Scope{"": constants.of(listedDirs[filepath.Dir(path)])}
		for _, spec := range file.Imports {
			if n := byPath[importPath(spec)]; n != nil && spec.Name != nil {
				scope[spec.Name.Name] = constants.of(n)
			} else if n != nil {
				scope[n.Name] = constants.of(n)
			}
		}
		if pos, code := census.FirstWritten(file, scope); pos.IsValid() {
			gap := audit.Gap{Pos: pos, What: code, Reason: "build constraints leave this file out; check it with other -tags, GOOS or GOARCH"}
			if directive.Read(out.Fset, []*ast.File{file}, directive.Policy{}).Accepts(gap) {
				out.Result.AcceptedGaps = append(out.Result.AcceptedGaps, gap)
			} else {
				out.Result.NotFollowed = append(out.Result.NotFollowed, gap)
			}
		}
	}
	return out
}

// isBuildable reports whether some build of its module's ./... could have the file.
func isBuildable(path string) bool {
	goMod := findAbove(filepath.Dir(path), "go.mod")
	if goMod == "" {
		return false
	}
	ignored := ignoredBy(goMod)
	for dir := filepath.Dir(path); dir != filepath.Dir(goMod); dir = filepath.Dir(dir) {
		if ignored(dir) {
			return false
		}
	}
	return true
}

// A constantIndex reads a package's constants when a file first needs them.
type constantIndex map[*node]census.Constants

func (index constantIndex) of(n *node) census.Constants {
	if n == nil || n.Standard {
		return nil
	}
	if index[n] == nil {
		index[n] = census.Constants{}
		for _, path := range n.sources() {
			src, _ := n.build.files.Read(path) // the analysis reports what can't be read
			index[n].Add(src)
		}
	}
	return index[n]
}
