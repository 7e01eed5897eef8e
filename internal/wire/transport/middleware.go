package transport

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A middleware is what one of the seller's MCP middlewares or hooks does to the results
// of the handlers behind it.
type middleware struct {
	passes []*flow.Pass
	// converted has the Go errors that it makes a result of, and passed those that it
	// returns as they are.
	converted, passed map[*ir.Instr]bool
	// answers is set where it returns results of its own, and passesAny where it returns an
	// error of which nothing is known as it is.
	answers, passesAny bool
	// unpacks is set where it takes a typed handler's error out of its result, and
	// flags where it sets IsError.
	unpacks, flags bool
	// rejects is set where it makes an error of its own for malformed arguments.
	rejects bool
}

func (w *Watcher) middlewareOf(p *flow.Pass) *middleware {
	m := w.middlewares[p.Root]
	if m == nil {
		m = &middleware{converted: make(map[*ir.Instr]bool), passed: make(map[*ir.Instr]bool)}
		w.middlewares[p.Root] = m
	}
	if p = entryOf(p); !slices.Contains(m.passes, p) {
		m.passes = append(m.passes, p)
	}
	return m
}

// outermost names a Go error by where it was last wrapped.
func outermost(way *symex.ErrorChain) *ir.Instr {
	if last := len(way.Wrapped) - 1; last >= 0 {
		return way.Wrapped[last].Instr
	}
	return way.Born.Instr
}

// noteConversion is told of a path that returns a result.
func (x *path) noteConversion() {
	if !x.Drew {
		return
	}
	m := x.middlewareOf(x.Pass)
	if m.answers = true; x.s.Examined != nil {
		m.converted[outermost(x.s.Examined)] = true
	}
}

func (w *Watcher) noteMiddleware(p *flow.Pass) {
	if !p.Drew && !strings.HasSuffix(p.To, "AfterCallTool") {
		return
	}
	w.middlewareOf(p).flags = slices.ContainsFunc(p.Root.Instrs, func(in ir.Instr) bool {
		owner, field, ok := p.Root.StoredField(&in)
		return ok && field == owner.FieldIndex("IsError") && p.Root.IsGiven(in.Args[0], 0, false)
	})
}

// noteOutcome tells a middleware of something that it sends.
func (w *Watcher) noteOutcome(r *record) {
	switch m := w.middlewares[r.pass.Root]; {
	case m == nil:
	case r.passedOn:
		// What the middleware itself puts around an error is no part of the handler's.
		given := *r.Cause
		given.Wrapped = slices.DeleteFunc(slices.Clone(given.Wrapped), func(at symex.Site) bool { return at.Root() == r.pass.Root })
		m.passed[outermost(&given)] = true
		m.passesAny = m.passesAny || !given.Born.IsValid() || given.Born.Root() == r.pass.Root
	case r.Reply == nil && spec.IsInputCode(r.Code()):
		m.rejects = m.rejects || r.Asked.Root() == r.pass.Root
	}
}

// middlewareAround returns those that may be around a handler: all but those of another server.
func (w *Watcher) middlewareAround(handler *flow.Pass) (around []*middleware) {
	for _, m := range w.middlewares {
		if slices.ContainsFunc(m.passes, func(p *flow.Pass) bool { return w.mayWrap(p, entryOf(handler)) }) {
			around = append(around, m)
		}
	}
	return around
}

// isMended reports whether a reply that loses an error is not what the buyer gets, or
// is only a handler's once more. The handler is that of the task.
func (w *Watcher) isMended(r *record, handler *flow.Pass) bool {
	if r.passedOn || r.Reply.Loss == sent.NotFlagged && r.forced {
		return true
	}
	return slices.ContainsFunc(w.middlewareAround(handler), func(m *middleware) bool {
		switch {
		case r.returnedBy == rawHandler:
			err := outermost(r.Cause)
			return m.converted[err] || m.answers && !m.passed[err]
		case r.returnedBy == typedHandler:
			return m.unpacks
		case r.Reply.Form == sent.BadArguments:
			return m.rejects
		case r.Reply.Form == sent.PanicText:
			return w.recovers(m.passes[0].Root) || m.answers && !m.passesAny
		}
		return r.Reply.Loss == sent.NotFlagged && r.Reply.Form == sent.ToolResult && m.flags
	})
}
