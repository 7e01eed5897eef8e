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
	matters := make([]bool, len(paths))
	inParallel(ctx, len(paths), func(i int) { matters[i] = isFileRelevant(cfg, paths[i]) })

	units := make(map[*node]*scope.Unit)
	for _, n := range nodes {
		if n.Standard {
			continue
		}
		u := &scope.Unit{Own: n.own(), Read: slices.ContainsFunc(n.sources(), func(path string) bool { return matters[index[path]] })}
		units[n] = u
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
func isFileRelevant(cfg Config, path string) bool {
	buf := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buf)
	if err := cfg.files.ReadInto(buf, path); err != nil {
		return true
	}
	if !scope.MayBeRelevant(buf.Bytes(), cfg.Types) {
		return false
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, buf.Bytes(), parser.ParseComments|parser.SkipObjectResolution)
	return err != nil || scope.IsRelevant(file, cfg.Types)
}
