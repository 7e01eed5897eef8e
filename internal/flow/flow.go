package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/code/slice"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Watcher says what is of interest, and is shown what leaves the program.
type Watcher interface {
	// These are as in [symex.Host].
	Concerns(t *ir.Type) bool
	IsWord(text string) bool
	IsLabel(text string) bool
	TaintUnder(key string) symex.Taint
	TaintIn(library string, err *symex.Value) symex.Taint
	// IsSign reports whether a string shows that there is something to find.
	IsSign(text string) bool
	// Builds reports whether an instruction is one that ought to be reached.
	Builds(fn *ir.Func, in *ir.Instr) bool

	// Decides reports whether an instruction writes a part of an error whose value is judged.
	Decides(fn *ir.Func, in *ir.Instr) bool
	// Model has the first say on a call of a named function, or of an unknown one.
	Model(p *Pass, c symex.Call) ([]symex.Outcome, bool)
	// Mark returns the result of a call that isn't followed, with its taint.
	Mark(p *Pass, c symex.Call, result *symex.Value) *symex.Value
	// See is shown a value that leaves, and reports whether it was of interest.
	See(p *Pass, s *symex.State, at symex.Site, v *symex.Value, way Way) bool
	// Finish is shown the exits of a pass.
	Finish(p *Pass, exits []symex.Outcome)
	// Swallows reports whether the library keeps the errors of a pass from its middleware.
	Swallows(p *Pass) bool
	// Sightings returns where errors were seen to be sent so far.
	Sightings() []Sighting
	// Revisit returns the functions to run alone once all code has been reached.
	// Where codes are written that no run has sent, the edges are run so too.
	Revisit() (funcs []*ir.Func, hasUnsentCodes bool)
}

// A Way says how a value leaves.
type Way uint8

// The ways.
const (
	// Given is as an argument of code out of sight, Yielded as one of a function
	// that the root's caller gave, and Logged as one that is only looked at.
	Given Way = iota
	Yielded
	Logged
	// LastWords is as an argument of a call that ends the program.
	LastWords
	// Queued is on a channel, or in a panic.
	Queued
	// Declared is as a variable that other code may read.
	Declared
)

// A Pass is one run of a root.
type Pass struct {
	*symex.Machine
	Root *ir.Func
	// To is the function that the root was given to, if it is a callback.
	To         string
	IsCallback bool
	// Label is the one that it was registered under.
	Label string
	// Summarises is set where the pass runs one function for many callers. Outer is the pass
	// that is running meanwhile, if there is one.
	Summarises *ir.Func
	Outer      *Pass
	// Call is set where the summary is for that one.
	Call *ir.Instr
	// Wiring lists where it was registered, and where that code was.
	Wiring []symex.Site
	// Alone is set where the root is run on unknown arguments although the program
	// shows what it gets, or that it isn't called.
	Alone bool
	// IsFloor is set where an edge is given the errors for which no way to it was found.
	// LacksStatus is set where that edge takes a status beside them.
	IsFloor, LacksStatus bool
	// Drew is set where errors from its library arrive in it, as in a middleware.
	Drew bool
	// Stale is set once a later pass has taken its place.
	Stale bool
	// footprint is nil during start-up, and where the executor has failed.
	footprint *symex.Footprint
	// isLast is set where no later pass will take its place.
	isLast  bool
	process *process
	entry   *entry
}

// IsOutdated reports whether the pass has read something that has since changed.
func (p *Pass) IsOutdated() bool { return p.footprint != nil && p.footprint.Outdated() }

// A Flow is the reading of one program.
type Flow struct {
	*symex.Log
	Program *program.Program

	watcher Watcher
	touches map[*ir.Func]bool
	slice   *slice.Slice
	// ran holds the functions that have been a root, and ranAlone those that nothing has called as one.
	ran, ranAlone map[*ir.Func]bool
	// homes has the process that is to reach the code of each package.
	homes map[*ir.Package]*process
	// served holds the callbacks of the mains.
	served map[route]*entry
	// Strays lists the errors for which no way to a buyer was found.
	Strays []Stray
}

// New returns a Flow that has run nothing yet.
func New(prog *program.Program, watcher Watcher) *Flow {
	return &Flow{
		Log: symex.NewLog(), Program: prog, watcher: watcher, ranAlone: make(map[*ir.Func]bool), ran: make(map[*ir.Func]bool),
		homes: make(map[*ir.Package]*process), served: make(map[route]*entry),
	}
}

