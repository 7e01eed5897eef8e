package transport

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// middleware is what the seller's MCP middlewares and hooks do to the results of
// its handlers. Each is taken to be around every handler.
type middleware struct {
	// converters holds those that make a result of a Go error. Converted has the
	// errors that one does this to, and passed those that one returns as they are.
	converters        map[*ir.Func]bool
	converted, passed map[*ir.Instr]bool
	// unpacks is set where one takes a typed handler's error out of its result, and
	// flags where one sets IsError.
	unpacks, flags bool
}

func newMiddleware() *middleware {
	return &middleware{converters: make(map[*ir.Func]bool), converted: make(map[*ir.Instr]bool), passed: make(map[*ir.Instr]bool)}
}

// outermost names a Go error by where it was last wrapped.
func outermost(way *symex.ErrorChain) *ir.Instr {
	if last := len(way.Wrapped) - 1; last >= 0 {
		return way.Wrapped[last].Instr
	}
	return way.Born.Instr
}

func (m *middleware) noteResult(p *flow.Pass, s *symex.State) {
	if p.Drew && s.Examined != nil {
		m.converted[outermost(s.Examined)], m.converters[p.Root] = true, true
	}
}

func (m *middleware) notePass(p *flow.Pass) {
	if !p.Drew && !strings.HasSuffix(p.To, "AfterCallTool") {
		return
	}
	m.flags = m.flags || slices.ContainsFunc(p.Root.Instrs, func(in ir.Instr) bool {
		owner, field, ok := p.Root.StoredField(&in)
		return ok && field == owner.FieldIndex("IsError") && p.Root.IsGiven(in.Args[0], 0, false)
	})
}

func (m *middleware) notePassed(all []*Reply) {
	for _, r := range all {
		if r.passedOn && !r.pass.Stale && m.converters[r.pass.Root] {
			m.passed[outermost(r.Cause)] = true
		}
	}
}

// mends reports whether a reply that loses an error is not what the buyer gets, or
// is only a handler's once more.
func (m *middleware) mends(r *Reply) bool {
	switch {
	case r.passedOn:
		return true
	case r.returnedBy == rawHandler:
		err := outermost(r.Cause)
		return len(m.converters) > 0 && (!m.passed[err] || m.converted[err])
	case r.returnedBy == typedHandler:
		return m.unpacks
	}
	return r.Reply.Loss == sent.NotFlagged && (m.flags || r.forced)
}
