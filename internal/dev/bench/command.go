package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

// lint is a run of the command.
func (b *bench) lint(dir string) job {
	return job{dir: dir, args: []string{b.adcplint, "./..."}, findings: 3}
}

// command compares the command with go list where there are no AdCP errors,
// and elsewhere with the idle analyzer.
func (b *bench) command(ctx context.Context, subjects []subject) error {
	for _, s := range subjects {
		name, other, bound := "idle `singlechecker`", job{dir: s.dir, args: []string{b.idlevet, "-test=false", "./..."}}, target{time: 0.6, memory: 0.6}
		if s.plain {
			name, other, bound = "`go list -deps`", job{dir: s.dir, args: []string{"go", "list", "-deps", "./..."}}, target{time: 1.5, mebibytes: 100}
		}
		if _, err := other.run(ctx); err != nil { // warms the caches
			return err
		}
		costs, err := medians(ctx, b.runs, b.lint(s.dir), other)
		if err != nil {
			return err
		}
		printRow(s.name, "command", costs[0], name, costs[1], bound)
	}
	return nil
}

// growth compares sellers of which one has ten times as much of something.
// The smaller is large enough that the cost of starting doesn't hide the rest.
func (b *bench) growth(ctx context.Context, _ []subject) error {
	for i, step := range []struct {
		name         string
		small, large monorepo.Shape
	}{
		{"20,000 errors in a package", monorepo.Shape{Services: 1, Sites: 2000, PerFunction: 5, Bystanders: 1}, monorepo.Shape{Services: 1, Sites: 20000, PerFunction: 5, Bystanders: 1}},
		{"4,000 packages", monorepo.Shape{Services: 100, Sites: 30, PerFunction: 5, Bystanders: 300}, monorepo.Shape{Services: 1000, Sites: 30, PerFunction: 5, Bystanders: 3000}},
		{"functions of 1,000 errors", monorepo.Shape{Services: 20, Sites: 100, PerFunction: 100, Bystanders: 1}, monorepo.Shape{Services: 20, Sites: 1000, PerFunction: 1000, Bystanders: 1}},
	} {
		var jobs []job
		for k, shape := range []monorepo.Shape{step.large, step.small} {
			dir := filepath.Join(b.scratch, fmt.Sprintf("growth%d.%d", i, k))
			if err := monorepo.WriteModule(dir, shape); err != nil {
				return err
			}
			jobs = append(jobs, b.lint(dir))
		}
		costs, err := medians(ctx, min(b.runs, 3), jobs...)
		if err != nil {
			return err
		}
		printRow(step.name, "command", costs[0], "a tenth of it", costs[1], target{time: 12, memory: 12})
	}
	return nil
}
