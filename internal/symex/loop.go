package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A loop is a path's progress through one loop.
type loop struct {
	header int32
	rounds int
	// guesses counts the rounds in which the loop's own test wasn't settled, and
	// counted is set where it was in this one.
	guesses int
	counted bool
	// isWidened is set in the last round of a loop that was too long.
	isWidened bool
}

// hasUnknownEnd reports whether a round counts as guessed though the path has settled the
// loop's test. Where an error depends on the loop, the first few such rounds are free.
func (f *activity) hasUnknownEnd(s *State, test Site) bool {
	return s.loops != nil && (s.loops.head.rounds > guessedRounds || !f.decidesInLoop(s.loops.head.header)) && f.comparesUnknown(s, test)
}

// comparesUnknown reports whether a test is of an unknown number. Each round of a loop may
// tell the path enough of that to decide the next test, and so for ever.
func (f *activity) comparesUnknown(s *State, test Site) bool {
	def := f.fn.Def(test.Instr.Args[0])
	return def != nil && def.Op == ir.Binary && slices.ContainsFunc(f.operands(s, Site{def, f.frame}), func(v *Value) bool {
		return f.Resolve(s, v).Kind == Unknown
	})
}

// followsChoice reports whether a test only asks which way a call or a select has gone.
func (f *activity) followsChoice(s *State, test Site) bool {
	from := f.fn.Def(test.Instr.Args[0])
	for from != nil && (from.Op == ir.Binary || from.Op == ir.Extract) {
		from = f.fn.Def(from.Args[0])
	}
	isCall := from != nil && (from.Op == ir.Call || from.Op == ir.Invoke)
	return isCall && from.Type().Last().IsError() || from != nil && (from.Op == ir.Select || s.trail != nil && s.trail.head.at == from)
}

// countsAttempts reports whether block b ends a loop that counts nothing in its header by
// comparing its counter, as a retry does.
func (f *activity) countsAttempts(b int32, at Site) bool {
	block, test := &f.fn.Blocks[b], f.fn.Def(at.Instr.Args[0])
	if block.Loop == ir.NoLoop || test == nil || test.Op != ir.Binary || f.fn.TypeOf(test.Args[0]).Kind != ir.IntKind {
		return false
	}
	isExit := slices.ContainsFunc(block.Succs, func(to int32) bool { return f.fn.Blocks[to].Depth < block.Depth })
	return isExit && (!f.isLoopTest(block.Loop) || !f.countsRounds(block.Loop) && f.comparesCounter(test))
}

// isKnownAttempt reports whether a path knows which attempt of a retry it is at, and that is an early one.
func (f *activity) isKnownAttempt(s *State, b int32, test Site) bool {
	return s.loops != nil && s.loops.head.rounds < maxAttempts && f.countsAttempts(b, test) && !f.comparesUnknown(s, test)
}

// comparesCounter reports whether a test is of a number that a loop changes.
func (f *activity) comparesCounter(test *ir.Instr) bool {
	def := f.fn.Def(test.Args[0])
	for def != nil && def.Op == ir.Binary {
		def = f.fn.Def(def.Args[0])
	}
	return def != nil && def.Op == ir.Phi
}

// countsRounds reports whether a loop's header tests a counter, or takes the next of a range.
func (f *activity) countsRounds(header int32) bool {
	var def *ir.Instr
	if last := &f.fn.Instrs[f.fn.Blocks[header].End-1]; last.Op == ir.If {
		def = f.fn.Def(last.Args[0])
	}
	for def != nil && (def.Op == ir.Binary || def.Op == ir.Extract) {
		def = f.fn.Def(def.Args[0])
	}
	return f.isRotated(header) || def != nil && (def.Op == ir.Next || def.Op == ir.Phi && def.Type().Kind == ir.IntKind) && f.isLoopTest(header)
}

// isLoopTest reports whether block b decides if its loop goes on, at the top or
// at the bottom of the loop.
func (f *activity) isLoopTest(b int32) bool {
	block := &f.fn.Blocks[b]
	return block.Loop != ir.NoLoop && (slices.Contains(block.Succs, block.Loop) || b == block.Loop && !f.isRotated(b)) &&
		slices.ContainsFunc(block.Succs, func(to int32) bool { return !f.inLoop(to, block.Loop) })
}

// isRotated reports whether a loop counts and tests at its bottom, as go/ssa has a
// range over an integer do. A test in its header is then one of the body's.
func (f *activity) isRotated(header int32) bool {
	latch := &f.fn.Blocks[slices.Max(f.fn.Blocks[header].Preds)]
	if latch.End-latch.Start < 3 {
		return false
	}
	count, test, branch := &f.fn.Instrs[latch.End-3], &f.fn.Instrs[latch.End-2], &f.fn.Instrs[latch.End-1]
	if branch.Op != ir.If || test.Op != ir.Binary || count.Op != ir.Binary || f.fn.Def(test.Args[0]) != count {
		return false
	}
	counter := f.fn.Def(count.Args[0])
	return counter != nil && counter.Op == ir.Phi && counter.Block == header
}