// Run reads the target packages, with the help of those that they import.
func (f *Flow) Run(targets []*ir.Package) {
	f.findTouches()
	f.slice = slice.Of(f.Program, f.seeds)
	var processes []*process
	homes := f.homes
	settle := func(p *process) {
		processes = append(processes, p)
		for _, pkg := range p.packages {
			if homes[pkg] == nil && slices.Contains(targets, pkg) {
				homes[pkg], p.owned = p, append(p.owned, pkg)
			}
		}
	}
	var mains []*process
	for _, pkg := range targets {
		if main := pkg.Func(ir.Qualify(pkg.Path, "main")); pkg.Name == "main" && main != nil && pkg.Relevant {
			mains = append(mains, f.newProcess(f.Program.Closure(pkg), main))
		}
	}
	// The code that a server shares with a tool is the server's to reach.
	slices.SortStableFunc(mains, func(a, b *process) int { return len(b.packages) - len(a.packages) })
	for _, p := range mains {
		settle(p)
	}
	if rest := slices.DeleteFunc(slices.Clone(targets), func(pkg *ir.Package) bool { return homes[pkg] != nil }); processes == nil || slices.ContainsFunc(rest, f.hasOwnErrors) {
		p := f.newProcess(f.Program.Closure(rest...), nil)
		p.isGuest = mains != nil && !slices.ContainsFunc(rest, func(pkg *ir.Package) bool { return hasInstr(pkg, f.watcher.Builds) })
		settle(p)
	}
	for i, p := range processes {
		p.startUp(processes[:i])
	}
	for _, p := range processes {
		p.cover(f.touches)
	}
	for _, p := range processes {
		p.floor()
	}
	f.revisit(processes)
	for _, p := range processes {
		p.fixpoint()
		p.showVariables()
	}
}

// hasOwnErrors reports whether a package that no main imports may show more than the mains do. A
// harness for tests only starts their server again.
func (f *Flow) hasOwnErrors(pkg *ir.Package) bool {
	return hasInstr(pkg, f.watcher.Builds) || hasInstr(pkg, f.IsSite)
}

func hasInstr(pkg *ir.Package, fits func(*ir.Func, *ir.Instr) bool) bool {
	return slices.ContainsFunc(pkg.Funcs, func(fn *ir.Func) bool {
		for i := range fn.Instrs {
			if fits(fn, &fn.Instrs[i]) {
				return true
			}
		}
		return false
	})
}

// Touches reports whether fn, or something that it uses, has an instruction that
// the watcher wants reached.
func (f *Flow) Touches(fn *ir.Func) bool { return f.touches[fn] }

// seeds returns the operands of an instruction that decide what an error becomes. A
// library's error keeps its kind, such as a status, where the slice can't follow.
func (f *Flow) seeds(fn *ir.Func, in *ir.Instr) []ir.Operand {
	switch {
	case f.watcher.Decides(fn, in):
		return in.Args
	case f.givesKind(fn, in) && in.Args[1].Kind == ir.Register:
		return in.Args[1:2]
	}
	return nil
}

func (f *Flow) findTouches() {
	f.touches = make(map[*ir.Func]bool)
	var work []*ir.Func
	readers := make(map[*ir.Package][]*ir.Func)
	for fn, in := range f.Program.Instrs {
		if (len(work) == 0 || work[len(work)-1] != fn) && f.watcher.Builds(fn, in) {
			work = append(work, fn)
		}
		for _, arg := range in.Args {
			if arg.Kind == ir.GlobalAddr && !fn.TypeOf(arg).Elem().IsScalar() {
				path, _ := ir.Split(arg.Value.Text)
				readers[f.Program.Package(path)] = append(readers[f.Program.Package(path)], fn)
			}
		}
	}
	for ; len(work) > 0; work = work[1:] {
		fn := work[0]
		if f.touches[fn] {
			continue
		}
		f.touches[fn] = true
		// A variable may hold what an initializer has built.
		if work = append(work, f.Program.Users(fn)...); fn.IsInit() {
			work = append(work, readers[fn.Package()]...)
		}
	}
}
