package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

func viaChannel(channel *Value) Via {
	via := Via{Type: channel.Type.ID}
	if channel.Type.Kind == ir.ChanKind {
		via.Type = channel.Type.Elem().ID
	}
	if channel.Kind == Channel {
		via.Instr = channel.Origin.Instr
	}
	return via
}

// send puts operand i on a channel. Mere data tells its receivers nothing that an unknown value
// doesn't, and would have them all run again.
func (m *Machine) send(s *State, at Site, channel *Value, i int) {
	v, arg := m.operand(s, at, i), at.Instr.Args[i]
	w := featureWalk{Machine: m, s: s}
	w.root(v, 0)
	isRelevant := arg.Kind != ir.Register || m.slice.Has(at.Frame.Func, int(arg.Reg))
	isData := w.isData() && w.services+w.links == 0 && !w.isSated()
	if !isData || v.IsBoxed() || isRelevant && w.written > 0 {
		m.host.HandOver(s, at, viaChannel(channel), v)
	}
}

// takeOver returns a path for each value that may come in place of the unknown
// v, and one for v itself.
func (m *Machine) takeOver(s *State, at Site, via Via, v *Value) []Outcome {
	if v.Kind != Unknown {
		return Only(s, v)
	}
	outcomes := m.host.TakeOver(s, at, via, v)
	if via.Library != "" && v.Type.IsError() {
		v = v.Tainted(m.host.TaintIn(via.Library, v))
	}
	return append(outcomes, Outcome{State: s, Value: v})
}

// takeFromField loads through ptr. An error that a library has left there is the same at each read.
func (m *Machine) takeFromField(s *State, at Site, ptr *Value, t *ir.Type) []Outcome {
	via, v := Via{Library: m.libraryOf(s, ptr), Type: t.ID}, m.loadAt(s, at, ptr, t)
	if via.Library == "" || !t.IsError() || v.Kind != Unknown {
		return m.takeOver(s, at, via, v)
	}
	if v.Provenance().isTakenOver {
		return Only(s, v)
	}
	// The program's errors arrive as they are, and not within one that the library has made.
	if slices.ContainsFunc(Ancestors(v), isAssertedError) {
		return Only(s, v.Foreign().Tainted(m.host.TaintIn(via.Library, v)))
	}
	outcomes := m.takeOver(s, at, via, v)
	for _, o := range outcomes {
		m.store(o.State, Site{}, ptr, o.Value.withProvenance(func(p *Provenance) { p.isTakenOver = true }))
	}
	return outcomes
}

func isAssertedError(v *Value) bool {
	return v.Kind == Unknown && v.sym.op == assertOp && v.sym.inputs[0].IsError()
}

// receive returns tuples of what a channel may yield, and whether it is open.
func (m *Machine) receive(s *State, at Site, channel *Value) []Outcome {
	m.receives++
	t := anyType
	if channel.Type.Kind == ir.ChanKind {
		t = channel.Type.Elem()
	}
	other := m.deriveBy(t, derivation{at: at}, channel, intOf(s.laps))
	// All that the program itself sends on a known channel is handed over.
	other.sym.foreign = channel.Kind == Channel
	outcomes := m.takeOver(s, at, viaChannel(channel), other)
	for i, o := range outcomes {
		open := m.compute(boolType, "open", other)
		if o.Value != other {
			o.constrain(o.constraint(open.sym).equalTo(ir.Bool(true)))
		}
		outcomes[i].Value = TupleOf(o.Value, open)
	}
	return outcomes
}

func (m *Machine) receiveAt(s *State, at Site) []Outcome {
	outcomes := m.receive(s, at, m.operand(s, at, 0))
	if at.Instr.CommaOk {
		return outcomes
	}
	return firstOfEach(outcomes)
}

// selectCase takes each case of a select in turn.
func (m *Machine) selectCase(s *State, at Site) (outcomes []Outcome) {
	t, args := at.Instr.Type(), m.operands(s, at)
	result := func(index int) *Value {
		parts := []*Value{intOf(index), BoolOf(false)}
		for i := 2; i < len(t.Fields); i++ {
			parts = append(parts, m.Zero(t.FieldType(i)))
		}
		return TupleOf(parts...)
	}
	slot := 2
	for i := 0; i < len(args); i += 2 {
		// A nil channel is how a case is turned off.
		if args[i].IsNil() && !args[i].Soft && !s.Forced {
			slot += boolToInt(args[i+1] == nil)
			continue
		}
		way := m.Fork(s)
		m.choose(way, at, i)
		if args[i+1] != nil {
			m.send(way, at, args[i], i+1)
			outcomes = append(outcomes, Outcome{State: way, Value: result(i / 2)})
			continue
		}
		for _, o := range m.receive(way, at, args[i]) {
			picked := result(i / 2)
			picked.Parts[slot], picked.Parts[1] = o.Value.Parts[0], o.Value.Parts[1]
			outcomes = append(outcomes, Outcome{State: o.State, Value: picked})
		}
		slot++
	}
	if at.Instr.Index != 0 {
		outcomes = append(outcomes, Outcome{State: s, Value: result(-1)})
	} else if len(args) == 0 {
		m.end(s)
	}
	return outcomes
}

