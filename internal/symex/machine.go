package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/code/slice"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// A Host is the user of a Machine.
type Host interface {
	Libraries

	// Concerns reports whether values of a type are to be kept apart by all that
	// is in them, as Go's errors are. IsWord does so for a string or a map's key.
	Concerns(t *ir.Type) bool
	IsWord(text string) bool
	// IsSign reports whether a string is surely such a word, wherever it stands.
	IsSign(text string) bool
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
	// ProviderOf returns the library whose handlers an unknown function runs, or "".
	ProviderOf(fn *Value) string
	// HandOver takes a value that leaves the path. TakeOver returns the paths on
	// which the unknown v is one that came in that way, and none for v itself.
	HandOver(s *State, at Site, via Via, v *Value)
	TakeOver(s *State, at Site, via Via, v *Value) []Outcome
	// Replace takes an error for which a mapper has returned another. That one starts at
	// by, if it is the program's own.
	Replace(s *State, at Site, err *Value, by Site)
	// Stray takes a value that goes into code which is not at hand.
	Stray(s *State, at Site, v *Value)
	// Lose takes a value whose way a limit has ended.
	Lose(s *State, at Site, v *Value)

	// Abandon takes errors that are followed no further, since they have had their budget.
	Abandon(errs *Pool)
	// Retire takes a call that gets no summary, since its function has had its budget.
	Retire(root Root)

	// Mode says how true to the program the running root is. Summaries are kept by it.
	Mode() Mode
	// RunApart calls Run for a summary, in the middle of another run.
	RunApart(root Root) Run
	// Postpone has an edge run later on err, together with all other errors that it gets.
	Postpone(edge Edge, s *State, at Site, err *Value)
}

// A Mode is the host's. Zero is the truest, and its summaries serve the others too.
type Mode uint8

// A Via is a way between paths: a channel, a panic, or a library's memory.
type Via struct {
	// Instr is the instruction that made a channel or a server, where that is known.
	Instr *ir.Instr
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
	// slice holds the values that may flow into an error.
	slice *slice.Slice

	functions map[string]*ir.Func
	globals   map[string]*object
	// carried has what contexts carry, by key.
	carried map[ir.Scalar]*object
	// notes has the objects behind Note.
	notes []*object
	keys  map[ir.Scalar]int
	// contents holds the texts of embedded files.
	contents map[*ir.File]*Value
	recent   recentOperands

	ofConstants derivations

	// AnyErrorMayBeOwn lets even a library's error be one of the program's sentinels.
	AnyErrorMayBeOwn bool

	unit
	sharing
	costs
	summaries map[summaryKey]versions
	// renewals has the work of making outdated summaries again, in this round.
	renewals map[summaryKey]int
	// longWork has, for each function, the work of its summaries that have taken more than costlySteps.
	longWork map[*ir.Func]int
	variants map[*ir.Func]variety
	// callersWork has, for each function, what its costly calls have taken of their callers' runs.
	callersWork map[*ir.Func]int
	// conduits holds the observers that are seen to store, send or hand over an error.
	conduits map[*ir.Func]bool
	// hasBlanks is set once any has been summarised for a blank error.
	hasBlanks bool
	// splits counts, by its site, how often each error has been split off a large set within another.
	splits map[feature]int
	// dispatchers has nil where each implementation is called by itself.
	dispatchers map[dispatch]*ir.Func
	// running counts the summaries of each function that are being made.
	running      map[*ir.Func]int
	startUpCalls map[startUpCall]int
	// opaqueCalls holds the calls of formulas that needn't run again.
	opaqueCalls map[formulaCall]bool
	samples     map[formulaCall]*Value
	trials      map[trial]answer
	// texts has the text of each error, by its shape as a member.
	texts map[feature]errorText
	// wrapperBits has a bit for each type that wraps errors, by its ID.
	wrapperBits map[string]feature
	// probing counts the running calls of Method.
	probing int
	// listItems counts the known elements of lists that were read.
	listItems int
	// receives counts the receives from channels.
	receives int
	// lastStep is the time on the clock at which the program has had its steps.
	lastStep int
	// clock counts all steps, and orders what a path does.
	clock int

	lastSymbol, lastObject, lastSet int
	lastOwner                       trie.Owner
}

// A unit is the state of the one root or summary that is running.
type unit struct {
	budget
	footprint *Footprint
	// isForMember is the root's.
	isForMember bool
	// drawn holds the bindings of the sets that it has taken from pools.
	drawn map[*object]bool
	// here is the instruction that is running.
	here Site
	// panicking is what recover returns, while a deferred call is run for that.
	panicking *Value
	// ended collects the paths that never return.
	ended []*State
	// made lists the objects of each site, in the order in which a path makes them.
	made   map[allocation][]*object
	frames map[Frame]*Frame
	ofRun  derivations
	// idleChecks holds the calls that add to a list, or do nothing: see collector.go.
	idleChecks map[feature]bool
	// passed counts the runs of each check that returns its error, in which it may have found nothing.
	passed map[Site]int
}

func newUnit(start Site) unit {
	return unit{
		budget: budget{lastWork: endless, endOfSteps: endless}, footprint: new(Footprint), here: start,
		made: make(map[allocation][]*object), frames: make(map[Frame]*Frame), idleChecks: make(map[feature]bool),
		drawn: make(map[*object]bool), passed: make(map[Site]int),
	}
}