// inLoop reports whether block b, which a block of the loop leads to, is in it.
func (f *activity) inLoop(b, header int32) bool {
	block, top := &f.fn.Blocks[b], &f.fn.Blocks[header]
	return block.Loop == header || block.Depth > top.Depth
}

// descends reports whether a loop's variable moves on to a known part of what it was, as in
// a walk down an error's chain or a linked list. That has an end, whatever the loop tests.
func (f *activity) descends(s *State, header int32, next []*Value) bool {
	for i, v := range next {
		old := s.regs.Get(f.fn.FirstInstr() + int(f.fn.Blocks[header].Start) + i)
		if old != nil && (v.Kind == Pointer || v.Kind == Struct && v.IsBoxed() || v.IsErrorSet()) && f.isWithin(s, v, old, maxAround) {
			return true
		}
	}
	return false
}

// isWithin reports whether whole holds part, through so many structs.
func (m *Machine) isWithin(s *State, part, whole *Value, depth int) bool {
	if whole = m.memberOn(s, whole); whole.Kind == Pointer {
		whole = m.Load(s, whole)
	}
	return depth > 0 && whole.Kind == Struct && slices.ContainsFunc(whole.Parts, func(field *Value) bool {
		if field == nil {
			return false
		}
		field = m.memberOn(s, field)
		isSame := field.Kind == part.Kind && field.obj == part.obj && field.sym == part.sym && field.Origin == part.Origin
		return isSame || m.isWithin(s, part, field, depth-1)
	})
}

// goRound takes a back edge with the next values of the loop's variables, and reports
// whether the path is still followed.
func (f *activity) goRound(s *State, header int32, next []*Value) bool {
	current := loop{header: header}
	if s.loops != nil && s.loops.head.header == header {
		current, s.loops = s.loops.head, s.loops.tail
	}
	isWalk := f.descends(s, header, next)
	if !current.counted && !isWalk {
		if current.guesses++; f.hasShownAll(header) {
			current.guesses = max(current.guesses, guessedRounds)
		}
	}
	isOver := current.guesses > guessedRounds
	if current.isWidened || isOver && !f.hasAttemptsLeft(header) {
		return false
	}
	s.loops = s.loops.push(loop{header: header, rounds: current.rounds + 1, guesses: current.guesses, isWidened: isOver || f.isTooLong(header, isWalk)})
	s.laps++
	if !slices.Contains(f.waiting, header) {
		f.waiting = append(f.waiting, header)
	}
	return true
}

// hasAttemptsLeft reports whether no path has yet left a retry for its last attempt, as where it
// makes more than are followed.
func (f *activity) hasAttemptsLeft(header int32) bool {
	for b := header; int(b) < len(f.fn.Blocks) && f.inLoop(b, header); b++ {
		block := &f.fn.Blocks[b]
		last := Site{&f.fn.Instrs[block.End-1], f.frame}
		if isTest := block.Loop == header && last.Instr.Op == ir.If; isTest && !f.hasLeft[b] && f.countsAttempts(b, last) {
			return true
		}
	}
	return false
}

// hasShownAll reports whether a loop needs no further guessed round: paths have taken
// each way through it and out of it, and it is costly or no error depends on what it
// computes. Nested loops would otherwise cost a power of their depth.
func (f *activity) hasShownAll(header int32) bool {
	for b := header; int(b) < len(f.fn.Blocks) && f.inLoop(b, header); b++ {
		for _, to := range f.fn.Blocks[b].Succs {
			if !f.entered[to] && !f.isLoopTest(b) {
				return false
			}
		}
	}
	return !f.decidesInLoop(header) || f.work-f.entries[header].work > cheapRoundSteps
}

// endGuessedRounds has all but a few of the paths that are back at the header b leave a costly loop
// of unknown length. Those that go round have come furthest, and show what only a later round can.
func (f *activity) endGuessedRounds(states []*State, b int32) {
	if f.fn.Blocks[b].Loop != b || len(states) <= roundPaths || !f.Initialised || f.work-f.entries[b].work <= costlySteps {
		return
	}
	for _, s := range states[:len(states)-roundPaths] {
		if s.loops != nil && s.loops.head.header == b && s.loops.head.guesses > 0 {
			current := s.loops.head
			current.guesses = max(current.guesses, guessedRounds)
			s.loops = s.loops.tail.push(current)
		}
	}
}
