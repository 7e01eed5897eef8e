package proptest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/dev/lintest"
)

// Each program is analysed as a main of its own, so that no use in one withholds a
// fix from another. They are then run from one binary, under names of their own.
func TestFixes(t *testing.T) {
	linted, runner := newModule(t, "fix"), newModule(t, "fix")
	programs := make([]fixProgram, cmp.Or(*count, 150))
	sources := make([]string, len(programs))
	for i := range programs {
		programs[i] = example(fixPrograms, i)
		sources[i] = linted.write(fmt.Sprintf("p%d/main.go", i), "main", expand(programs[i].decls+"func main() { Run§() }\n", "§", "_P"))
	}
	results := lintest.Analyze(t, linted.dir)
	fixed, calls := make([]string, len(programs)), ""
	for i, source := range sources {
		fixed[i] = applyFixes(source, results[fmt.Sprint(modulePath, "/p", i)])
		for version, text := range []string{source, fixed[i]} {
			suffix := fmt.Sprint("_", i, "_", version)
			lintest.WriteFile(t, filepath.Join(runner.dir, "p"+suffix+".go"), expand(text, "func main()", "func main"+suffix+"()", "_P", suffix))
			calls += "main" + suffix + ",\n"
		}
	}
	runner.write("programs.go", "main", "func init() { programs = []func(){\n"+calls+"} }\n")
	cmd := exec.CommandContext(t.Context(), "go", "run", "-gcflags=-N -l", ".")
	cmd.Dir, cmd.Stderr = runner.dir, t.Output()
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("running the programs: %v", err)
	}

	runs := strings.Split(string(output), "\f")
	plain, mended := 0, 0
	for i, p := range programs {
		before, after := runs[2*i], runs[2*i+1]
		if difference := p.otherDifference(before, after); difference != "" {
			t.Errorf("the fix changed %s:\n%s\nbefore:\n%s\nafter:\n%s", difference, fixed[i], before, after)
		}
		if !p.hasSecondUse {
			if plain++; before != after {
				mended++
			}
		}
	}
	if t.Logf("seed %d: %d of %d programs without a second use were mended", *seed, mended, plain); 4*mended < 3*plain {
		t.Error("withholding so many fixes proves too little")
	}
}

func applyFixes(source string, result lintest.Result) string {
	var edits []analysis.TextEdit
	for _, f := range result.Findings {
		if f.Fix != nil {
			edits = append(edits, f.Fix.TextEdits...)
		}
	}
	slices.SortFunc(edits, func(a, b analysis.TextEdit) int { return cmp.Compare(b.Pos, a.Pos) })
	for _, edit := range edits {
		source = source[:result.Fset.Position(edit.Pos).Offset] + string(edit.NewText) + source[result.Fset.Position(edit.End).Offset:]
	}
	return source
}

// otherDifference says what differs between two runs, other than the member at fault.
// The first line of each is the error.
func (p fixProgram) otherDifference(before, after string) string {
	var errors [2]struct {
		Members map[string]any `json:"adcp_error"`
	}
	var rest [2]string
	for i, run := range []string{before, after} {
		var line string
		line, rest[i], _ = strings.Cut(run, "\n")
		if err := json.Unmarshal([]byte(line), &errors[i]); err != nil {
			return "the error to " + line
		}
		delete(errors[i].Members, p.key)
		delete(errors[i].Members, strings.ReplaceAll(p.key, "After", "_after"))
	}
	switch {
	case !maps.Equal(errors[0].Members, errors[1].Members):
		return "another member"
	case rest[0] != rest[1]:
		return "what else the program does"
	}
	return ""
}
