package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A guess is a branch that may be impossible.
type guess struct {
	sym *symbol
	at  Site
	// number counts the path's guesses up to this one.
	number int
}

// listOrder is the sym of the guess that a list was sorted already.
var listOrder = new(symbol)

func (m *Machine) doubt(s *State, sym *symbol) {
	s.doubts = s.doubts.push(guess{sym, m.here, s.guesses() + 1})
}

func (s *State) guesses() int {
	if s.doubts == nil {
		return 0
	}
	return s.doubts.head.number
}

// MayBeInfeasible reports whether the path rests on a guess, and may be impossible.
func (s *State) MayBeInfeasible() bool { return s.doubts != nil }

// MayBeInfeasibleFor reports whether a guess may have had a part in the struct or map v:
// one since v was made, or one within any of frames. A guess in a middleware long
// before says nothing of it, nor does the order of a list unless that matters.
func (s *State) MayBeInfeasibleFor(v *Value, frames []*Frame, orderMatters bool) bool {
	for g := range s.doubts.all {
		if g.sym == listOrder && !orderMatters {
			continue
		}
		if g.number > v.Provenance().guesses || slices.ContainsFunc(frames, func(frame *Frame) bool {
			_, within := g.at.In(frame)
			return within
		}) {
			return true
		}
	}
	return false
}

// Constraints are about one symbol each, so they can't tell that x/100 == 4 rules out
// x == 500, or that x < y rules out x > y. A path that makes two such tests of
// one value is in doubt.

// A test is how a path has branched on a symbol.
type test struct {
	// through is the symbol that the constraint is about: this one, or one derived from it.
	through *symbol
	// other is what it was compared with, if that is unknown too.
	other *symbol
	// exclusive is set where the outcome may rule out another.
	exclusive bool
}

// maxOperands bounds the depth of the operations that a test is seen through.
const maxOperands = 3

// noteTest records the branch that gave constraint f, and reports whether an earlier
// one may contradict it.
func (s *State) noteTest(f constraint) (inDoubt bool) {
	subjects := operandsOf(f.sym, maxOperands)
	this := test{through: f.sym}
	switch {
	case len(subjects) == 2 && isOrdered(subjects[0].Type):
		slices.SortFunc(subjects, func(a, b *Value) int { return a.sym.id - b.sym.id })
		this.other, this.exclusive, subjects = subjects[1].sym, true, subjects[:1]
	case f.exact && f.is.Kind == ir.BoolScalar:
		// Any number of questions about a value can be answered no.
		this.exclusive = !f.is.IsZero()
	default:
		this.exclusive = f.exact && !f.is.IsZero() || f.sym.op == arithmeticOp || f.lo != f.sym.lo || f.hi != f.sym.hi
	}
	if len(subjects) == 0 {
		subjects = []*Value{{sym: f.sym}}
	}
	for _, subject := range subjects {
		earlier := s.tests.Get(subject.sym.id)
		if earlier != nil && earlier.through != this.through && earlier.other == this.other && earlier.exclusive && this.exclusive {
			inDoubt = true
		}
		if this.exclusive {
			s.tests.Set(s.owner, subject.sym.id, &this)
		}
	}
	return inDoubt
}

func isOrdered(t *ir.Type) bool { return t.IsNumber() || t.Is("time", "Time") }

// operandsOf returns the unknown values that an operation is about.
func operandsOf(sym *symbol, depth int) (operands []*Value) {
	if depth == 0 || !sym.op.isOperation() {
		return nil
	}
	for _, in := range sym.inputs {
		if inner := []*Value{in}; in.Kind == Unknown {
			if deeper := operandsOf(in.sym, depth-1); deeper != nil {
				inner = deeper
			}
			operands = append(operands, inner...)
		}
	}
	return operands
}

// isOperation reports whether a symbol says something about its inputs.
func (op symbolOp) isOperation() bool {
	return op == equalOp || op == lessOp || op == hasTypeOp || op == plusOp || op == arithmeticOp || op == questionOp || op == isOp
}
