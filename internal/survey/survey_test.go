package survey

import (
	"testing"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/eval"
	"github.com/adcplint/adcplint/internal/program"
)

func TestAPanicCostsOnlyItsFunction(t *testing.T) {
	broken, sound := &ir.Func{Name: ir.Qualify("p", "broken")}, &ir.Func{Name: ir.Qualify("p", "sound")}
	pkg := &ir.Package{Path: "p", Funcs: []*ir.Func{broken, sound}}
	pkg.Link()
	s := New(program.New(pkg, ir.Merge(nil), nil))
	s.evaluate = func(fn *ir.Func) *eval.Result {
		if fn == broken {
			panic("no such register")
		}
		return &eval.Result{Unchecked: 3}
	}

	if got := s.Unchecked(broken) + s.Unchecked(broken) + s.Unchecked(sound); got != 3 {
		t.Errorf("Unchecked adds up to %d, want the sound function's 3", got)
	}
	const want = "internal error while evaluating p.broken: no such register"
	if got := s.Failures(); len(got) != 1 || got[0].String() != want {
		t.Errorf("Failures() = %v, want one: %s", got, want)
	}
}
