package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A linter checks the packages in and below a folder. A failure that is the
// linter's own is an *incompleteError, and comes with what it still answered.
type linter interface {
	findings(ctx context.Context, dir string) ([]finding, error)
	inventory(ctx context.Context, dir string) ([]row, error)
}

// An incompleteError says why a run gave no answer, or only part of one.
type incompleteError struct{ reason string }

func (e *incompleteError) Error() string { return e.reason }

// A finding has its file relative to the checked folder, with slashes.
type finding struct {
	file          string
	line          int
	message, rule string
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%d: %s (%s)", f.file, f.line, f.message, f.rule)
}

// A row is one of the inventory.
type row struct {
	File string
	Line int
	Code struct{ Value string }
}

// A binary is adcplint, run as a user runs it.
type binary struct {
	path    string
	vet     bool
	timeout time.Duration
}

const (
	exitFindings    = 3
	exitVetFindings = 1
)

func (b binary) findings(ctx context.Context, dir string) ([]finding, error) {
	args := []string{b.path, "./..."}
	if b.vet {
		args = []string{"go", "vet", "-vettool=" + b.path, "./..."}
	}
	r, err := b.run(ctx, dir, args...)
	if err != nil {
		return nil, err
	}
	output, usual := r.stdout, exitFindings
	if b.vet {
		output, usual = r.stdout+r.stderr, exitVetFindings
	}
	found := parseFindings(output, dir)
	if r.exit == 0 || r.exit == usual && len(found) > 0 {
		return found, nil
	}
	return found, r.incomplete()
}

func (b binary) inventory(ctx context.Context, dir string) ([]row, error) {
	r, err := b.run(ctx, dir, b.path, "-inventory", "-format=json", "./...")
	if err != nil {
		return nil, err
	}
	var report struct{ Errors []row }
	if err := json.Unmarshal([]byte(r.stdout), &report); err != nil || r.exit != 0 {
		return report.Errors, r.incomplete()
	}
	return report.Errors, nil
}

type result struct {
	stdout, stderr string
	exit           int
}

func (r result) incomplete() error {
	return &incompleteError{fmt.Sprintf("exit %d: %.1000s", r.exit, strings.TrimSpace(r.stderr))}
}

func (b binary) run(ctx context.Context, dir string, args ...string) (result, error) {
	limited, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(limited, args[0], args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return result{}, ctx.Err()
	case limited.Err() != nil:
		return result{}, &incompleteError{fmt.Sprint("no answer in ", b.timeout)}
	case cmd.ProcessState == nil:
		return result{}, err
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}, nil
}

// findingLine matches the text that the command and go vet have in common.
var findingLine = regexp.MustCompile(`(?m)^(.+?\.(?:go|json|ya?ml)):(\d+):\d+: (.*) \((\w+)\)\r?$`)

// parseFindings drops repeated lines: go vet prints a finding for each main that reaches it.
func parseFindings(output, dir string) []finding {
	var found []finding
	var lines []string
	for _, match := range findingLine.FindAllStringSubmatch(strings.ReplaceAll(output, dir+string(filepath.Separator), ""), -1) {
		if !slices.Contains(lines, match[0]) {
			line, _ := strconv.Atoi(match[2]) // it is digits
			lines = append(lines, match[0])
			found = append(found, finding{filepath.ToSlash(filepath.Clean(match[1])), line, match[3], match[4]})
		}
	}
	return found
}
