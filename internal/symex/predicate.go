package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A predicate's paths are merged, and so forget why they have given their answer. Asked again, as
// once for a code and once for its class, it could give the other one. So the path keeps the answer.

// followPredicate runs a function that only answers a question about its arguments.
func (m *Machine) followPredicate(c Call, fn *ir.Func) []Outcome {
	subjects := m.subjectsOf(c, fn)
	if subjects == nil {
		return m.follow(c, fn)
	}
	// The answer has no inputs, since no sample of those could be held against it.
	answer := symbolic(c.Result, m.symbolOf(derivation{op: answerOp, name: fn.Name}, append(subjects, intOf(c.laps)), func() *symbol { return m.newSymbol(answerOp, nil) }))
	if known := m.Resolve(c.State, answer); known.Kind == Constant {
		return Only(c.State, known)
	}
	outcomes := m.follow(c, fn)
	for i, o := range outcomes {
		switch v := o.Value; {
		case v.Kind == Constant && len(outcomes) > 1:
			o.constrain(o.constraint(answer.sym).equalTo(v.Const))
		case v.Kind == Unknown && v.sym.op == opaque && v.sym.inputs == nil && !v.Limited().IsValid():
			answer.sym.blurred, outcomes[i].Value = answer.sym.blurred || v.sym.blurred, answer
		}
	}
	return outcomes
}

// subjectsOf returns the scalars that decide a predicate's answer, or nil where more may, or all are known.
func (m *Machine) subjectsOf(c Call, fn *ir.Func) (subjects []*Value) {
	if !m.Initialised || !isPredicate(fn) || len(fn.FreeVars) > 0 || m.Program.Func(fn.Name) != fn || !m.hasNoEffect(fn) {
		return nil
	}
	for _, v := range c.Args {
		if v.Kind == Pointer {
			v = m.Load(c.State, v)
		}
		if v.Kind == Struct && !v.IsOpen() {
			subjects = append(subjects, mapped(v.Parts, func(part *Value) *Value { return either(part, falseValue) })...)
		} else {
			subjects = append(subjects, v)
		}
	}
	if slices.ContainsFunc(subjects, func(v *Value) bool { return !v.Type.IsScalar() }) || !slices.ContainsFunc(subjects, func(v *Value) bool { return v.Kind == Unknown }) {
		return nil
	}
	return subjects
}
