package symex_test

import (
	"fmt"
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
		"writes to a request": {mostTimes: 8, source: func(n int) string {
			return "type request struct{ limit [8]int }\nfunc fill(r *request, flags *[8]bool) error {\n" +
				each(n, "if flags[%[1]d] { r.limit[%[1]d] = %[1]d + 1; return nil }") + "return nil }\n" +
				"func f(r *request, flags *[8]bool) { fill(r, flags);" + strings.Repeat("external(r.limit[0])\n", 200) + "}"
		}},
		"searches of a set of errors": {mostTimes: 2, source: func(n int) string {
			return "func fail(kind int) *failure {\n" + long + "switch kind {" + each(5*n, `case %d: return &failure{"busy"}`) + `}; return &failure{"gone"} }
				func isGone(e *failure) bool { return e.text == "gone" }
				func f(kind int) { e := fail(kind);` + strings.Repeat("if isGone(e) { return }\n", 200) + "}"
		}},
		"decorators of one interface": {mostTimes: 64, source: func(n int) string {
			return "type store interface{ get(); put() }\n" + each(n, `type layer%[1]d struct{ inner store }
				func (l layer%[1]d) get() { l.inner.put() }
				func (l layer%[1]d) put() { l.inner.get() }
				func wrap%[1]d() store { return layer%[1]d{} }`) + "func f(s store) { s.get() }"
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
			t.Log(steps(1), steps(8))
			if one, eight := steps(1), steps(8); eight > test.mostTimes*one {
				t.Errorf("one takes %d steps and eight take %d, want at most %d times as many", one, eight, test.mostTimes)
			}
		})
	}
}
