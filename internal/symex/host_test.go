package symex_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/code/slice"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A host has no concerns, and lets unknown code change all that it can reach.
type host struct {
	*model.Libraries
	m    *symex.Machine
	sent map[symex.Via][]*symex.Value
	// isPlain is set where no code has to do with errors.
	isPlain bool
	// seesFound, if not nil, counts the paths on which errors.Is and errors.As succeed.
	seesFound *int
}

func (*host) Concerns(*ir.Type) bool                                     { return false }
func (*host) IsWord(string) bool                                         { return false }
func (*host) IsSign(string) bool                                         { return false }
func (*host) Mode() symex.Mode                                           { return 0 }
func (*host) Replace(*symex.State, symex.Site, *symex.Value, symex.Site) {}
func (*host) Stray(*symex.State, symex.Site, *symex.Value)               {}
func (*host) Lose(*symex.State, symex.Site, *symex.Value)                {}
func (*host) Postpone(symex.Edge, *symex.State, symex.Site, *symex.Value) {
	panic("the tests' programs have no edge")
}
func (h *host) Abandon(*symex.Pool)                    {}
func (h *host) Retire(symex.Root)                      {}
func (h *host) RunApart(root symex.Root) symex.Run     { return h.m.Run(root) }
func (*host) ProviderOf(*symex.Value) string           { return "" }
func (*host) IsLabel(string) bool                      { return false }
func (*host) TaintIn(string, *symex.Value) symex.Taint { return 0 }
func (*host) TaintUnder(string) symex.Taint            { return 0 }
func (h *host) Touches(*ir.Func) bool                  { return !h.isPlain }

func (h *host) Model(c symex.Call) ([]symex.Outcome, bool) {
	if h.seesFound == nil || !strings.HasPrefix(c.Name, "errors ") {
		return nil, false
	}
	outcomes, ok := h.Native(c)
	for _, o := range outcomes {
		*h.seesFound += int(o.Value.Const.Number)
	}
	return outcomes, ok
}

func (h *host) Outside(c symex.Call) []symex.Outcome {
	result := h.m.UnknownResult(c)
	h.m.Havoc(c.State, c.At, symex.TupleOf(c.Args...), result)
	return symex.Only(c.State, result)
}

func (h *host) HandOver(_ *symex.State, _ symex.Site, via symex.Via, v *symex.Value) {
	h.sent[via] = append(h.sent[via], v)
}

func (h *host) TakeOver(s *symex.State, _ symex.Site, via symex.Via, _ *symex.Value) (outcomes []symex.Outcome) {
	for _, v := range h.sent[via] {
		outcomes = append(outcomes, symex.Outcome{State: h.m.Fork(s), Value: v})
	}
	return outcomes
}

func everything(_ *ir.Func, in *ir.Instr) []ir.Operand { return in.Args }

// start returns a machine that has initialized the packages of prog.
func start(t testing.TB, prog *program.Program) *symex.Machine {
	t.Helper()
	return startWith(t, prog, new(host), everything)
}

func startWith(t testing.TB, prog *program.Program, h *host, seeds func(*ir.Func, *ir.Instr) []ir.Operand) *symex.Machine {
	t.Helper()
	h.sent = make(map[symex.Via][]*symex.Value)
	h.m = symex.New(prog, slice.Of(prog, seeds), h, symex.NewLog())
	h.Libraries = model.New(h.m)
	for _, pkg := range prog.Packages {
		h.m.Declare(pkg)
		for _, i := range pkg.Inits {
			exits := h.m.Run(symex.Root{Func: pkg.Funcs[i]}).Exits
			if len(exits) != 1 {
				t.Fatalf("%s has %d outcomes, want 1", pkg.Funcs[i].Name, len(exits))
			}
			h.m.Share([]*symex.State{exits[0].State}, false)
		}
	}
	h.m.Initialised = true
	return h.m
}
