package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"adcplint": main})
}

// TestScripts drives the binary. Each script's folder "seller" starts as a
// module with the error type in testdata/seller.
func TestScripts(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "env", "-json", "GOCACHE", "CGO_ENABLED").Output()
	if err != nil {
		t.Fatal(err)
	}
	var goEnv map[string]string
	if err := json.Unmarshal(out, &goEnv); err != nil {
		t.Fatal(err)
	}
	binary, err := exec.LookPath("adcplint")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "ADCPLINT="+binary, "GOCACHE="+goEnv["GOCACHE"],
				"GOPATH="+filepath.Join(env.WorkDir, ".gopath"), "GOPROXY=off", "GOTOOLCHAIN=local", "GORACE=atexit_sleep_ms=0")
			return os.CopyFS(filepath.Join(env.WorkDir, "seller"), os.DirFS("testdata/seller"))
		},
		Condition: func(name string) (bool, error) {
			if name != "cgo" {
				return false, errors.New("unknown condition")
			}
			return goEnv["CGO_ENABLED"] == "1", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":        scriptCommand(2, exits),
			"replace":      scriptCommand(3, replace),
			"samefindings": scriptCommand(2, sameFindings),
			"validsarif":   scriptCommand(1, validSARIF),
		},
	})
}

func scriptCommand(minArgs int, run func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if negated || len(args) < minArgs {
			ts.Fatalf("this command needs %d arguments and can't be negated", minArgs)
		}
		run(ts, args)
	}
}

// exits CODE PROGRAM ARGS... runs a program and checks its exit code.
func exits(ts *testscript.TestScript, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// replace FILE OLD NEW edits a file. OLD and NEW may hold Go's escapes.
func replace(ts *testscript.TestScript, args []string) {
	unquote := func(s string) string {
		s, err := strconv.Unquote(`"` + strings.ReplaceAll(s, `"`, `\"`) + `"`)
		ts.Check(err)
		return s
	}
	text, old := ts.ReadFile(args[0]), unquote(args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("no %q in %s", old, args[0])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, old, unquote(args[2]))), 0o600))
}

var findingLine = regexp.MustCompile(`[^/\\\s]+\.go:\d+:\d+: .*`)

// samefindings FILE FILE compares findings, whatever their order and folders.
func sameFindings(ts *testscript.TestScript, args []string) {
	read := func(name string) []string {
		return slices.Sorted(slices.Values(findingLine.FindAllString(ts.ReadFile(name), -1)))
	}
	if a, b := read(args[0]), read(args[1]); len(a) == 0 || !slices.Equal(a, b) {
		ts.Fatalf("the findings are missing or differ:\n%s\n\n%s", strings.Join(a, "\n"), strings.Join(b, "\n"))
	}
}

// validsarif FILE checks a file against the schema of SARIF 2.1.0.
func validSARIF(ts *testscript.TestScript, args []string) {
	log, err := sarif.FromString(ts.ReadFile(args[0]))
	ts.Check(err)
	ts.Check(log.Validate())
}
