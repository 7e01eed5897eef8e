package load

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A module is the packages of one go list that were read in full.
type module struct {
	fset   *token.FileSet
	parts  []*audit.Part
	byPath map[string]*node

	result *audit.Result
	err    error
	// unreadable says why layers couldn't be parsed again.
	unreadable []error
}

// judgeAll has the packages of each go list judged together. If ctx ends it
// returns at once, and nothing of it may be read.
func judgeAll(ctx context.Context, fset *token.FileSet, nodes []*node) (packages []Package, problems []error) {
	var modules []*module
	byBuild := make(map[*buildInfo]*module)
	for _, n := range nodes {
		if n.part == nil {
			continue
		}
		m := byBuild[n.build]
		if m == nil {
			m = &module{fset: fset, byPath: make(map[string]*node)}
			modules, byBuild[n.build] = append(modules, m), m
		}
		if n.root || m.byPath[n.path()] == nil {
			m.byPath[n.path()] = n
		}
		if n.root {
			m.parts = append(m.parts, n.part)
		}
	}
	modules = slices.DeleteFunc(modules, func(m *module) bool {
		return !slices.ContainsFunc(m.parts, func(part *audit.Part) bool { return part.Own.Relevant })
	})
	if !await(ctx, func() { inParallel(ctx, len(modules), func(i int) { modules[i].judge() }) }) {
		return nil, nil
	}
	for _, m := range modules {
		if m.err != nil {
			problems = append(problems, m.err)
		} else {
			packages = append(packages, Package{Fset: fset, Result: m.result})
		}
	}
	return packages, problems
}

func (m *module) judge() {
	defer func() {
		if cause := recover(); cause != nil {
			m.err = fmt.Errorf("internal error while judging package %s and those beside it: %v", m.parts[0].Own.Path, cause)
		}
	}()
	m.result, m.err = m.parts[0].Judge(m.parts, audit.Sources{Fset: m.fset, Syntax: m.syntax, Typed: m.typed})
	m.err = errors.Join(append(m.unreadable, m.err)...)
}

func (m *module) syntax(pkg *ir.Package, name string) *ast.File {
	n := m.byPath[pkg.Path]
	if n.files == nil && !n.failed && !pkg.Dependency {
		n.parseAgain(m.fset)
		m.unreadable = append(m.unreadable, n.problems...)
	}
	for _, file := range n.files {
		if m.fset.File(file.FileStart).Name() == name {
			return file
		}
	}
	return nil
}

// typed checks a package again, unless its types were kept.
func (m *module) typed(path string) *analysis.Pass {
	n := m.byPath[path]
	if n.pass != nil {
		return n.pass
	}
	info := lower.NewInfo()
	sizes, _ := n.build.sizes() // analyseAll has seen the error
	defer func(original *types.Package) { n.types = original }(n.types)
	n.types = n.newPackage()
	n.check(m.fset, sizes, info)
	return n.newPass(m.fset, nil, sizes, info)
}
