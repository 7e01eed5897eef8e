package load_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/source"
)

const faultInLayer = `
-- go.mod --
module m
go 1.26
-- config/config.go --
package config
func Wait() int { return 5000 }
-- edge/edge.go --
package edge
import "m/config"
func Limited() map[string]any {
	return map[string]any{"code": "RATE_LIMITED", "message": "slow down", "recovery": "transient", "retry_after": config.Wait()}
}
`

func TestFindingInALayer(t *testing.T) {
	outcome, err := load.Run(t.Context(), load.Config{Dir: extract(t, faultInLayer)}, adcplint.Analyzer)
	if err != nil || len(outcome.Packages) != 1 || len(outcome.Packages[0].Result.Findings) != 1 {
		t.Fatalf("got %+v, %v; want one finding", outcome, err)
	}
	got := outcome.Packages[0]
	if at := got.Fset.Position(got.Result.Findings[0].Pos); filepath.Base(at.Filename) != "config.go" || at.Line != 2 {
		t.Errorf("the finding is at %s, want config.go:2", at)
	}
}

func TestLayerThatChangesDuringTheRun(t *testing.T) {
	dir := extract(t, faultInLayer)
	edit := func(int, int) {
		if err := os.WriteFile(filepath.Join(dir, "config", "config.go"), []byte("package config\n"), 0o600); err != nil {
			t.Error(err)
		}
	}
	outcome, err := load.Run(t.Context(), load.Config{Dir: dir, Progress: edit}, adcplint.Analyzer)
	if err != nil || !errors.Is(errors.Join(outcome.Problems...), source.ErrChanged) {
		t.Errorf("got %+v, %v; want a problem that says the file has changed", outcome, err)
	}
}
