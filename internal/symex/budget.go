package symex

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
)

// A budget counts the steps of one run. A step is one instruction on one path. The
// calls that are summarised have budgets of their own, and cost the caller nothing.
type budget struct {
	steps, limit int
	// work is steps without what was granted.
	work int
	// endOfSteps is the time on the clock at which the program has none left for this run, and
	// isShort is set for one that has started after that.
	endOfSteps int
	isShort    bool
	// isGivenError is set for the run of an edge or a mapper, which is as long as its errors are many.
	isGivenError bool
	// lastWork ends a run after start-up, whatever its calls in place are allowed. The running
	// call can't have the reserve.
	lastWork, reserve int
	// exhausted holds the functions that have run out of steps in this run.
	exhausted map[*ir.Func]bool
	// charged has the work of each function in place, with that of its callees.
	charged map[*ir.Func]int
	// grants counts how often each row or error has added to the budget.
	grants map[feature]uint8
}

// endless is more steps than any run takes, with room for its grants.
const endless = 1 << 30

func (m *Machine) spend(steps int) {
	m.steps, m.work, m.clock = m.steps+steps, m.work+steps, m.clock+steps
}

// grant adds steps for a row of a table or an error of a set, since the size of a
// function includes the data that it goes through.
func (b *budget) grant(datum feature, steps int) {
	if b.isShort {
		return
	}
	if b.grants == nil {
		b.grants = make(map[feature]uint8)
	}
	if b.grants[datum] == 0 && b.isGivenError {
		b.lastWork += steps
	} else if b.grants[datum] == 0 {
		b.lastWork += stepsPerRow
	}
	if b.grants[datum] < maxGrants {
		b.grants[datum]++
		b.steps -= steps
	}
}

// NoteErrorsArrive gives the running root the budget of an edge, as a middleware needs that calls the next handler.
func (m *Machine) NoteErrorsArrive() { m.isGivenError = true }

// allow gives fn, and all that it runs in place, so many steps from now on.
func (b *budget) allow(fn *ir.Func, steps int) {
	if b.isShort {
		b.limit = min(b.steps, shortSteps) + shortSteps
		return
	}
	// An edge has been granted steps for its errors, and spends them in its calls.
	if own := b.steps + steps + stepsPerInstr*len(fn.Instrs); !b.isGivenError || own > b.limit {
		b.limit = own
	}
}

// holdBack keeps a part of the run's work from its root's call in place, so that the root goes
// on after one that is cut. It returns the function that releases it.
func (b *budget) holdBack() (release func()) {
	if b.reserve > 0 {
		return func() {}
	}
	b.reserve = max(1, (b.lastWork-b.work)/4)
	return func() { b.reserve = 0 }
}

// isStrained reports whether the run has become so long that errors which take one way stay one set.
func (b *budget) isStrained() bool { return b.work > costlySteps && !b.isGivenError }

func (b *budget) exhaust(fn *ir.Func) {
	if b.exhausted == nil {
		b.exhausted = make(map[*ir.Func]bool)
	}
	b.exhausted[fn] = true
}

// isSpent reports whether the run has to end. The steps of the whole program are a last
// resort, so that no code can take unbounded time or memory.
func (m *Machine) isSpent() bool {
	return m.steps > m.limit || m.work > m.lastWork-m.reserve || m.clock > m.endOfSteps && !m.isShort
}

// stepsOf returns how many steps all runs of a program have together.
func stepsOf(prog *program.Program) int {
	steps := programSteps
	for _, pkg := range prog.Packages {
		for _, fn := range pkg.Funcs {
			steps += programStepsPerInstr * len(fn.Instrs)
		}
	}
	return steps
}
