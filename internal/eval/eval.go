// Package eval runs a function on unknown arguments, path by path, and yields
// the states in which it can send an AdCP error.
//
// There is one mechanism. A constructor, an option, a table, MarshalJSON and the
// SDK are all calls with partly known arguments, followed under a budget.
package eval

import (
	"cmp"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp/trie"
	"github.com/adcplint/adcplint/internal/program"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An Evaluator evaluates the functions in reach of one package.
type Evaluator struct {
	prog    *program.Program
	inits   map[*ir.Func]*Result
	globals map[string]*object
	// initialized holds the packages whose initialization has begun.
	initialized map[*ir.Package]bool
	keys        map[ir.Scalar]int
	costly      map[costlyCall]bool
	tables      map[*ir.Func]bool

	lastSymbol, lastObject int
	lastOwner              trie.Owner
}

// A Result is what a function sends when nothing is known of its arguments.
type Result struct {
	Errors []*sent.Error
	// Unchecked counts the errors that a budget kept from being followed.
	Unchecked int
	// Thinned is set where paths were dropped that might have had a fault.
	Thinned bool
	// Escaped holds the functions that the root returns or hands on as values.
	Escaped map[*ir.Func]bool
}

// New returns an Evaluator for prog.
func New(prog *program.Program) *Evaluator {
	return &Evaluator{
		prog:        prog,
		inits:       make(map[*ir.Func]*Result),
		globals:     make(map[string]*object),
		initialized: make(map[*ir.Package]bool),
		keys:        make(map[ir.Scalar]int),
		costly:      make(map[costlyCall]bool),
		tables:      make(map[*ir.Func]bool),
	}
}

// Evaluate returns the result of fn as a root. An initializer runs only once.
func (e *Evaluator) Evaluate(fn *ir.Func) *Result {
	if fn.IsInit() {
		e.initialize(fn.Package())
		// There is no result where that has panicked before.
		return cmp.Or(e.inits[fn], &Result{})
	}
	r := e.newRun(fn)
	r.evaluate(r.entry())
	return r.result()
}

// A run is the evaluation of one root.
type run struct {
	*Evaluator
	root         *sent.Frame
	initializing bool

	steps, limit int
	// callSteps is what the root's calls have left.
	callSteps int
	// rows counts the rows of tables that the root took in turn.
	rows int
	// cut is set once a budget has ended a path of the running function.
	cut bool
	// reached says which blocks of the root were run.
	reached   []bool
	unchecked int
	// lost holds the calls of the root that were over budget with an error at stake.
	lost map[site]bool

	frames      map[sent.Frame]*sent.Frame
	derivations map[derivation]int
	derived     []*symbol
	firstAsked  map[int]asked
	// spentOn holds the steps that a call has had with the same arguments.
	spentOn map[int]int
	choices map[choice]int
	// covered holds, for each choice, the last thinning that kept a path with it.
	covered   []int
	thinnings int

	sends []*snapshot
	// marshaling is set while MarshalJSON runs for a value that is being sent.
	marshaling   *delivery
	marshalDepth int
	// made holds the origins of what may be errors, and used those of the ones
	// that were read or handed on.
	made, used map[site]bool
	// candidates holds the origins of the maps that have had a code.
	candidates map[site]bool
	// escapedFuncs and calledBack hold the functions that left as values, and the
	// closures among them that were run. callBacks counts those running.
	escapedFuncs map[*ir.Func]bool
	calledBack   map[*value]bool
	callBacks    int
	exits        []exit
}

func (e *Evaluator) newRun(fn *ir.Func) *run {
	return &run{
		Evaluator:    e,
		root:         &sent.Frame{Func: fn},
		limit:        rootBudget(fn),
		callSteps:    rootBudget(fn),
		reached:      make([]bool, len(fn.Blocks)),
		lost:         make(map[site]bool),
		frames:       make(map[sent.Frame]*sent.Frame),
		derivations:  make(map[derivation]int),
		spentOn:      make(map[int]int),
		firstAsked:   make(map[int]asked),
		choices:      make(map[choice]int),
		made:         make(map[site]bool),
		used:         make(map[site]bool),
		escapedFuncs: make(map[*ir.Func]bool),
		calledBack:   make(map[*value]bool),
		candidates:   make(map[site]bool),
	}
}

// entry returns the state in which the root starts.
func (r *run) entry() *state {
	fn, s := r.root.Func, &state{owner: r.newOwner()}
	for i, id := range append(fn.Params[:len(fn.Params):len(fn.Params)], fn.FreeVars...) {
		v := r.fresh(fn.Package().Types[id])
		v.sym.fromCaller = true
		s.regs.Set(s.owner, i, v)
	}
	if fn.Method {
		if recv := s.regs.Get(0).typ.Deref(); fn.Name == methodName(recv, "MarshalJSON") && r.prog.IsError(recv) {
			r.marshaling = &delivery{marshaled: &value{typ: recv}}
		}
	}
	return s
}

// evaluate runs the root, and reports whether every path was followed to its end.
func (r *run) evaluate(s *state) ([]outcome, bool) {
	outcomes, finished := r.runFrom(s, r.root, 0)
	if finished && !r.cut {
		return outcomes, true
	}
	// A plain fault behind the code that used up the budget is still found.
	fn := r.root.Func
	r.limit = r.steps + rootBudget(fn)
	for b := range fn.Blocks {
		if r.reached[b] || !r.buildsError(b) {
			continue
		}
		if r.steps > r.limit {
			r.unchecked++
			continue
		}
		r.runFrom(r.entry(), r.root, int32(b))
	}
	return outcomes, false
}

func (r *run) buildsError(b int) bool {
	fn := r.root.Func
	for i := fn.Blocks[b].Start; i < fn.Blocks[b].End; i++ {
		in := &fn.Instrs[i]
		if r.prog.Builds(fn, in) {
			return true
		}
		if in.Op == ir.Call && in.Args[0].Kind == ir.Function {
			if callee := r.prog.Func(in.Args[0].Value.Text); callee != nil && r.prog.Touches(callee) {
				return true
			}
		}
	}
	return false
}

func (r *run) result() *Result {
	r.sendDropped()
	return &Result{Errors: r.settle(), Unchecked: r.unchecked + len(r.lost), Thinned: r.thinnings > 0, Escaped: r.escapedFuncs}
}
