package command

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
)

// fixerVariable makes this binary a fixer: a process in which singlechecker
// merges and applies fixes. It needs a process of its own, since it loads in
// the working directory, owns the flags, and exits.
const fixerVariable = "ADCPLINT_INTERNAL_FIXER"

// A target is a finding to fix. A fixer reads a list of them on standard input
// and fixes no other, such as one that a baseline accepts.
type target struct {
	File    string
	Offset  int
	Message string
}

// startFixer runs a fixer in a module and waits for it.
func (c *checker) startFixer(ctx context.Context, module load.Module, findings []report.Finding, patch io.Writer) error {
	self, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find adcplint's own binary to apply fixes: %w", err)
	}
	targets := make([]target, len(findings))
	for i, f := range findings {
		targets[i] = target{f.Parsed.Filename, f.Parsed.Offset, f.Diagnostic().Message}
	}
	input, err := json.Marshal(targets)
	if err != nil {
		return err
	}
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, self, c.fixerArgs(targets)...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = module.Dir, bytes.NewReader(input), patch, &messages
	cmd.Env = slices.Concat(cmd.Environ(), module.Env, []string{fixerVariable + "=1"})
	// Killing it could leave a file half written.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	if c.tags != "" {
		goflags, err := goflagsWithTags(ctx, c.tags)
		if err != nil {
			return err
		}
		cmd.Env = append(cmd.Env, "GOFLAGS="+goflags)
	}
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("cannot apply every fix (%w)\n%s", err, strings.ReplaceAll(messages.String(), "adcplint: ", ""))
	}
	return nil
}

func (c *checker) fixerArgs(targets []target) []string {
	args := []string{"-fix", fmt.Sprint("-diff=", c.diff), fmt.Sprint("-test=", c.tests())}
	c.analyzer.Flags.VisitAll(func(f *flag.Flag) {
		args = append(args, fmt.Sprintf("-%s=%s", f.Name, f.Value))
	})
	if isGoFile(c.patterns[0]) && exists(c.patterns[0]) {
		// Files named one by one make a package that their folder doesn't.
		for _, file := range c.patterns {
			if !filepath.IsAbs(file) {
				file = filepath.Join(c.dirs.Work, file)
			}
			args = append(args, file)
		}
		return args
	}
	dirs := make([]string, len(targets))
	for i, t := range targets {
		dirs[i] = filepath.Dir(t.File) + string(filepath.Separator)
	}
	slices.Sort(dirs)
	return append(args, slices.Compact(dirs)...)
}

// goflagsWithTags adds build tags to GOFLAGS, because singlechecker ignores its
// own -tags. It asks the go command, which also knows what go env -w stored.
func goflagsWithTags(ctx context.Context, tags string) (string, error) {
	goflags, err := exec.CommandContext(ctx, "go", "env", "GOFLAGS").Output()
	if err != nil {
		return "", fmt.Errorf("go env GOFLAGS: %w", err)
	}
	return fmt.Sprintf("%s -tags=%s", bytes.TrimSpace(goflags), strings.Join(strings.Fields(tags), ",")), nil
}

// runFixer is the fixer's main. It returns only if it can't start.
func runFixer() int {
	var targets []target
	if err := json.NewDecoder(os.Stdin).Decode(&targets); err != nil {
		say(os.Stderr, fmt.Sprintf("%s is set, but is for adcplint's own use: %v", fixerVariable, err))
		return exitProblem
	}
	wanted := make(map[target]bool)
	for _, t := range targets {
		wanted[t] = true
	}
	analyzer := adcplint.Analyzer
	run := analyzer.Run
	analyzer.Run = func(pass *analysis.Pass) (any, error) {
		// Only a dependency has a version, be it vendored or replaced.
		dependency := pass.Module != nil && pass.Module.Version != ""
		report := pass.Report
		pass.Report = func(d analysis.Diagnostic) {
			at := pass.Fset.PositionFor(d.Pos, false)
			if !dependency && wanted[target{at.Filename, at.Offset, d.Message}] {
				// Writing comes next, and must not be cut short.
				signal.Ignore(os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
				report(d)
			}
		}
		return run(pass)
	}
	singlechecker.Main(analyzer)
	return exitProblem
}
