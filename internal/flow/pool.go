package flow

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// A pool holds the values that have gone one way between paths.
type pool struct {
	parcels []interp.Parcel
	covered map[uint64]bool
	// takers are the entries that have drawn from it.
	takers []*entry
}

// maxPooled bounds the values of a pool.
const maxPooled = 20_000

func (w *world) pool(via interp.Via) *pool {
	if via.Library != "" {
		via.Library = libraryOf(via.Library)
	}
	if w.pools[via] == nil {
		w.pools[via] = &pool{covered: make(map[uint64]bool)}
	}
	return w.pools[via]
}

// libraryOf returns what the packages of one library have in common, given the
// path of one or a name in it.
func libraryOf(name string) string {
	path, _ := ir.Split(name)
	parts := strings.Split(path, "/")
	if !strings.Contains(parts[0], ".") {
		return path
	}
	if strings.HasPrefix(parts[0], "git") || parts[0] == "golang.org" {
		return strings.Join(parts[:min(len(parts), 3)], "/")
	}
	return strings.Join(parts[:min(len(parts), 2)], "/")
}

func errorsOf(library string) interp.Via { return interp.Via{Library: library, Type: "error"} }

// put adds v to a pool, if it brings something new.
func (w *world) put(s *interp.State, via interp.Via, v *interp.Value) *pool {
	p, isNew := w.pool(via), false
	if w.m.Resolve(s, v).IsNil() || len(p.parcels) >= maxPooled {
		return nil
	}
	for _, f := range w.m.Features(s, v) {
		isNew = isNew || !p.covered[f]
		p.covered[f] = true
	}
	if !isNew {
		return nil
	}
	p.parcels = append(p.parcels, w.m.Pack(s, v))
	if p.takers != nil {
		w.m.Perish()
	}
	for _, e := range p.takers {
		e.due = true
	}
	return p
}

// HandOver takes a value that goes on a channel, up in a panic, or into a
// library's struct.
func (w *world) HandOver(s *interp.State, at interp.Site, via interp.Via, v *interp.Value) {
	if via.Library != "" {
		w.register(s, at, v, ir.Qualify(via.Library, ""), "")
		if !v.IsError() {
			return
		}
	} else {
		w.watcher.See(w.pass, s, at, v, Queued)
	}
	// A panic's value matters only if it is an error of the program's own.
	if via != (interp.Via{}) || v.Kind != interp.Unknown && (v.IsError() || w.Concerns(v.Type)) {
		w.put(s, via, v)
	}
}

// TakeOver returns a path for each value in the pool of via.
func (w *world) TakeOver(s *interp.State, _ interp.Site, via interp.Via, v *interp.Value) (outcomes []interp.Outcome) {
	p := w.pool(via)
	if !slices.Contains(p.takers, w.running) {
		p.takers = append(p.takers, w.running)
	}
	if w.m.Perishable(); via.Library != "" && v.Type.IsError() {
		v.Foreign()
	}
	w.pass.Drew = w.pass.Drew || via.Library != ""
	for _, parcel := range p.parcels {
		outcomes = append(outcomes, w.m.Unpack(s, parcel))
	}
	return outcomes
}

// injectors are the libraries that call a function with the results of others.
var injectors = []string{"go.uber.org/fx", "go.uber.org/dig"}

// giveBack takes a result that a callback returns to its library.
func (w *world) giveBack(exit interp.Outcome, library string, result *interp.Value) {
	t := result.Type
	if result.IsBoxed() {
		t = result.Interface
	}
	switch {
	case t.IsError() && !w.watcher.Swallows(w.pass):
		w.put(exit.State, errorsOf(library), result)
	case slices.Contains(injectors, library):
		results := exit.Value.Results()
		// A constructor's latest result is the one made with most of what it needs.
		if !w.m.IsFailure(exit.State, results[len(results)-1]) {
			if p := w.put(exit.State, interp.Via{Library: library, Type: t.ID}, result); p != nil {
				p.parcels = p.parcels[len(p.parcels)-1:]
			}
		}
	}
}

// argumentsFrom returns what a library calls a callback with.
func (w *world) argumentsFrom(library string) func(*interp.State, interp.Site, *interp.Value) []interp.Outcome {
	return func(s *interp.State, at interp.Site, arg *interp.Value) []interp.Outcome {
		via := interp.Via{Library: library, Type: arg.Type.ID}
		switch {
		case slices.Contains(injectors, library):
			if outcomes := w.TakeOver(s, at, via, arg); outcomes != nil {
				return outcomes
			}
		case arg.Type.IsError():
			return append(w.TakeOver(s, at, via, arg), interp.Only(s, arg)...)
		case arg.Type.Kind == ir.FuncKind:
			w.provided[arg.Symbol()] = library
		case arg.Type.Kind == ir.InterfaceKind && len(arg.Type.Methods) == 0 && slices.Contains(recoveryHandlers, w.running.to):
			return append(w.TakeOver(s, at, interp.Via{}, arg), interp.Only(s, arg.Marked(interp.Recovered))...)
		}
		return interp.Only(s, arg)
	}
}
