// Package commandtest runs the command on a module, and decodes its JSON.
//
// The test binary itself acts as the command, since Go's test cache wouldn't
// see the source of a binary built apart. So TestMain has to call Main.
package commandtest

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/command"
)

// asCommand is the environment variable that turns the test binary into the command.
const asCommand = "COMMANDTEST_AS_ADCPLINT"

const exitFindings = 3

// Main runs the tests, or the command where a test has started this process.
func Main(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(command.Main())
	}
	m.Run()
}

// A Finding has its File relative to the module.
type Finding struct {
	Rule, Code, File, Message string
	Range                     struct{ Start struct{ Line int } }
}

func (f Finding) String() string {
	return fmt.Sprintf("%s:%d: %s (%s)", f.File, f.Range.Start.Line, f.Message, f.Rule)
}

// A Row is one of the inventory.
type Row struct {
	File                  string
	Line                  int
	Code, Recovery, Field Cell
	RetryAfter            Cell `json:"retry_after"`
}

func (r Row) String() string {
	return fmt.Sprintf("%s:%d: code %v, recovery %v, retry_after %v, field %v", r.File, r.Line, r.Code, r.Recovery, r.RetryAfter, r.Field)
}

// A Cell is "known", "absent" or "unknown". Only a known one has a Value.
type Cell struct{ State, Value string }

func (c Cell) String() string { return strings.TrimSpace(c.State + " " + c.Value) }

// Findings returns what the command finds in the module in dir.
func Findings(t *testing.T, dir string) []Finding {
	t.Helper()
	var report struct{ Findings []Finding }
	run(t, dir, &report, "-format=json")
	return report.Findings
}

// Inventory returns the errors that the command lists for the module in dir.
func Inventory(t *testing.T, dir string) []Row {
	t.Helper()
	var report struct{ Errors []Row }
	run(t, dir, &report, "-inventory", "-format=json")
	return report.Errors
}

func run(t *testing.T, dir string, report any, args ...string) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off", asCommand+"=1"), &stderr
	output, err := cmd.Output()
	if err == nil || cmd.ProcessState.ExitCode() == exitFindings {
		err = json.Unmarshal(output, report)
	}
	if err != nil {
		t.Fatalf("adcplint %s: %v\n%.2000s", strings.Join(args, " "), err, &stderr)
	}
}
