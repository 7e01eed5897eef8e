package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A loop is a path's progress through one loop.
type loop struct {
	header int32
	rounds int
	// counted is set where the loop's own test was settled in this round.
	counted bool
}

// A flow runs one function. It takes the blocks in order, each with all the
// paths that reach it, so that paths can be merged where they meet.
type flow struct {
	*run
	frame   *sent.Frame
	fn      *ir.Func
	pending [][]*state
	// waiting lists the loop headers to go back to.
	waiting []int32
	returns []outcome
}

// runFrom runs the function of frame from a block. It reports whether that
// ended within the budget.
func (r *run) runFrom(s *state, frame *sent.Frame, start int32) ([]outcome, bool) {
	f := &flow{run: r, frame: frame, fn: frame.Func, pending: make([][]*state, len(frame.Func.Blocks))}
	f.pending[start] = []*state{s}
	for b := start; int(b) < len(f.pending); b = f.nextBlock(b) {
		states := f.pending[b]
		if len(states) == 0 {
			continue
		}
		f.pending[b] = nil
		if frame.Depth == 0 {
			r.reached[b] = true
		}
		if !f.block(b, f.thin(f.merge(states, b), frame)) {
			return f.returns, false
		}
	}
	return f.returns, true
}

// nextBlock goes back to a loop's header once its whole body has had its turn.
func (f *flow) nextBlock(done int32) int32 {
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

func (f *flow) block(b int32, states []*state) bool {
	block := &f.fn.Blocks[b]
	var spare []*state
	for i := block.Start; i < block.End-1; i++ {
		at := site{Instr: &f.fn.Instrs[i], Frame: f.frame}
		if at.Instr.Op == ir.Phi {
			continue
		}
		next := spare[:0]
		for _, s := range states {
			if f.spend(1); f.steps > f.limit {
				return false
			}
			next = f.step(s, at, f.fn.FirstInstr()+int(i), next)
		}
		if len(next) > len(states) {
			next = f.thin(next, f.frame)
		}
		states, spare = next, states
	}
	for _, s := range states {
		f.spend(1)
		f.leave(s, b, site{Instr: &f.fn.Instrs[block.End-1], Frame: f.frame})
	}
	return f.steps <= f.limit
}

// leave runs the last instruction of a block.
func (f *flow) leave(s *state, b int32, at site) {
	switch at.Instr.Op {
	case ir.Jump:
		f.jump(s, b, f.fn.Blocks[b].Succs[0])
	case ir.If:
		f.branch(s, b, at)
	case ir.Panic:
		f.send(s, at, f.operand(s, at, 0), delivery{queued: true})
	case ir.Return:
		results := f.operands(s, at)
		if f.isTableOfReturns(f.fn) {
			for i, v := range results {
				results[i] = v.writtenAt(at)
			}
		}
		result := tupleOf(results...)
		if len(results) == 1 {
			result = results[0]
		}
		f.returns = append(f.returns, outcome{s, result})
		if f.frame.Depth == 0 {
			f.exit(s, at, result)
		}
	}
}

// isTableOfReturns reports whether fn picks among constants. They count as
// written in its return statements; a lone one counts as written where it is used.
func (r *run) isTableOfReturns(fn *ir.Func) bool {
	is, ok := r.tables[fn]
	if !ok {
		returns := 0
		for _, block := range fn.Blocks {
			if in := fn.Instrs[block.End-1]; in.Op == ir.Return && len(in.Args) > 0 && in.Args[0].Kind == ir.Constant {
				returns++
			}
		}
		is, r.tables[fn] = returns > 1, returns > 1
	}
	return is
}

func (f *flow) branch(s *state, b int32, at site) {
	block := &f.fn.Blocks[b]
	yes, no := f.split(s, at, f.operand(s, at, 0))
	guessed := yes != nil && no != nil
	isLoopTest := f.isLoopTest(b)
	for i, s := range []*state{yes, no} {
		if s == nil {
			continue
		}
		to := block.Succs[i]
		if isLoopTest && s.loops != nil && f.fn.Blocks[to].Depth >= block.Depth {
			current := s.loops.head
			if guessed && current.rounds >= guessedRounds && b == block.Loop {
				continue
			}
			current.counted = !guessed
			s.loops = s.loops.tail.push(current)
		}
		f.jump(s, b, to)
	}
}

// isLoopTest reports whether block b decides if its loop goes on, at the top or
// at the bottom of the loop.
func (f *flow) isLoopTest(b int32) bool {
	block := &f.fn.Blocks[b]
	return block.Loop != ir.NoLoop && (b == block.Loop || slices.Contains(block.Succs, block.Loop)) &&
		slices.ContainsFunc(block.Succs, func(to int32) bool { return f.fn.Blocks[to].Depth < block.Depth })
}

func (f *flow) jump(s *state, from, to int32) {
	target := &f.fn.Blocks[to]
	for s.loops != nil && !f.inLoop(to, s.loops.head.header) {
		s.loops = s.loops.tail
	}
	switch {
	case to > from && target.Loop == to:
		s.loops = s.loops.push(loop{header: to})
	case to <= from && !f.goRound(s, to):
		return
	}
	pred := slices.Index(target.Preds, from)
	var values []*value
	for i := target.Start; f.fn.Instrs[i].Op == ir.Phi; i++ {
		values = append(values, f.operand(s, site{Instr: &f.fn.Instrs[i], Frame: f.frame}, pred))
	}
	for i, v := range values {
		s.regs.Set(s.owner, f.fn.FirstInstr()+int(target.Start)+i, v)
	}
	f.pending[to] = append(f.pending[to], s)
}

// inLoop reports whether block b, which a block of the loop leads to, is in it.
func (f *flow) inLoop(b, header int32) bool {
	block, top := &f.fn.Blocks[b], &f.fn.Blocks[header]
	return block.Loop == header || block.Depth > top.Depth
}

// goRound takes a back edge, and reports whether the path is still followed.
func (f *flow) goRound(s *state, header int32) bool {
	current := loop{header: header}
	if s.loops != nil && s.loops.head.header == header {
		current, s.loops = s.loops.head, s.loops.tail
	}
	if current.rounds >= countedRounds || current.rounds >= guessedRounds && !current.counted {
		f.cut = f.cut || current.counted
		return false
	}
	s.loops = s.loops.push(loop{header: header, rounds: current.rounds + 1})
	s.laps++
	if !slices.Contains(f.waiting, header) {
		f.waiting = append(f.waiting, header)
	}
	return true
}
