package flow

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Sighting is an error that the watcher has seen on its way to a buyer.
type Sighting struct {
	Pass *Pass
	// Births are where it starts, and Places where it is built and sent.
	Births, Places []symex.Site
}

// floor sees to it that every error site is reached, and that the errors for which no
// way was found go through each edge that takes their type.
func (p *process) floor() {
	if p.hasEdge = slices.ContainsFunc(p.watcher.Sightings(), func(seen Sighting) bool { return seen.Pass.Machine == p.m }); !p.hasEdge {
		return
	}
	p.cover(p.failing())
	for i := 0; i < len(p.retired); i++ {
		p.serve(&entry{Root: p.retired[i], alone: true})
	}
	p.isAnswered = p.answered()
	for member := range p.strays().Members {
		if originals := p.replaced[member.Chain.Own.Birth().Instr]; originals != nil {
			p.lost.AddAll(originals)
			delete(p.replaced, member.Chain.Own.Birth().Instr)
		}
	}
	// Once an edge has run on an error, a budget is to blame only if it has ended that run too.
	isCut, tried := birthsOf(p.cut), make(map[*symex.Member]bool)
	p.cut = new(symex.Pool)
	for range floorRounds {
		strays := p.strays().Filter(func(member *symex.Member) bool { return !tried[member] })
		for member := range strays.Members {
			tried[member] = true
		}
		for birth := range birthsOf(p.throughEdges(strays)) {
			delete(isCut, birth)
		}
		p.fixpoint()
	}
	maps.Copy(isCut, birthsOf(p.cut))
	for member := range p.strays().Members {
		birth := member.Chain.Own.Birth()
		p.Strays = append(p.Strays, Stray{birth, isCut[birth.Instr]})
	}
}

// An edge that has had its budget for one error leaves those within it to a second round.
const floorRounds = 2

// throughEdges adds an entry for each edge that takes any of the strays, and returns those.
func (p *process) throughEdges(strays *symex.Pool) (all *symex.Pool) {
	if all = new(symex.Pool); strays.Len() == 0 {
		return all
	}
	for _, edge := range p.findEdges() {
		t := edge.Func.Param(edge.Param)
		taken := strays.Filter(func(member *symex.Member) bool {
			implements, _ := p.Program.Implements(member.Type(), t)
			return t.IsError() || member.Type().ID == t.ID || t.Kind == ir.InterfaceKind && implements
		})
		if all.AddAll(taken); taken.Len() > 0 {
			p.running = &entry{callback: edge.Func.Result() == nil, floor: true}
			p.entries = append(p.entries, p.edgeEntry(edge, func() *symex.Pool { return taken }))
		}
	}
	for _, e := range p.findMiddleware() {
		p.entries = append(p.entries, &entry{Root: e.Root, to: e.to, callback: e.callback, wiring: e.wiring, parent: e.parent, floor: true, isRepeat: true, strays: strays})
		all = strays
	}
	return all
}

// findEdges returns the outermost functions that are given an error and were seen to
// make one for a buyer of it.
func (p *process) findEdges() (edges []symex.Edge) {
	found := make(map[*ir.Func]bool)
	for _, seen := range p.watcher.Sightings() {
		if edge := p.edgeOf(seen); edge.Func != nil && seen.Pass.Machine == p.m && !found[edge.Func] {
			found[edge.Func], edges = true, append(edges, edge)
		}
	}
	return edges
}

// edgeOf finds none behind a middleware that looks into errors itself, and so may keep some from that function.
func (p *process) edgeOf(seen Sighting) (edge symex.Edge) {
	if root := seen.Pass.Root; seen.Pass.Drew && p.errorParam(root) < 0 && looksIntoErrors(root) {
		return edge
	}
	for _, place := range seen.Places {
		for at := range place.Stack() {
			if i := p.errorParam(at.Frame.Func); i >= 0 && at.Place().IsEditable() {
				edge = symex.Edge{Root: symex.Root{Func: at.Frame.Func}, Param: i}
			}
		}
	}
	return edge
}

func looksIntoErrors(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Assert && fn.TypeOf(in.Args[0]).IsError() || slices.Contains([]string{"errors As", "errors AsType", "errors Is"}, in.Callee())
	})
}

// findMiddleware returns an entry of each function that takes errors from its library and
// makes one for a buyer, with no edge in between.
func (p *process) findMiddleware() (entries []*entry) {
	for _, seen := range p.watcher.Sightings() {
		e := seen.Pass.entry
		if seen.Pass.Machine == p.m && seen.Pass.Drew && seen.Places != nil && p.edgeOf(seen).Func == nil &&
			!slices.ContainsFunc(entries, func(other *entry) bool { return other.Func == e.Func }) {
			entries = append(entries, e)
		}
	}
	return entries
}

// errorParam returns the index of the parameter in which fn takes an error, or -1. The
// methods of an error are no edge, since what comes before them may decide what is sent.
func (p *process) errorParam(fn *ir.Func) int {
	for i := range fn.Params {
		if t := fn.Param(i); p.isError(t) && (i > 0 || !fn.Method) {
			return i
		}
	}
	return -1
}
