package flow

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// A pool holds the values that have gone one way between paths.
type pool struct {
	parcels []parcel
	covered map[feature]bool
	// takers are the entries that have drawn from it.
	takers []*entry
}

type parcel struct {
	interp.Parcel
	sort errorSort
}

type feature struct {
	hash uint64
	sort errorSort
}

// maxPooled bounds the values of a pool.
const maxPooled = 20_000

func (w *world) pool(via interp.Via) *pool {
	if via.Library != "" {
		via.Library = libraryOf(via.Library)
	}
	if w.pools[via] == nil {
		w.pools[via] = &pool{covered: make(map[feature]bool)}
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
func (w *world) put(s *interp.State, via interp.Via, v *interp.Value, sort errorSort) {
	p, isNew := w.pool(via), false
	if w.m.Resolve(s, v).IsNil() || len(p.parcels) >= maxPooled {
		return
	}
	for _, f := range w.m.Features(s, v) {
		isNew = isNew || !p.covered[feature{f, sort}]
		p.covered[feature{f, sort}] = true
	}
	if !isNew {
		return
	}
	p.parcels = append(p.parcels, parcel{w.m.Pack(s, v), sort})
	if p.takers != nil {
		w.m.Perish()
	}
	for _, e := range p.takers {
		e.due = true
	}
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
		w.put(s, via, v, privateSort)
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
	admits := w.admitted(s, v)
	for _, parcel := range p.parcels {
		if admits(parcel.sort) {
			outcomes = append(outcomes, w.m.Unpack(s, parcel.Parcel))
		}
	}
	return outcomes
}

// giveBack takes a result that a callback returns to its library.
func (w *world) giveBack(exit interp.Outcome, library string, result *interp.Value) {
	if (result.Type.IsError() || result.IsBoxed() && result.Interface.IsError()) && !w.watcher.Swallows(w.pass) {
		w.put(exit.State, errorsOf(library), result, privateSort)
	}
}

// provide notes that v, if it is a function, runs the handlers that a library was given.
func (w *world) provide(v *interp.Value, library string) {
	if v.Type.Kind == ir.FuncKind {
		w.provided[v.Symbol()] = library
	}
}

// argumentsFrom returns what a library calls a callback with.
func (w *world) argumentsFrom(library string) func(*interp.State, interp.Site, *interp.Value) []interp.Outcome {
	return func(s *interp.State, at interp.Site, arg *interp.Value) []interp.Outcome {
		via := interp.Via{Library: library, Type: arg.Type.ID}
		switch {
		case arg.Type.IsError():
			return append(w.TakeOver(s, at, via, arg), interp.Only(s, arg)...)
		case arg.Type.Kind == ir.FuncKind:
			w.provide(arg, library)
		case arg.Type.Kind == ir.InterfaceKind && len(arg.Type.Methods) == 0 && slices.Contains(recoveryHandlers, w.running.to):
			return append(w.TakeOver(s, at, interp.Via{}, arg), interp.Only(s, arg.Marked(interp.Recovered))...)
		}
		return interp.Only(s, arg)
	}
}
