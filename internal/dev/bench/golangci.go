package main

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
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
	own, err := job{args: []string{"go", "list", "-m", "-f={{.Dir}}", ownModule}}.run(ctx)
	if err != nil {
		return err
	}
	for _, args := range [][]string{
		{"go", "mod", "init", ownModule + "/internal/dev/bench/golangci"},
		{"go", "mod", "edit", "-require=" + golangciModule, "-require=" + ownModule + "@v0.0.0", "-replace=" + ownModule + "=" + strings.TrimSpace(own.output)},
		{"go", "build", "-mod=mod", "-o", "golangci-lint"},
	} {
		if _, err := (job{dir: dir, args: args}).run(ctx); err != nil {
			return err
		}
	}
	return nil
}

// golangci compares the command with exhaustruct, the nearest other linter,
// and the plugin with the idle analyzer.
func (b *bench) golangci(ctx context.Context, subjects []subject) error {
	home := filepath.Join(b.scratch, "golangci")
	if err := b.buildGolangci(ctx, home); err != nil {
		return fmt.Errorf("building golangci-lint: %w", err)
	}
	for _, s := range subjects {
		if err := b.golangciOn(ctx, home, s); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) golangciOn(ctx context.Context, home string, s subject) error {
	goCache, err := b.emptyDir("GOCACHE")
	if err != nil {
		return err
	}
	lintCache, err := b.emptyDir("GOLANGCI_LINT_CACHE")
	if err != nil {
		return err
	}
	linter := func(name string) job {
		return job{dir: s.dir, env: []string{goCache, lintCache}, args: []string{
			filepath.Join(home, "golangci-lint"), "run", "--config=" + filepath.Join(home, "config.yml"), "--enable-only=" + name, "./...",
		}}
	}
	withEmpty := func(variable string, j job) job {
		j.prepare = func(j *job) error {
			setting, err := b.emptyDir(variable)
			j.env = append([]string{goCache}, setting) // the last setting counts
			return err
		}
		return j
	}

	// The first run also fills the caches for those that follow.
	cold, err := medians(ctx, 1, withEmpty("GOCACHE", b.lint(s.dir)), linter("exhaustruct_v5"))
	if err != nil {
		return err
	}
	printRow(s.name, "command, empty caches", cold[0], "golangci-lint with exhaustruct", cold[1], target{time: 0.1})
	warm, err := medians(ctx, b.runs, b.lint(s.dir), linter("exhaustruct_v5"))
	if err != nil {
		return err
	}
	printRow(s.name, "command", warm[0], "the same, results cached", warm[1], target{})
	plugin, err := medians(ctx, min(b.runs, 3), withEmpty("GOLANGCI_LINT_CACHE", linter("adcplint")), withEmpty("GOLANGCI_LINT_CACHE", linter("idle")))
	if err != nil {
		return err
	}
	printRow(s.name, "golangci-lint", plugin[0], "idle analyzer", plugin[1], driverOverhead)
	return nil
}
