package symex_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/symex"
)

// A verdict says how well the outcomes of a call match the real result.
type verdict string

const (
	exact   verdict = "exact"   // one sure outcome, which is that constant
	inexact verdict = "inexact" // some outcome allows it
	wrong   verdict = "wrong"   // none does
)

func TestAgainstGo(t *testing.T) {
	prog, funcs := loadPrograms(t)
	calls := runForReal(t, funcs)
	unused := maps.Clone(limits)
	for _, fn := range funcs {
		delete(unused, fn.ShortName())
		t.Run(fn.ShortName(), func(t *testing.T) {
			want, isListed := limits[fn.ShortName()]
			if !isListed {
				want = exact
			}
			// A function that does better than listed fails too, which keeps the list true.
			if got, why := judge(t, prog, fn, calls[fn]); got != want {
				t.Errorf("is %s, want %s%s", got, want, why)
			}
		})
	}
	for name := range unused {
		t.Errorf("limits lists %s, which doesn't exist", name)
	}
}

// judge returns the worst verdict on any call. Known arguments are to give the
// exact result. With unknown ones, a path that allows the arguments must allow it.
func judge(t *testing.T, prog *program.Program, fn *ir.Func, calls []*call) (worst verdict, why string) {
	worst = exact
	for _, c := range calls {
		for _, known := range []bool{true, false} {
			m := start(t, prog)
			var args []*symex.Value
			for i, arg := range c.args {
				if args = append(args, m.Fresh(fn.Param(i))); known {
					args[i] = constant(fn.Param(i), arg)
				}
			}
			exits := m.Run(symex.Root{Func: fn, Args: args}).Exits
			var shown []string
			for _, o := range exits {
				shown = append(shown, show(fn.Result(), m.Resolve(o.State, o.Value)))
			}
			report := fmt.Sprintf(": %s is %q, but with known=%t the outcomes are %q", c.source(fn), c.want, known, shown)
			if !slices.ContainsFunc(exits, func(o symex.Outcome) bool { return allows(m, o, fn, args, c) }) {
				return wrong, report
			}
			if known && (len(exits) != 1 || exits[0].MayBeInfeasible() || shown[0] != c.want) {
				worst, why = inexact, report
			}
		}
	}
	return worst, why
}

// allows reports whether an outcome may be that of the call.
func allows(m *symex.Machine, o symex.Outcome, fn *ir.Func, args []*symex.Value, c *call) bool {
	s := m.Fork(o.State)
	for i, arg := range args {
		if !m.AssumeEqual(s, arg, constant(fn.Param(i), c.args[i])) {
			return false
		}
	}
	if result := m.Resolve(s, o.Value); result.Kind == symex.Constant {
		return show(fn.Result(), result) == c.want
	}
	return m.AssumeEqual(s, o.Value, constant(fn.Result(), c.want))
}

// constant undoes fmt.Sprint.
func constant(t *ir.Type, text string) *symex.Value {
	switch t.Kind {
	case ir.BoolKind:
		return symex.BoolOf(text == "true")
	case ir.StringKind:
		return symex.StringOf(text)
	}
	n, _ := strconv.ParseFloat(text, 64)
	return symex.NumberOf(t, n)
}

// show spells a constant of type t as fmt.Sprint would.
func show(t *ir.Type, v *symex.Value) string {
	switch c := v.Const; {
	case v.Kind != symex.Constant:
		return "<unknown>"
	case c.Kind == ir.BoolScalar && t.Kind == ir.BoolKind:
		return strconv.FormatBool(!c.IsZero())
	case c.Kind == ir.StringScalar && t.Kind == ir.StringKind:
		return c.Text
	case c.Kind == ir.NumberScalar && t.Kind == ir.IntKind && c.Number == float64(int64(c.Number)):
		return strconv.FormatInt(int64(c.Number), 10)
	case c.Kind == ir.NumberScalar && t.IsNumber():
		return fmt.Sprint(c.Number)
	}
	return fmt.Sprintf("<%v is no %s>", v.Const, t.ID)
}

func BenchmarkPrograms(b *testing.B) {
	prog, funcs := loadPrograms(b)
	b.ReportAllocs()
	for b.Loop() {
		m := start(b, prog)
		for _, fn := range funcs {
			m.Run(symex.Root{Func: fn})
		}
	}
}
