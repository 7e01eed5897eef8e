// Package command is the adcplint command: its flags, its modes and its exit codes.
package command

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/report"
)

// The exit codes.
const (
	exitPass        = 0
	exitProblem     = 1
	exitUsage       = 2
	exitFindings    = 3
	exitInterrupted = 130
)

// Main runs the command with the process's arguments and returns its exit code.
func Main() int {
	paceCollector()
	args := os.Args[1:]
	if calledByVet(args) {
		singlechecker.Main(adcplint.Analyzer) // exits
	}
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// A hang-up doesn't reach a go command in a group of its own. Under nohup it is to be ignored.
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	// A second Ctrl-C ends the process whatever it is waiting for.
	context.AfterFunc(ctx, stop)
	return run(ctx, args, os.Stdout, os.Stderr)
}

// calledByVet recognises the three ways in which go vet calls its tool.
func calledByVet(args []string) bool {
	if len(args) == 0 {
		return false
	}
	last := args[len(args)-1]
	if len(args) == 1 && (last == "-V=full" || last == "-flags") {
		return true
	}
	if len(args) > 1 && takesFile(args[len(args)-2]) {
		return false
	}
	return strings.HasSuffix(last, ".cfg") && isRegular(last)
}

// takesFile reports whether arg is a flag of the command that a file's name follows.
func takesFile(arg string) bool {
	return !strings.Contains(arg, "=") &&
		(strings.HasSuffix(arg, "-baseline") || strings.HasSuffix(arg, "-file") || strings.HasSuffix(arg, "-config"))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	opts, err := parseOptions(args)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		say(stderr, err.Error())
		say(stderr, "run adcplint -h for usage")
		return exitUsage
	}
	code := exitPass
	switch {
	case err != nil:
		_, err = io.WriteString(stdout, usage())
	case opts.version:
		_, err = io.WriteString(stdout, versionLine())
	case opts.explanation != "":
		_, err = io.WriteString(stdout, opts.explanation)
	default:
		code, err = check(ctx, opts, stdout, stderr)
	}
	switch {
	case ctx.Err() != nil:
		say(stderr, "interrupted")
		return exitInterrupted
	case err != nil:
		say(stderr, err.Error())
		return exitProblem
	}
	return code
}

// say writes a message to standard error. Later lines are marked as its own,
// so that the user's text can't pass for another message.
func say(stderr io.Writer, message string) {
	lines := strings.Split(strings.TrimSpace(message), "\n")
	for i, line := range lines {
		lines[i] = report.Printable(strings.ReplaceAll(strings.TrimRight(line, "\r"), "\t", "  "))
	}
	// There is nowhere left to report a failure of standard error.
	_, _ = fmt.Fprintf(stderr, "adcplint: %s\n", strings.Join(lines, "\n        | "))
}
