package command

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A checker is one run of the command over packages.
type checker struct {
	*options
	dirs report.Dirs
	// accepted is nil without -baseline.
	accepted baseline.Baseline
	// unusedTypes are the names given to -types that the last analysis didn't meet.
	unusedTypes    []string
	stdout, stderr io.Writer
}

func check(ctx context.Context, opts *options, stdout, stderr io.Writer) (int, error) {
	work, err := os.Getwd()
	if err != nil {
		return exitProblem, fmt.Errorf("cannot find the working directory: %w", err)
	}
	c := &checker{options: opts, dirs: report.Dirs{Work: work, Repo: repoRoot(work)}, stdout: stdout, stderr: stderr}
	if c.baseline != "" {
		if c.accepted, err = baseline.Read(c.baseline); err != nil {
			return exitProblem, err
		}
	}

	r := c.analyse(ctx)
	switch {
	case c.diff:
		err = c.printFixes(ctx, r)
	case c.fix:
		r, err = c.applyFixes(ctx, r)
	}
	if ctx.Err() != nil {
		return exitInterrupted, ctx.Err()
	}
	if err != nil {
		r.Problems = append(r.Problems, err.Error())
	}

	c.demand(r)
	if err := c.print(r); err != nil {
		return exitProblem, fmt.Errorf("cannot write the report: %w", err)
	}
	code := c.verdict(r)
	if c.writeBaseline != "" {
		return code, c.record(r, code)
	}
	return code, nil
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

// analyse gives a report even where nothing could be loaded, so that a reader
// of JSON or SARIF learns the cause too.
func (c *checker) analyse(ctx context.Context) *report.Report {
	progress := startProgress(c.stderr)
	cfg := c.loadConfig()
	cfg.Progress = progress.update
	outcome, err := load.Run(ctx, cfg, c.analyzer)
	progress.stop()
	if err != nil {
		return report.New(c.dirs, nil, []error{err})
	}
	c.unusedTypes = slices.Clone(cfg.Types)
	packages := make([]report.Package, len(outcome.Packages))
	for i, p := range outcome.Packages {
		packages[i] = report.Package{Fset: p.Fset, Result: p.Result}
		c.unusedTypes = slices.DeleteFunc(c.unusedTypes, func(name string) bool { return slices.Contains(p.Result.Types, name) })
	}
	packages = append(packages, report.Package{Fset: outcome.LeftOut.Fset, Result: outcome.LeftOut.Result})
	r := report.New(c.dirs, packages, outcome.Problems)
	if c.accepted != nil {
		r.Apply(c.accepted, c.covers)
	}
	return r
}

func (c *checker) print(r *report.Report) error {
	var err error
	switch {
	case c.inventory:
		err = inventoryWriters[c.format](r, c.stdout)
	case c.diff:
		// Standard output holds the patch and nothing else.
		err = r.WriteText(c.stderr)
	case c.writeBaseline == "":
		err = findingWriters[c.format](r, c.stdout)
	}
	for _, problem := range r.Problems {
		say(c.stderr, problem)
	}
	for _, name := range c.unusedTypes {
		say(c.stderr, fmt.Sprintf("-types names %s, but the checked packages have no such struct", name))
	}
	if r.GapsFail && !c.inventory && c.format != formatGitHub {
		for _, gap := range r.NotFollowed {
			say(c.stderr, gap.String())
		}
	}
	say(c.stderr, r.Summary())
	return err
}

// demand notes in a complete report where it falls short of the -require flags.
func (c *checker) demand(r *report.Report) {
	if len(r.Problems) > 0 {
		return
	}
	if c.requireErrors && !r.Recognised() {
		r.Unmet = append(r.Unmet, "-require-errors fails the run")
	}
	if r.GapsFail = c.requireCoverage && len(r.NotFollowed)+r.Unchecked > 0; r.GapsFail {
		r.Unmet = append(r.Unmet, "-require-coverage fails the run")
	}
}

func (c *checker) verdict(r *report.Report) int {
	switch {
	case len(r.Problems) > 0:
		return exitProblem
	case len(r.Unmet) > 0:
		return exitFindings
	case c.inventory || c.writeBaseline != "":
		return exitPass
	case r.Count(audit.Error) > 0 || c.failOn == audit.Warning && len(r.Findings) > 0:
		return exitFindings
	}
	return exitPass
}

func (c *checker) record(r *report.Report, code int) error {
	if code != exitPass {
		say(c.stderr, fmt.Sprintf("baseline %s was not written, since the run failed", c.writeBaseline))
		return nil
	}
	if err := r.AsBaseline().Write(c.writeBaseline); err != nil {
		return err
	}
	say(c.stderr, fmt.Sprintf("recorded %s in %s", report.Plural(len(r.Findings), "finding", "findings"), c.writeBaseline))
	return nil
}
