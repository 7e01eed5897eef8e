package eval

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp/trie"
)

// A state is one path through the code. Its parts are persistent, so a fork
// costs one copy of this struct.
type state struct {
	activation
	owner trie.Owner
	heap  trie.Map[cell]
	facts trie.Map[fact]
	// tests holds, for a symbol, how the path last tested it.
	tests trie.Map[test]
	// trail lists the choices that led here, the latest first.
	trail *list[int]
	// doubts lists the symbols on which the path guessed.
	doubts *list[*symbol]
	// escaped lists the objects from outside that the path wrote to.
	escaped *list[*object]
	// laps counts back edges, which tells apart two executions of one call.
	laps int
}

// An activation is the part of a state that belongs to the running function.
type activation struct {
	regs   trie.Map[value]
	loops  *list[loop]
	defers *list[deferred]
}

type deferred struct {
	call *ir.Instr
	args []*value
}

// An outcome is a state together with the value that was just computed.
type outcome struct {
	*state
	value *value
}

func only(s *state, v *value) []outcome { return []outcome{{s, v}} }

// A list is an immutable linked list. Nil is empty.
type list[T any] struct {
	head T
	tail *list[T]
}

func (l *list[T]) push(head T) *list[T] { return &list[T]{head, l} }

func (l *list[T]) all(yield func(T) bool) {
	for ; l != nil && yield(l.head); l = l.tail {
	}
}

func (r *run) newOwner() trie.Owner {
	r.lastOwner++
	return r.lastOwner
}

func (r *run) fork(s *state) *state {
	other := *s
	s.owner, other.owner = r.newOwner(), r.newOwner()
	return &other
}

// A choice is one way to go on from an instruction.
type choice struct {
	at  site
	way int
}

// choose notes in the trail which way the path went.
func (r *run) choose(s *state, at site, way int) {
	number, ok := r.choices[choice{at, way}]
	if !ok {
		number = len(r.covered)
		r.choices[choice{at, way}] = number
		r.covered = append(r.covered, 0)
	}
	s.trail = s.trail.push(number)
}

// split follows both ways of a condition. A way that is impossible is nil.
func (r *run) split(s *state, at site, cond *value) (yes, no *state) {
	if truth, ok := r.decide(s, cond); ok {
		if truth {
			return s, nil
		}
		return nil, s
	}
	yes, no = r.fork(s), s
	r.assume(yes, cond, true)
	r.assume(no, cond, false)
	r.choose(yes, at, 0)
	r.choose(no, at, 1)
	return yes, no
}
