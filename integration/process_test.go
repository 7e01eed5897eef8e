package integration

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

const modulePath = "github.com/adcplint/adcplint"

// checkout is the root of the repository, and scratch a folder that lasts for
// all tests.
var checkout, scratch string

func TestMain(m *testing.M) {
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) (err error) {
	if checkout, err = filepath.Abs(".."); err != nil {
		return err
	}
	if scratch, err = os.MkdirTemp("", "adcplint-integration"); err != nil {
		return err
	}
	m.Run()
	return os.RemoveAll(scratch)
}

// The binaries, each built when a test first asks for it.
var (
	adcplint  = binary("..", "./cmd/adcplint")
	customGCL = binary(".", "./custom-gcl")
)

func binary(module, pkg string) func(*testing.T) string {
	build := sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", "build", "-C", module, "-o", scratch, pkg).CombinedOutput()
	})
	return func(t *testing.T) string {
		t.Helper()
		if out, err := build(); err != nil {
			t.Fatalf("go build %s: %v\n%s", pkg, err, out)
		}
		return filepath.Join(scratch, filepath.Base(pkg))
	}
}

// A shell runs programs in one folder, with additions to the environment.
type shell struct {
	dir string
	env []string
}

func (s shell) with(env ...string) shell { return shell{s.dir, slices.Concat(s.env, env)} }

type outcome struct {
	stdout, stderr string
	exit           int
}

func (o outcome) String() string {
	return fmt.Sprintf("exit %d\nstdout:\n%sstderr:\n%s", o.exit, o.stdout, o.stderr)
}

func (s shell) run(t *testing.T, program string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.dir, &stdout, &stderr
	cmd.Env = append(cmd.Environ(), s.env...)
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// must runs a program that has to succeed, and returns its output.
func (s shell) must(t *testing.T, program string, args ...string) string {
	t.Helper()
	o := s.run(t, program, args...)
	if o.exit != 0 {
		t.Fatalf("%s %s: %v", program, strings.Join(args, " "), o)
	}
	return o.stdout
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
