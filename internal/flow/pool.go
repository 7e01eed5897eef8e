package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A pool holds the values that have gone one way between paths.
type pool struct {
	byFiling []filed
	// readers are the runs that have drawn from it, and are repeated when it grows.
	readers symex.Readers
	isRead  bool
	// observers are the runs that have given it a blank error, and are repeated once it is read.
	observers symex.Readers
}

func (p *pool) members(yield func(*symex.Member) bool) {
	for _, some := range p.byFiling {
		for member := range some.Members {
			if !yield(member) {
				return
			}
		}
	}
}

type filed struct {
	*symex.Pool
	filing model.Filing
	// by is set for the errors that a middleware has returned, and nothing else has.
	by route
}

func (p *process) pool(via symex.Via) *pool {
	if via.Library != "" {
		via.Library = model.LibraryOf(via.Library)
	}
	if p.pools[via] == nil {
		p.pools[via] = new(pool)
	}
	return p.pools[via]
}

// A library has the errors that it is given, and those that its handlers return.
func errorsOf(library string) symex.Via   { return symex.Via{Library: library, Type: "error"} }
func returnedTo(library string) symex.Via { return symex.Via{Library: library, Type: "returned error"} }

// swallowedBy has those of which it has made a result, where a middleware can still ask for them.
func swallowedBy(library string) symex.Via {
	return symex.Via{Library: library, Type: "swallowed error"}
}

func (p *process) put(to *pool, s *symex.State, at symex.Site, v *symex.Value, filing model.Filing) {
	p.putAs(filed{filing: filing}, to, s, at, v)
}

// putResult keeps a middleware's errors apart, since it doesn't stand behind itself.
func (p *process) putResult(to *pool, exit symex.Outcome, err *symex.Value) {
	as := filed{filing: model.Private}
	if p.pass.Drew {
		as.by = p.running.route
		defer p.m.Spare(&to.readers)()
	}
	p.putAs(as, to, exit.State, exit.At, err)
}

// part returns the values that are filed in one way.
func (p *pool) part(as filed) *symex.Pool {
	as.Pool = new(symex.Pool)
	for _, some := range p.byFiling {
		if some.filing == as.filing && some.by == as.by {
			return some.Pool
		} else if some.filing == as.filing {
			as.Pool = some.Sibling()
		}
	}
	p.byFiling = append(p.byFiling, as)
	return as.Pool
}

func (p *process) putAs(as filed, to *pool, s *symex.State, at symex.Site, v *symex.Value) {
	// An error that nothing draws hasn't been passed on.
	if p.m.HoldsBlank(s, v) {
		if p.m.Join(&to.observers); to.isRead {
			p.m.NotePassedOn(s, v)
		}
		return
	}
	// No way is known on which strays come to a middleware, so none is known beyond it.
	if p.running.strays != nil {
		return
	}
	part := to.part(as)
	switch taint := part.Taint(); {
	case !p.m.Add(part, s, at, v):
	case !v.IsError():
		to.readers.Outdate()
	// The floor has no place for a library's error, so each kind of leak takes the true way once.
	case to.readers.OutdateForError(part.Taint() == taint):
		p.stray(s, at, v)
	}
}

// draw returns a path for each value in a pool that the unknown v may be.
func (p *process) draw(from *pool, s *symex.State, at symex.Site, v *symex.Value) (outcomes []symex.Outcome) {
	p.m.Join(&from.readers)
	if !from.isRead {
		from.observers.Outdate()
	}
	from.isRead, p.running.draws = true, true
	for _, some := range from.byFiling {
		if some.by.fn != nil && some.by == p.running.route {
			continue
		}
		if s := p.Admit(s, v, some.filing); s != nil {
			if v.Type.IsError() && p.pass.Summarises == nil {
				some.Pool = p.running.news(some.Pool)
			}
			outcomes = append(outcomes, p.m.Draw(some.Pool, s, at, v.Type)...)
		}
	}
	return outcomes
}

// HandOver takes a value that goes on a channel, up in a panic, or into a
// library's struct.
func (p *process) HandOver(s *symex.State, at symex.Site, via symex.Via, v *symex.Value) {
	if via.Library != "" {
		p.register(s, at, v, ir.Qualify(via.Library, ""), "")
		if !v.IsError() {
			return
		}
	} else {
		p.watcher.See(p.pass, s, at, v, Queued)
	}
	if at.Instr.Op == ir.Send && model.WaitsAfter(at) {
		defer p.m.LetFinish(s, at, v)
	}
	// A panic's value matters only if it is an error of the program's own.
	if via != (symex.Via{}) || v.IsErrorSet() || v.Kind != symex.Unknown && (v.IsError() || p.Concerns(v.Type)) {
		p.put(p.pool(via), s, at, v, model.Private)
	}
}

