package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// A function's cost is bounded over all its calls too. One that has had its share is tired: it
// runs in a beam, and its summaries know less of their arguments, and so serve more calls.
// At last it retires.

func (b *budget) charge(fn *ir.Func, work int) {
	if work <= cheapInstrs {
		return
	}
	if b.charged == nil {
		b.charged = make(map[*ir.Func]int)
	}
	b.charged[fn] += work
}

// A callOf is a function with an instruction that calls it.
type callOf struct {
	fn *ir.Func
	at *ir.Instr
}

// chargeSummary counts a summary against its function. A short one is free for each call in
// the source, since that is a cost that follows the code.
func (m *Machine) chargeSummary(c Call, fn *ir.Func, work int) {
	call := callOf{fn, c.At.Instr}
	if m.summarisedAt[call] || work > costlySteps {
		m.overwork[fn] += work
	}
	m.summarisedAt[call] = true
}

// chargePaths counts the steps in a function's own blocks, where many paths have taken them.
func (f *activity) chargePaths() {
	if !f.isStartingUp() && f.ownSteps > plainSteps+plainStepsPerInstr*len(f.fn.Instrs) && f.frame != f.summaryFrame && !f.fn.TakesError() {
		f.overwork[f.fn] += f.ownSteps
	}
}

func shareOf(fn *ir.Func) int { return shareSteps + shareStepsPerInstr*len(fn.Instrs) }

func (m *Machine) isTired(fn *ir.Func) bool { return m.overwork[fn] > shareOf(fn) }

// IsRetired reports whether fn has had all its steps.
func (m *Machine) IsRetired(fn *ir.Func) bool { return m.overwork[fn] > retiringShares*shareOf(fn) }

// hasHadItsShare reports whether fn is tired, or has taken too much of this run in place. Calls
// within calls that are each repeated for many paths or many decorators would cost a power of their depth.
func (m *Machine) hasHadItsShare(fn *ir.Func) bool {
	return m.charged[fn] > inPlaceSteps || m.isTired(fn)
}

// retire cuts a call, and leaves one last run of its function to the host.
func (m *Machine) retire(c Call, root Root) []Outcome {
	m.host.Retire(root)
	outcomes := m.cut(c)
	outcomes[0].Value.Foreign()
	return outcomes
}

func (m *Machine) abstractLoosely(c Call, fn *ir.Func, inputs []*Value) *abstraction {
	return abstractor{Machine: m, call: c, isLoose: true}.arguments(fn, inputs)
}

// isDispensable reports whether a loose abstraction does without a value: one that says what
// a decorator wraps, or what error an iterator has met.
func (a abstractor) isDispensable(v *Value, depth int) bool {
	switch {
	case v.IsError():
		return depth > 1 && !a.host.Concerns(v.Type)
	case a.isErrorType(v.Type):
		return false
	case v.Kind == Function:
		return !a.isRelevant && !isStartUpClosure(v)
	}
	return v.IsBoxed() && len(v.Interface.Methods) > 0 && !v.IsShared() && !a.isRelevant
}
