package load

import (
	"context"
	"fmt"
	"go/ast"
	"go/types"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A node is a package in the import graph, with what each stage adds to it.
type node struct {
	*listed
	build *buildInfo
	// imports is keyed by the path as source files write it.
	imports   map[string]*node
	importers []*node
	// root is set where the user wants the package's findings.
	root bool

	// whole is set where the package is read and analysed in full.
	whole bool

	mu sync.Mutex // guards needed while importers are parsed
	// needed holds the names that importers use, where whole isn't set. Those are
	// true that code uses, and not only a declaration.
	needed map[string]bool
	// plain is the part of a library that keeps its code.
	plain scope.Selection

	files []*ast.File

	types *types.Package
	facts []analysis.Fact
	part  *audit.Part
	// pass is kept only in a small run.
	pass *analysis.Pass

	// failed is set where the package can't be type-checked. The cause is in
	// its problems, or in those of a package that it imports.
	failed   bool
	problems []error
}

// buildInfo holds what the packages of one go list share.
type buildInfo struct {
	files *source.Files
	// Each of these takes another run of the go command, so is found on demand.
	sizes    func() (types.Sizes, error)
	compiled func() (*listing, error)
}

func (n *node) path() string {
	path, _, _ := strings.Cut(n.ImportPath, " [")
	return path
}

// own reports whether the package is the user's code, not a dependency.
func (n *node) own() bool {
	return !n.Standard && (n.Module == nil || n.Module.Version == "")
}

func (n *node) sources() []string {
	return n.inDir(slices.Concat(n.GoFiles, n.CgoFiles))
}

func (n *node) inDir(names []string) []string {
	paths := slices.Clone(names)
	for i, name := range names {
		if !filepath.IsAbs(name) {
			paths[i] = filepath.Join(n.Dir, name)
		}
	}
	return paths
}

func (n *node) fail(problems ...error) {
	n.failed = true
	n.problems = append(n.problems, problems...)
}

// list returns the packages of all modules, each after those that it imports.
func list(ctx context.Context, cfg Config, p *plan) (nodes []*node, problems []error, err error) {
	listings, errs := make([]*listing, len(p.modules)), make([]error, len(p.modules))
	inParallel(ctx, len(p.modules), func(i int) {
		listings[i], errs[i] = goList(ctx, cfg, p.modules[i], false)
	})
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	for i, l := range listings {
		if errs[i] != nil {
			problems = append(problems, errs[i])
		} else {
			nodes = append(nodes, link(l, newBuildInfo(ctx, cfg, p.modules[i]))...)
		}
	}
	adoptReplaced(nodes)
	for _, file := range p.strays {
		if isFileRelevant(cfg, file) {
			problems = append(problems, fmt.Errorf("%s may send AdCP errors, but is outside any Go module; give it one with go mod init", file))
		}
	}
	for _, pattern := range cfg.Patterns {
		matches := func(s share) bool {
			l := listings[s.module]
			return l == nil || len(l.packages) > 0 && !slices.Contains(l.unmatched, s.pattern)
		}
		if !slices.ContainsFunc(p.shares[pattern], matches) {
			problems = append(problems, fmt.Errorf("the pattern %s matches no packages", pattern))
		}
	}
	return nodes, tidy(problems, cfg.Dir), nil
}

func newBuildInfo(ctx context.Context, cfg Config, m Module) *buildInfo {
	return &buildInfo{
		files:    cfg.files,
		compiled: sync.OnceValues(func() (*listing, error) { return goList(ctx, cfg, m, true) }),
		sizes: sync.OnceValues(func() (types.Sizes, error) {
			out, _, err := goCommand(ctx, m, "env", "GOARCH")
			if err != nil {
				return nil, err
			}
			arch, err := io.ReadAll(out)
			return types.SizesFor("gc", strings.TrimSpace(string(arch))), err
		}),
	}
}

// link builds the import graph. The edge that would close an import cycle is
// left out; go list reports the cycle.
func link(l *listing, build *buildInfo) []*node {
	var nodes []*node
	byID := make(map[string]*node, len(l.packages))
	for _, p := range l.packages {
		if isTestMain(p) && p.Error == nil {
			continue
		}
		n := &node{listed: p, build: build, root: !p.DepOnly, imports: map[string]*node{}}
		n.linkImports(byID)
		if p.Error != nil {
			// Even where nothing seems to matter: what is missing might.
			n.fail(listProblem(p))
		}
		byID[p.ImportPath] = n
		nodes = append(nodes, n)
	}
	for _, n := range nodes {
		// A package's test variant has all of its files, so it stands in for it.
		if plain := byID[n.ForTest]; plain != nil && n.root && !n.failed && n.path() == n.ForTest {
			plain.root = false
		}
	}
	return nodes
}

// cgoImports are imported by the files that cgo writes.
var cgoImports = []string{"runtime/cgo", "syscall", "unsafe"}

func (n *node) linkImports(byID map[string]*node) {
	written := make(map[string]string, len(n.ImportMap))
	for path, id := range n.ImportMap {
		written[id] = path
	}
	ids := n.Imports
	if len(n.CgoFiles) > 0 {
		ids = slices.Concat(ids, cgoImports)
	}
	for _, id := range ids {
		path, ok := written[id]
		if !ok {
			path = id
		}
		if imported := byID[id]; imported != nil && n.imports[path] == nil {
			n.imports[path] = imported
			imported.importers = append(imported.importers, n)
		}
	}
}

// isTestMain reports whether p is the main package that go test generates.
func isTestMain(p *listed) bool {
	return p.Name == "main" && strings.HasSuffix(p.ImportPath, ".test") && slices.Contains(p.Imports, "testing/internal/testdeps")
}
