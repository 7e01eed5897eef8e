package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// A process is one process: a main with all that it imports, or a library.
type process struct {
	*Flow
	*model.Libraries
	m        *symex.Machine
	main     *ir.Func
	packages []*ir.Package
	// owned lists the packages whose code this process is to reach.
	owned []*ir.Package
	// isGuest is set where it has no main and no edge of its own, beside one that has.
	isGuest bool

	// first lists the entries that start-up has registered.
	entries, first []*entry
	registered     map[entryKey]bool
	// waiting has, by library, the callbacks that a main serves too. rewired holds the
	// libraries whose errors go to an edge that no main has.
	waiting map[string][]*entry
	rewired map[string]bool
	pools   map[symex.Via]*pool
	server  server
	// controllers holds the IDs of the types that a library was given as its own interfaces.
	controllers map[string]bool
	// owners has the owner of the callbacks that each call registers, if they have one.
	owners map[*ir.Instr]*ir.Instr
	// provided maps the symbol of a function that a library has handed out to that library.
	provided map[int]string

	// edges has the queue of each postponed call, by its key.
	edges map[queueKey]*queue
	// lost holds the errors whose way has ended in external code or at a limit, and cut the latter.
	lost, cut *symex.Pool
	// isAnswered holds the births of the lost errors that need no floor.
	isAnswered map[*ir.Instr]bool
	// retired has a call of each function that has had its budget.
	retired []symex.Root
	// replaced holds, by the birth of an error, those that mappers have swapped for it.
	replaced map[*ir.Instr]*symex.Pool
	// shown says which entry has shown the watcher an error of a set.
	shown map[showing]*entry
	// hasEdge is set once any error is seen to be sent.
	hasEdge bool
	// variantWork counts the steps of the entries that are variants.
	variantWork int
	// passes are those since start-up.
	passes []*Pass

	running *entry
	pass    *Pass
	// inlined counts the running calls of functions that a library was given.
	inlined int
}

// An entry is a root that may have to run again.
type entry struct {
	symex.Root
	to       string
	callback bool
	alone    bool
	floor    bool
	parent   *entry
	wiring   []symex.Site
	// servers are the calls whose handlers' errors it gets, where those aren't all of its library's.
	servers []*ir.Instr
	// strays, if not nil, are the errors that it gets from any library, in place of those of its pools.
	strays *symex.Pool
	// isRepeat is set where it is only run for what it shows. Its real calls have
	// made their changes, which may be under a sync.Once.
	isRepeat bool
	// isEdge is set where it stands for the calls that were postponed.
	isEdge bool
	// isVariant is set where its parent has registered the same callback under another path or
	// method, or at the same place with other settings.
	isVariant bool
	// isServed is set where an earlier main has an entry with the same route.
	route    route
	isServed bool
	// takesErrorsOf holds the libraries whose errors it takes, or an entry that it registers.
	takesErrorsOf map[string]bool

	// pass is its latest run, and draws is set where that has drawn from a pool.
	pass  *Pass
	draws bool
	// relayed holds the errors that have left it again.
	relayed symex.Pool
	increments
	// runs counts its runs, and work their steps.
	runs, work int
}

// isDue reports whether it has yet to run, or has read something that has since changed.
func (e *entry) isDue() bool { return e.pass == nil || e.mustStartAnew() || e.hasNewErrors() }

func (e *entry) mustStartAnew() bool { return e.pass != nil && e.pass.IsOutdated() || e.isOutdated() }

// Bounds on a process.
const (
	// maxStartUps bounds the ways through start-up whose memory is kept.
	maxStartUps = 8
	// maxNesting bounds callbacks that are registered by callbacks.
	maxNesting = 8
	// maxReruns bounds how often an entry is run again for what has changed.
	maxReruns = 32
	// maxPlainWork bounds the steps of those runs, for an entry that only passes errors on.
	maxPlainWork = 60_000
	// maxVariantWork bounds the steps of all variants together.
	maxVariantWork = 200_000
)

func (f *Flow) newProcess(packages []*ir.Package, main *ir.Func) *process {
	p := &process{
		Flow: f, main: main, packages: packages,
		registered: make(map[entryKey]bool), pools: make(map[symex.Via]*pool), provided: make(map[int]string),
		waiting: make(map[string][]*entry), rewired: make(map[string]bool), owners: make(map[*ir.Instr]*ir.Instr),
		edges: make(map[queueKey]*queue), lost: new(symex.Pool), cut: new(symex.Pool),
		server:      server{makers: make(map[identity]*ir.Func)},
		controllers: make(map[string]bool), replaced: make(map[*ir.Instr]*symex.Pool), shown: make(map[showing]*entry),
	}
	p.m = symex.New(f.Program, f.slice, p, f.Log)
	p.Libraries = model.New(p.m)
	return p
}

func (p *process) startUp(earlier []*process) {
	all := slices.Concat(p.Program.Libraries, p.packages)
	for _, pkg := range all {
		p.m.Declare(pkg)
	}
	var unfinished []*ir.Package
	for _, pkg := range all {
		for _, i := range pkg.Inits {
			if !p.runFirst(pkg.Funcs[i]) {
				unfinished = append(unfinished, pkg)
			}
		}
	}
	if p.main != nil {
		p.runMain()
		p.setTwinsAside(earlier)
	}
	for _, pkg := range all {
		if isUnfinished := slices.Contains(unfinished, pkg); isUnfinished || !pkg.Library {
			p.m.Undefine(pkg, isUnfinished)
		}
	}
	p.m.Initialised = true
	p.runUnusedWriters()
	p.fixpoint()
}

