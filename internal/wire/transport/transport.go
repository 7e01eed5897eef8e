package transport

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Host knows AdCP errors, and keeps the record of what is sent.
type Host interface {
	// Concerns reports whether t is an AdCP error or a tool result, or holds them.
	Concerns(t *ir.Type) bool
	// Encoded returns the members that encoding/json makes of a struct.
	Encoded(t *ir.Type) *recognise.Layout
	// Record notes a reply that is built at one site and sent at another.
	Record(p *flow.Pass, s *symex.State, sentAt, built symex.Site) *sent.Error
	// See is as in [flow.Watcher].
	See(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value, way flow.Way) bool
	// Send is shown a value that a library encodes. It shows that to Body in turn.
	Send(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value)
}

// A Watcher collects the replies of one program.
type Watcher struct {
	host    Host
	prog    *program.Program
	encoder *encode.Encoder

	// records has the errors and the replies, each with the path that sends it.
	records []*record
	*tasks
	*wiring
	httpState
	mcpState
	a2aState
	// arrivals holds the errors that a pass sends in a message, and those in a result.
	arrivals map[arrival]bool
	// touched has the answers of touchesField.
	touched map[string]bool
	// mismatches is found when it is first needed.
	mismatches mismatches
}

// New returns a Watcher that has seen nothing yet.
func New(prog *program.Program, encoder *encode.Encoder, host Host) *Watcher {
	return &Watcher{
		host: host, prog: prog, encoder: encoder, tasks: newTasks(prog), wiring: newWiring(),
		httpState: newHTTPState(), mcpState: newMCPState(), a2aState: newA2AState(), arrivals: make(map[arrival]bool),
		touched: make(map[string]bool),
	}
}

// A path is one way through a pass, at the place where something leaves.
type path struct {
	*Watcher
	*flow.Pass
	s  *symex.State
	at symex.Site
}

func (w *Watcher) on(p *flow.Pass, s *symex.State, at symex.Site) *path { return &path{w, p, s, at} }

func (x *path) describe(v *symex.Value) *sent.Value {
	return x.encoder.On(x.Machine, x.s, x.at).Value(v)
}

// Observe is shown each call before it is evaluated.
func (w *Watcher) Observe(p *flow.Pass, c symex.Call) {
	if w.encoder.IsAside() {
		return
	}
	x := w.on(p, c.State, c.At)
	if w.namesTask {
		x.noteCall(c)
		x.noteWiring(c)
	}
	x.observeA2A(c)
	x.observeHTTP(c)
	x.observeMCP(c)
}

// Model returns the result of a library's function that makes or sends a reply, or nil.
func (w *Watcher) Model(p *flow.Pass, c symex.Call) *symex.Value {
	x := w.on(p, c.State, c.At)
	switch pkg, name := ir.Split(c.Name); {
	case pkg == officialMCP, pkg == mark3labsMCP, pkg == mark3labsServer:
		return x.modelMCP(c, name)
	case isA2A(pkg):
		return x.modelA2A(c, name)
	case isEmission(c):
		return x.emit(c)
	}
	return nil
}

// Builds reports whether an instruction ends a function whose results a library sends.
func (w *Watcher) Builds(fn *ir.Func, in *ir.Instr) bool {
	return w.namesTask && in.Op == ir.Return && a2aRoleOf(fn) != noRole
}

// Finish is shown the exits of a root.
func (w *Watcher) Finish(p *flow.Pass, exits []symex.Outcome) {
	w.notePass(p)
	// A handler serves its task even if it never returns.
	w.on(p, &symex.State{Label: p.Label}, symex.Site{}).serve()
	for i, exit := range exits {
		x := w.on(p, exit.State, exit.At)
		x.serve()
		x.noteReturned(exit.Value)
		x.judgeMCPExit(exit.Value.Results())
		x.judgeA2AExit(exit.Value.Results())
		if i == 0 {
			x.noteArgumentCheck()
		}
	}
}
