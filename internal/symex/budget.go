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
	// isShort is set for a run that has started after the program's steps were used up.
	isShort bool
	// isGivenError is set for the run of an edge or a mapper, which is as long as its errors are many.
	isGivenError bool
	// exhausted holds the functions that have run out of steps in this run.
	exhausted map[*ir.Func]bool
	// charged has the work of each function in place, with that of its callees.
	charged map[*ir.Func]int
	// grants counts how often each row or error has added to the budget.
	grants map[feature]uint8
}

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
	if b.grants[datum] < maxGrants {
		b.grants[datum]++
		b.steps -= steps
	}
}

// allow gives fn, and all that it runs in place, so many steps from now on.
func (b *budget) allow(fn *ir.Func, steps int) {
	if b.isShort {
		b.limit = min(b.steps, shortSteps) + shortSteps
		return
	}
	b.limit = b.steps + steps + stepsPerInstr*len(fn.Instrs)
}

func (b *budget) charge(fn *ir.Func, work int) {
	if work <= cheapInstrs {
		return
	}
	if b.charged == nil {
		b.charged = make(map[*ir.Func]int)
	}
	b.charged[fn] += work
}

// hasHadItsShare reports whether fn has taken too much of this run in place, or has had several
// long summaries. Calls within calls that are each repeated for many paths or many decorators
// would cost a power of their depth.
func (m *Machine) hasHadItsShare(fn *ir.Func) bool {
	return m.charged[fn] > inPlaceSteps || m.longWork[fn] > looseSteps
}

// isStrained reports whether the run has become so long that errors which take one way stay one set.
func (b *budget) isStrained() bool { return b.work > costlySteps && !b.isGivenError }

// retires reports whether a function has had all its summaries, and so leaves one last run to the host.
func (m *Machine) retires(root Root, a *abstraction) bool {
	if m.longWork[root.Func] <= retiringSteps+stepsPerInstr*len(root.Func.Instrs) || a.member != nil || m.host.Touches(root.Func) {
		return false
	}
	m.host.Retire(root)
	return true
}

func (b *budget) exhaust(fn *ir.Func) {
	if b.exhausted == nil {
		b.exhausted = make(map[*ir.Func]bool)
	}
	b.exhausted[fn] = true
}

// isSpent reports whether the run has to end. The steps of the whole program are a last
// resort, so that no code can take unbounded time or memory.
func (m *Machine) isSpent() bool { return m.steps > m.limit || m.clock > m.lastStep && !m.isShort }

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
