package symex

import (
	"iter"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// A State is one path through the code. Its parts are persistent, so a fork
// costs one copy of this struct.
type State struct {
	// Forced is set where the path needs other settings than start-up gave, or
	// began in the middle of a function.
	Forced bool
	// PickedRow is set once the path has taken an unknown key for that of a row.
	PickedRow bool
	// PickedType is set once it has taken an unknown error for one of the program's types.
	PickedType bool
	// pruned is set where the path stands for others that were dropped.
	pruned bool
	// Label is the last of the host's labels that the path picked.
	Label string
	// Examined is the error that the path has last looked into.
	Examined *ErrorChain

	activation
	owner       trie.Owner
	heap        trie.Map[cell]
	constraints trie.Map[constraint]
	// tests holds, for a symbol, how the path last tested it.
	tests trie.Map[test]
	// doubts lists the path's guesses, the latest first.
	doubts    *list[guess]
	decisions *list[Decision]
	callbacks *list[*Callback]
	// wiring lists the choices between functions or implementations that start-up has made.
	wiring *list[choice]
	// overruled lists where the settings are written whose tests the path has taken the other way.
	overruled *list[Site]
	// unset counts the unknown strings and numbers that start-up has taken to be empty.
	unset int
	// laps counts back edges, which tells apart two executions of one call.
	laps int
}

// An activation is the part of a state that belongs to the running function.
type activation struct {
	regs   trie.Map[Value]
	loops  *list[loop]
	defers *list[deferred]
	// guards lists the branches that the running code depends on, the innermost first.
	guards *list[guard]
	// trail lists the choices that led here, the latest first.
	trail *list[choice]
	// dirty lists the objects that are older than start, and were written since.
	dirty *list[*object]
	start int
	// inherited are the callbacks that were registered before.
	inherited *list[*Callback]
}

type deferred struct {
	call *ir.Instr
	args []*Value
}

// A choice is one way to go on from an instruction.
type choice struct {
	at  *ir.Instr
	way int
}

// A Callback is a function that a path has given to code out of sight.
type Callback struct {
	Root
	At Site
	// To is the qualified name of what it was given to, or "".
	To string
	// Holder, if not nil, makes the library's object that it was found in, at a call of any method of that.
	Holder *ir.Instr
}

// An Outcome is a path together with the value that was just computed.
type Outcome struct {
	*State
	Value *Value
	// At is the return statement that gave the value, if one did.
	At Site
}

// Only returns the one outcome.
func Only(s *State, v *Value) []Outcome { return []Outcome{{State: s, Value: v}} }

// Register notes a callback.
func (s *State) Register(c *Callback) { s.callbacks = s.callbacks.push(c) }

// Callbacks yields those that the path has registered, the latest first.
func (s *State) Callbacks() iter.Seq[*Callback] { return s.callbacks.all }

// Left yields what a root has left in memory that isn't its own.
func (m *Machine) Left(s *State) iter.Seq[*Value] {
	return func(yield func(*Value) bool) {
		s.dirty.all(func(obj *object) bool { return yield(m.read(s, obj)) })
	}
}

// Local returns the value of an instruction of the running function, or nil.
func (s *State) Local(fn *ir.Func, instr int) *Value { return s.regs.Get(fn.FirstInstr() + instr) }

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

// since returns up to limit of the items that l has beyond base, the latest first.
func (l *list[T]) since(base *list[T], limit int) (items []T) {
	for ; l != base && l != nil && len(items) < limit; l = l.tail {
		items = append(items, l.head)
	}
	return items
}

func (m *Machine) newOwner() trie.Owner {
	m.lastOwner++
	return m.lastOwner
}

// Fork returns a copy of s.
func (m *Machine) Fork(s *State) *State {
	other := *s
	s.owner, other.owner = m.newOwner(), m.newOwner()
	return &other
}

func (m *Machine) choose(s *State, at Site, way int) { s.trail = s.trail.push(choice{at.Instr, way}) }

// Split follows both ways of a condition. A way that is impossible is nil.
func (m *Machine) Split(s *State, at Site, cond *Value) (yes, no *State) {
	if truth, ok := m.Decide(s, cond); ok {
		if truth {
			return s, nil
		}
		return nil, s
	}
	yes, no = m.Fork(s), s
	m.assume(yes, cond, true)
	m.assume(no, cond, false)
	m.choose(yes, at, 0)
	m.choose(no, at, 1)
	return yes, no
}
