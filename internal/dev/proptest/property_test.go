package proptest

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"go/format"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/lintest"
)

var (
	seed   = flag.Int("seed", 1, "which batch of programs to generate")
	count  = flag.Int("programs", 300, "how many programs to generate")
	misses = flag.Int("misses", 0, "how many wrong programs without a finding to print")
)

const (
	programsPerPackage = 100
	// shown is how many false alarms to print. In a large batch the shortest
	// are near minimal, which saves compiling once for each step of shrinking.
	shown = 5
)

// A trial is one program and what became of it.
type trial struct {
	source string
	faults map[topic]bool
	found  map[topic]bool
	// remarks describe the findings that no run bears out.
	remarks []string
}

func TestFindingsAreBorneOutByRuns(t *testing.T) {
	dir := t.TempDir()
	trials, byFile := write(t, dir)
	for i, sent := range run(t, dir) {
		trials[i].faults = faults(sent)
	}
	for _, result := range lintest.Analyze(t, dir) {
		for _, finding := range result.Findings {
			position := result.Fset.Position(finding.Pos)
			trial := byFile[filepath.Base(position.Filename)]
			if trial == nil {
				t.Errorf("false alarm in shared code: %s: %s", position, finding.Text())
				continue
			}
			trial.found[topicOf(finding.Rule)] = true
			if !trial.faults[topicOf(finding.Rule)] {
				trial.remarks = append(trial.remarks, fmt.Sprintf("line %d: %s", position.Line, finding.Text()))
			}
		}
	}
	report(t, trials)
}

func report(t *testing.T, trials []*trial) {
	slices.SortStableFunc(trials, func(a, b *trial) int { return cmp.Compare(len(a.source), len(b.source)) })
	var wrong, missed, alarms int
	for _, trial := range trials {
		if len(trial.remarks) > 0 {
			if alarms++; alarms <= shown {
				t.Errorf("false alarm: %s\n%s", strings.Join(trial.remarks, "\n"), trial.source)
			}
		}
		if len(trial.faults) == 0 {
			continue
		}
		wrong++
		topics := slices.Sorted(maps.Keys(trial.faults))
		if !slices.ContainsFunc(topics, func(fault topic) bool { return trial.found[fault] }) {
			if missed++; missed <= *misses {
				t.Logf("missed %v:\n%s", topics, trial.source)
			}
		}
	}
	t.Logf("seed %d: %d programs are right and %d wrong; %d of those found (%.1f%%); %d with a false alarm",
		*seed, len(trials)-wrong, wrong, wrong-missed, 100*float64(wrong-missed)/float64(max(wrong, 1)), alarms)
	// Neither a silent analyzer nor a one-sided batch may pass.
	if wrong == len(trials) || 2*missed >= wrong {
		t.Error("the batch proves too little")
	}
}

// write makes a module of the programs in dir. It returns them in the order in
// which they run, and by the name of their file.
func write(t *testing.T, dir string) ([]*trial, map[string]*trial) {
	if err := os.CopyFS(dir, os.DirFS("testdata/seller")); err != nil {
		t.Fatal(err)
	}
	trials, byFile := make([]*trial, *count), map[string]*trial{}
	var imports, entries strings.Builder
	for i := range trials {
		pkg, name := fmt.Sprint("batch", i/programsPerPackage), fmt.Sprint("P", i)
		trials[i] = &trial{source: asFile(t, pkg, programs(name).Example(*seed<<20+i)), found: map[topic]bool{}}
		byFile[name+".go"] = trials[i]
		lintest.WriteFile(t, filepath.Join(dir, pkg, name+".go"), trials[i].source)
		if i%programsPerPackage == 0 {
			fmt.Fprintf(&imports, "import %q\n", "seller.example/"+pkg)
		}
		fmt.Fprintf(&entries, "%s.%s,\n", pkg, name)
	}
	lintest.WriteFile(t, filepath.Join(dir, "programs.go"),
		fmt.Sprintf("package main\n%s\nvar programs = []program{\n%s}\n", &imports, &entries))
	return trials, byFile
}

func asFile(t *testing.T, pkg, decls string) string {
	header := "package " + pkg + "\n"
	for _, imported := range []string{"cmp", "maps", "seller.example/wire"} {
		if strings.Contains(decls, filepath.Base(imported)+".") {
			header += fmt.Sprintf("import %q\n", imported)
		}
	}
	source, err := format.Source([]byte(header + decls))
	if err != nil {
		t.Fatalf("%v:\n%s", err, decls)
	}
	return string(source)
}

// run returns, for each program, the JSON that it sends on each input.
func run(t *testing.T, dir string) (sent []any) {
	cmd := exec.CommandContext(t.Context(), "go", "run", "-gcflags=seller.example/...=-N -l", ".")
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off"), t.Output()
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, &sent)
	}
	if err != nil {
		t.Fatalf("running the programs: %v", err)
	}
	return sent
}
