package load

import (
	"bytes"
	"context"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"sync"

	"github.com/adcplint/adcplint/internal/code/scope"
)

// markWhole marks the packages that matter and their layers, or all of them in an unfiltered run.
func markWhole(ctx context.Context, cfg Config, nodes []*node) {
	if cfg.Unfiltered {
		for _, n := range nodes {
			n.whole = true
		}
		return
	}
	// Test variants and modules share files, which are read once.
	var paths []string
	index := map[string]int{}
	for _, n := range nodes {
		if n.Standard {
			continue
		}
		for _, path := range n.sources() {
			if _, ok := index[path]; !ok {
				index[path] = len(paths)
				paths = append(paths, path)
			}
		}
	}
	matters, sizes := make([]bool, len(paths)), make([]int, len(paths))
	inParallel(ctx, len(paths), func(i int) { matters[i], sizes[i] = isFileRelevant(cfg, paths[i]) })

	units := make(map[*node]*scope.Unit)
	for _, n := range nodes {
		if n.Standard {
			continue
		}
		// A layer with cgo is left as a library, so that it needs no C compiler.
		u := &scope.Unit{Path: n.ImportPath, Own: n.own() && len(n.CgoFiles) == 0}
		for _, path := range n.sources() {
			u.Signed, u.Size = u.Signed || matters[index[path]], u.Size+sizes[index[path]]
		}
		u.Read, units[n] = u.Signed, u
		for _, imported := range n.imports {
			if other := units[imported]; other != nil && !n.failed {
				u.Read, u.Imports = u.Read || other.Read, append(u.Imports, other)
			}
		}
	}
	scope.MarkLayers(slices.Collect(maps.Values(units)))
	for n, u := range units {
		n.whole = u.Read
	}
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// isFileRelevant also holds where a fault leaves the question open. Parsing the
// package then reports the fault.
func isFileRelevant(cfg Config, path string) (matters bool, size int) {
	buf := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buf)
	if err := cfg.files.ReadInto(buf, path); err != nil {
		return true, 0
	}
	if !scope.MayBeRelevant(buf.Bytes(), cfg.Types) {
		return false, buf.Len()
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, buf.Bytes(), parser.ParseComments|parser.SkipObjectResolution)
	return err != nil || scope.IsRelevant(file, cfg.Types), buf.Len()
}
