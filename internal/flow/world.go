package flow

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// A world is one process: a main with all that it imports, or a library.
type world struct {
	*Flow
	m        *interp.Machine
	main     *ir.Func
	packages []*ir.Package
	// owned lists the packages whose code this world is to reach.
	owned []*ir.Package

	entries    []*entry
	registered map[entryKey]bool
	pools      map[interp.Via]*pool
	// provided maps the symbol of a function that a library has handed out to that library.
	provided map[int]string
	// dig stands for every container of that library.
	dig *container
	// defaults has those that viper was given, by key.
	defaults map[string]*interp.Value
	// sortTests has those of gin's errors, by symbol.
	sortTests map[int][]sortTest

	running *entry
	pass    *Pass
	// inlined counts the running calls of functions that a library was given.
	inlined int
}

// An entry is a root that may have to run again.
type entry struct {
	interp.Root
	to       string
	callback bool
	alone    bool
	parent   *entry
	wiring   []interp.Site
	// revisit is set where it is only run for what it shows. Its real calls have
	// made their changes, which may be under a sync.Once.
	revisit bool

	passes []*Pass
	// due is set where it has yet to run, or a pool that it draws from has grown.
	due bool
}

// isOutdated reports whether a pass has read memory that is now known to change.
func (e *entry) isOutdated() bool {
	return slices.ContainsFunc(e.passes, func(p *Pass) bool { return p.footprint != nil && p.footprint.Outdated() })
}

type entryKey struct {
	parent *entry
	fn     *ir.Func
	at     *ir.Instr
	label  string
	looks  uint64
}

// Bounds on a world.
const (
	maxRounds = 8
	// maxStartUps bounds the ways through start-up whose memory is kept.
	maxStartUps = 8
	// maxNesting bounds callbacks that are registered by callbacks.
	maxNesting = 8

	// The steps of a world. docs/limits.md repeats these.
	leastSteps    = 60_000
	worldSteps    = 2_000_000
	stepsPerInstr = 30
	mostSteps     = 5_000_000
)

func (f *Flow) newWorld(packages []*ir.Package, main *ir.Func) *world {
	w := &world{
		Flow: f, main: main, packages: packages,
		registered: make(map[entryKey]bool), pools: make(map[interp.Via]*pool), provided: make(map[int]string),
		defaults: make(map[string]*interp.Value), sortTests: make(map[int][]sortTest),
	}
	w.m = interp.New(f.Program, w, f.Log)
	return w
}

func (w *world) startUp() {
	for _, pkg := range w.packages {
		w.m.Declare(pkg)
	}
	allowance := w.allowance()
	w.m.HurryAfter(allowance / 2)
	var unfinished []*ir.Package
	for _, pkg := range w.packages {
		for _, i := range pkg.Inits {
			if !w.runFirst(pkg.Funcs[i]) {
				unfinished = append(unfinished, pkg)
			}
		}
	}
	if w.main != nil {
		w.runFirst(w.main)
	}
	for _, pkg := range w.packages {
		w.m.Undefine(pkg, slices.Contains(unfinished, pkg))
	}
	w.m.Serving = true
	w.m.HurryAfter(allowance)
	w.settle()
}

// allowance returns the steps that a world has before it must hurry. One that names
// no code and no task has nothing to follow through its layers.
func (w *world) allowance() int {
	instrs, hasWords := 0, false
	for _, pkg := range w.packages {
		for _, fn := range pkg.Funcs {
			instrs += len(fn.Instrs)
			for i := 0; i < len(fn.Instrs) && !hasWords; i++ {
				hasWords = slices.ContainsFunc(fn.Instrs[i].Args, func(arg ir.Operand) bool { return arg.Literal != nil && w.watcher.IsSign(arg.Value.Text) })
			}
		}
	}
	if !hasWords {
		return leastSteps
	}
	return min(worldSteps+stepsPerInstr*instrs, mostSteps)
}

// runFirst runs a part of start-up, and reports whether it came to its end.
func (w *world) runFirst(fn *ir.Func) bool {
	e := &entry{Root: interp.Root{Func: fn}}
	run := w.run(e)
	if !w.keep(e, run) && len(run.Exits) > 0 {
		w.m.Share(statesOf(run.Exits[:min(len(run.Exits), maxStartUps)]), fn == w.main)
	}
	return run.Complete && len(run.Exits) > 0
}

func statesOf(outcomes []interp.Outcome) (states []*interp.State) {
	for _, o := range outcomes {
		states = append(states, o.State)
	}
	return states
}

// serve runs a new entry, and those that it registers.
func (w *world) serve(e *entry) {
	e.due = true
	w.entries = append(w.entries, e)
	w.runDue(len(w.entries) - 1)
}

// settle runs entries until none is due.
func (w *world) settle() {
	for round := 0; round < maxRounds && w.runDue(0); round++ {
	}
}

