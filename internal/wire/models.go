package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
)

// Model evaluates the functions that put a value on the wire.
func (w *watcher) Model(p *flow.Pass, c symex.Call) ([]symex.Outcome, bool) {
	w.transport.Observe(p, c)
	if outcomes, ok := w.codec(p, c); ok {
		return outcomes, true
	}
	switch {
	case c.Name == "net/http Error":
		return symex.Only(c.State, symex.TupleOf()), true
	case w.isOnlyLogged(c):
		return symex.Only(c.State, p.UnknownResult(c)), true
	case isSDKFunc(c.Name, "NewError"):
		w.sendAsErrorf(p, c)
		return nil, false
	}
	v := w.transport.Model(p, c)
	return symex.Only(c.State, v), v != nil
}

// isOnlyLogged reports whether a library is asked for the text or the stack of an error, for a
// log. That can cost more than all that an edge does with the error.
func (w *watcher) isOnlyLogged(c symex.Call) bool {
	return c.Result.Kind == ir.StringKind && len(c.Args) == 1 && c.Args[0].IsError() && c.At.Instr.Callee() == c.Name &&
		w.prog.LibraryFunc(c.Name) != nil && w.fateOfResult(c.At) == logged
}

// sendAsErrorf judges an error of the SDK's NewError as the SDK's server would
// send it, for where nothing is seen to get there.
func (w *watcher) sendAsErrorf(p *flow.Pass, c symex.Call) {
	path, _ := ir.Split(c.Name)
	errorf := w.prog.Func(ir.Qualify(path, "Errorf"))
	if errorf == nil || w.encoder.IsAside() {
		return
	}
	c.State, c.Result = p.Fork(c.State), errorf.Result()
	for _, o := range w.encoder.Aside(func() []symex.Outcome { return p.Follow(c, errorf) }) {
		w.send(p, o.State, c.At, o.Value, delivery{standing: handedOn, deferred: true})
	}
}
