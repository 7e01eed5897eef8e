package proptest

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/commandtest"
)

var (
	seed  = flag.Int("seed", 1, "which batch of programs to generate")
	count = flag.Int("programs", 0, "how many programs to generate, if not each test's usual number")
)

func TestMain(m *testing.M) { commandtest.Main(m) }

// shown is how many failures of a kind to print. In a large batch the shortest
// are near minimal, which saves compiling once for each step of shrinking.
const shown = 5

// A trial is one program and what became of it.
type trial struct {
	// place is the program's file or folder in the module.
	place string
	size  int
	// evidence is printed with a failure.
	evidence string
	// A finding is needed on one of the faults, and allowed on what is debatable.
	faults, debatable map[topic]bool
	findings          []commandtest.Finding
	// untruths say where the inventory and the runs differ.
	untruths []string
}

type batch []*trial

// shareOut groups what adcplint said by the trial whose file it names. The
// other code is sound, so what is said of that fails the test.
func shareOut[T fmt.Stringer](t *testing.T, b batch, said []T, fileOf func(T) string) [][]T {
	byTrial, strays := make([][]T, len(b)), 0
	for _, item := range said {
		file := fileOf(item)
		if i := slices.IndexFunc(b, func(tr *trial) bool { return file == tr.place || strings.HasPrefix(file, tr.place+"/") }); i >= 0 {
			byTrial[i] = append(byTrial[i], item)
		} else if strays++; strays <= shown {
			t.Errorf("in shared code: %v", item)
		}
	}
	return byTrial
}

// lint gives each trial its findings.
func (b batch) lint(t *testing.T, m module) {
	for i, findings := range shareOut(t, b, commandtest.Findings(t, m.dir), func(f commandtest.Finding) string { return f.File }) {
		b[i].findings = findings
	}
}

// inventory returns the rows of each trial.
func (b batch) inventory(t *testing.T, m module) [][]commandtest.Row {
	return shareOut(t, b, commandtest.Inventory(t, m.dir), func(r commandtest.Row) string { return r.File })
}

func (tr *trial) falseAlarm() string {
	for _, f := range tr.findings {
		if !tr.faults[topicOf(f.Rule)] && !tr.debatable[topicOf(f.Rule)] {
			return "false alarm: " + f.String()
		}
	}
	return ""
}

func (tr *trial) miss() string {
	if len(tr.faults) == 0 || slices.ContainsFunc(tr.findings, func(f commandtest.Finding) bool { return tr.faults[topicOf(f.Rule)] }) {
		return ""
	}
	return fmt.Sprintf("missed %v in %s", slices.Sorted(maps.Keys(tr.faults)), tr.place)
}

func (tr *trial) untruth() string {
	if len(tr.untruths) == 0 {
		return ""
	}
	return "inventory: " + tr.untruths[0]
}

// complaints describes the trials that a check complains of, shortest first.
func (b batch) complaints(check func(*trial) string) (list []string) {
	for _, tr := range slices.SortedStableFunc(slices.Values(b), func(x, y *trial) int { return cmp.Compare(x.size, y.size) }) {
		if complaint := check(tr); complaint != "" {
			list = append(list, complaint+"\n"+tr.evidence)
		}
	}
	return list
}

// failOn fails the test for the first few complaints of each check.
func (b batch) failOn(t *testing.T, checks ...func(*trial) string) {
	t.Helper()
	for _, check := range checks {
		list := b.complaints(check)
		for _, complaint := range list[:min(len(list), shown)] {
			t.Error(complaint)
		}
	}
}

// score logs how adcplint did, and returns the counts of wrong and missed programs.
func (b batch) score(t *testing.T) (wrong, missed int) {
	t.Helper()
	for _, tr := range b {
		wrong += min(len(tr.faults), 1)
	}
	missed = len(b.complaints((*trial).miss))
	t.Logf("seed %d: %d programs are right and %d wrong; %d of those found; %d with a false alarm; %d with a wrong inventory",
		*seed, len(b)-wrong, wrong, wrong-missed, len(b.complaints((*trial).falseAlarm)), len(b.complaints((*trial).untruth)))
	if wrong == 0 || wrong == len(b) {
		t.Error("a one-sided batch proves too little")
	}
	return wrong, missed
}
