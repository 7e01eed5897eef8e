package command

import (
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"github.com/adcplint/adcplint/internal/command/edit"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
)

// maxFixRounds ends a run whose fixes would never settle.
const maxFixRounds = 10

// applyFixes fixes the report's findings and returns the report of the fixed
// code. One fix can overlap another, or make another possible, so it goes on
// until nothing changes.
func (c *checker) applyFixes(ctx context.Context, r *report.Report) *report.Report {
	edited, refused := make(map[string]bool), make(map[string]error)
	// A file that changed under one round is being edited, so later ones leave it too.
	read := func(file string) ([]byte, error) {
		if err := refused[file]; err != nil {
			return nil, err
		}
		return c.seen.files.ReadUnchanged(file)
	}
	for round := 0; ctx.Err() == nil; round++ {
		plan := edit.NewPlan(r.Fixes(), read)
		maps.Copy(refused, plan.Refused)
		if len(plan.Changes) == 0 {
			break
		}
		if round == maxFixRounds {
			r.Problems = append(r.Problems, fmt.Sprintf("the fixes did not settle in %d rounds", maxFixRounds))
			break
		}
		for _, change := range plan.Changes {
			if err := change.Write(); err != nil {
				refused[change.File] = err
			} else {
				edited[change.File] = true
			}
		}
		r = c.analyse(ctx)
	}
	for _, file := range slices.Sorted(maps.Keys(edited)) {
		say(c.stderr, "fixed "+c.display(file))
	}
	// A file that is linked into two packages was fixed by way of the other.
	edits := slices.Concat(r.Fixes()...)
	maps.DeleteFunc(refused, func(file string, _ error) bool {
		return !slices.ContainsFunc(edits, func(e edit.Edit) bool { return e.File == file })
	})
	c.noteRefused(r, refused)
	return r
}

// confirmFixes withdraws each fix that is not offered as well with the importers in sight
// that the run has left out, since those may have another use for its value.
func (c *checker) confirmFixes(ctx context.Context, r *report.Report) error {
	if len(r.Fixes()) == 0 {
		return nil
	}
	unseen, err := c.unseenImporters(ctx)
	importers := slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(unseen))...))))
	if err == nil && len(importers) == 0 {
		return nil
	}
	var confirmed []edit.Fix
	if err == nil {
		config := c.loadConfig()
		config.Patterns = slices.Concat(importers, c.seen.extent.Dirs())
		confirmed, err = c.fixesOf(ctx, config)
	}
	r.KeepFixes(func(fix edit.Fix) bool {
		return slices.ContainsFunc(confirmed, func(other edit.Fix) bool { return slices.Equal(fix, other) })
	})
	if err != nil {
		return fmt.Errorf("nothing was fixed, since the packages that import these could not be checked: %w", err)
	}
	return nil
}

func (c *checker) fixesOf(ctx context.Context, config load.Config) ([]edit.Fix, error) {
	outcome, err := load.Run(ctx, config, c.analyzer)
	if err != nil {
		return nil, err
	}
	if len(outcome.Problems) > 0 {
		return nil, outcome.Problems[0]
	}
	return report.New(c.dirs, outcome.Files, packagesOf(outcome), nil).Fixes(), nil
}

// printFixes prints the fixes of the report's findings as a patch, with paths
// that patch -p0 accepts in the working directory.
func (c *checker) printFixes(r *report.Report) error {
	plan := edit.NewPlan(r.Fixes(), c.seen.files.ReadUnchanged)
	c.noteRefused(r, plan.Refused)
	for _, change := range plan.Changes {
		if _, err := io.WriteString(c.stdout, change.Patch(c.display(change.File))); err != nil {
			return err
		}
	}
	if plan.Deferred > 0 {
		say(c.stderr, "the patch leaves out "+report.Plural(plan.Deferred, "fix that overlaps", "fixes that overlap")+" another; -fix goes on until all are made")
	}
	return nil
}

func (c *checker) noteRefused(r *report.Report, refused map[string]error) {
	for _, file := range slices.Sorted(maps.Keys(refused)) {
		r.Problems = append(r.Problems, fmt.Sprintf("cannot fix %s: %v", c.display(file), refused[file]))
	}
}

// display gives a file's path from the working directory.
func (c *checker) display(file string) string {
	if path, err := filepath.Rel(c.dirs.Work, file); err == nil {
		file = filepath.ToSlash(path)
	}
	return report.Printable(file)
}
