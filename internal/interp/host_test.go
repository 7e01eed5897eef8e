package interp_test

import (
	"testing"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/interp"
)

// A host has no concerns, and lets unknown code change all that it can reach.
type host struct {
	m    *interp.Machine
	sent map[interp.Via][]*interp.Value
}

func (*host) Concerns(*ir.Type) bool                     { return false }
func (*host) IsWord(string) bool                         { return false }
func (*host) IsLabel(string) bool                        { return false }
func (*host) MarksIn(string) interp.Marks                { return 0 }
func (*host) MarksUnder(string) interp.Marks             { return 0 }
func (*host) Touches(*ir.Func) bool                      { return true }
func (*host) Model(interp.Call) ([]interp.Outcome, bool) { return nil, false }

func (h *host) Outside(c interp.Call) []interp.Outcome {
	result := h.m.UnknownResult(c)
	h.m.Havoc(c.State, c.At, interp.TupleOf(c.Args...), result)
	return interp.Only(c.State, result)
}

func (h *host) HandOver(_ *interp.State, _ interp.Site, via interp.Via, v *interp.Value) {
	h.sent[via] = append(h.sent[via], v)
}

func (h *host) TakeOver(s *interp.State, _ interp.Site, via interp.Via, _ *interp.Value) (outcomes []interp.Outcome) {
	for _, v := range h.sent[via] {
		outcomes = append(outcomes, interp.Outcome{State: h.m.Fork(s), Value: v})
	}
	return outcomes
}

// start returns a machine that has initialized the packages of prog.
func start(t testing.TB, prog *program.Program) *interp.Machine {
	t.Helper()
	h := &host{sent: make(map[interp.Via][]*interp.Value)}
	h.m = interp.New(prog, h, interp.NewLog())
	for _, pkg := range prog.Packages {
		h.m.Declare(pkg)
		for _, i := range pkg.Inits {
			exits := h.m.Run(interp.Root{Func: pkg.Funcs[i]}).Exits
			if len(exits) != 1 {
				t.Fatalf("%s has %d outcomes, want 1", pkg.Funcs[i].Name, len(exits))
			}
			h.m.Share([]*interp.State{exits[0].State}, false)
		}
	}
	h.m.Serving = true
	return h.m
}
