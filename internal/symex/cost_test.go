package symex_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/symex"
)

// long has too many instructions to be run in place for its size alone.
var long = strings.Repeat("external(1)\n", 200)

// each repeats a format, in which %[1]d counts.
func each(n int, format string) string {
	var all strings.Builder
	for i := range n {
		fmt.Fprintf(&all, format+"\n", i)
	}
	return all.String()
}

// TestCost holds each way of saving work to what it saves. Eight times the code of each
// kind must take well under eight times the steps, or for nested loops no power of them.
func TestCost(t *testing.T) {
	for name, test := range map[string]struct {
		source    func(n int) string
		mostTimes int
	}{
		"nested loops": {mostTimes: 12, source: func(n int) string {
			return "func f(list []int) {\n" + each(n, "for _, x%[1]d := range list { external(x%[1]d)") + strings.Repeat("}", n) + "}"
		}},
		"calls of a formula": {mostTimes: 4, source: func(n int) string {
			return `func path(p string) string { if p == "" { return "" }
				for i := range len(p) { if p[i] == '/' { return p[:i] + "." + p[i:] } }; return "[" + p + "]" }
				func f(in *[8]string) error { var e failure;` + each(n, "e.text = path(in[%d])") + "return &e }"
		}},
		"paths to a call with a closure": {mostTimes: 2, source: func(n int) string {
			return "func within(do func() error) error {\n" + long + `if do == nil { return nil }; return do() }
				func f(kind int) error { var err error; switch kind {` + each(n, "case %d: err = new(failure)") + `default: return nil }
				if within(func() error { external(kind); return nil }) != nil { return nil }; return err }`
		}},
		"lines for a logger": {mostTimes: 2, source: func(n int) string {
			return "type field struct{ value any }\nfunc logf(fields ...field) {\n" + long + "}\n" +
				"func f() {" + each(n, "logf(field{error(new(failure))}) // %d") + "}"
		}},
		"searches of a set of errors": {mostTimes: 2, source: func(n int) string {
			return "func fail(kind int) *failure {\n" + long + "switch kind {" + each(5*n, `case %d: return &failure{"busy"}`) + `}; return &failure{"gone"} }
				func isGone(e *failure) bool { return e.text == "gone" }
				func f(kind int) { e := fail(kind);` + strings.Repeat("if isGone(e) { return }\n", 200) + "}"
		}},
		"objects that are wired alike": {mostTimes: 2, source: func(n int) string {
			return "type checker struct{ language int }\nfunc (c *checker) check() int {\n" + long + "return c.language }\n" +
				"var checkers = map[int]*checker{" + each(n, "%[1]d: {%[1]d},") + "}\nfunc f(language int) { checkers[language].check() }"
		}},
	} {
		t.Run(name, func(t *testing.T) {
			steps := func(n int) int {
				prog := program.Of(codetest.Lower(t, `package p
var external func(int)
type failure struct{ text string }
func (*failure) Error() string { return "" }
func init() { external = func(int) {} }
`+test.source(n)))
				// Only the result of the formula may flow into an error.
				m := startWith(t, prog, &host{isPlain: true}, func(fn *ir.Func, in *ir.Instr) []ir.Operand {
					if in.Op == ir.Store && fn.Name == "p f" && prog.Func("p path") != nil {
						return in.Args
					}
					return nil
				})
				before := m.Steps()
				m.Run(symex.Root{Func: prog.Func("p f")})
				return m.Steps() - before
			}
			if one, eight := steps(1), steps(8); eight > test.mostTimes*one {
				t.Errorf("one takes %d steps and eight take %d, want at most %d times as many", one, eight, test.mostTimes)
			}
		})
	}
}

// TestPruningKeepsTheExtremes wants the path that takes every option, as a server with all
// its routes does, and the one that takes none.
func TestPruningKeepsTheExtremes(t *testing.T) {
	const options = 20
	prog := program.Of(codetest.Lower(t, "package p\ntype set struct {"+each(options, "option%d string")+"}\nfunc f(flags *[20]bool) (s set) {"+
		each(options, `if flags[%[1]d] { s.option%[1]d = "on" }`)+"return s }"))
	m := start(t, prog)
	taken := make(map[int]bool)
	for _, exit := range m.Run(symex.Root{Func: prog.Func("p f")}).Exits {
		taken[len(slices.DeleteFunc(slices.Clone(exit.Value.Parts), func(v *symex.Value) bool { return v == nil }))] = true
	}
	if !taken[0] || !taken[options] {
		t.Errorf("the paths take %v options, want also 0 and %d", slices.Sorted(maps.Keys(taken)), options)
	}
}

func TestASampleIsComputedOnce(t *testing.T) {
	prog := program.Of(codetest.Lower(t, `package p
		func path(p string) string { for i := range len(p) { if p[i] == '/' { return p[:i] + "." + p[i+1:] } }; return "[" + p + "]" }
		func f(p string) (string, string) { return p, path(p) }`))
	m := start(t, prog)
	exit := m.Run(symex.Root{Func: prog.Func("p f")}).Exits[0]
	for round, isFree := range []bool{false, true} {
		before := m.Steps()
		got, _ := m.Sample(exit.State, exit.Value.Parts[1], exit.Value.Parts[0], symex.StringOf("a/b"))
		if got.Const.Text != "a.b" || (m.Steps() == before) != isFree {
			t.Errorf("round %d gives %q in %d steps", round, got.Const.Text, m.Steps()-before)
		}
	}
}

func TestASummaryKeepsOnlyWhatItReturns(t *testing.T) {
	prog := program.Of(codetest.Lower(t, "package p\nvar external func(int)\nfunc init() { external = func(int) {} }\nfunc pick() *int {\n"+
		long+each(100, "n%[1]d := new(int); *n%[1]d = %[1]d")+"return n7 }\nfunc f() int { return *pick() }"))
	m := startWith(t, prog, &host{isPlain: true}, func(*ir.Func, *ir.Instr) []ir.Operand { return nil })
	exits := m.Run(symex.Root{Func: prog.Func("p f")}).Exits
	if got, cells := exits[0].Value.Const.Number, m.CellsInSummaries(); got != 7 || cells != 1 {
		t.Errorf("f returns %v, and the summary has %d objects; want 7 and 1", got, cells)
	}
}
