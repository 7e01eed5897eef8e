package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A pool holds the values that have gone one way between paths.
type pool struct {
	parcels []parcel
	covered map[feature]bool
	// takers are the entries that have drawn from it.
	takers []*entry
}

type parcel struct {
	symex.Parcel
	sort model.ErrorSort
}

type feature struct {
	hash uint64
	sort model.ErrorSort
}

// maxPooled bounds the values of a pool.
const maxPooled = 20_000

func (p *process) pool(via symex.Via) *pool {
	if via.Library != "" {
		via.Library = model.LibraryOf(via.Library)
	}
	if p.pools[via] == nil {
		p.pools[via] = &pool{covered: make(map[feature]bool)}
	}
	return p.pools[via]
}

func errorsOf(library string) symex.Via { return symex.Via{Library: library, Type: "error"} }

// put adds v to a pool, if it brings something new.
func (p *process) put(s *symex.State, via symex.Via, v *symex.Value, sort model.ErrorSort) {
	pl, isNew := p.pool(via), false
	if p.m.Resolve(s, v).IsNil() || len(pl.parcels) >= maxPooled {
		return
	}
	for _, f := range p.m.Features(s, v) {
		isNew = isNew || !pl.covered[feature{f, sort}]
		pl.covered[feature{f, sort}] = true
	}
	if !isNew {
		return
	}
	pl.parcels = append(pl.parcels, parcel{p.m.Pack(s, v), sort})
	if pl.takers != nil {
		p.m.Perish()
	}
	for _, e := range pl.takers {
		e.due = true
	}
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
	if via != (symex.Via{}) || v.Kind != symex.Unknown && (v.IsError() || p.Concerns(v.Type)) {
		p.put(s, via, v, model.PrivateSort)
	}
}

// TakeOver returns a path for each value in the pool of via.
func (p *process) TakeOver(s *symex.State, _ symex.Site, via symex.Via, v *symex.Value) (outcomes []symex.Outcome) {
	pl := p.pool(via)
	if !slices.Contains(pl.takers, p.running) {
		pl.takers = append(pl.takers, p.running)
	}
	if p.m.Perishable(); via.Library != "" && v.Type.IsError() {
		v.Foreign()
	}
	p.pass.Drew = p.pass.Drew || via.Library != ""
	admits := p.Admitted(s, v)
	for _, parcel := range pl.parcels {
		if admits(parcel.sort) {
			outcomes = append(outcomes, p.m.Unpack(s, parcel.Parcel))
		}
	}
	return outcomes
}

// giveBack takes a result that a callback returns to its library.
func (p *process) giveBack(exit symex.Outcome, library string, result *symex.Value) {
	if (result.Type.IsError() || result.IsBoxed() && result.Interface.IsError()) && !p.watcher.Swallows(p.pass) {
		p.put(exit.State, errorsOf(library), result, model.PrivateSort)
	}
}

// provide notes that v, if it is a function, runs the handlers that a library was given.
func (p *process) provide(v *symex.Value, library string) {
	if v.Type.Kind == ir.FuncKind {
		p.provided[v.Symbol()] = library
	}
}

// argumentsFrom returns what a library calls a callback with.
func (p *process) argumentsFrom(library string) func(*symex.State, symex.Site, *symex.Value) []symex.Outcome {
	return func(s *symex.State, at symex.Site, arg *symex.Value) []symex.Outcome {
		via := symex.Via{Library: library, Type: arg.Type.ID}
		switch {
		case arg.Type.IsError():
			return append(p.TakeOver(s, at, via, arg), symex.Only(s, arg)...)
		case arg.Type.Kind == ir.FuncKind:
			p.provide(arg, library)
		case arg.Type.Kind == ir.InterfaceKind && len(arg.Type.Methods) == 0 && model.RoleOf(p.running.to) == model.Recovers:
			return append(p.TakeOver(s, at, symex.Via{}, arg), symex.Only(s, arg.Tainted(symex.Recovered))...)
		}
		return symex.Only(s, arg)
	}
}
