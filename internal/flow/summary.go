package flow

import (
	"slices"
	"strings"
	"sync"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// The bits of a symex.Mode.
const (
	aloneMode symex.Mode = 1 << iota
	uncalledMode
	floorMode
)

// Mode tells the runs apart whose summaries the watcher sees otherwise.
func (p *process) Mode() (mode symex.Mode) {
	if p.pass.Alone {
		mode |= aloneMode
	}
	if !p.pass.IsCallback {
		mode |= uncalledMode
	}
	if p.pass.IsFloor {
		mode |= floorMode
	}
	return mode
}

// RunApart runs a summary in a pass of its own, which stays while its callers are run again.
func (p *process) RunApart(root symex.Root) symex.Run {
	outer, inlined := p.pass, p.inlined
	defer func() { p.pass, p.inlined = outer, inlined }()
	p.pass, p.inlined = new(*outer), 0
	p.pass.Summarises, p.pass.Call, p.pass.Outer = root.Func, root.Call(), outer
	run := p.runPass(root)
	// What it leaves in memory that its caller doesn't know may yet be sent.
	for _, exit := range run.Exits {
		for left := range p.m.Left(exit.State) {
			if isOnlyChanged := left.Kind == symex.Struct && p.Concerns(left.Type); !isOnlyChanged {
				p.watcher.See(p.pass, exit.State, exit.At, left, Given)
			}
		}
	}
	p.keep(p.running, run)
	// The summaries that follow would be outdated by what this one has changed.
	if !p.running.isRepeat {
		p.m.Widen()
	}
	return run
}

// A queue holds the errors that wait for an edge.
type queue struct {
	errors symex.Pool
	taken  map[*symex.Member]bool
	// isDue is set while an entry is yet to take the new ones.
	isDue bool
}

// A queueKey keeps the errors of routes from those of middleware, which every task can meet.
type queueKey struct {
	edge     uint64
	isRouted bool
}

// IsRouted reports whether the entry of a pass was registered under a path.
func (p *Pass) IsRouted() bool {
	return len(p.Wiring) > 0 && slices.ContainsFunc(p.Wiring[0].Instr.Args, func(arg ir.Operand) bool { return arg.Literal != nil && strings.Contains(arg.Value.Text, "/") })
}

// Postpone queues an error for an edge, which is run once for each error of all its callers.
func (p *process) Postpone(edge symex.Edge, s *symex.State, at symex.Site, err *symex.Value) {
	p.m.NoteModal()
	p.m.NotePassedOn(s, err)
	key := queueKey{edge.Key, p.pass.IsRouted()}
	q := p.edges[key]
	if q == nil {
		q = &queue{taken: make(map[*symex.Member]bool)}
		p.edges[key] = q
	}
	if !p.m.Add(&q.errors, s, at, err) || q.isDue {
		return
	}
	q.isDue = true
	p.entries = append(p.entries, p.edgeEntry(edge, sync.OnceValue(func() *symex.Pool {
		batch := q.errors.Filter(func(member *symex.Member) bool { return !q.taken[member] })
		for member := range batch.Members {
			q.taken[member] = true
		}
		q.isDue = false
		return batch
	})))
}

func (p *process) edgeEntry(edge symex.Edge, errs func() *symex.Pool) *entry {
	from := p.running
	edge.Start = func(s *symex.State, at symex.Site, param int, arg *symex.Value) []symex.Outcome {
		// Nothing shows which status a stray would come with, so it is not crossed with each.
		if from.floor && p.IsStatus(edge.Func, param) {
			p.pass.LacksStatus = true
			return symex.Only(s, p.m.Unlisted(arg.Type))
		}
		if param != edge.Param {
			return symex.Only(s, arg)
		}
		return p.m.Draw(errs(), s, at, arg.Type)
	}
	return &entry{Root: edge.Root, callback: from.callback, alone: from.alone, floor: from.floor, wiring: from.wiring, draws: true, isEdge: true}
}

// IsStatus reports whether a parameter of fn is a number that picks what an error becomes.
func (f *Flow) IsStatus(fn *ir.Func, param int) bool {
	return fn.Param(param).Kind == ir.IntKind && !fn.Param(param).IsDuration() && f.slice.Has(fn, param)
}

// A showing is an error of a set as it leaves a root.
type showing struct {
	member    uint64
	to, label string
	mode      symex.Mode
}

// splitExits gives each error that the watcher has a concern in a path of its own. One
// entry shows it, however many can return it.
func (p *process) splitExits(exits []symex.Outcome) (all []symex.Outcome) {
	for _, exit := range exits {
		var ways []*symex.State
		if results := exit.Value.Results(); len(results) > 0 {
			ways = p.m.SplitWithin(exit.State, results[len(results)-1], func(member *symex.Member) bool {
				key := showing{member.Key(), model.LibraryOf(p.pass.To), exit.Label, p.Mode()}
				if p.shown[key] == nil && (member.Concerned || exit.Label != "") {
					p.shown[key] = p.running
				}
				return p.shown[key] == p.running
			})
		}
		if ways == nil {
			all = append(all, exit)
		}
		for _, way := range ways {
			all = append(all, symex.Outcome{State: way, Value: p.m.Narrowed(way, exit.Value), At: exit.At})
		}
	}
	return all
}