// New returns a machine that has run nothing yet. Several may share a log.
func New(prog *program.Program, relevant *slice.Slice, host Host, log *Log) *Machine {
	return &Machine{
		Log: log, Program: prog, host: host, slice: relevant,
		unit:         newUnit(Site{}),
		functions:    make(map[string]*ir.Func),
		globals:      make(map[string]*object),
		carried:      make(map[ir.Scalar]*object),
		keys:         make(map[ir.Scalar]int),
		contents:     make(map[*ir.File]*Value),
		costs:        costs{inlined: make(map[*ir.Func]int), effectless: make(map[*ir.Func]bool), dataTables: make(map[*Value]bool), errorTypes: make(map[*ir.Type]bool), wiringTypes: make(map[*ir.Type]bool), collectors: make(map[*ir.Type]bool), loggers: make(map[*ir.Type]bool)},
		summaries:    make(map[summaryKey]versions),
		renewals:     make(map[summaryKey]int),
		longWork:     make(map[*ir.Func]int),
		variants:     make(map[*ir.Func]variety),
		callersWork:  make(map[*ir.Func]int),
		conduits:     make(map[*ir.Func]bool),
		splits:       make(map[feature]int),
		dispatchers:  make(map[dispatch]*ir.Func),
		running:      make(map[*ir.Func]int),
		startUpCalls: make(map[startUpCall]int),
		opaqueCalls:  make(map[formulaCall]bool),
		samples:      make(map[formulaCall]*Value),
		lastStep:     stepsOf(prog),
		trials:       make(map[trial]answer),
		texts:        make(map[feature]errorText),
		wrapperBits:  make(map[string]feature),
	}
}

// A Root is a function that is run from outside.
type Root struct {
	Func *ir.Func
	// Closure has its bindings. Without one they are unknown.
	Closure *Value
	// Args are its leading arguments. The others, and any that is nil, are unknown.
	Args []*Value
	// Start, if not nil, returns the values that an unknown argument can have.
	Start func(s *State, at Site, param int, arg *Value) []Outcome
	// From is the block to start at. What comes before it is unknown.
	From  int32
	Label string

	// state and frame are set where the arguments are an abstraction of a call's.
	state *State
	frame *Frame
	// isForMember is set for the summary of a mapper for one error.
	isForMember bool
}

// Call returns the one call that a summary is made for, or nil where it is for any.
func (root Root) Call() *ir.Instr {
	if root.frame == nil {
		return nil
	}
	return root.frame.Caller.Instr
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
	// Work counts its steps, without those of summaries.
	Work int
}

// Run runs a root on the shared memory.
func (m *Machine) Run(root Root) Run {
	fn, frame, first := root.Func, root.frame, &State{owner: m.newOwner(), Label: root.Label, Forced: root.From != 0}
	if frame == nil {
		frame = &Frame{Func: fn}
	} else {
		first = m.Fork(root.state)
	}
	m.clock++
	first.start, m.unit = m.clock, newUnit(Site{&fn.Instrs[0], frame})
	m.isForMember = root.isForMember
	args := make([]*Value, fn.FirstInstr())
	if copy(args, root.Args); root.Closure != nil {
		frame.Maker, frame.named = root.Closure.Origin, root.Closure.operand
		copy(args[len(fn.Params):], root.Closure.Parts)
	}
	starts := []*State{first}
	for i, id := range slices.Concat(fn.Params, fn.FreeVars) {
		arg := args[i]
		m.isGivenError = m.isGivenError || m.isErrorType(fn.Package().Types[id])
		if arg == nil {
			arg = m.Fresh(frame.resolve(fn.Package().Types[id]))
		}
		var ways []*State
		for _, s := range starts {
			outcomes := Only(s, arg)
			if args[i] == nil && i < len(fn.Params) && root.Start != nil {
				outcomes = root.Start(s, m.here, i, arg)
			}
			for _, o := range outcomes {
				o.regs.Set(o.owner, i, o.Value)
				ways = append(ways, o.State)
			}
		}
		starts = ways[:min(len(ways), maxElements)]
	}
	for _, s := range starts {
		m.enterGuards(s, frame, nil)
	}
	// The edges have as many again, so that the errors of short runs are still judged.
	m.endOfSteps = m.lastStep * (1 + boolToInt(m.isGivenError))
	m.isShort = m.clock > m.endOfSteps
	if m.Initialised {
		m.lastWork = requestSteps + stepsPerInstr*len(fn.Instrs) + stepsPerRow*len(starts)
	}
	m.allow(fn, rootSteps+stepsPerRow*len(starts))
	exits, complete := m.runFrom(starts, frame, root.From)
	m.footprint.work, m.footprint.isPlain = m.work, root.frame != nil && !m.host.Touches(fn)
	return Run{exits, m.ended, complete, m.footprint, m.work}
}

// end notes a path that never returns, if it has left callbacks behind.
func (m *Machine) end(s *State) {
	if s.callbacks != nil && len(m.ended) < maxEnded {
		m.ended = append(m.ended, m.Fork(s))
	}
}
