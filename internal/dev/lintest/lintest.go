// Package lintest runs the composed analyzer on a module that a test has written.
package lintest

import (
	"go/token"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A Result is what the analyzer says about one package.
type Result struct {
	*audit.Result
	Fset *token.FileSet
}

// WriteFile writes a file and the folders above it.
func WriteFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// Analyze returns the result for each package of the module in dir, by import
// path. It fails the test if the module doesn't compile or the analyzer fails.
func Analyze(t *testing.T, dir string) map[string]Result {
	t.Helper()
	config := &packages.Config{
		Context: t.Context(),
		Mode:    packages.LoadAllSyntax | packages.NeedModule,
		Dir:     dir,
		Env:     append(os.Environ(), "GOWORK=off", "CGO_ENABLED=0"),
	}
	loaded, err := packages.Load(config, "./...")
	if err != nil {
		t.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("the module does not compile")
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{adcplint.Analyzer}, loaded, nil)
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]Result{}
	for _, action := range graph.Roots {
		if action.Err != nil {
			t.Fatalf("%s: %v", action.Package.PkgPath, action.Err)
		}
		result := action.Result.(*audit.Result)
		for _, failure := range result.Failures {
			t.Error(failure)
		}
		results[action.Package.PkgPath] = Result{result, action.Package.Fset}
	}
	return results
}
