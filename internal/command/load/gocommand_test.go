//go:build unix

package load_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/adcplint/adcplint/internal/command/load"
)

// fakeGo puts a shell script in the place of the go command.
func fakeGo(t *testing.T, script string) {
	t.Helper()
	bin := t.TempDir()
	if err := os.WriteFile(filepath.Join(bin, "go"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestCancelLeavesNoGoCommand(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pid")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	// A go command that hangs, and that an interrupt alone doesn't end.
	fakeGo(t, fmt.Sprintf("trap '' INT; echo $$ > '%s'; exec sleep 60", pipe))

	ctx, cancel := context.WithCancel(t.Context())
	started := make(chan []byte, 1)
	go func() {
		defer cancel()
		text, _ := os.ReadFile(pipe) // a failure shows as a bad number below
		started <- text
	}()
	if _, err := load.Run(ctx, load.Config{Dir: extract(t, twoPackages)}, probe); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want context.Canceled", err)
	}
	pid, err := strconv.Atoi(strings.TrimSpace(string(<-started)))
	if err != nil {
		t.Fatal(err)
	}
	if err := syscall.Kill(pid, 0); !errors.Is(err, syscall.ESRCH) {
		t.Errorf("process %d is still there: %v", pid, err)
	}
}

// A go command that is newer than adcplint lists such code without complaint.
func TestNewerGoCommand(t *testing.T) {
	dir := extract(t, twoPackages)
	fakeGo(t, fmt.Sprintf(`if [ "$1" = env ]; then echo amd64; exit; fi
echo '{"ImportPath": "m/a", "Name": "a", "Dir": "%s/a", "GoFiles": ["a.go"], "Module": {"Path": "m", "GoVersion": "1.99"}}'`, dir))
	got, want := probeLines(t, load.Config{Dir: dir}), "problem: module m asks for go1.99; …rebuild with…"
	if len(got) != 1 || !matchLine(got[0], want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCancelLeavesNoCCompiler(t *testing.T) {
	bin := t.TempDir()
	pipe, compiler := filepath.Join(bin, "alive"), filepath.Join(bin, "cc")
	// The compiler holds a pipe open for as long as it lives, and ignores interrupts.
	script := fmt.Sprintf("#!/bin/sh\ntrap '' INT\nexec 9>'%s'\nsleep 60\necho survived >&9\n", pipe)
	if err := errors.Join(syscall.Mkfifo(pipe, 0o600), os.WriteFile(compiler, []byte(script), 0o700)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("CC", compiler)
	t.Setenv("CGO_ENABLED", "1")
	t.Setenv("GOTMPDIR", bin)
	dir := extract(t, twoPackages+"-- a/c.go --\npackage a\nimport \"C\"\n")

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	lastWords := make(chan []byte, 1)
	go func() {
		alive, _ := os.Open(pipe) // returns once the compiler runs
		cancel()
		text, _ := io.ReadAll(alive)
		_ = alive.Close()
		lastWords <- text
	}()
	if _, err := load.Run(ctx, load.Config{Dir: dir}, probe); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want context.Canceled", err)
	}
	if text := <-lastWords; len(text) > 0 {
		t.Errorf("the compiler %s", text)
	}
}
