package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// A Host is the user of a Machine.
type Host interface {
	Libraries

	// Concerns reports whether values of a type are to be kept apart by all that
	// is in them, as Go's errors are. IsWord does so for a string or a map's key.
	Concerns(t *ir.Type) bool
	IsWord(text string) bool
	// IsLabel reports whether a path that picks this string takes it as its Label.
	IsLabel(text string) bool
	// TaintUnder returns the taint of what an unknown map has under a key.
	TaintUnder(key string) Taint
	// TaintIn returns the taint of an unknown error in a struct of a library.
	TaintIn(library string, err *Value) Taint
	// Touches reports whether a function is worth many steps.
	Touches(fn *ir.Func) bool

	// Model has the first say on a call of a named function.
	Model(c Call) ([]Outcome, bool)
	// Outside runs a call whose code isn't at hand.
	Outside(c Call) []Outcome
	// HandOver takes a value that leaves the path. TakeOver returns the paths on
	// which the unknown v is one that came in that way, and none for v itself.
	HandOver(s *State, at Site, via Via, v *Value)
	TakeOver(s *State, at Site, via Via, v *Value) []Outcome
}

// A Via is a way between paths: a channel, a panic, or a library's memory.
type Via struct {
	// Channel is the instruction that made a channel, where that is known.
	Channel *ir.Instr
	// Library is the package of the struct whose field is accessed.
	Library string
	// Type is the ID of the values, and empty for those of a panic.
	Type string
}

// A Machine runs the code of one program. It is not safe for concurrent use.
type Machine struct {
	*Log
	Program *program.Program
	host    Host

	globals map[string]*object
	// carried has what contexts carry, by key.
	carried map[ir.Scalar]*object
	// made lists the objects of each site, in the order in which a path makes them.
	made   map[Site][]*object
	frames map[Frame]*Frame
	keys   map[ir.Scalar]int
	// here is the instruction that is running.
	here   Site
	batch  batch
	recent recentOperands

	derivations
	firstAsked map[int]asked

	budget
	summaries
	sharing
	// panicking is what recover returns, while a deferred call is run for that.
	panicking *Value
	// receives counts the receives from channels.
	receives int
	// ended collects the paths of the running root that never return.
	ended []*State

	lastSymbol, lastObject int
	lastOwner              trie.Owner
}

// New returns a machine that has run nothing yet. Several may share a log.
func New(prog *program.Program, host Host, log *Log) *Machine {
	return &Machine{
		Log: log, Program: prog, host: host,
		globals:     make(map[string]*object),
		carried:     make(map[ir.Scalar]*object),
		made:        make(map[Site][]*object),
		frames:      make(map[Frame]*Frame),
		keys:        make(map[ir.Scalar]int),
		derivations: newDerivations(),
		firstAsked:  make(map[int]asked),
		budget:      budget{exhausted: make(map[attempt]bool), credit: make(map[*ir.Func]int)},
		summaries:   summaries{costly: make(map[*ir.Func]bool), known: make(map[summaryKey][]*summary)},
	}
}

// A Root is a function that is run from outside.
type Root struct {
	Func *ir.Func
	// Closure has its bindings. Without one they are unknown.
	Closure *Value
	// Args are its leading arguments. The others are unknown.
	Args []*Value
	// Start, if not nil, returns the values that an unknown argument can have.
	Start func(s *State, at Site, arg *Value) []Outcome
	// From is the block to start at. What comes before it is unknown.
	From  int32
	Label string
}

// A Run is what came of a root.
type Run struct {
	// Exits are the paths that return, and Ended those that exit or loop forever.
	Exits []Outcome
	Ended []*State
	// Complete is set unless a budget ended paths of the root itself.
	Complete bool
	// Footprint also covers what is read of its results, until the next run.
	Footprint *Footprint
}

// Run runs a root on the shared memory.
func (m *Machine) Run(root Root) Run {
	fn, frame := root.Func, &Frame{Func: root.Func}
	first := &State{owner: m.newOwner(), Label: root.Label, Forced: root.From != 0}
	if m.remembered > maxRemembered {
		m.Forget()
	}
	m.clock++
	m.footprint, m.epoch = new(Footprint), m.epoch+1
	first.start, m.here, m.ended, m.panicking = m.clock, Site{&fn.Instrs[0], frame}, nil, nil
	args := slices.Clone(root.Args)
	for _, id := range slices.Concat(fn.Params, fn.FreeVars)[len(args):] {
		args = append(args, m.Fresh(fn.Package().Types[id]))
	}
	if root.Closure != nil {
		frame.Maker, frame.named = root.Closure.Origin, root.Closure.operand
		copy(args[len(fn.Params):], root.Closure.Parts)
	}
	for i, arg := range args {
		first.regs.Set(first.owner, i, arg)
	}
	starts := []*State{first}
	for i := len(root.Args); i < len(fn.Params) && root.Start != nil; i++ {
		var ways []*State
		for _, s := range starts {
			for _, o := range root.Start(s, m.here, args[i]) {
				o.regs.Set(o.owner, i, o.Value)
				ways = append(ways, o.State)
			}
		}
		starts = ways[:min(len(ways), maxElements)]
	}
	m.allow(fn, rootSteps+stepsPerOutcome*len(starts))
	exits, complete := m.runFrom(starts, frame, root.From)
	return Run{exits, m.ended, complete, m.footprint}
}

// end notes a path that never returns, if it has left callbacks behind.
func (m *Machine) end(s *State) {
	if s.callbacks != nil && len(m.ended) < maxEnded {
		m.ended = append(m.ended, m.Fork(s))
	}
}
