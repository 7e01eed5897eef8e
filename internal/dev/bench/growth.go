package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

// An axis is one way in which a seller grows. At scale 1 the seller is large
// enough that the cost of starting doesn't hide the rest.
type axis struct {
	// name describes scale 10.
	name  string
	shape func(scale int) monorepo.Shape
}

var axes = []axis{
	{"4,000 packages", func(scale int) monorepo.Shape {
		return monorepo.Shape{Services: 100 * scale, Errors: 30, Layers: 3, Rows: 40, Bystanders: 300 * scale}
	}},
	{"100 layers", func(scale int) monorepo.Shape {
		return monorepo.Shape{Services: 20, Errors: 30, Layers: 10 * scale, Rows: 40, Bystanders: 1}
	}},
	{"20,000 functions that pass errors on", func(scale int) monorepo.Shape {
		return monorepo.Shape{Services: 20, Errors: 30, Layers: 3, Rows: 40, Bystanders: 1, Filters: 100 * scale}
	}},
	{"a table of 3,000 rows", func(scale int) monorepo.Shape {
		return monorepo.Shape{Services: 20, Errors: 30, Layers: 3, Rows: 300 * scale, Bystanders: 1}
	}},
	{"20,000 errors in a package", func(scale int) monorepo.Shape {
		return monorepo.Shape{Services: 1, Errors: 2000 * scale, Layers: 3, Rows: 40, Bystanders: 1}
	}},
}

// growth compares sellers of which one has ten times as much of one thing.
func (b *bench) growth(ctx context.Context, _ []subject) error {
	for i, a := range axes {
		if !b.only.MatchString(a.name) {
			continue
		}
		var jobs []job
		for _, scale := range []int{10, 1} {
			dir := filepath.Join(b.scratch, fmt.Sprintf("growth%d.%d", i, scale))
			if err := monorepo.WriteModule(dir, a.shape(scale)); err != nil {
				return err
			}
			jobs = append(jobs, b.lint(dir))
		}
		costs, err := medians(ctx, min(b.runs, 3), jobs...)
		if err != nil {
			return err
		}
		b.table.row(a.name).compare(costs[0], "a tenth of it", costs[1], growthLimits)
	}
	return nil
}
