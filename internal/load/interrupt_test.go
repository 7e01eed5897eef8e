//go:build unix

package load_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/adcplint/adcplint/internal/load"
)

func TestCancelLeavesNoGoCommand(t *testing.T) {
	bin := t.TempDir()
	pipe := filepath.Join(bin, "pid")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	// A go command that hangs, and that an interrupt alone doesn't end.
	script := fmt.Sprintf("#!/bin/sh\ntrap '' INT\necho $$ > '%s'\nexec sleep 60\n", pipe)
	if err := os.WriteFile(filepath.Join(bin, "go"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))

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
