package symex_test

import (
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

// TestCost holds each way of saving work to what it saves. Eight times the code of each
// kind must take well under eight times the steps, or for nested loops no power of them.
func TestCost(t *testing.T) {
	for name, test := range map[string]struct {
		source    func(n int) string
		mostTimes int
	}{
		"nested loops": {mostTimes: 12, source: func(n int) string {
			return "func f(list []int) {\n" + codetest.Each(n, "for _, x%[1]d := range list { external(x%[1]d)") + strings.Repeat("}", n) + "}"
		}},
		"calls of a formula": {mostTimes: 4, source: func(n int) string {
			return `func path(p string) string { if p == "" { return "" }
				for i := range len(p) { if p[i] == '/' { return p[:i] + "." + p[i:] } }; return "[" + p + "]" }
				func f(in *[8]string) error { var e failure;` + codetest.Each(n, "e.text = path(in[%d])") + "return &e }"
		}},
		"paths to a call with a closure": {mostTimes: 2, source: func(n int) string {
			return "func within(do func() error) error {\n" + long + `if do == nil { return nil }; return do() }
				func f(kind int) error { var err error; switch kind {` + codetest.Each(n, "case %d: err = new(failure)") + `default: return nil }
				if within(func() error { external(kind); return nil }) != nil { return nil }; return err }`
		}},
		"lines for a logger": {mostTimes: 2, source: func(n int) string {
			return "type field struct{ value any }\nfunc logf(fields ...field) {\n" + long + "}\n" +
				"func f() {" + codetest.Each(n, "logf(field{error(new(failure))}) // %d") + "}"
		}},
		"searches of a set of errors": {mostTimes: 2, source: func(n int) string {
			return "func fail(kind int) *failure {\n" + long + "switch kind {" + codetest.Each(5*n, `case %d: return &failure{"busy"}`) + `}; return &failure{"gone"} }
				func isGone(e *failure) bool { return e.text == "gone" }
				func f(kind int) { e := fail(kind);` + strings.Repeat("if isGone(e) { return }\n", 200) + "}"
		}},
		"paths to an interface with as many types": {mostTimes: 12, source: func(n int) string {
			return "type source interface{ stop() }\n" + codetest.Each(5*n, "type source%[1]d struct{}\nfunc (source%[1]d) stop() { external(%[1]d) }\nfunc new%[1]d() source { return source%[1]d{} }") +
				"func f(kind int, s source) error { var err error; switch kind {" + codetest.Each(5*n, "case %d: err = new(failure)") + "}\n" +
				strings.Repeat("s.stop()\n", 20) + "return err }"
		}},
		"errors that are kept through long code": {mostTimes: 6, source: func(n int) string {
			return "func f(kind int, flags *[1000]bool) error { var err error; switch kind {" + codetest.Each(5*n, "case %d: err = new(failure)") + "}\n" +
				codetest.Each(1000, "if flags[%d] { external(0) }") + "return err }"
		}},
		"checks that add to a list of errors": {mostTimes: 10, source: func(n int) string {
			return "func f(flags *[1000]bool) []error { var errs []error\n" + codetest.Each(40*n, "if flags[%d] { errs = append(errs, new(failure)) }") + "return errs }"
		}},
		"services that are kept through long code": {mostTimes: 6, source: func(n int) string {
			return "type service struct{ serve func() }\nfunc f(kind int, flags *[1000]bool) { var s *service; switch kind {" +
				codetest.Each(5*n, "case %[1]d: s = &service{func() { external(%[1]d) }}") + "}\n" + codetest.Each(1000, "if flags[%d] { external(0) }") + "s.serve() }"
		}},
		"calls of an object with a closure": {mostTimes: 2, source: func(n int) string {
			return "type filter struct{ keep func() bool }\nfunc (it *filter) next() bool {\n" + long + "return it.keep() }\n" +
				"func f(kind int) { it := &filter{func() bool { return kind > 0 }};" + strings.Repeat("it.next()\n", 10*n) + "}"
		}},
		"errors for a helper that only logs": {mostTimes: 2, source: func(n int) string {
			return "func logFailure(err error) { e, ok := err.(*failure); if !ok { return };" + strings.Repeat("println(e.text)\n", 200) + "}\n" +
				"func f() {" + strings.Repeat("external(0)\n", 10) + codetest.Each(n, "logFailure(new(failure)) // %d") + "}"
		}},
		"errors for a helper that calls a logger": {mostTimes: 2, source: func(n int) string {
			return "var lines int\nfunc logf(...any) { lines++ }\nfunc logFailure(err error) { e, ok := err.(*failure); if !ok { return };" + strings.Repeat("logf(e.text)\n", 200) + "}\n" +
				"func f() {" + strings.Repeat("external(0)\n", 10) + codetest.Each(n, "logFailure(new(failure)) // %d") + "}"
		}},
		"errors for a mapper that each call gives a kind": {mostTimes: 3, source: func(n int) string {
			return "func fail(kind int) error {\n" + long + "switch kind {" + codetest.Each(5*n, "case %d: return new(failure)") + "}; return nil }\n" +
				"type mapped struct{ cause error; status int }\nfunc (*mapped) Error() string { return \"\" }\n" +
				"func wrap(cause error, status int) error {\n" + long + "if status > 0 { return &mapped{cause, status} }; return cause }\n" +
				"func f(kind int) error { if err := fail(kind); err != nil { return wrap(err, 400) }; return nil }"
		}},
		"errors that each hold as many, for a mapper": {mostTimes: 12, source: func(n int) string {
			return "func fail(kind int) error {\n" + long + "switch kind {" + codetest.Each(25*n, "case %d: return new(failure)") + "}; return nil }\n" +
				"type outer struct{ cause error; layer int }\nfunc (*outer) Error() string { return \"\" }\n" +
				"func layers(kind, layer int) error {\n" + long + "if err := fail(kind); err != nil { switch layer {" + codetest.Each(10*n, "case %[1]d: return &outer{err, %[1]d}") + "} }; return nil }\n" +
				"func mapper(err error) error {\n" + long + "if cause, ok := err.(*outer).cause.(*failure); ok { return &failure{cause.text} }; return err }\n" +
				"func f(kind, layer int) error { if err := layers(kind, layer); err != nil { return mapper(err) }; return nil }"
		}},
		"errors for a helper that counts their kinds": {mostTimes: 3, source: func(n int) string {
			return "var counts [2]int\nfunc count(err error) { if _, ok := err.(*failure); ok {" + strings.Repeat("external(1)\n", 400) + "counts[0]++ } }\n" +
				"func f() {" + codetest.Each(12*n, "count(new(failure)) // %d") + "}"
		}},
		"mixes of constants in a struct that is passed down": {mostTimes: 3, source: func(n int) string {
			return "type event struct{ status int }\nvar last int\nfunc wrap(e *event) {\n" + strings.Repeat("external(1)\n", 2000) + "last = e.status }\n" +
				"func g(status int) { wrap(&event{status}) }\nfunc f() {" + codetest.Each(6*n, "g(1%d)") + "}"
		}},
		"errors that a loop gathers": {mostTimes: 2, source: func(n int) string {
			return "func f(kinds []int, found map[int]error) { for i, kind := range kinds {\n" + strings.Repeat("external(1)\n", 3000) + "switch kind {" +
				codetest.Each(2*n, "case %[1]d: found[%[1]d] = new(failure)") + "}; if i > 0 { external(2) } } }"
		}},
		"errors that are asked whether they are errors": {mostTimes: 3, source: func(n int) string {
			return "func fail(kind int) error {\n" + long + "switch kind {" + codetest.Each(5*n, "case %d: return new(failure)") + "}; return nil }\n" +
				"func f(kind int) error { err, _ := any(fail(kind)).(error)\n" + strings.Repeat("external(1)\n", 200) + "return err }"
		}},
		"rows that a part of an unknown error might pick": {mostTimes: 2, source: func(n int) string {
			return "type coded int\nfunc (coded) Error() string { return \"\" }\nvar rows = map[coded]int{" + codetest.Each(10*n, "%[1]d: %[1]d,") + "}\nvar last int\n" +
				"func wrap(kind coded) {\n" + strings.Repeat("external(1)\n", 400) + "last = rows[kind]\n" + long + "}\nfunc f(err error) { if kind, ok := err.(coded); ok { wrap(kind) } }"
		}},
		"checks whose results are joined at the end": {mostTimes: 20, source: func(n int) string {
			return "func check(text string, bad *[1000]bool, i int) error {\n" + strings.Repeat("println()\n", 15) + "if bad[i] { return &failure{text} }; return nil }\n" +
				"func f(bad *[1000]bool) []error { return []error{" + codetest.Each(8*n, `check("CONFLICT", bad, %d),`) + "} }"
		}},
		"objects that are wired alike": {mostTimes: 2, source: func(n int) string {
			return "type checker struct{ language int }\nfunc (c *checker) check() int {\n" + long + "return c.language }\n" +
				"var checkers = map[int]*checker{" + codetest.Each(n, "%[1]d: {%[1]d},") + "}\nfunc f(language int) { checkers[language].check() }"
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
				// Only the result of the formula and the status of the mapper may flow into an error.
				m := startWith(t, prog, &host{isPlain: true}, func(fn *ir.Func, in *ir.Instr) []ir.Operand {
					if in.Op == ir.Store && (fn.Name == "p wrap" || fn.Name == "p f" && prog.Func("p path") != nil) {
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

// TestMergingCostsNoSquare charges each merge the size of what it makes, as the merge of two sets of errors costs.
func TestMergingCostsNoSquare(t *testing.T) {
	costOf := func(n int) (cost int) {
		sizes := make([]*int, n)
		for i := range sizes {
			sizes[i] = new(1)
		}
		kept := symex.MergeBy(sizes, func(earlier, later *int) bool {
			*earlier += *later
			cost += *earlier
			return true
		})
		if len(kept) != 1 || *kept[0] != n {
			t.Errorf("%d are left, and the first holds %d, want one that holds %d", len(kept), *kept[0], n)
		}
		return cost
	}
	if one, ten := costOf(1000), costOf(10000); ten > 15*one {
		t.Errorf("a thousand cost %d and ten thousand %d, want at most 15 times as much", one, ten)
	}
}

// TestPruningKeepsTheExtremes wants the path that takes every option, as a server with all
// its routes does, and the one that takes none.
func TestPruningKeepsTheExtremes(t *testing.T) {
	const options = 20
	prog := program.Of(codetest.Lower(t, "package p\ntype set struct {"+codetest.Each(options, "option%d string")+"}\nfunc f(flags *[20]bool) (s set) {"+
		codetest.Each(options, `if flags[%[1]d] { s.option%[1]d = "on" }`)+"return s }"))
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
		long+codetest.Each(100, "n%[1]d := new(int); *n%[1]d = %[1]d")+"return n7 }\nfunc f() int { return *pick() }"))
	m := startWith(t, prog, &host{isPlain: true}, func(*ir.Func, *ir.Instr) []ir.Operand { return nil })
	exits := m.Run(symex.Root{Func: prog.Func("p f")}).Exits
	if got, cells := exits[0].Value.Const.Number, m.CellsInSummaries(); got != 7 || cells != 1 {
		t.Errorf("f returns %v, and the summary has %d objects; want 7 and 1", got, cells)
	}
}

func TestASummaryLeavesOutItsWritesToSharedData(t *testing.T) {
	prog := program.Of(codetest.Lower(t, "package p\nvar external func(int)\ntype column struct{ index int }\nvar columns = []*column{"+strings.Repeat("{},", 100)+
		"}\nfunc init() { external = func(int) {} }\nfunc setUp() {\n"+long+"for i, c := range columns { c.index = i } }\nfunc f() { setUp() }"))
	m := startWith(t, prog, &host{isPlain: true}, func(*ir.Func, *ir.Instr) []ir.Operand { return nil })
	if exits := m.Run(symex.Root{Func: prog.Func("p f")}).Exits; len(exits) != 1 || m.CellsInSummaries() != 0 {
		t.Errorf("f has %d paths, and the summary %d objects; want 1 and none", len(exits), m.CellsInSummaries())
	}
}

// TestPathsOfASearch counts the paths on which errors.Is or errors.As finds one of the 40 errors of a set.
func TestPathsOfASearch(t *testing.T) {
	for name, test := range map[string]struct {
		member, search string
		want           int
	}{
		"each is the sentinel":                {"errGone", "return errors.Is(err, errGone)", 40},
		"each is the sentinel, in a long run": {"errGone", strings.Repeat("println()\n", 6000) + "return errors.Is(err, errGone)", 1},
		"each may wrap a library's type":      {"&wrapper{lib.Do()}", "var target other.Error; return errors.As(err, &target)", 4},
		"each is from that library":           {"&wrapper{other.Do()}", "var target other.Error; return errors.As(err, &target)", 40},
	} {
		t.Run(name, func(t *testing.T) {
			found := 0
			prog := program.Of(codetest.Lower(t, "package errors\nfunc Is(error, error) bool\nfunc As(error, any) bool", "package lib\nfunc Do() error",
				"package other\ntype Error map[string]int\nfunc (Error) Error() string\nfunc Do() error", `package p
				import ("errors"; "lib"; "other")
				var _, _ = lib.Do, other.Do
				type wrapper struct{ err error }
				func (w *wrapper) Error() string { return "" }
				func (w *wrapper) Unwrap() error { return w.err }
				var errGone error = new(wrapper)
				func fail(kind int) error { switch kind {`+codetest.Each(40, "case %d: return "+test.member)+`}; return nil }
				func f(kind int) bool { err := fail(kind); if err == nil { return false }
				`+test.search+"}")[3:])
			m := startWith(t, prog, &host{isPlain: true, seesFound: &found}, func(*ir.Func, *ir.Instr) []ir.Operand { return nil })
			if m.Run(symex.Root{Func: prog.Func("p f")}); found != test.want {
				t.Errorf("%d paths have found one, want %d", found, test.want)
			}
		})
	}
}

// TestOutcomesShareNoVariableOfAnotherKind keeps a merge of their paths from putting a flag in a string.
func TestOutcomesShareNoVariableOfAnotherKind(t *testing.T) {
	prog := program.Of(codetest.Lower(t, `package p
		func external(int)
		func pick(traces bool) func() {`+long+`
			if traces { on := true; return func() { on = !on } }
			level := "debug"; return func() { level += "!" } }
		func f(traces bool) func() { return pick(traces) }`))
	exits := start(t, prog).Run(symex.Root{Func: prog.Func("p f")}).Exits
	if len(exits) != 2 || exits[0].Value.Parts[0].Object() == exits[1].Value.Parts[0].Object() {
		t.Errorf("there are %d paths, want 2 with a variable each", len(exits))
	}
}

// TestOnlyAParsersTableIsUnknown wants a path for each row of a short table that a byte indexes.
func TestOnlyAParsersTableIsUnknown(t *testing.T) {
	for rows, want := range map[int]int{3: 3, 256: 1} {
		prog := program.Of(codetest.Lower(t, "package p\nvar waits = [...]int{"+codetest.Each(rows, "1%d,")+"}\nfunc f(attempt uint8) int { return waits[attempt] }"))
		if got := len(start(t, prog).Run(symex.Root{Func: prog.Func("p f")}).Exits); got != want {
			t.Errorf("a table of %d rows gives %d paths, want %d", rows, got, want)
		}
	}
}
