package command

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
)

// maxFixRounds ends a run whose fixes would never settle.
const maxFixRounds = 10

// applyFixes fixes the report's findings and returns the report of the fixed
// code. One fix can overlap another, or make another possible, so it goes on
// until nothing changes.
func (c *checker) applyFixes(ctx context.Context, r *report.Report) (*report.Report, error) {
	edited := make(map[string]bool)
	defer func() {
		for _, path := range slices.Sorted(maps.Keys(edited)) {
			say(c.stderr, "fixed "+report.Printable(path))
		}
	}()
	for range maxFixRounds {
		findings := fixable(r)
		before := readFiles(findings)
		err := c.runFixers(ctx, findings, io.Discard)
		after := readFiles(findings)
		if maps.EqualFunc(before, after, bytes.Equal) {
			return r, err
		}
		// An error that is more than an overlap comes back in the next round.
		for _, f := range findings {
			if name := f.Parsed.Filename; !bytes.Equal(before[name], after[name]) {
				edited[c.relative(name)] = true
			}
		}
		r = c.analyse(ctx)
	}
	return r, fmt.Errorf("the fixes did not settle in %d rounds", maxFixRounds)
}

// printFixes prints the fixes of the report's findings as a patch, with paths
// that patch -p0 accepts in the working directory.
func (c *checker) printFixes(ctx context.Context, r *report.Report) error {
	findings := fixable(r)
	var patch strings.Builder
	err := c.runFixers(ctx, findings, &patch)
	var headers []string
	for name := range readFiles(findings) {
		headers = append(headers,
			fmt.Sprintf("--- %s (old)\n+++ %[1]s (new)\n", name),
			fmt.Sprintf("--- %s\t(old)\n+++ %[1]s\t(new)\n", report.Printable(c.relative(name))))
	}
	_, writeErr := strings.NewReplacer(headers...).WriteString(c.stdout, patch.String())
	return errors.Join(err, writeErr)
}

func (c *checker) relative(name string) string {
	if path, err := filepath.Rel(c.dirs.Work, name); err == nil {
		return filepath.ToSlash(path)
	}
	return name
}

func fixable(r *report.Report) []report.Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f report.Finding) bool {
		// What cgo made of a file lies in the build cache, under another name.
		return f.Fix == nil || !isGoFile(f.Parsed.Filename)
	})
}

// readFiles returns the files of findings. One that can't be read is nil here,
// and is the fixer's to report.
func readFiles(findings []report.Finding) map[string][]byte {
	files := make(map[string][]byte)
	for _, f := range findings {
		if _, ok := files[f.Parsed.Filename]; !ok {
			files[f.Parsed.Filename], _ = os.ReadFile(f.Parsed.Filename)
		}
	}
	return files
}

// runFixers runs a fixer in each module that has something to fix.
func (c *checker) runFixers(ctx context.Context, findings []report.Finding, patch io.Writer) error {
	if len(findings) == 0 {
		return nil
	}
	modules, err := load.Modules(ctx, c.loadConfig())
	if err != nil {
		return err
	}
	if len(modules) == 0 {
		return errors.New("the packages were removed during the run")
	}
	shares := make([][]report.Finding, len(modules))
	for _, f := range findings {
		i := innermost(modules, f.Parsed.Filename)
		shares[i] = append(shares[i], f)
	}
	var errs []error
	for i, share := range shares {
		if len(share) > 0 {
			errs = append(errs, c.startFixer(ctx, modules[i], share, patch))
		}
	}
	return errors.Join(errs...)
}

// innermost returns the index of the module that holds a file. A file that an
// import path or a workspace led to may lie in none, and goes to the first.
func innermost(modules []load.Module, file string) int {
	best, length := 0, 0
	for i, m := range modules {
		if root := moduleRoot(m.Dir); within(root, file) && len(root) > length {
			best, length = i, len(root)
		}
	}
	return best
}
