package main

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/adcplint/adcplint/internal/dev/checkout"
)

const golangciModule = "github.com/golangci/golangci-lint/v2@v2.15.0"

// golangciSource is a golangci-lint with adcplint and the idle analyzer as
// plugins, and its configuration. It is built as a module of its own, to keep
// golangci-lint out of go.mod.
//
//go:embed testdata/golangci
var golangciSource embed.FS

func (b *bench) buildGolangci(ctx context.Context, dir string) error {
	source, err := fs.Sub(golangciSource, "testdata/golangci")
	if err != nil {
		return err
	}
	if err := os.CopyFS(dir, source); err != nil {
		return err
	}
	own, err := checkout.Dir(ctx)
	if err != nil {
		return err
	}
	for _, args := range [][]string{
		{"go", "mod", "init", checkout.Module + "/internal/dev/bench/golangci"},
		{"go", "mod", "edit", "-require=" + golangciModule, "-require=" + checkout.Module + "@v0.0.0", "-replace=" + checkout.Module + "=" + own},
		{"go", "build", "-mod=mod", "-o", "golangci-lint"},
	} {
		if _, err := (job{dir: dir, args: args}).run(ctx); err != nil {
			return err
		}
	}
	return nil
}

// golangci compares the plugin with the idle analyzer. It also compares the
// command with exhaustruct, the nearest other linter, as on a fresh CI runner.
func (b *bench) golangci(ctx context.Context, subjects []subject) error {
	home := filepath.Join(b.scratch, "golangci")
	if err := b.buildGolangci(ctx, home); err != nil {
		return fmt.Errorf("building golangci-lint: %w", err)
	}
	linter := func(dir, name string) job {
		return b.withEmpty("GOLANGCI_LINT_CACHE", job{dir: dir, args: []string{
			filepath.Join(home, "golangci-lint"), "run", "--config=" + filepath.Join(home, "config.yml"), "--enable-only=" + name, "./...",
		}})
	}
	for _, s := range subjects {
		if _, err := linter(s.dir, "idle").run(ctx); err != nil { // compiles
			return err
		}
		costs, err := medians(ctx, b.runs, linter(s.dir, "adcplint"), linter(s.dir, "idle"))
		if err != nil {
			return err
		}
		b.table.row(s.name).golangci = times(timeRatio(costs[0], costs[1]), driverLimit)
	}

	if len(subjects) == 0 {
		return nil
	}
	first := subjects[0]
	cold, err := medians(ctx, 1, b.withEmpty("GOCACHE", b.lint(first.dir)), b.withEmpty("GOCACHE", linter(first.dir, "exhaustruct_v5")))
	if err != nil {
		return err
	}
	b.table.row(first.name+", empty caches").compare(cold[0], "golangci-lint with exhaustruct", cold[1], limits{})
	return nil
}

// withEmpty points an environment variable to a new folder for each run of j.
func (b *bench) withEmpty(variable string, j job) job {
	earlier := j.prepare
	j.prepare = func(j *job) error {
		dir, err := os.MkdirTemp(b.scratch, "cache")
		j.env = append(slices.Clip(j.env), variable+"="+dir)
		if err != nil || earlier == nil {
			return err
		}
		return earlier(j)
	}
	return j
}
