package monorepo_test

import (
	"testing"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

func TestRefusesEmptyShape(t *testing.T) {
	if err := monorepo.WriteModule(t.TempDir(), monorepo.Shape{}); err == nil {
		t.Error("no error for a seller without packages")
	}
}

// A benchmark on a seller that adcplint doesn't understand would flatter it.
func TestEachServiceHasOneFault(t *testing.T) {
	dir, shape := t.TempDir(), monorepo.Shape{Services: 3, Sites: 7, PerFunction: 3, Bystanders: 2}
	if err := monorepo.WriteModule(dir, shape); err != nil {
		t.Fatal(err)
	}
	out, err := load.Run(t.Context(), load.Config{Dir: dir}, adcplint.Analyzer)
	if err != nil || len(out.Problems) > 0 {
		t.Fatalf("got %+v, %v", out, err)
	}
	findings, checked := 0, 0
	for _, p := range out.Packages {
		checked += p.Result.Checked
		for _, f := range p.Result.Findings {
			findings++
			if f.Rule != "recoverymissing" || f.Code != "MEDIA_BUY_NOT_FOUND" {
				t.Errorf("%s: %s", p.Fset.Position(f.Pos), f.Text())
			}
		}
	}
	if findings != shape.Services || checked < shape.Services*shape.Sites {
		t.Errorf("%d findings in %d errors, want %d in at least %d", findings, checked, shape.Services, shape.Services*shape.Sites)
	}
}
