package command

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"golang.org/x/term"

	"github.com/adcplint/adcplint/internal/command/report"
)

// print writes the report everywhere that it is wanted. One output that fails
// doesn't cost the others.
func (c *checker) print(r *report.Report) error {
	err := errors.Join(
		c.printResult(r),
		writeFile(c.sarifFile, os.O_TRUNC, r, findingWriters[formatSARIF]),
		writeFile(c.summaryFile, os.O_APPEND, r, (*report.Report).WriteMarkdown),
	)
	c.printNotes(r)
	say(c.stderr, r.Summary())
	return err
}

func (c *checker) printResult(r *report.Report) error {
	switch {
	case c.catalog && len(r.Problems) > 0:
		// A part of the contract would pass for the whole.
		return nil
	case c.listWriters() != nil:
		return c.listWriters()[c.format](r, c.stdout)
	case c.diff:
		// Standard output holds the patch and nothing else.
		return errors.Join(c.printFixes(r), r.WriteStyled(c.stderr, c.style(c.stderr)))
	case c.writeBaseline != "":
		return nil
	case c.format == formatText:
		return r.WriteStyled(c.stdout, c.style(c.stdout))
	case c.format == formatGitHub:
		return errors.Join(r.WriteGitHub(c.stdout), r.WriteLog(c.stderr))
	}
	return findingWriters[c.format](r, c.stdout)
}

func (c *checker) printNotes(r *report.Report) {
	for _, problem := range r.Problems {
		say(c.stderr, problem)
	}
	if line := c.setting("why"); line != "" && c.why == nil {
		c.why = []string{"code: no statement at " + line + " was read; the name or the line may be wrong, or it is a declaration, or in a generated file or a package that has nothing to do with AdCP"}
	}
	for _, note := range c.why {
		say(c.stderr, report.Printable(note))
	}
	for _, name := range c.unusedTypes {
		say(c.stderr, fmt.Sprintf("-types names %s, but the checked packages have no such struct", name))
	}
	if !c.inventory && c.format != formatGitHub {
		for _, gap := range r.FailingGaps() {
			say(c.stderr, gap.String())
		}
	}
	if (c.listStale || c.prune) && r.Baseline != nil {
		for _, entry := range r.Baseline.StaleEntries {
			say(c.stderr, "stale: "+report.Printable(entry.String()))
		}
	}
}

// writeFile does nothing without a path. Mode says what becomes of the old content.
func writeFile(path string, mode int, r *report.Report, write writer) error {
	if path == "" {
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	return errors.Join(write(r, file), file.Close())
}

func (c *checker) style(w io.Writer) report.Style {
	if !isTerminal(w) {
		return report.Style{Trace: c.trace}
	}
	return report.Style{Source: true, Trace: true, Colour: wantsColour()}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func wantsColour() bool {
	// The old console of Windows prints escapes as they are, and sets neither variable.
	if runtime.GOOS == "windows" && os.Getenv("WT_SESSION")+os.Getenv("TERM") == "" {
		return false
	}
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
