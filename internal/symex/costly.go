package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// A function's cost is bounded over all its calls too. One that has had its share gets
// summaries that know less of their arguments, and so serve more calls. At last it retires.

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

// isVaried reports whether fn has had many summaries, and they have cost much together. One struct
// that is passed down with many mixes of constants would have all below it run for each mix.
// An edge may have far more, since the constants that it is given are what a buyer gets.
func (m *Machine) isVaried(fn *ir.Func) bool {
	had := m.variants[fn]
	return had.keys > manyKeys && had.work > looseSteps && (!had.sends || !m.host.Touches(fn) || had.work > rootSteps)
}

// variety counts the summaries of a function, but for those of a mapper.
type variety struct {
	keys, work int
	// sends is set once one has shown its host anything.
	sends bool
}

// detail returns what such a function's summary keeps of a scalar within an argument: its taint,
// and that a limit has made it unknown.
func (a abstractor) detail(v *Value, tag feature) *Value {
	isLost := a.isRelevant && isWritten(v)
	if !isLost && v.Taint == 0 {
		return nil
	}
	kept := a.Fresh(v.Type).Tainted(v.Taint)
	if kept.Interface = v.Interface; isLost {
		kept.sym.limit = a.call.At
	}
	return a.keep(kept, tag, feature(v.Taint)<<1|feature(boolToInt(isLost)))
}

// count notes the steps that a call of fn has taken of its caller's run, unless those are few. One call
// proves little, since summaries only pay where calls repeat each other.
func (m *Machine) count(fn *ir.Func, workBefore int) {
	if work := m.work - workBefore; work > cheapInstrs {
		m.callersWork[fn] += min(work, requestSteps/4)
	}
}

// hasProvedCostly reports whether a function that looks cheap is not, as one that calls an edge.
// One that makes an error, or a member of one, still has to be exact.
func (m *Machine) hasProvedCostly(fn *ir.Func) bool {
	return m.callersWork[fn] > requestSteps && !m.returnsMember(fn) && (len(fn.Results) != 1 || !m.isErrorType(fn.Result()) || !fn.IsConstructor())
}

// retires reports whether a function has had all its summaries, and so leaves one last run to the host.
// A mapper has more, and the errors that it is given after those go to the floor.
func (m *Machine) retires(root Root, a *abstraction) bool {
	if a.member != nil {
		return m.longWork[root.Func] > rootSteps
	}
	if m.longWork[root.Func] <= retiringSteps+stepsPerInstr*len(root.Func.Instrs) {
		return false
	}
	m.host.Retire(root)
	return true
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
