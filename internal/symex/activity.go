package symex

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// An activity runs one function. It takes the blocks in order, each with all the
// paths that reach it, so that paths can be compared where they meet.
type activity struct {
	*Machine
	frame   *Frame
	fn      *ir.Func
	log     *blockLog
	pending [][]*State
	// entered says which blocks a path has jumped to, and hasLeft from which one has left a loop.
	entered, hasLeft []bool
	// waiting lists the loop headers to go back to.
	waiting []int32
	returns []Outcome
	// many is the number of paths beyond which they are pruned.
	few, many int
	// exact is the number of paths beyond which they are joined.
	exact int
	// firstWork is the work of the run at its start.
	firstWork int
	// entries has the loops that are running, by header.
	entries map[int32]loopEntry
	// tested is a buffer for the operands of a branch.
	tested []*Value
}

// runFrom runs the function of frame from a block. It reports whether that
// ended within the budget.
func (m *Machine) runFrom(states []*State, frame *Frame, start int32) (returns []Outcome, finished bool) {
	fn := frame.Func
	defer m.Guard(fn)
	log := m.blocksOf(fn)
	f := &activity{Machine: m, frame: frame, fn: fn, log: log, few: manyPlainPaths, firstWork: m.work}
	f.pending, f.entered, f.hasLeft = make([][]*State, len(fn.Blocks)), make([]bool, len(fn.Blocks)), make([]bool, len(fn.Blocks))
	if f.exact = 1; m.host.Touches(fn) {
		f.few, f.exact = manyPaths, exactPaths
	} else if m.returnsMember(fn) || m.returnsReply(fn) {
		f.few = manyPaths
	}
	f.pending[start], f.many = states, f.few
	for b := start; int(b) < len(f.pending); b = f.nextBlock(b) {
		states := f.pending[b]
		if len(states) == 0 {
			continue
		}
		f.pending[b] = nil
		if slices.ContainsFunc(states, func(s *State) bool { return !s.Forced }) {
			log.reached[b] = true
		} else {
			log.forced[b] = true
		}
		states = f.prune(f.fewer(states, b), b, false)
		if f.endGuessedRounds(states, b); !f.block(b, states) {
			m.Cut[fn] = true
			f.loseAll(states, b)
			return f.returns, false
		}
	}
	returns = mergeOutcomes(f.returns)
	if isRoot := !frame.Caller.IsValid() && m.running[fn] == 0; isRoot {
		return returns, true
	}
	if len(returns) > 2*manyPaths {
		returns = m.distinct(returns)
	}
	for level := range f.levels(func() int { return len(returns) }) {
		// The rows that a search of a table returns are each to be judged, and so are replies.
		if level != noValue || !m.slice.Enters(fn) && !m.returnsReply(fn) {
			returns = f.joinOutcomes(returns, level)
		}
	}
	return returns, true
}

// fewer merges the paths that reach block b.
func (f *activity) fewer(states []*State, b int32) []*State {
	states = f.merge(states, b)
	for level := range f.levels(func() int { return len(states) }) {
		if level == byForce {
			slices.SortStableFunc(states, ByDefaults)
		}
		states = f.joinStates(states, b, level)
	}
	return states
}

// levels yields ever less strict ways to merge paths, for as long as they are too many.
func (f *activity) levels(paths func() int) iter.Seq[strictness] {
	return func(yield func(strictness) bool) {
		first := writtenValues
		if paths() <= manyPaths {
			first = anyValue
		}
		switch {
		case paths() <= f.exact || !yield(first):
		case !f.Initialised && paths() > startUpPaths:
			yield(byForce)
		case paths() > 2*f.few && (f.few < manyPaths && f.Program.Func(f.fn.Name) == f.fn || paths() > crowdPaths):
			yield(noValue)
		}
	}
}

// loseAll gives the host the errors that the paths have in hand when the budget ends.
func (f *activity) loseAll(running []*State, b int32) {
	if f.probing > 0 {
		return
	}
	at := Site{&f.fn.Instrs[f.fn.Blocks[b].Start], f.frame}
	for _, s := range slices.Concat(append(f.pending, running)...) {
		for _, v := range s.regs.All() {
			for _, result := range v.Results() {
				f.lose(s, at, result)
			}
		}
	}
}

// nextBlock goes back to a loop's header once its whole body has had its turn.
func (f *activity) nextBlock(done int32) int32 {
	best := -1
	for i, header := range f.waiting {
		if slices.Max(f.fn.Blocks[header].Preds) <= done && (best < 0 || header > f.waiting[best]) {
			best = i
		}
	}
	if best < 0 {
		return done + 1
	}
	header := f.waiting[best]
	f.waiting = slices.Delete(f.waiting, best, best+1)
	return header
}

func (f *activity) block(b int32, states []*State) bool {
	block := &f.fn.Blocks[b]
	var spare []*State
	for i := block.Start; i < block.End-1; i++ {
		at := Site{&f.fn.Instrs[i], f.frame}
		if at.Instr.Op == ir.Phi {
			continue
		}
		next := spare[:0]
		for _, s := range states {
			if f.spend(1); f.isSpent() {
				return false
			}
			if at.Instr.Deferred {
				f.postpone(s, at)
				next = append(next, s)
			} else {
				next = f.step(s, at, f.fn.FirstInstr()+int(i), next)
			}
		}
		if len(next) > len(states) && len(states) > 1 {
			next = f.prune(next, b, true)
		}
		states, spare = next, states
	}
	for _, s := range states {
		f.spend(1)
		f.leave(s, b, Site{&f.fn.Instrs[block.End-1], f.frame})
	}
	return !f.isSpent()
}

