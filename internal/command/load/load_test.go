package load_test

import (
	"context"
	"errors"
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/txtar"

	"github.com/adcplint/adcplint/internal/command/load"
)

// TestRun plays the archives in testdata. In an archive's comment, each "run"
// line is followed by the lines that probeLines must give. Its words are
// patterns, -test, -tags=LIST, -C=DIR and NAME=VALUE for the environment.
func TestRun(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			if strings.Contains(path, "cgo") && !build.Default.CgoEnabled {
				t.Skip("cgo is off")
			}
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			dir := extract(t, string(data))
			runs := strings.Split(string(txtar.Parse(data).Comment), "\nrun")[1:]
			if len(runs) == 0 {
				t.Fatal("no runs")
			}
			for _, run := range runs {
				lines := strings.Split(strings.TrimRight(run, "\n"), "\n")
				t.Run(strings.TrimSpace(lines[0]), func(t *testing.T) {
					got, want := probeLines(t, configure(t, dir, lines[0])), lines[1:]
					if !slices.EqualFunc(got, want, matchLine) {
						t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
					}
				})
			}
		})
	}
}

func configure(t *testing.T, dir, words string) load.Config {
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOTOOLCHAIN", "local")
	cfg := load.Config{Dir: dir}
	for word := range strings.FieldsSeq(words) {
		switch name, value, isPair := strings.Cut(word, "="); {
		case name == "-test":
			cfg.Tests = true
		case name == "-tags":
			cfg.Tags = value
		case name == "-types":
			cfg.Types = []string{value}
		case name == "-C":
			cfg.Dir = filepath.Join(dir, value)
		case isPair:
			t.Setenv(name, value)
		default:
			cfg.Patterns = append(cfg.Patterns, word)
		}
	}
	return cfg
}

const twoPackages = `
-- go.mod --
module m
go 1.26
-- a/a.go --
package a
type AdCPError struct{}
-- b/b.go --
package b
import _ "m/a"
`

func TestOnlyRootsAreJudged(t *testing.T) {
	var progress [][2]int
	cfg := load.Config{Dir: extract(t, twoPackages), Patterns: []string{"./b"}, Progress: func(done, total int) {
		progress = append(progress, [2]int{done, total})
	}}
	if got, want := probeLines(t, cfg), []string{"m/b:"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if want := [][2]int{{1, 2}, {2, 2}}; !slices.Equal(progress, want) {
		t.Errorf("progress: got %v, want %v", progress, want)
	}
}

func TestPanicKeepsOtherPackages(t *testing.T) {
	faulty := *probe
	faulty.Run = func(pass *analysis.Pass) (any, error) {
		if pass.Pkg.Name() == "b" {
			panic("oops")
		}
		return probe.Run(pass)
	}
	out, err := load.Run(t.Context(), load.Config{Dir: extract(t, twoPackages)}, &faulty)
	if err != nil {
		t.Fatal(err)
	}
	if len(out.Packages) != 1 || len(out.Problems) != 1 || out.Problems[0].Error() != "internal error while analysing package m/b: oops" {
		t.Errorf("got %+v", out)
	}
}

func TestCancelDoesNotWaitForAnalyzer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stuck := *probe
	stuck.Run = func(*analysis.Pass) (any, error) {
		cancel()
		<-t.Context().Done()
		return nil, errors.New("too late")
	}
	if _, err := load.Run(ctx, load.Config{Dir: extract(t, twoPackages)}, &stuck); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}