func (w *world) runDue(from int) (ran bool) {
	for i := from; i < len(w.entries); i++ {
		e := w.entries[i]
		outdated := e.isOutdated()
		if !e.due && !outdated || w.m.InHurry() && e.passes != nil {
			continue
		}
		e.due, ran = false, true
		// A pass that had to hurry can't take the place of the others.
		if w.keep(e, w.run(e)); outdated && !w.m.InHurry() {
			last := len(e.passes) - 1
			for _, pass := range e.passes[:last] {
				pass.Stale = true
			}
			e.passes = e.passes[last:]
		}
		if e.revisit {
			w.m.DropChanges()
		} else {
			w.m.Widen()
		}
	}
	return ran
}

func (w *world) run(e *entry) (run interp.Run) {
	defer w.Guard(e.Func)
	w.running, w.pass = e, &Pass{Machine: w.m, Root: e.Func, To: e.to, IsCallback: e.callback, Alone: e.alone, Wiring: e.wiring}
	e.passes, w.ran[e.Func] = append(e.passes, w.pass), true
	root := e.Root
	if e.to != "" {
		root.Start = w.argumentsFrom(libraryOf(e.to))
	}
	run = w.m.Run(root)
	w.pass.footprint = run.Footprint
	w.watcher.Finish(w.pass, run.Exits)
	for _, exit := range run.Exits {
		for _, result := range exit.Value.Results() {
			w.register(exit.State, exit.At, result, e.to, exit.Label)
			if e.to != "" {
				w.giveBack(exit, libraryOf(e.to), result)
			}
		}
	}
	return run
}

// keep makes entries of the callbacks that a run has registered, and shares the
// memory that they will need. It reports whether there are any.
func (w *world) keep(parent *entry, run interp.Run) bool {
	paths := furthest(slices.Concat(statesOf(run.Exits), run.Ended))
	depth := 0
	for e := parent; e != nil; e = e.parent {
		depth++
	}
	var added []*entry
	for _, s := range paths {
		callbacks := slices.Collect(s.Callbacks())
		for _, c := range slices.Backward(callbacks) {
			key := entryKey{parent, c.Func, c.At.Instr, c.Label, w.looksOf(s, c)}
			if !w.registered[key] && depth < maxNesting {
				w.registered[key] = true
				added = append(added, &entry{
					Root: c.Root, to: c.To, callback: c.To != "", alone: parent.alone, parent: parent, due: true,
					wiring: append([]interp.Site{c.At}, parent.wiring...),
				})
			}
		}
	}
	if len(added) > 0 {
		w.m.Share(paths, true)
		w.entries = append(w.entries, added...)
	}
	return len(added) > 0
}

// looksOf tells callbacks of one function apart. Those of start-up differ by what
// they are bound to; a later run makes all that anew, so there its looks count.
func (w *world) looksOf(s *interp.State, c *interp.Callback) uint64 {
	bound := c.Args
	if c.Closure != nil {
		bound = slices.Concat(bound, c.Closure.Parts)
	}
	if w.m.Serving {
		return w.m.Fingerprint(s, interp.TupleOf(bound...))
	}
	var looks uint64
	for _, v := range bound {
		looks = looks*31 + uint64(v.Object())
		if v.Object() == 0 {
			looks += w.m.Fingerprint(s, v)
		}
	}
	return looks
}

// furthest returns the paths that have come furthest in registering callbacks.
// The others have failed on the way, or skip something that is optional.
func furthest(paths []*interp.State) (kept []*interp.State) {
	type registration struct {
		fn *ir.Func
		at interp.Site
	}
	counts := make(map[*interp.State]int)
	for _, s := range paths {
		for range s.Callbacks() {
			counts[s]++
		}
	}
	paths = slices.DeleteFunc(paths, func(s *interp.State) bool { return counts[s] == 0 })
	slices.SortStableFunc(paths, func(a, b *interp.State) int { return cmp.Or(counts[b]-counts[a], interp.ByDefaults(a, b)) })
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
		if isNew || counts[s] == counts[paths[0]] && len(kept) < maxStartUps {
			kept = append(kept, s)
		}
	}
	return kept
}

// The rest of interp.Host that only asks the watcher.

func (w *world) Concerns(t *ir.Type) bool { return w.watcher.Concerns(t) }
func (w *world) IsWord(text string) bool  { return w.watcher.IsWord(text) }
func (w *world) IsLabel(text string) bool { return w.watcher.IsLabel(text) }

func (w *world) MarksUnder(key string) interp.Marks  { return w.watcher.MarksUnder(key) }
func (w *world) MarksIn(library string) interp.Marks { return w.watcher.MarksIn(library) }

func (w *world) Model(c interp.Call) ([]interp.Outcome, bool) { return w.watcher.Model(w.pass, c) }
