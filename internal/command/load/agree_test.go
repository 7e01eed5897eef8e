package load_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// report runs the real analyzer and spells out all that it returns.
func report(t *testing.T, cfg load.Config) []string {
	t.Helper()
	out, err := load.Run(t.Context(), cfg, adcplint.Analyzer)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	// An unfiltered run also meets the faults of code that doesn't matter.
	if len(out.Problems) > 0 && !cfg.Unfiltered {
		t.Error(out.Problems)
	}
	for _, p := range out.Packages {
		if !reflect.DeepEqual(p.Result, new(audit.Result)) {
			lines = append(lines, describe(p)...)
		}
	}
	return lines
}

func describe(p load.Package) []string {
	var lines []string
	at := p.Fset.Position
	if r := p.Result; r.Checked > 0 {
		lines = append(lines, fmt.Sprintf("%d checked", r.Checked))
	}
	for _, f := range p.Result.Findings {
		line := fmt.Sprintf("%s to %s: %s, kind %s, code %s", at(f.Pos), at(f.End), f.Text(), f.Kind, f.Code)
		if f.Fix != nil {
			for _, edit := range f.Fix.TextEdits {
				line += fmt.Sprintf(", %s to %s becomes %q", at(edit.Pos), at(edit.End), edit.NewText)
			}
		}
		lines = append(lines, line)
	}
	for _, row := range p.Result.Inventory {
		pos := at(row.Pos)
		row.Pos = 0
		lines = append(lines, fmt.Sprintf("%s: %+v", pos, row))
	}
	for _, failure := range p.Result.Failures {
		lines = append(lines, fmt.Sprintf("%s: %s", at(failure.Pos), failure))
	}
	return lines
}

// agree checks that neither skipping nor the number of processors changes the
// report, which it returns.
func agree(t *testing.T, cfg load.Config) []string {
	t.Helper()
	procs := runtime.GOMAXPROCS(1)
	filtered := report(t, cfg)
	runtime.GOMAXPROCS(4)
	defer runtime.GOMAXPROCS(procs)
	cfg.Unfiltered = true
	unfiltered := report(t, cfg)
	if slices.Equal(filtered, unfiltered) {
		return filtered
	}
	t.Error("the reports differ")
	for _, line := range filtered {
		if !slices.Contains(unfiltered, line) {
			t.Log("only filtered:", line)
		}
	}
	for _, line := range unfiltered {
		if !slices.Contains(filtered, line) {
			t.Log("only unfiltered:", line)
		}
	}
	return filtered
}

// TestSkippingChangesNothing covers the examples, and each module in a
// testdata folder of the repository.
func TestSkippingChangesNothing(t *testing.T) {
	t.Setenv("CGO_ENABLED", "0") // spares the unfiltered runs the cgo of net
	root, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	dirs := []string{"examples"}
	err = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name()[0] == '_' || entry.Name() == "versions" || path == "testdata/corpus"):
			return fs.SkipDir // _ marks a dependency, reached through its importers; versions has no code; the corpus is large
		case entry.Name() == "go.mod" && strings.Contains(path, "testdata/"):
			dirs = append(dirs, filepath.Dir(path))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	lines := 0
	for _, dir := range dirs {
		t.Run(dir, func(t *testing.T) {
			lines += len(agree(t, load.Config{Dir: filepath.Join(root, dir)}))
		})
	}
	if lines == 0 {
		t.Error("every report is empty")
	}
}

// The package far reaches an error only through two others and never names
// AdCP. Its faults depend on a helper and a constant in packages that don't matter.
func TestDistantCallerIsFound(t *testing.T) {
	got := agree(t, load.Config{Dir: extract(t, `
-- go.mod --
module m
go 1.26
-- wire/wire.go --
package wire
type Error struct {
	Code       string `+"`json:\"code\"`"+`
	Message    string `+"`json:\"message\"`"+`
	Recovery   string `+"`json:\"recovery\"`"+`
	RetryAfter int    `+"`json:\"retry_after,omitempty\"`"+`
}
func (e *Error) Error() string { return e.Message }
-- near/near.go --
package near
import "m/wire"
func Busy(wait int) error {
	return &wire.Error{Code: "RATE_LIMITED", Message: "busy", Recovery: "transient", RetryAfter: wait}
}
-- mid/mid.go --
package mid
import "m/near"
func Later(wait int) error { return near.Busy(wait) }
-- units/units.go --
package units
import "m/arith"
const Day = 86400
func Hours(n int) int { return n * 3600 }
func Minutes(n int) int { return arith.Times(n, 60) }
func Inner(n int) int { return hours(n) }
func Varying(n int) int { return n * scale }
func hours(n int) int { return n * 3600 }
var scale = 9000
func init() { scale = 1 }
-- arith/arith.go --
package arith
func Times(a, b int) int { return a * b }
-- far/far.go --
package far
import (
	"m/mid"
	"m/units"
)
func Constant() error { return mid.Later(units.Day) }
func Helper() error { return mid.Later(units.Hours(2)) }
func Right() error { return mid.Later(units.Hours(1)) }
func Varying() error { return mid.Later(units.Varying(1)) }
func TwoHelpers() error { return mid.Later(units.Minutes(100)) }
func Unexported() error { return mid.Later(units.Inner(2)) }
`)})
	for line, want := range map[string]bool{"6": true, "7": true, "8": false, "9": false} {
		found := slices.ContainsFunc(got, func(text string) bool { return matchLine(text, "…far.go:"+line+":…(retryrange)…") })
		if found != want {
			t.Errorf("finding on line %s of far.go: %v, want %v, in:\n%s", line, found, want, strings.Join(got, "\n"))
		}
	}
}
