package load

import (
	"bytes"
	"context"
	"go/parser"
	"go/token"
	"slices"
	"sync"

	"github.com/adcplint/adcplint/internal/code/scope"
)

// markWhole marks the packages that matter, or all of them in an unfiltered run.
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
	inParallel(ctx, len(paths), func(i int) { matters[i] = fileMatters(cfg, paths[i]) })

	for _, n := range nodes {
		if n.Standard {
			continue
		}
		n.whole = slices.ContainsFunc(n.sources(), func(path string) bool { return matters[index[path]] })
		for _, imported := range n.imports {
			n.whole = n.whole || imported.whole
		}
	}
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// fileMatters also holds where a fault leaves the question open. Parsing the
// package then reports the fault.
func fileMatters(cfg Config, path string) bool {
	buf := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buf)
	if err := cfg.files.ReadInto(buf, path); err != nil {
		return true
	}
	if !scope.MayMatter(buf.Bytes(), cfg.Types) {
		return false
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, buf.Bytes(), parser.ParseComments|parser.SkipObjectResolution)
	return err != nil || scope.Matters(file, cfg.Types)
}
