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
func doubling(f func(), n int) { if n > 0 { doubling(f, n-1); doubling(f, n-1) } }
func caller(text string) string { doubling(func() { text += "." }, 40); return "after" }
func recursive(n int) int        { return recursive(n+1) + recursive(n+2) }
func explodes() int              { return recursive(0) }
func spins()                     { for {} }
`))
	for _, test := range []struct {
		root, cut         string
		complete, returns bool
	}{
		{root: "wide", complete: true, returns: true},
		{root: "huge", complete: true, returns: true},
		{root: "caller", cut: "doubling", complete: true, returns: true},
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

func TestBudgetOfProgram(t *testing.T) {
	prog := program.Of(codetest.Lower(t, "package p\n"+branching("long", 10, 100)+"func short() int { return 1 }"))
	m := start(t, prog)
	m.LimitProgram(1000)
	if run := m.Run(symex.Root{Func: prog.Func("p long")}); run.Complete || !m.Cut[prog.Func("p long")] {
		t.Errorf("a run past the program's steps has Complete %t, and Cut is %v", run.Complete, m.Cut)
	}
	if run := m.Run(symex.Root{Func: prog.Func("p short")}); !run.Complete {
		t.Error("a short run after that is not complete")
	}
}

func TestAnEdgeOutlastsTheBudgetOfProgram(t *testing.T) {
	prog := program.Of(codetest.Lower(t, "package p\nfunc plain() {"+strings.Repeat("println()\n", 6000)+"}\nfunc edge(error) {"+strings.Repeat("println()\n", 6000)+"}"))
	for name, want := range map[string]bool{"plain": false, "edge": true} {
		m := start(t, prog)
		m.LimitProgram(4000)
		if got := m.Run(symex.Root{Func: prog.Func("p " + name)}).Complete; got != want {
			t.Errorf("%s has Complete %t, want %t", name, got, want)
		}
	}
}

// The bounds are far apart, so that only the end of a way of working breaks one.
func TestSteps(t *testing.T) {
	prog := program.Of(codetest.Lower(t, `package p
		type failure struct{}
		func (*failure) Error() string { return "" }
		func try() error { return new(failure) }
		func retries() { for try() != nil {} }
		type record struct{ child *record }
		func refresh(r *record, err error) bool { if r.child == nil { return true }; child := *r.child; return refresh(&child, err) }
		func records(r record) { refresh(&r, try()) }
		var digits = [256]byte{`+codetest.Each(256, "%d,")+`}
		func parse(text string) bool { return digits[text[0]] == digits[text[1]] }`+"\n"+codetest.Each(8, "func tree%[1]d(f func(), n int) { if n > 0 { tree%[1]d(f, n-1); tree%[1]d(f, n-1) } }")+
		"func forest(n int) { f := func() { println(n) };"+codetest.Each(8, "tree%d(f, 40)")+"}"))
	for name, most := range map[string]int{"retries": 200, "records": 100, "parse": 100, "forest": 200_000} {
		m := start(t, prog)
		before := m.Steps()
		if m.Run(symex.Root{Func: prog.Func("p " + name)}); m.Steps()-before > most {
			t.Errorf("%s takes %d steps, want at most %d", name, m.Steps()-before, most)
		}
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