// TakeOver returns a path for each value in the pool of via.
func (p *process) TakeOver(s *symex.State, at symex.Site, via symex.Via, v *symex.Value) []symex.Outcome {
	if via.Library != "" && v.Type.IsError() {
		v.Foreign()
	}
	if via.Library != "" {
		p.pass.Drew = true
		p.noteTaker(via.Library)
	}
	if via.Library != "" && v.Type.IsError() {
		if p.touches[p.pass.Root] && p.pass.Summarises == nil && p.pass.IsCallback {
			p.m.NoteErrorsArrive()
		}
		if p.m.NoteModal(); p.running.strays != nil {
			return p.m.Draw(p.running.strays, s, at, v.Type)
		}
	}
	outcomes := p.draw(p.pool(via), s, at, v)
	if via == errorsOf(via.Library) && via.Library != "" {
		outcomes = append(outcomes, p.draw(p.pool(returnedTo(via.Library)), s, at, v)...)
		if server := model.ServerBehind(via.Library); server != "" {
			outcomes = append(outcomes, p.drawThroughProxy(server, s, at, v)...)
		}
	}
	return outcomes
}

// giveBack takes a result that a callback returns to its library.
func (p *process) giveBack(exit symex.Outcome, library string, result *symex.Value) {
	switch {
	case !result.Type.IsError() && (!result.IsBoxed() || !result.Interface.IsError()):
	case p.watcher.Swallows(p.pass):
		p.put(p.pool(swallowedBy(library)), exit.State, exit.At, result, model.Private)
	default:
		p.putResult(p.resultsOf(library), exit, result)
		p.giveToOwner(exit.State, exit.At, library, result)
		if server := p.running.wiring; len(server) > 0 && p.pools[errorsAt(server[0].Instr)] != nil {
			p.put(p.pool(errorsAt(server[0].Instr)), exit.State, exit.At, result, model.Private)
		}
	}
}

// provide notes that v, if it is a handler, runs those that a library was given.
func (p *process) provide(v *symex.Value, library string) {
	if isHandlerOf(v.Type, library) {
		p.provided[v.Symbol()] = library
	}
}

// isHandlerOf reports whether t is a function, or an interface that a library has in place of one.
func isHandlerOf(t *ir.Type, library string) bool {
	return t.Kind == ir.FuncKind || t.Kind == ir.InterfaceKind && len(t.Methods) == 1 && ir.IsThirdParty(t.Pkg) && model.LibraryOf(t.Pkg) == library
}

// ProviderOf returns the library that provide has noted for a function.
func (p *process) ProviderOf(fn *symex.Value) string { return p.provided[fn.Symbol()] }

// argumentsFrom returns what a library calls a callback with.
func (p *process) argumentsFrom(library string) func(*symex.State, symex.Site, int, *symex.Value) []symex.Outcome {
	return func(s *symex.State, at symex.Site, param int, arg *symex.Value) []symex.Outcome {
		via := symex.Via{Library: library, Type: arg.Type.ID}
		switch {
		case arg.Type.IsError() && p.running.servers != nil:
			p.noteTaker(library)
			outcomes := symex.Only(p.m.Fork(s), arg.Foreign())
			for _, server := range p.running.servers {
				outcomes = append(p.draw(p.pool(errorsAt(server)), s, at, arg), outcomes...)
			}
			return outcomes
		case arg.Type.IsError():
			return append(p.TakeOver(s, at, via, arg), symex.Only(s, arg)...)
		case isHandlerOf(arg.Type, library):
			p.provide(arg, library)
		case arg.Type.Kind == ir.InterfaceKind && len(arg.Type.Methods) == 0 && model.RoleOf(p.running.to) == model.Recovers:
			return append(p.TakeOver(s, at, symex.Via{}, arg), symex.Only(s, arg.Tainted(symex.Recovered))...)
		case arg.Type.Kind == ir.InterfaceKind && p.asksForError(at.Frame.Func, param):
			return append(p.TakeOver(s, at, errorsOf(library), p.m.Fresh(symex.ErrorType)), symex.Only(s, arg)...)
		}
		return symex.Only(s, arg)
	}
}

// asksForError reports whether fn asserts that a parameter is an error, as a hook does that
// sees each body before it is sent.
func (p *process) asksForError(fn *ir.Func, param int) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Assert && in.Args[0].Kind == ir.Register && int(in.Args[0].Reg) == param && p.isError(fn.Package().Types[in.Index])
	})
}

func storedAs(t *ir.Type) symex.Via { return symex.Via{Type: "stored " + t.ID} }

// Keep takes a value that is stored outside the process, as a t.
func (p *Pass) Keep(s *symex.State, at symex.Site, t *ir.Type, v *symex.Value) {
	p.process.put(p.process.pool(storedAs(t)), s, at, v, model.Private)
}

// Recall returns a copy of s for each value that is kept as a t.
func (p *Pass) Recall(s *symex.State, at symex.Site, t *ir.Type) []symex.Outcome {
	return p.process.draw(p.process.pool(storedAs(t)), s, at, p.Fresh(t))
}

// Outside evaluates a call as one of a library that has no model.
func (p *Pass) Outside(c symex.Call) []symex.Outcome { return p.process.Outside(c) }
