// Package load runs an analyzer on the packages that patterns name, and reads
// as little code as it can.
//
// It asks the go command for the import graph and compiles nothing. Packages
// that matter and their layers, as package scope defines them, are type-checked
// whole. Of every other package it keeps only the declarations that those lead to,
// and the bodies of the plain functions among them.
package load

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// Config says what to load.
type Config struct {
	// Dir is where the patterns are read. Empty means the working directory.
	Dir string
	// Patterns are those of the go command. Empty means "./...".
	Patterns []string
	// Tags is the value of the go command's -tags flag.
	Tags string
	// Tests brings in test files.
	Tests bool
	// Generated says whether generated files count among those left out.
	Generated bool
	// Types is the types setting, which widens what matters.
	Types []string
	// Unfiltered skips no package and drops no declaration or body.
	Unfiltered bool
	// Progress, if not nil, is told of each package that is done. Calls come
	// from any goroutine, one at a time.
	Progress func(done, total int)

	// files reads every source file of the run.
	files *source.Files
	// overlayFile is the value of the go command's -overlay flag, or "".
	overlayFile string
}

// A Package is the result for the packages of one module or workspace.
type Package struct {
	Fset   *token.FileSet
	Result *audit.Result
}

// Outcome is what a run came to.
type Outcome struct {
	Packages []Package
	// The gaps of LeftOut are the files that build constraints left out.
	LeftOut Package
	Extent  Extent
	// Files has read what was analysed.
	Files *source.Files
	// Problems has an error for each cause that kept code from being analysed.
	Problems []error
}

// Run loads the packages of cfg and runs the analyzer on those that matter. It
// returns an error where nothing could be loaded, or where ctx ends.
//
// The analyzer returns an *audit.Result, requires no other analyzer, and reads
// only the package facts of direct imports. Its pass has no Report function,
// and its result has a Part.
func Run(ctx context.Context, cfg Config, analyzer *analysis.Analyzer) (*Outcome, error) {
	if len(analyzer.Requires) > 0 {
		return nil, fmt.Errorf("analyzer %s requires others, which the loader doesn't run", analyzer.Name)
	}
	cfg, err := cfg.complete()
	if err != nil {
		return nil, err
	}
	if cfg.files.Overlay != nil {
		if cfg.overlayFile, err = cfg.files.Overlay.WriteTemp(); err != nil {
			return nil, fmt.Errorf("cannot pass on the overlay: %w", err)
		}
		defer func() { _ = os.Remove(cfg.overlayFile) }() // it is only litter
	}
	plan, err := newPlan(ctx, cfg)
	if err != nil {
		return nil, err
	}
	nodes, problems, err := list(ctx, cfg, plan)
	if err != nil {
		return nil, err
	}
	if len(nodes) == 0 {
		return nil, errors.Join(problems...)
	}
	markWhole(ctx, cfg, nodes)

	fset := token.NewFileSet()
	if slices.ContainsFunc(nodes, func(n *node) bool { return n.whole }) {
		parseAll(ctx, fset, nodes)
		analyseAll(ctx, fset, nodes, analyzer, cfg.Progress)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	packages, failures := judgeAll(ctx, fset, nodes)
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	out := &Outcome{Packages: packages, LeftOut: leftOut(cfg, nodes, plan.files), Extent: extentOf(cfg, nodes), Files: cfg.files}
	for _, n := range nodes {
		problems = append(problems, n.problems...)
	}
	out.Problems = tidy(append(problems, failures...), cfg.Dir)
	return out, nil
}

// complete fills in the defaults.
func (cfg Config) complete() (Config, error) {
	if len(cfg.Patterns) == 0 {
		cfg.Patterns = []string{"./..."}
	}
	dir, err := filepath.Abs(cfg.Dir)
	if err != nil {
		return cfg, fmt.Errorf("finding the working directory: %w", err)
	}
	overlay, err := source.FindOverlay(dir)
	cfg.Dir, cfg.files = dir, &source.Files{Overlay: overlay}
	return cfg, err
}
