package symex

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A guard is a branch on which the running code is control dependent: the path has
// taken it, and has not reached its immediate post-dominator. What the code makes is on
// account of the innermost guard. So the error of "if err != nil { return ErrNoBuy }"
// has the cause of err, and one that follows "if err != nil { log(err) }" has not.
//
// A path keeps guards only from the first that has a cause.
type guard struct {
	// cause is nil where the branch is about something else.
	cause *RootCause
	// frame is that of the branch, and block its place there.
	frame *Frame
	block int32
	// until is the block of the running function at which the guard ends.
	until int32
}

// never is the until of a guard that lasts while the function runs.
const never = -1

// guardCause returns the cause of the innermost guard, or nil.
func (s *State) guardCause() *RootCause {
	if s.guards == nil {
		return nil
	}
	return s.guards.head.cause
}

func (s *State) isGuarded() bool { return s.guardCause() != nil }

// standIn returns the cause of the innermost guard, for something that a site makes of it.
func (s *State) standIn(at Site) *RootCause {
	g := s.guards.head
	if g.cause.StandIn.IsValid() {
		return g.cause
	}
	cause := *g.cause
	if standIn, ok := at.In(g.frame); ok {
		cause.StandIn = standIn.positioned()
	}
	cause.ByMapper = g.frame.Func.TakesError()
	return &cause
}

// enterGuards gives a path the guard that a function starts with: that of an error which it is
// given, or else the caller's.
func (m *Machine) enterGuards(s *State, frame *Frame, callers *list[guard]) {
	first := guard{frame: frame, block: never, until: never}
	if callers != nil && callers.head.cause != nil {
		first.cause, first.frame = callers.head.cause, callers.head.frame
	}
	for i := range frame.Func.Params {
		if arg := s.regs.Get(i); arg != nil && m.isFailureValue(arg) && !arg.IsNil() && (i > 0 || !frame.Func.Method) {
			first.cause = m.RootCauseOf(s, arg)
			break
		}
	}
	if s.guards = nil; first.cause != nil {
		s.guards = s.guards.push(first)
	}
}

// narrowGuards gives the guards that a set has caused the cause of the member which the path has
// split off it. That of the set is only one member's, and has another place.
func (m *Machine) narrowGuards(s *State, guards *list[guard]) *list[guard] {
	if guards == nil {
		return nil
	}
	g, outer := guards.head, m.narrowGuards(s, guards.tail)
	if g.cause != nil && g.cause.Err != nil && g.cause.Err.IsErrorSet() && !m.memberOn(s, g.cause.Err).IsErrorSet() {
		g.cause = m.carriedCause(s, m.memberOn(s, g.cause.Err))
	} else if outer == guards.tail {
		return guards
	}
	return outer.push(g)
}

// A Branch is one way of an If.
type Branch struct {
	*State
	At Site
	// Cond has the truth Taken on this way.
	Cond  *Value
	Taken bool
	// Operands are the values that the function has computed Cond from, nearest first.
	Operands []*Value
	// isAnswer is set where one is the result of a call.
	isAnswer bool
}

// maxTestDepth bounds the instructions between a value and an If that is about it.
const maxTestDepth = 5

func (b *Branch) collect(arg ir.Operand, depth int) {
	v, def := b.regs.Get(int(arg.Reg)), b.At.Frame.Func.Def(arg)
	if arg.Kind != ir.Register || v == nil {
		return
	}
	if b.Operands = append(b.Operands, v); def == nil || depth == 0 || v.IsError() {
		return
	}
	switch def.Op {
	case ir.Phi, ir.Alloc:
		return
	case ir.Call, ir.Invoke:
		b.isAnswer = true
	}
	for _, inner := range def.Args {
		b.collect(inner, depth-1)
	}
}

// noteGuard sees a path take one way of the If that ends a block.
func (f *activity) noteGuard(s *State, at Site, cond *Value, taken, guessed bool) {
	if !f.Initialised {
		return
	}
	b := Branch{State: s, At: at, Cond: cond, Taken: taken, Operands: f.tested[:0]}
	b.collect(at.Instr.Args[0], maxTestDepth)
	f.tested = b.Operands
	cause, isAboutFailure := f.testedCause(b)
	if cause == nil {
		if found := f.host.CauseOfBranch(b); found != nil && f.host.Stands(s, found) {
			cause, found.At = found, at.positioned()
		}
	}
	switch {
	case cause != nil:
	case s.guards == nil:
		return
	case isAboutFailure:
	// A test of what the caller has passed, or of a loop's counter, only carries on what is decided.
	// So does any within the constructor of the error.
	case !guessed && !b.isAnswer, f.isInConstructor(at), f.fn.TakesError() && f.isIdle(f.fn.Blocks[at.Instr.Block].Succs[boolToInt(taken)]):
		return
	}
	s.guard(guard{cause, f.frame, at.Instr.Block, f.postDominator(at.Instr.Block)})
}

// isInConstructor reports whether a branch is in a library or a constructor that the guarded code has called.
func (f *activity) isInConstructor(at Site) bool {
	return at.Frame.Caller.IsValid() && (at.isInLibrary() || f.fn.IsConstructor())
}

