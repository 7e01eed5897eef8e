package load

import (
	"context"
	"fmt"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// analyseAll type-checks what was parsed, each package after its imports, and
// runs the analyzer where there are function bodies. If ctx ends it returns at
// once, and the nodes must not be read: an analyzer can't be stopped.
func analyseAll(ctx context.Context, fset *token.FileSet, nodes []*node, analyzer *analysis.Analyzer, progress func(done, total int)) {
	var parsed []*node
	for _, n := range nodes {
		n.types = n.newPackage()
		if len(n.files) == 0 {
			continue
		}
		// Asked for here, so that no go command outlives the return.
		if _, err := n.build.sizes(); err != nil {
			n.fail(err)
		} else {
			parsed = append(parsed, n)
		}
	}

	var mu sync.Mutex
	done, keepsTypes := 0, wholeSource(parsed) <= smallRun
	await(ctx, func() {
		imports := func(n *node) iter.Seq[*node] { return maps.Values(n.imports) }
		inOrder(ctx, parsed, imports, func(n *node) {
			if pass := n.analyse(fset, analyzer); keepsTypes {
				n.pass = pass
			}
			// Few findings are in a layer, which is then parsed again.
			if n.part == nil || n.part.Own.Dependency || !n.part.Own.Relevant {
				n.files, n.plain, n.pass = nil, scope.Selection{}, nil
			}
			mu.Lock()
			defer mu.Unlock()
			if done++; progress != nil && ctx.Err() == nil {
				progress(done, len(parsed))
			}
		})
	})
}

// smallRun is the bytes of source up to which the types of expressions are kept for fixes.
// Few packages need them, and in a large run they would double the memory.
const smallRun = 256 << 10

func wholeSource(nodes []*node) (size int) {
	for _, n := range nodes {
		for _, file := range n.files {
			if n.whole {
				size += int(file.FileEnd - file.FileStart)
			}
		}
	}
	return size
}

// analyse returns the pass that the analyzer has had, or nil.
func (n *node) analyse(fset *token.FileSet, analyzer *analysis.Analyzer) *analysis.Pass {
	defer func() {
		if cause := recover(); cause != nil {
			n.fail(fmt.Errorf("internal error while analysing package %s: %v", n.path(), cause))
		}
	}()
	sizes, _ := n.build.sizes() // analyseAll has seen the error
	if !n.whole && len(n.plain.Funcs) == 0 {
		n.check(fset, sizes, nil)
		return nil
	}
	info := lower.NewInfo()
	if n.check(fset, sizes, info); n.failed {
		return nil
	}
	pass := n.newPass(fset, analyzer, sizes, info)
	if !n.whole {
		collect.Library(pass, n.plain)
		return nil
	}
	result, err := analyzer.Run(pass)
	if err != nil {
		n.fail(fmt.Errorf("analysing package %s: %w", n.path(), err))
		return nil
	}
	n.part = result.(*audit.Result).Part
	return pass
}

func (n *node) newPass(fset *token.FileSet, analyzer *analysis.Analyzer, sizes types.Sizes, info *types.Info) *analysis.Pass {
	pass := &analysis.Pass{
		Analyzer:          analyzer,
		Fset:              fset,
		Files:             n.files,
		Pkg:               n.types,
		TypesInfo:         info,
		TypesSizes:        sizes,
		Module:            new(analysis.Module),
		ReadFile:          n.build.files.Read,
		ImportPackageFact: n.importFact,
		ExportPackageFact: func(fact analysis.Fact) { n.facts = append(n.facts, fact) },
	}
	if n.Standard {
		pass.Module.Path = "std"
	} else if m := n.Module; m != nil {
		pass.Module = &analysis.Module{Path: m.Path, Version: m.Version, GoVersion: n.goVersion()}
	}
	// A package that the user names is no dependency, wherever it lies.
	if n.root {
		pass.Module.Version = ""
	}
	return pass
}

// importFact finds a fact of the package itself or of a direct import.
func (n *node) importFact(pkg *types.Package, fact analysis.Fact) bool {
	from := n
	for _, imported := range n.imports {
		if imported.types == pkg {
			from = imported
		}
	}
	if from.types != pkg {
		return false
	}
	for _, known := range slices.Backward(from.facts) {
		if reflect.TypeOf(known) == reflect.TypeOf(fact) {
			reflect.ValueOf(fact).Elem().Set(reflect.ValueOf(known).Elem())
			return true
		}
	}
	return false
}
