package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A helper for tests or a generator of docs often sets up the very routes that a main serves.
// Those twins would show nothing new, so they wait until an edge that the main lacks takes their errors.

// A route is a callback in a form that is equal in all processes which wire it alike.
type route struct {
	fn             *ir.Func
	library, label string
	wiring         uint64
}

// admits reports whether a new entry is to run now.
func (p *process) admits(e *entry) bool {
	twin := p.served[e.route]
	if p.main != nil && twin == nil && !e.alone {
		p.served[e.route] = e
	}
	return twin == nil || p.main != nil && !e.alone || !p.waits(e, twin)
}

// isSpared reports whether an entry repeats another of its process, after such entries have had their
// steps. That of a task still runs, since it is judged by where it is registered.
func (p *process) isSpared(e *entry) bool {
	return e.isVariant && e.pass == nil && e.Label == "" && p.variantWork > maxVariantWork
}

// waits sets an entry aside, unless it may show more than its twin has.
func (p *process) waits(e, twin *entry) bool {
	library := e.route.library
	if e.isServed = true; twin.takesErrorsOf[library] || p.rewired[library] {
		return false
	}
	p.waiting[library] = append(p.waiting[library], e)
	return true
}

// setTwinsAside does so in a main that lacks none of the edges of an earlier one.
func (p *process) setTwinsAside(earlier []*process) {
	has := make(map[route]bool)
	for _, e := range p.entries {
		has[e.route] = true
	}
	for _, other := range earlier {
		twins := make(map[route]*entry)
		isAlike := !p.setsMembersUnlike(other) && !other.setsMembersUnlike(p)
		for _, e := range other.first {
			twins[e.route], isAlike = e, isAlike && (has[e.route] || !e.takesErrorsOf[e.route.library])
		}
		if isAlike {
			p.entries = slices.DeleteFunc(p.entries, func(e *entry) bool { return e.callback && twins[e.route] != nil && p.waits(e, twins[e.route]) })
		}
	}
	p.first = slices.Clone(p.entries)
}

// setsMembersUnlike reports whether code that the other process lacks may decide a member of an error.
func (p *process) setsMembersUnlike(other *process) bool {
	return slices.ContainsFunc(p.packages, func(pkg *ir.Package) bool {
		return !slices.Contains(other.packages, pkg) && slices.ContainsFunc(pkg.Funcs, p.slice.Enters)
	})
}

// noteTaker sees the running entry take the errors that a library has.
func (p *process) noteTaker(library string) {
	library = model.LibraryOf(library)
	for e := p.running; e != nil; e = e.parent {
		if e.takesErrorsOf == nil {
			e.takesErrorsOf = make(map[string]bool)
		}
		e.takesErrorsOf[library] = true
	}
	if !p.running.isServed && p.touches[p.running.Func] {
		p.entries = append(p.entries, p.waiting[library]...)
		p.rewired[library], p.waiting[library] = true, nil
	}
}

// isShownByMain reports whether a call can only fail with errors that a main has already
// brought to the same edges.
func (p *process) isShownByMain(c symex.Call) bool {
	fn := p.Program.Func(c.Name)
	return fn != nil && p.isBorrowed(fn) && !p.touches[fn] && p.Reached(fn, 0) && c.Result.Last().IsError() && !fn.IsConstructor() &&
		!slices.ContainsFunc(c.Args, func(arg *symex.Value) bool { return p.isError(arg.Type) || arg.IsError() || arg.Kind == symex.Function })
}