// isIdle reports whether the way of a branch that starts at block b makes no error, as an edge's
// answer to a HEAD request doesn't. Such a branch doesn't choose between errors.
func (f *activity) isIdle(b int32) bool {
	way := &f.fn.Blocks[b]
	return len(way.Preds) == 1 && !slices.ContainsFunc(f.fn.Instrs[way.Start:], func(in ir.Instr) bool {
		if !way.Dominates(&f.fn.Blocks[in.Block]) {
			return false
		}
		callee := f.Program.Func(in.Callee())
		return in.Literal != 0 || in.Op == ir.Return && len(in.Args) > 0 || callee != nil && f.host.Touches(callee)
	})
}

func (s *State) guard(g guard) {
	if s.guards != nil && s.guards.head.until == g.until {
		s.guards = s.guards.tail
	}
	if s.guards != nil || g.cause != nil {
		s.guards = s.guards.push(g)
	}
}

// testedCause returns the cause of the error, or of the empty result, that a branch is about.
func (f *activity) testedCause(b Branch) (cause *RootCause, isAboutFailure bool) {
	for i, v := range b.Operands {
		switch {
		case v.Kind == Constant && !v.IsBoxed() && v.Provenance().Root != nil:
			return v.Provenance().Root, true
		case v.Provenance().Fetched.Frame == f.frame && v.IsShared() && v != b.firstError():
			// This is the sentinel that it is compared with.
		case f.isFailureValue(v):
			if f.Resolve(b.State, v).IsNil() {
				return nil, true
			}
			// What the error is not, or that it is there, makes nothing of an earlier stand-in.
			if cause = f.RootCauseOf(b.State, v); cause != nil && i <= maxDirectOperand && !b.isMatch() {
				blind := *cause
				blind.StandIn, blind.ByMapper, cause = Site{}, false, &blind
			}
			return cause, true
		}
	}
	return nil, false
}

// maxDirectOperand is the last place of an error among the operands of a test of that error
// itself, and not of one of its fields.
const maxDirectOperand = 2

// isMatch reports whether the branch has found something to be what it asks.
func (b Branch) isMatch() bool {
	test := b.At.Frame.Func.Def(b.At.Instr.Args[0])
	return b.Taken != (test != nil && test.Op == ir.Binary && token.Token(test.Index) == token.NEQ)
}

func (b Branch) firstError() *Value {
	if i := slices.IndexFunc(b.Operands, (*Value).IsError); i >= 0 {
		return b.Operands[i]
	}
	return nil
}

// leaveGuards ends the guards that a jump leaves. The next round of a loop has nothing to do
// with a failure in the last.
func (s *State) leaveGuards(from, to int32) {
	for s.guards != nil && s.guards.head.until == to {
		s.guards = s.guards.tail
	}
	if to <= from && s.isGuarded() && s.guards.head.block >= to {
		s.guard(guard{until: s.guards.head.until})
	}
}

// postDominator returns the first block through which all ways from b lead, or never. A
// back edge counts as an exit, so the blocks are in topological order.
func (f *activity) postDominator(b int32) int32 {
	if f.log.postDominators == nil {
		exit := int32(len(f.fn.Blocks))
		next := make([]int32, exit)
		for i := exit - 1; i >= 0; i-- {
			next[i] = exit
			for n, to := range f.fn.Blocks[i].Succs {
				if to <= i {
					to = exit
				}
				for meet := next[i]; n > 0 && meet != to; {
					if meet < to {
						meet = next[meet]
					} else {
						to = next[to]
					}
				}
				next[i] = to
			}
		}
		f.log.postDominators = next
	}
	if join := f.log.postDominators[b]; int(join) < len(f.fn.Blocks) {
		return join
	}
	return never
}

// Denial returns what a branch has found to say no: the two sides of a comparison that
// differ, the key that a map lacks, or the result of a call that is false, zero or an error.
func (b Branch) Denial() (compared []*Value, key, result *Value) {
	verdict, holds := b.Cond, b.Taken
	if verdict.Kind == Unknown && verdict.sym.op == notOp {
		verdict, holds = verdict.sym.inputs[0], !holds
	}
	if verdict.Kind == Unknown && verdict.sym.op == equalOp {
		x, y := verdict.sym.inputs[0], verdict.sym.inputs[1]
		isZero := y.Kind == Constant && y.Const.IsZero()
		if !holds && !isZero {
			compared = verdict.sym.inputs
		}
		// A nil error is a yes, and any other zero a no.
		verdict, holds = x, holds != (isZero && !x.IsError())
	}
	for verdict.Kind == Unknown && verdict.sym.op == fieldOp {
		verdict = verdict.sym.inputs[0]
	}
	switch {
	case holds || verdict.Kind != Unknown:
	case verdict.sym.op == presentOp, verdict.sym.op == elementOp:
		key = verdict.sym.inputs[1]
	case verdict.sym.op == resultOp:
		result = verdict
	}
	return compared, key, result
}
