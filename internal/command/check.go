package command

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/edit"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A checker is one run of the command over packages.
type checker struct {
	*options
	dirs report.Dirs
	// accepted is the baseline in use or the one that is being written, if any. Renewal
	// says what becomes of the latter.
	accepted baseline.Baseline
	renewal  *report.BaselineUse
	// hideWarnings is set where the command applies -no-warnings, not the analyzer.
	hideWarnings bool
	// seen is what the last analysis looked at.
	seen *sight
	// why is what the analysis has told of the line given to -why.
	why []string
	// unusedTypes are the names given to -types that it didn't meet.
	unusedTypes    []string
	stdout, stderr io.Writer
}

func check(ctx context.Context, opts *options, stdout, stderr io.Writer) (int, error) {
	dirs, err := findDirs()
	if err != nil {
		return exitProblem, err
	}
	c := &checker{options: opts, dirs: dirs, seen: newSight(dirs, new(source.Files), load.Extent{}), stdout: stdout, stderr: stderr}
	var r *report.Report
	if err := c.prepareBaseline(); err != nil {
		r = c.failure(err)
	} else if r = c.analyse(ctx); c.fix && !c.diff {
		r = c.applyFixes(ctx, r)
	}
	if ctx.Err() != nil {
		return exitInterrupted, ctx.Err()
	}

	c.spareInputs(r)
	c.demand(r)
	if err := c.print(r); err != nil {
		return exitProblem, fmt.Errorf("cannot write the report: %w", err)
	}
	switch {
	case c.writeBaseline != "":
		err = c.record(r)
	case c.prune:
		err = c.pruneBaseline(r)
	}
	return c.verdict(r), err
}

// failure is the report of a run that read no code, so that a reader of JSON or
// SARIF learns the cause too.
func (c *checker) failure(err error) *report.Report {
	return report.New(c.dirs, c.seen.files, nil, []error{err})
}

func (c *checker) loadConfig() load.Config {
	return load.Config{
		Dir:        c.dirs.Work,
		Patterns:   c.patterns,
		Tags:       c.tags,
		Tests:      c.tests(),
		Generated:  c.generated(),
		Types:      c.list("types"),
		Unfiltered: os.Getenv("ADCPLINT_UNFILTERED") == "1",
	}
}

func (c *checker) analyse(ctx context.Context) *report.Report {
	progress := startProgress(c.stderr)
	config := c.loadConfig()
	config.Progress = progress.update
	outcome, err := load.Run(ctx, config, c.analyzer)
	progress.stop()
	if err != nil {
		return c.failure(err)
	}
	c.seen = newSight(c.dirs, outcome.Files, outcome.Extent)
	c.unusedTypes, c.why = c.list("types"), nil
	for _, p := range outcome.Packages {
		c.why = append(c.why, p.Result.Why...)
		c.unusedTypes = slices.DeleteFunc(c.unusedTypes, func(name string) bool { return slices.Contains(p.Result.Types, name) })
	}
	r := report.New(c.dirs, outcome.Files, packagesOf(outcome), outcome.Problems)
	c.narrow(ctx, r)
	if c.fix || c.diff {
		if err := c.confirmFixes(ctx, r); err != nil {
			r.Problems = append(r.Problems, err.Error())
		}
	}
	return r
}

func packagesOf(outcome *load.Outcome) (packages []report.Package) {
	for _, p := range append(outcome.Packages, outcome.LeftOut) {
		packages = append(packages, report.Package{Fset: p.Fset, Result: p.Result})
	}
	return packages
}

// narrow takes from a report what the settings and the baseline hide.
func (c *checker) narrow(ctx context.Context, r *report.Report) {
	r.KeepFixes(func(fix edit.Fix) bool {
		return !slices.ContainsFunc(fix, func(e edit.Edit) bool { return !c.seen.editable(e.File) || c.exclude.Has(e.File) })
	})
	if c.accepted != nil {
		c.applyBaseline(ctx, r)
	}
	r.Findings = slices.DeleteFunc(r.Findings, c.isUnwanted)
	r.NotFollowed = slices.DeleteFunc(r.NotFollowed, func(g report.Gap) bool { return c.exclude.Has(g.File) })
}

func (c *checker) isUnwanted(f report.Finding) bool {
	return c.exclude.Has(f.File) || c.hideWarnings && f.Level == audit.Warning
}

// demand notes in a complete report where it falls short of the -require flags.
func (c *checker) demand(r *report.Report) {
	if len(r.Problems) > 0 {
		return
	}
	if c.requireErrors && !r.Recognised() {
		r.Unmet = append(r.Unmet, "-require-errors fails the run")
	}
	if level := int(c.requireLevel); level > 0 {
		r.RequireLevel(level, c.exclude.Has)
	}
	if r.AllGapsFail = c.requireCoverage && len(r.NotFollowed) > 0; r.AllGapsFail {
		r.Unmet = append(r.Unmet, "-require-coverage fails the run")
	}
}

func (c *checker) verdict(r *report.Report) int {
	switch {
	case r.IsIncomplete():
		return exitProblem
	case len(r.Unmet) > 0:
		return exitFindings
	case c.listWriters() != nil || c.writeBaseline != "":
		return exitPass
	case r.Count(audit.Error) > 0 || c.failOn == audit.Warning && len(r.Findings) > 0:
		return exitFindings
	}
	return exitPass
}
