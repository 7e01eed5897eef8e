package load

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
)

// UnnamedImporters returns, by the folder of each package that a run has named, the
// folders of the packages in its module or workspace that import it, directly or not,
// and that the run has not named.
func UnnamedImporters(ctx context.Context, cfg Config, extent Extent) (map[string][]string, error) {
	named, roots := make(map[string]bool), make(map[string]bool)
	for _, dir := range extent.Dirs() {
		named[dir] = true
		if owner, _ := governor(dir); owner != "" {
			roots[filepath.Dir(owner)] = true
		}
	}
	cfg, err := cfg.complete()
	if err != nil {
		return nil, err
	}
	if slices.Contains(cfg.Patterns, "./...") {
		maps.DeleteFunc(roots, func(root string, _ bool) bool {
			below, err := filepath.Rel(cfg.Dir, root)
			return err == nil && filepath.IsLocal(below)
		})
	}
	importers := make(map[string][]string)
	if len(roots) == 0 {
		return importers, nil
	}
	cfg.Patterns = nil
	for root := range roots {
		cfg.Patterns = append(cfg.Patterns, filepath.Join(root, "..."))
	}
	plan, err := newPlan(ctx, cfg)
	if err != nil {
		return nil, err
	}
	nodes, problems, err := list(ctx, cfg, plan)
	if err != nil || len(nodes) == 0 {
		return nil, errors.Join(append(problems, err)...)
	}
	// Importers come after what they import, so going backwards sees them first.
	for _, n := range slices.Backward(nodes) {
		if !n.own() {
			continue
		}
		for _, importer := range n.importers {
			all := append(importers[n.Dir], importers[importer.Dir]...)
			if importer.root && !named[importer.Dir] {
				all = append(all, importer.Dir)
			}
			slices.Sort(all)
			importers[n.Dir] = slices.Compact(all)
		}
	}
	maps.DeleteFunc(importers, func(dir string, _ []string) bool { return !named[dir] })
	return importers, nil
}
