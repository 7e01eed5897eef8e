package symex_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/code/program"
)

const programsDir = "testdata/programs"

// samples are the arguments that a parameter is given, spelled as fmt.Sprint would.
var samples = map[ir.Kind][]string{
	ir.BoolKind:   {"false", "true"},
	ir.IntKind:    {"-1", "0", "1", "2", "3", "255", "404"},
	ir.StringKind: {"", "a", "b", "a,b", "12"},
}

// A call is one of a function of testdata/programs, with what Go makes of it.
type call struct {
	args []string
	want string
}

// loadPrograms lowers testdata/programs, and returns its exported functions.
func loadPrograms(t testing.TB) (prog *program.Program, funcs []*ir.Func) {
	t.Helper()
	config := &packages.Config{Mode: packages.LoadSyntax, Dir: programsDir, Env: append(os.Environ(), "GOWORK=off")}
	loaded, err := packages.Load(config, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("loading %s: %v", programsDir, err)
	}
	atHand := func(path string) bool { return strings.HasPrefix(path, "programs") }
	bundle := ir.Merge(nil)
	for _, pkg := range loaded {
		bundle.Add(lower.Package(lower.Source{Fset: pkg.Fset, Pkg: pkg.Types, Info: pkg.TypesInfo, Files: pkg.Syntax, AtHand: atHand, Editable: atHand}))
	}
	if prog, err = program.New(bundle, []string{"programs"}); err != nil {
		t.Fatal(err)
	}
	return prog, slices.DeleteFunc(slices.Clone(prog.Package("programs").Funcs), func(fn *ir.Func) bool {
		return !fn.Exported || fn.Method || fn.IsLiteral()
	})
}

// callsOf returns a call for each combination of samples.
func callsOf(fn *ir.Func) []*call {
	calls := []*call{{}}
	for i := range fn.Params {
		var longer []*call
		for _, c := range calls {
			for _, sample := range samples[fn.Param(i).Kind] {
				longer = append(longer, &call{args: append(slices.Clip(c.args), sample)})
			}
		}
		calls = longer
	}
	return calls
}

func (c *call) source(fn *ir.Func) string {
	args := slices.Clone(c.args)
	for i, arg := range args {
		if fn.Param(i).Kind == ir.StringKind {
			args[i] = strconv.Quote(arg)
		}
	}
	return fn.ShortName() + "(" + strings.Join(args, ", ") + ")"
}

// runForReal makes all the calls in one Go program.
func runForReal(t *testing.T, funcs []*ir.Func) map[*ir.Func][]*call {
	t.Helper()
	byFunc := make(map[*ir.Func][]*call)
	var all []*call
	var body strings.Builder
	for _, fn := range funcs {
		byFunc[fn] = callsOf(fn)
		for _, c := range byFunc[fn] {
			all = append(all, c)
			fmt.Fprintf(&body, "show(programs.%s)\n", c.source(fn))
		}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(programsDir)); err != nil {
		t.Fatal(err)
	}
	main := filepath.Join(dir, "main.go")
	if err := os.WriteFile(main, fmt.Appendf(nil, mainFile, &body), 0o600); err != nil {
		t.Fatal(err)
	}
	// With -trimpath the build is cached although the directory is new.
	cmd := exec.CommandContext(t.Context(), "go", "run", "-trimpath", "main.go")
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off"), t.Output()
	out, err := cmd.Output()
	lines := slices.Collect(strings.Lines(string(out)))
	if err != nil || len(lines) != len(all) {
		t.Fatalf("the real run gave %d of %d results: %v", len(lines), len(all), err)
	}
	for i, c := range all {
		if c.want, err = strconv.Unquote(strings.TrimSpace(lines[i])); err != nil {
			t.Fatalf("result %q: %v", lines[i], err)
		}
	}
	return byFunc
}

// mainFile is left out of the package that it lies beside by its build constraint.
const mainFile = `//go:build ignore

package main

import (
	"fmt"

	"programs"
)

//go:noinline
func show(result any) { fmt.Printf("%%q\n", fmt.Sprint(result)) }

func main() {
%s}
`
