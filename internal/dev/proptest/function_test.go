package proptest

import (
	"cmp"
	"flag"
	"fmt"
	"testing"
)

var misses = flag.Int("misses", 0, "how many wrong programs without a finding TestFunctions prints")

// programsPerPackage applies to programs of one file.
const programsPerPackage = 100

// fileProgram names the entry point and the file of a program.
func fileProgram(i int) (entry, string) {
	e := entry{fmt.Sprint("batch", i/programsPerPackage), fmt.Sprint("P", i)}
	return e, e.pkg + "/" + e.function + ".go"
}

func TestFunctions(t *testing.T) {
	m := newModule(t, "function")
	var trials batch
	var entries []entry
	for i := range cmp.Or(*count, 300) {
		e, file := fileProgram(i)
		source := m.write(file, e.pkg, example(functionPrograms(e.function), i), "wire")
		trials, entries = append(trials, &trial{place: file, size: len(source), evidence: source}), append(entries, e)
	}
	var sent []any
	m.run("runner", entries, &sent)
	for i, tr := range trials {
		tr.faults = faults(sent[i])
	}
	// Each program is to be read for any input, and not for those of the runner's loops.
	m.write("runner/main.go", "main", "func main() { _ = programs }\n\ntype program = func(a, b, c bool, items []string) any\n")
	trials.lint(t, m)

	trials.failOn(t, (*trial).falseAlarm)
	missed := trials.complaints((*trial).miss)
	for _, miss := range missed[:min(len(missed), *misses)] {
		t.Log(miss)
	}
	if wrong, missed := trials.score(t); 2*missed >= wrong {
		t.Error("an analyzer that misses half proves too little")
	}
}