// runMain runs main as start-up. One that serves its buyers itself is run again as an
// entry, since start-up merges errors and skips calls.
func (p *process) runMain() {
	var unreached []*ir.Func
	for _, pkg := range p.owned {
		unreached = append(unreached, slices.DeleteFunc(slices.Clone(pkg.Funcs), func(fn *ir.Func) bool { return p.Reached(fn, 0) })...)
	}
	p.runFirst(p.main)
	if !p.touches[p.main] || slices.ContainsFunc(p.entries, func(e *entry) bool { return e.callback && p.touches[e.Func] }) {
		return
	}
	p.pass.Stale = true
	for _, fn := range unreached {
		p.ForgetReached(fn)
	}
	p.entries = append(p.entries, &entry{Root: symex.Root{Func: p.main}, isRepeat: true})
}

// runFirst runs a part of start-up, and reports whether it came to its end.
func (p *process) runFirst(fn *ir.Func) bool {
	e := &entry{Root: symex.Root{Func: fn}}
	run := p.run(e)
	if !p.keep(e, run) && len(run.Exits) > 0 {
		p.m.Share(statesOf(run.Exits[:min(len(run.Exits), maxStartUps)]), fn == p.main)
	}
	return run.Complete && len(run.Exits) > 0
}

func statesOf(outcomes []symex.Outcome) (states []*symex.State) {
	for _, o := range outcomes {
		states = append(states, o.State)
	}
	return states
}

// serve runs a new entry, and those that it registers.
func (p *process) serve(e *entry) {
	p.entries = append(p.entries, e)
	p.runDue(len(p.entries)-1, filling)
}

// A turn orders the entries, so that a pool is full before those run that are costly to repeat.
type turn uint8

const (
	filling  turn = iota // draws from no pool
	relaying             // draws errors, and builds none for a buyer
	sending
)

func (p *process) turnOf(e *entry) turn {
	switch {
	case !e.draws:
		return filling
	case !p.touches[e.Func]:
		return relaying
	}
	return sending
}

// fixpoint runs entries until none is due.
func (p *process) fixpoint() {
	for p.m.NextRound(); p.runDue(0, filling) || p.runDue(0, relaying) || p.runDue(0, sending); {
		p.m.NextRound()
	}
	for _, pass := range p.passes {
		pass.Stale = pass.IsOutdated() && !pass.isLast
	}
}

func (p *process) runDue(from int, now turn) (ran bool) {
	for i := from; i < len(p.entries); i++ {
		e := p.entries[i]
		if !e.isDue() || p.turnOf(e) != now || p.isSpared(e) {
			continue
		}
		if e.runs++; e.runs > maxReruns || e.work > maxPlainWork && !p.touches[e.Func] && e.mustStartAnew() {
			p.Cut[e.Func], e.pass.isLast = true, true
			continue
		}
		if ran = true; e.mustStartAnew() {
			e.discard()
		}
		e.resume()
		run := p.run(e)
		if e.work+run.Work > maxPlainWork && e.drawn != nil && run.Footprint != nil {
			e.outlast(run)
		}
		if e.work += run.Work; e.isVariant {
			p.variantWork += run.Work
		}
		if p.keep(e, run); e.isRepeat {
			p.m.DropChanges()
		} else {
			p.m.Widen()
		}
	}
	return ran
}

func (p *process) run(e *entry) (run symex.Run) {
	defer p.Guard(e.Func)
	p.running, p.pass = e, &Pass{Machine: p.m, process: p, entry: e, Root: e.Func, To: e.to, IsCallback: e.callback, Alone: e.alone, IsFloor: e.floor, Label: e.Label, Wiring: e.wiring}
	if e.pass, p.ran[e.Func] = p.pass, true; e.isEdge {
		p.pass.Summarises = e.Func
	}
	p.ranAlone[e.Func] = p.ranAlone[e.Func] || e.parent == nil
	// A row is judged even where no error that picks it is seen to arrive.
	p.m.AnyErrorMayBeOwn = e.isRepeat && e.alone
	root := e.Root
	if e.to != "" {
		root.Start = p.argumentsFrom(model.LibraryOf(e.to))
	}
	run = p.runPass(root)
	p.watcher.Finish(p.pass, p.splitExits(run.Exits))
	for _, exit := range run.Exits {
		for _, result := range exit.Value.Results() {
			p.register(exit.State, exit.At, result, e.to, exit.Label)
			if p.stray(exit.State, exit.At, result); e.to != "" {
				p.giveBack(exit, model.LibraryOf(e.to), result)
			}
		}
	}
	return run
}

func (p *process) runPass(root symex.Root) symex.Run {
	pass := p.pass
	run := p.m.Run(root)
	if p.m.Initialised {
		pass.footprint, p.passes = run.Footprint, append(p.passes, pass)
	}
	return run
}

// The rest of symex.Host that only asks the watcher.

func (p *process) Concerns(t *ir.Type) bool { return p.watcher.Concerns(t) }
func (p *process) IsWord(text string) bool  { return p.watcher.IsWord(text) }
func (p *process) IsSign(text string) bool  { return p.watcher.IsSign(text) }
func (p *process) IsLabel(text string) bool { return p.watcher.IsLabel(text) }

func (p *process) TaintUnder(key string) symex.Taint { return p.watcher.TaintUnder(key) }
func (p *process) TaintIn(library string, err *symex.Value) symex.Taint {
	return p.watcher.TaintIn(library, err)
}

func (p *process) Model(c symex.Call) ([]symex.Outcome, bool) {
	if p.isGuest && p.isShownByMain(c) {
		return symex.Only(c.State, p.m.UnknownResult(c).Foreign()), true
	}
	return p.watcher.Model(p.pass, c)
}
