package integration

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// libraries is a module that uses real libraries: those whose source is run, and
// those that have a model.
var libraries = shell{dir: filepath.Join("testdata", "libraries"), env: []string{"GOWORK=off"}}

// A sending is what is sent under one code.
type sending struct {
	waits []string
	leaks bool
}

// listedIn returns what the inventory of a package says. It fails on what wasn't followed.
func listedIn(t *testing.T, pkg string) map[string]sending {
	t.Helper()
	o := libraries.run(t, adcplint(t), "-inventory", "-format=json", pkg)
	var inventory struct {
		Errors []struct {
			Code       struct{ Value string }
			RetryAfter struct{ Value string } `json:"retry_after"`
			Findings   []string
		}
		NotFollowed []struct{ What, Reason string } `json:"not_followed"`
	}
	if err := json.Unmarshal([]byte(o.stdout), &inventory); err != nil {
		t.Fatalf("adcplint failed (%v): %v", err, o)
	}
	for _, gap := range inventory.NotFollowed {
		t.Errorf("%s was not followed: %s", gap.What, gap.Reason)
	}
	listed := make(map[string]sending)
	for _, row := range inventory.Errors {
		s := listed[row.Code.Value]
		listed[row.Code.Value] = sending{append(s.waits, row.RetryAfter.Value), s.leaks || slices.Contains(row.Findings, "errorleak")}
	}
	return listed
}

// sentByProbes runs the probes.
func sentByProbes(t *testing.T) map[string]sending {
	t.Helper()
	sent := make(map[string]sending)
	for line := range strings.Lines(libraries.must(t, "go", "run", "-trimpath", "./probes")) {
		var body struct {
			Error struct {
				Code, Message string
				RetryAfter    int `json:"retry_after"`
			} `json:"adcp_error"`
		}
		check(t, json.Unmarshal([]byte(line), &body))
		e, wait := body.Error, ""
		if e.RetryAfter != 0 {
			wait = strconv.Itoa(e.RetryAfter)
		}
		sent[e.Code] = sending{append(sent[e.Code].waits, wait), strings.Contains(e.Message, "internal.txt") || strings.Contains(e.Message, ".go:")}
	}
	return sent
}

// mayFail are the probes whose library may also fail by itself, as far as adcplint knows.
// The wait is then 1.
var mayFail = []string{"X_BREAKER_EXECUTE", "X_GIN_PRIVATE", "X_GIN_PUBLIC", "X_RETRY_ATTEMPTS"}

func TestLibrariesDoWhatAdcplintTakesThemToDo(t *testing.T) {
	t.Parallel()
	listed, sent := listedIn(t, "./probes"), sentByProbes(t)
	if got, want := slices.Sorted(maps.Keys(listed)), slices.Sorted(maps.Keys(sent)); !slices.Equal(got, want) {
		t.Errorf("the inventory has %v, but the probes send %v", got, want)
	}
	set := func(waits []string) []string { return slices.Compact(slices.Sorted(slices.Values(waits))) }
	for code, want := range sent {
		got := listed[code]
		if slices.Contains(mayFail, code) {
			got.waits = slices.DeleteFunc(got.waits, func(wait string) bool { return wait == "1" })
		}
		if !slices.Equal(set(got.waits), set(want.waits)) || got.leaks != want.leaks {
			t.Errorf("%s is listed as %+v, but sent as %+v", code, got, want)
		}
	}
}

func TestClientsAreKnownByWhatTheyHold(t *testing.T) {
	t.Parallel()
	listed := listedIn(t, "./clients")
	if want := strings.Count(libraries.read(t, "clients/clients.go"), `"X_`); len(listed) != want {
		t.Errorf("the inventory has %v, want %d codes", listed, want)
	}
	for code, got := range listed {
		if got.leaks != strings.HasPrefix(code, "X_LEAKS_") {
			t.Errorf("%s is listed as %+v", code, got)
		}
	}
}

// golangci-lint lowers all plain functions of a library, and the command those that are needed.
func TestGolangciAgreesOnLibraries(t *testing.T) {
	t.Parallel()
	s := shell{dir: t.TempDir(), env: []string{"GOWORK=off", "GOLANGCI_LINT_CACHE=" + t.TempDir()}}
	s.write(t, ".golangci.yml", shell{dir: checkout}.read(t, "examples/seller/.golangci.yml"))
	for _, name := range []string{"go.mod", "go.sum"} {
		s.write(t, name, libraries.read(t, name))
	}
	s.write(t, "main.go", shell{dir: "testdata"}.read(t, "layered_library.go"))
	check(t, os.Mkdir(filepath.Join(s.dir, "store"), 0o777))
	s.write(t, "store/store.go", shell{dir: "testdata"}.read(t, "layered_store.go"))
	wantRules(t, agreed(t, s), "retryrange")
}