// spawn runs a go statement.
func (m *Machine) spawn(s *State, at Site) []Outcome {
	operands := m.operands(s, at)
	root := Root{Args: operands[1:]}
	if at.Instr.Op == ir.Call {
		root.Func, root.Closure = m.FuncOf(operands[0]), operands[0]
	}
	return m.start(s, at, root, func() []Outcome { return m.call(m.Fork(s), at, slices.Clone(operands)) })
}

// start runs a goroutine where it starts. One that waits for a channel is also a
// callback, since what it is sent may only be known later. A worker that does nothing
// else is only that, unless it may write to the memory of a request.
func (m *Machine) start(s *State, at Site, root Root, run func() []Outcome) (outcomes []Outcome) {
	receives, isWorker := m.receives, root.Func != nil && (!m.Initialised || root.isDetached()) && slices.ContainsFunc(root.Func.Instrs, func(in ir.Instr) bool {
		return (in.Op == ir.Receive || in.Op == ir.Select) && root.Func.Blocks[in.Block].Depth > 0
	})
	if !isWorker {
		outcomes = run()
	}
	if len(outcomes) == 0 {
		outcomes = Only(s, TupleOf())
	}
	if root.Func != nil && (isWorker || m.receives != receives) {
		callback := &Callback{Root: root, At: at}
		for _, o := range outcomes {
			o.Register(callback)
		}
	}
	return outcomes
}

// isDetached reports whether a root is given nothing but shared memory, channels
// and scalars.
func (r Root) isDetached() bool {
	return !slices.ContainsFunc(slices.Concat(r.Args, r.Closure.Parts), func(v *Value) bool {
		return !v.IsShared() && v.Type.Kind != ir.ChanKind && !v.Type.IsScalar() && !v.Type.Is("context", "Context")
	})
}

// Go starts the function in the last argument of c as a goroutine.
func (m *Machine) Go(c Call) []Outcome {
	s, fn := c.State, c.Args[len(c.Args)-1]
	c.State = m.Fork(s)
	return m.start(s, c.At, Root{Func: m.FuncOf(fn), Closure: fn}, func() []Outcome { return m.callBack(c, c.Result) })
}

// postpone runs a defer statement. A call that recovers is also run at once, on a
// path of its own, for any panic that may follow.
func (f *activity) postpone(s *State, at Site) {
	operands := f.operands(s, at)
	if at.Instr.Op == ir.Call && f.fn.Recover != 0 && recovers(f.FuncOf(operands[0])) && f.panicking == nil && mayPanic(f.fn) {
		f.here = at
		cause := f.deriveBy(anyType, derivation{name: "recover", at: at})
		cause.Interface, cause.Origin = anyType, at
		for _, start := range f.takeOver(f.Fork(s), at, Via{}, cause) {
			f.panicking = start.Value
			f.choose(start.State, at, 0)
			recovered := f.call(start.State, at, slices.Clone(operands))
			f.panicking = nil
			for _, o := range recovered {
				for _, end := range f.runDefers(o.State, at) {
					end.loops = nil
					f.pending[f.fn.Recover] = append(f.pending[f.fn.Recover], end.State)
				}
			}
		}
	}
	s.defers = s.defers.push(deferred{at.Instr, operands})
}

// mayPanic reports whether fn is the program's, or uses a function or an object that may be.
func mayPanic(fn *ir.Func) bool {
	isCode := func(arg ir.Operand) bool {
		t := fn.TypeOf(arg)
		return arg.Kind == ir.Register && (t.Kind == ir.FuncKind || t.Kind == ir.InterfaceKind && ir.IsThirdParty(t.Pkg))
	}
	return !fn.Package().Library || slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return (in.Op == ir.Call || in.Op == ir.Invoke) && !in.Deferred && slices.ContainsFunc(in.Args, isCode)
	})
}

func recovers(fn *ir.Func) bool {
	return fn != nil && slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return in.Op == ir.Builtin && in.Name == "recover" })
}

// recovered evaluates recover.
func (m *Machine) recovered(c Call) *Value {
	caller := c.At.Frame.Caller
	switch {
	case !caller.IsValid():
		return m.Fresh(c.Result).Tainted(Recovered)
	case m.panicking == nil || !caller.Instr.Deferred:
		return m.Zero(c.Result)
	case m.panicking.IsError() || m.host.Concerns(m.panicking.Type):
		return m.panicking
	}
	return m.panicking.Tainted(Recovered)
}

// Recovered is the one mark that the executor sets: on the value of a panic
// that isn't one of the program's own errors. A host's taint are the higher bits.
const Recovered Taint = 1

func (m *Machine) runDefers(s *State, at Site) []Outcome {
	if s.defers == nil {
		return Only(s, nil)
	}
	next := s.defers.head
	s.defers = s.defers.tail
	var outcomes []Outcome
	for _, o := range m.call(s, Site{next.call, at.Frame}, slices.Clone(next.args)) {
		if len(outcomes) < manyPaths {
			outcomes = append(outcomes, m.runDefers(o.State, at)...)
		}
	}
	return outcomes
}
