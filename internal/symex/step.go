package symex

import (
	"cmp"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// step runs an instruction that ends no block, puts its value in reg, and
// appends the states that come of it.
func (m *Machine) step(s *State, at Site, reg int, states []*State) []*State {
	m.here = at
	if outcomes := m.partition(s, at); outcomes != nil {
		for _, o := range outcomes {
			states = m.assign(o.State, at, reg, o.Value, states)
		}
		return states
	}
	ways := m.splitOperand(s, at)
	if ways == nil {
		ways = m.pickOperand(s, at)
	}
	if ways != nil {
		for _, way := range ways {
			states = m.step(way, at, reg, states)
		}
		return states
	}
	if v, ok := m.simple(s, at); ok {
		return m.assign(s, at, reg, v, states)
	}
	for _, o := range m.forking(s, at) {
		states = m.assign(o.State, at, reg, o.Value, states)
	}
	return states
}

// assign puts v in reg. Where it is one of several, each is a path.
func (m *Machine) assign(s *State, at Site, reg int, v *Value, states []*State) []*State {
	if v != nil && v.Kind == Unknown && v.sym.choices != nil && !m.isPickedLater(v) {
		for _, o := range m.pick(s, at, v) {
			states = m.assign(o.State, at, reg, o.Value, states)
		}
		return states
	}
	if v != nil {
		s.regs.Set(s.owner, reg, m.withCause(s, at, v))
	}
	return append(states, s)
}

// simple runs the instructions that go on along just one path.
func (m *Machine) simple(s *State, at Site) (v *Value, ok bool) {
	in, t := at.Instr, at.result()
	arg := func(i int) *Value { return m.operand(s, at, i) }
	switch in.Op {
	case ir.Opaque:
		return m.deriveBy(t, derivation{at: at}, intOf(s.laps)), true
	case ir.Alloc:
		content := m.Zero(t.Elem())
		if content.Kind == Struct {
			content.Origin = at
		} else {
			content.Written = at
		}
		return m.PointerTo(s, t, content), true
	case ir.FieldAddr:
		holder := arg(0)
		m.examineFields(s, at, holder)
		if ptr := m.Address(s, holder); ptr != nil {
			return ptr.pointerTo(t, step{index: int(in.Index), typ: t.Deref()}), true
		}
	case ir.Store:
		if ptr := m.Address(s, arg(0)); ptr != nil {
			m.storeAt(s, at, ptr, m.standIn(s, at, m.relayed(s, arg(1))).Stored(at))
			return nil, true
		}
	case ir.Load:
		if ptr := m.Address(s, arg(0)); ptr != nil && (!t.IsError() || m.libraryOf(s, ptr) == "") {
			return m.loadAt(s, at, ptr, t), true
		}
	case ir.FieldOf:
		return m.readField(at, arg(0), int(in.Index), t), true
	case ir.Reslice:
		return m.reslice(s, t, arg(0), arg(1), arg(2)), true
	case ir.MakeSlice:
		return m.makeSlice(s, t, arg(0)), true
	case ir.MakeMap:
		return m.makeMap(s, at, t), true
	case ir.MakeChan:
		return &Value{Kind: Channel, Type: t, Origin: at}, true
	case ir.MapUpdate:
		m.update(s, at, arg(0), arg(1).writtenAt(at), m.standIn(s, at, m.relayed(s, arg(2))).Stored(at))
		return nil, true
	case ir.MakeClosure:
		args := m.operands(s, at)
		return &Value{Kind: Function, Type: t, Const: args[0].Const, Parts: args[1:], Origin: at}, true
	case ir.Box, ir.Retype:
		x := arg(0)
		// The zero of a type parameter whose argument isn't known may or may not be nil.
		if x.IsNil() && x.Type.Param > 0 && t.Kind == ir.InterfaceKind {
			return m.blurred(t), true
		}
		if in.Op == ir.Box {
			return m.bornAt(at, m.box(x, t)), true
		}
		return x.As(t).inUnits(at, x), true
	case ir.Convert:
		x := arg(0)
		return m.convert(s, t, x).inUnits(at, x), true
	case ir.Unary:
		return m.unary(token.Token(in.Index), arg(0)), true
	case ir.Binary:
		if x, y := arg(0), arg(1); x.Type.Kind != ir.BoolKind || y.Type.Kind != ir.BoolKind {
			return m.binary(s, token.Token(in.Index), t, x, y), true
		}
	case ir.Extract:
		return m.Extract(arg(0), int(in.Index), t), true
	case ir.Range:
		return m.iterator(s, arg(0)), true
	case ir.Next:
		return m.next(s, t, arg(0)), true
	case ir.Send:
		m.send(s, at, arg(0), 1)
		return nil, true
	}
	return nil, false
}

// forking runs the instructions that may split the path, or end it in a panic.
func (m *Machine) forking(s *State, at Site) []Outcome {
	in, t := at.Instr, at.result()
	arg := func(i int) *Value { return m.operand(s, at, i) }
	switch in.Op {
	case ir.Store, ir.FieldAddr:
		return nil
	case ir.Load:
		ptr := m.Address(s, arg(0))
		if ptr == nil {
			return nil
		}
		return m.takeFromField(s, at, ptr, t)
	case ir.IndexAddr:
		table := arg(0)
		return m.indexAddr(s, at, t, table, m.noteRow(s, in.Args[1], table, arg(1)))
	case ir.IndexOf:
		return m.indexOf(s, at, t, arg(0), arg(1))
	case ir.Lookup:
		if in.CommaOk {
			return m.lookup(s, at, arg(0), arg(1), at.Frame.resolve(t.FieldType(0)))
		}
		return firstOfEach(m.lookup(s, at, arg(0), arg(1), t))
	case ir.Assert:
		m.examine(s, arg(0))
		wanted := at.Frame.resolve(at.Frame.Func.Package().Types[in.Index])
		if in.CommaOk && m.endsWalk(s, at, arg(0), wanted) {
			return Only(s, TupleOf(m.Zero(wanted), BoolOf(false)))
		}
		result := m.assert(s, arg(0), wanted)
		if in.CommaOk {
			m.noteMissed(s, arg(0), wanted, result.Parts[1])
			return Only(s, result)
		}
		if holds, ok := m.Decide(s, result.Parts[1]); ok && !holds {
			return nil
		} else if !ok {
			m.assume(s, result.Parts[1], true)
		}
		return Only(s, result.Parts[0])
	case ir.Binary:
		return m.compareBooleans(s, at, arg(0), arg(1))
	case ir.Receive:
		return m.receiveAt(s, at)
	case ir.Select:
		return m.selectCase(s, at)
	case ir.RunDefers:
		return m.runDefers(s, at)
	}
	if in.Spawned {
		return m.spawn(s, at)
	}
	return m.call(s, at, m.operands(s, at))
}

func (m *Machine) box(v *Value, t *ir.Type) *Value {
	boxed := v.As(t)
	if boxed != v && len(t.Methods) > 0 && m.Program.Package(t.Pkg) != nil && m.Program.IsError(v.Type) {
		boxed.isOwnError = true
	}
	return boxed
}

// bornAt gives an error without fields, which no store makes, the place where it becomes one.
func (m *Machine) bornAt(at Site, v *Value) *Value {
	if v.Kind != Struct || v.Origin.IsValid() || at.Instr.Args[0].Kind == ir.Register || !m.isErrorType(v.Type) {
		return v
	}
	c := v.clone()
	c.Origin = at
	return c
}

func firstOfEach(outcomes []Outcome) []Outcome {
	for i, o := range outcomes {
		outcomes[i].Value = o.Value.Parts[0]
	}
	return outcomes
}

// libraryOf returns the package of the struct whose field ptr points to, where
// that is a library's own memory, and else "".
func (m *Machine) libraryOf(s *State, ptr *Value) string {
	if ptr.obj.initial == nil || ptr.obj.shared || len(ptr.path) == 0 {
		return ""
	}
	if t := m.read(s, ptr.obj).Type; t.Kind == ir.StructKind && m.Program.Package(t.Pkg) == nil {
		return t.Pkg
	}
	return ""
}

func (m *Machine) storeAt(s *State, at Site, ptr, v *Value) {
	if library := m.libraryOf(s, ptr); library != "" {
		m.host.HandOver(s, at, Via{Library: library, Type: ptr.Type.Deref().ID}, v)
	}
	m.store(s, at, ptr, v)
}

func (m *Machine) loadAt(s *State, at Site, ptr *Value, t *ir.Type) *Value {
	if last := len(ptr.path) - 1; last >= 0 && !ptr.path[last].element {
		holder := m.Load(s, &Value{obj: ptr.obj, path: ptr.path[:last], Written: ptr.Written})
		return m.readField(at, holder, ptr.path[last].index, t).fetchedAt(at, ptr.obj)
	}
	// A template is fetched where it is named, not in the method that copies it.
	v := m.Load(s, ptr).fetchedAt(cmp.Or(ptr.Provenance().Fetched, at), ptr.obj)
	if t.Kind == ir.StructKind || v.Type.Kind == ir.OtherKind {
		return v.As(t)
	}
	return v
}

// Extract returns part i of a tuple, which may be unknown.
func (m *Machine) Extract(from *Value, i int, t *ir.Type) *Value {
	if from.Kind == Tuple && i < len(from.Parts) {
		return from.Parts[i]
	}
	part := m.derive(t, fieldOp, from, intOf(i))
	part.Origin = from.Origin
	return part.redoneBy(func(get sampler) *Value { return m.Extract(get(from), i, t) })
}

func (m *Machine) indexOf(s *State, at Site, t *ir.Type, from, index *Value) []Outcome {
	i, known := m.Resolve(s, index).integer()
	if text, ok := from.Text(); ok && known {
		if i < 0 || i >= len(text) {
			return nil
		}
		return Only(s, constantOf(t, ir.Number(float64(text[i]))))
	}
	switch from.Kind {
	case Unknown:
		return Only(s, m.derive(t, elementOp, from, index))
	case Array:
		outcomes := m.indexAddr(s, at, ir.PointerTo(t), m.PointerTo(s, ir.PointerTo(from.Type), from), index)
		for i, o := range outcomes {
			outcomes[i].Value = m.Load(o.State, o.Value)
		}
		return outcomes
	}
	return Only(s, m.blurred(t, index))
}
