package symex_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/symex"
)

// branching returns a function with 2ⁿ ways through each of its rounds.
func branching(name string, n, rounds int) string {
	var branches strings.Builder
	for i := range n {
		fmt.Fprintf(&branches, "if in[%d] { sum += %d }\n", i, i+1)
	}
	return fmt.Sprintf("func %s(in *[%d]bool) (sum int) { for range %d {\n%s}\nreturn sum }\n", name, n, rounds, &branches)
}

func TestBudget(t *testing.T) {
	prog := program.Of(codetest.Lower(t, "package p\n"+branching("wide", 40, 1)+branching("huge", 40, 40_000)+`
func caller(in *[40]bool) string { huge(in); return "after" }
func recursive(n int) int        { return recursive(n+1) + recursive(n+2) }
func explodes() int              { return recursive(0) }
func spins()                     { for {} }
`))
	for _, test := range []struct {
		root, cut         string
		complete, returns bool
	}{
		{root: "wide", complete: true, returns: true},
		{root: "huge", cut: "huge"},
		{root: "caller", cut: "huge", complete: true, returns: true},
		{root: "explodes", complete: true, returns: true},
		{root: "spins", complete: true},
	} {
		t.Run(test.root, func(t *testing.T) {
			m := start(t, prog)
			run := m.Run(symex.Root{Func: prog.Func("p " + test.root)})
			if returns := len(run.Exits) > 0; run.Complete != test.complete || returns != test.returns {
				t.Errorf("complete, returns = %t, %t, want %t, %t", run.Complete, returns, test.complete, test.returns)
			}
			var cut []string
			for fn := range m.Cut {
				cut = append(cut, fn.ShortName())
			}
			if got := strings.Join(cut, " "); got != test.cut {
				t.Errorf("Cut has %q, want %q", got, test.cut)
			}
		})
	}
}

// The time should grow with a power of the branches, not as the number of ways does.
func BenchmarkBranches(b *testing.B) {
	for _, n := range []int{10, 20, 40} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			prog := program.Of(codetest.Lower(b, "package p\n"+branching("f", n, 1)))
			for b.Loop() {
				start(b, prog).Run(symex.Root{Func: prog.Func("p f")})
			}
		})
	}
}

// The second call finds nothing new, and so earns nothing itself.
func TestACallHasTheStepsThatItOnceEarned(t *testing.T) {
	const rows = 2000
	var table strings.Builder
	for i := range rows {
		fmt.Fprintf(&table, "%d: \"row%d\",\n", i, i)
	}
	prog := program.Of(codetest.Lower(t, "package p\nvar table = map[int]string{\n"+table.String()+`}
func busy() (n int)         { for range 30 { n++ }; return n }
func find(key int) string   { row := table[key]; busy(); return row }
func handle(key int) string { return find(key) }
`))
	m := start(t, prog)
	for round := range 2 {
		m.Forget()
		if run := m.Run(symex.Root{Func: prog.Func("p handle")}); len(run.Exits) < rows || len(m.Cut) > 0 {
			t.Errorf("round %d has %d exits and %d functions cut short, want every row and none", round, len(run.Exits), len(m.Cut))
		}
	}
}
