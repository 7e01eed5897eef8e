package flow

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

type entryKey struct {
	parent *ir.Func
	alone  bool
	fn     *ir.Func
	at     *ir.Instr
	label  string
	looks  uint64
}

// A registration is a function and where it is given to a library.
type registration struct {
	fn *ir.Func
	at symex.Site
}

// keep makes entries of the callbacks that a run has registered, and shares the
// memory that they will need. It reports whether there are any.
func (p *process) keep(parent *entry, run symex.Run) bool {
	paths := furthest(slices.Concat(statesOf(run.Exits), run.Ended))
	depth := 0
	for e := parent; e != nil; e = e.parent {
		depth++
	}
	var added []*entry
	hasNew, firstPath, routes := false, make(map[registration]*symex.State), make(map[route]bool)
	for _, s := range paths {
		p.m.NoteModal()
		callbacks := slices.Collect(s.Callbacks())
		for _, c := range slices.Backward(callbacks) {
			key := entryKey{parent.Func, parent.alone, c.Func, cmp.Or(c.Holder, c.At.Instr), c.Label, p.looksOf(s, c)}
			place := registration{c.Func, c.At}
			if firstPath[place] == nil {
				firstPath[place] = s
			}
			if !p.registered[key] && depth < maxNesting {
				p.registered[key], hasNew = true, true
				e := &entry{
					Root: c.Root, to: c.To, callback: c.To != "", alone: parent.alone, parent: parent,
					wiring: append([]symex.Site{c.At}, parent.wiring...),
				}
				e.route = route{c.Func, model.LibraryOf(c.To), c.Label, p.m.WiringOf(s, boundTo(c))}
				if e.isVariant, routes[e.route] = routes[e.route] || firstPath[place] != s, true; p.admits(e) {
					added = append(added, e)
				}
			}
		}
	}
	if hasNew {
		p.m.Share(paths, true)
		p.entries = append(p.entries, added...)
		p.noteServers(added)
	}
	return hasNew
}

func boundTo(c *symex.Callback) []*symex.Value {
	if c.Closure == nil {
		return c.Args
	}
	return slices.Concat(c.Args, c.Closure.Parts)
}

// looksOf tells callbacks of one function apart. Those of start-up differ by what
// they are bound to; a later run makes all that anew, so there only its wiring counts.
func (p *process) looksOf(s *symex.State, c *symex.Callback) uint64 {
	bound := boundTo(c)
	if p.m.Initialised {
		return p.m.WiringOf(s, bound)
	}
	var looks uint64
	for _, v := range bound {
		looks = looks*31 + uint64(v.Object())
		if v.Object() == 0 {
			looks += p.m.Fingerprint(s, v)
		}
	}
	return looks
}

// furthest returns the paths that have come furthest in registering callbacks.
// The others have failed on the way, or skip something that is optional.
func furthest(paths []*symex.State) (kept []*symex.State) {
	counts := make(map[*symex.State]int)
	for _, s := range paths {
		for range s.Callbacks() {
			counts[s]++
		}
	}
	paths = slices.DeleteFunc(paths, func(s *symex.State) bool { return counts[s] == 0 })
	slices.SortStableFunc(paths, func(a, b *symex.State) int { return cmp.Or(counts[b]-counts[a], symex.ByDefaults(a, b)) })
	seen, wired := make(map[registration]bool), make(map[uint64]bool)
	for _, s := range paths {
		isNew := false
		for c := range s.Callbacks() {
			isNew = isNew || !seen[registration{c.Func, c.At}]
			seen[registration{c.Func, c.At}] = true
		}
		for _, picked := range s.Wiring() {
			isNew, wired[picked] = isNew || !wired[picked] && counts[s] == counts[paths[0]], true
		}
		// A path that overrules a setting may have memory that no real one has.
		if isNew || counts[s] == counts[paths[0]] && s.Forced == paths[0].Forced && len(kept) < maxStartUps {
			kept = append(kept, s)
		}
	}
	return kept
}
