package main

import (
	"context"
	"path/filepath"
	"slices"
)

// lint is a run of the command.
func (b *bench) lint(dir string, flags ...string) job {
	return job{dir: dir, args: slices.Concat([]string{b.adcplint}, flags, []string{"./..."}), findings: 3}
}

// command compares the command with go list where there are no AdCP errors,
// and elsewhere with the idle analyzer.
func (b *bench) command(ctx context.Context, subjects []subject) error {
	const idleName = "idle `singlechecker`"
	idle := func(dir string) job { return job{dir: dir, args: []string{b.idlevet, "-test=false", "./..."}} }
	for _, s := range subjects {
		name, yardstick := idleName, idle(s.dir)
		if s.plain {
			name, yardstick = "`go list -deps`", job{dir: s.dir, args: []string{"go", "list", "-deps", "./..."}}
		}
		if err := b.compareWarm(ctx, s.name, b.lint(s.dir), name, yardstick, s.limits); err != nil {
			return err
		}
	}
	if b.types == "" {
		return nil
	}
	return b.compareWarm(ctx, filepath.Base(b.plain)+" with its types marked", b.lint(b.plain, "-types="+b.types), idleName, idle(b.plain), serviceLimits)
}

// compareWarm fills a row, after one run of the yardstick has filled the caches.
func (b *bench) compareWarm(ctx context.Context, code string, own job, name string, yardstick job, aim limits) error {
	if _, err := yardstick.run(ctx); err != nil {
		return err
	}
	costs, err := medians(ctx, b.runs, own, yardstick)
	if err != nil {
		return err
	}
	b.table.row(code).compare(costs[0], name, costs[1], aim)
	return nil
}
