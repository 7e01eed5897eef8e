// Package ruletest runs an analyzer on the sellers in testdata/src.
package ruletest

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
)

// Run checks the findings in the packages against their "want" comments. With
// no package given, it takes the one named after the analyzer.
func Run(t *testing.T, analyzer *analysis.Analyzer, packages ...string) {
	t.Helper()
	goMod, err := exec.CommandContext(t.Context(), "go", "env", "GOMOD").Output()
	if err != nil {
		t.Fatalf("finding the module's root: %v", err)
	}
	if packages == nil {
		packages = []string{"./" + analyzer.Name}
	}
	analysistest.Run(t, filepath.Join(filepath.Dir(strings.TrimSpace(string(goMod))), "testdata", "src"), analyzer, packages...)
}