// leave runs the last instruction of a block.
func (f *activity) leave(s *State, b int32, at Site) {
	switch at.Instr.Op {
	case ir.Jump:
		f.jump(s, b, f.fn.Blocks[b].Succs[0])
	case ir.If:
		f.branch(s, b, at)
	case ir.Panic:
		v := f.operand(s, at, 0)
		if v.IsBoxed() && (f.Program.IsError(v.Type) || f.libraryError(s, v.As(errorType)) != nil) {
			v = v.As(errorType)
		}
		// One that is only raised again is in the pool already.
		if f.panicking == nil || identityOf(v) != identityOf(f.panicking) {
			f.host.HandOver(s, at, Via{}, v)
		}
		f.end(s)
	case ir.Return:
		results := f.operands(s, at)
		for i, v := range results {
			if v.Kind == Constant && v.Type.IsScalar() && v.Type.Kind != ir.BoolKind {
				results[i] = f.standIn(s, at, v.writtenAt(at))
			} else if v.IsError() && !v.IsNil() && at.Place().IsEditable() {
				results[i] = v.clone()
				results[i].Set = at
			}
		}
		f.returnCause(s, at, results)
		if len(results) > 0 && len(f.fn.Blocks) > 1 && !results[0].IsNil() {
			f.noteWiring(s, f.fn.Package().Types[f.fn.Results[0]], choice{at: at.Instr})
		}
		var result *Value
		if len(results) == 1 {
			result = results[0]
		} else {
			result = TupleOf(results...)
		}
		f.returns = append(f.returns, Outcome{s, result, at})
	}
}

func (f *activity) branch(s *State, b int32, at Site) {
	block, cond := &f.fn.Blocks[b], f.operand(s, at, 0)
	f.here = at
	yes, no := f.Split(s, at, cond)
	f.noteUnset(at, yes, no)
	// A receive or a call in the test, such as errors.As, may have made the guess.
	// The test of a loop that has none is a constant, and counts nothing.
	guessed := cond.Kind == Unknown || f.followsChoice(s, at) || at.Instr.Args[0].Kind == ir.Constant && f.isLoopTest(b)
	ways := [...]*State{yes, no}
	isLoopTest := f.isLoopTest(b)
	guessed = guessed || isLoopTest && f.hasUnknownEnd(s, at)
	for i := range ways {
		if ways[i] == nil && !f.log.reached[block.Succs[i]] && (!isLoopTest || f.fn.Blocks[block.Succs[i]].Depth >= block.Depth) {
			ways[i] = f.detour(ways[1-i], at, i, cond.Soft && !isLoopTest)
			f.noteOverruled(ways[i], cond)
			break
		}
	}
	for i, s := range ways {
		if s == nil {
			continue
		}
		f.noteDecision(s, at)
		f.noteGuard(s, at, cond, i == 0, guessed)
		to := block.Succs[i]
		if isLoopTest && s.loops != nil && f.inLoop(to, block.Loop) {
			current := s.loops.head
			if guessed && current.guesses >= guessedRounds && b == block.Loop && !f.hasAttemptsLeft(b) {
				continue
			}
			current.counted = current.counted || !guessed && (b == block.Loop || !f.isLoopTest(block.Loop))
			s.loops = s.loops.tail.push(current)
		}
		if !guessed && (!isLoopTest || b != block.Loop) && f.isKnownAttempt(s, b, at) {
			current := s.loops.head
			current.counted = true
			s.loops = s.loops.tail.push(current)
		}
		f.jump(s, b, to)
	}
}

func (f *activity) jump(s *State, from, to int32) {
	target := &f.fn.Blocks[to]
	f.entered[to], f.hasLeft[from] = true, f.hasLeft[from] || target.Depth < f.fn.Blocks[from].Depth
	s.leaveGuards(from, to)
	for s.loops != nil && !f.inLoop(to, s.loops.head.header) {
		s.loops = s.loops.tail
	}
	pred := slices.Index(target.Preds, from)
	var values []*Value
	for i := target.Start; f.fn.Instrs[i].Op == ir.Phi; i++ {
		at := Site{&f.fn.Instrs[i], f.frame}
		values = append(values, f.standIn(s, at, f.operand(s, at, pred)))
		if target.Depth == 0 {
			f.noteWiring(s, at.Instr.Type(), choice{at.Instr, pred})
		}
	}
	switch {
	case to > from && target.Loop == to:
		f.enterLoop(s, to)
	case to <= from && !f.goRound(s, to, values):
		f.end(s)
		return
	}
	for i, v := range values {
		s.regs.Set(s.owner, f.fn.FirstInstr()+int(target.Start)+i, v)
	}
	if to <= from && s.loops.head.isWidened {
		f.widen(s, to)
	}
	f.pending[to] = append(f.pending[to], s)
}
