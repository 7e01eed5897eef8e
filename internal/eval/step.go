package eval

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// step runs an instruction that ends no block, puts its value in reg, and
// appends the states that come of it.
func (r *run) step(s *state, at site, reg int, states []*state) []*state {
	if v, ok := r.simple(s, at); ok {
		if v != nil {
			s.regs.Set(s.owner, reg, v)
		}
		return append(states, s)
	}
	for _, o := range r.forking(s, at) {
		o.regs.Set(o.owner, reg, o.value)
		states = append(states, o.state)
	}
	return states
}

// simple runs the instructions that go on along just one path.
func (r *run) simple(s *state, at site) (v *value, ok bool) {
	in, t := at.Instr, at.Instr.Type()
	arg := func(i int) *value { return r.operand(s, at, i) }
	if in.Deferred {
		s.defers = s.defers.push(deferred{in, r.operands(s, at)})
		return nil, true
	}
	switch in.Op {
	case ir.Opaque:
		return r.deriveBy(t, derivation{at: at}, intOf(s.laps)), true
	case ir.Alloc:
		content := r.zero(t.Elem())
		content.origin = at
		return &value{kind: pointer, typ: t, obj: r.allocate(s, content)}, true
	case ir.FieldOf:
		return r.readMember(at, arg(0), int(in.Index), t), true
	case ir.IndexOf:
		return r.indexOf(s, t, arg(0), arg(1)), true
	case ir.Reslice:
		return r.reslice(s, t, arg(0), arg(1), arg(2)), true
	case ir.MakeSlice:
		return r.makeSlice(s, t, arg(0)), true
	case ir.MakeMap:
		return r.makeMap(s, at, t), true
	case ir.MapUpdate:
		r.update(s, at, arg(0), arg(1).writtenAt(at), arg(2).stored(at))
		return nil, true
	case ir.MakeClosure:
		args := r.operands(s, at)
		return &value{kind: function, typ: t, con: args[0].con, parts: args[1:]}, true
	case ir.Box, ir.Retype:
		return arg(0).as(t), true
	case ir.Convert:
		return r.convert(s, t, arg(0)), true
	case ir.Unary:
		return r.unary(token.Token(in.Index), arg(0)), true
	case ir.Binary:
		if x, y := arg(0), arg(1); x.typ.Kind != ir.BoolKind || y.typ.Kind != ir.BoolKind {
			return r.binary(s, token.Token(in.Index), t, x, y), true
		}
	case ir.Extract:
		return r.extract(arg(0), int(in.Index), t), true
	case ir.Range:
		return r.iterator(s, arg(0)), true
	case ir.Next:
		return r.next(s, t, arg(0)), true
	case ir.Send:
		r.send(s, at, tupleOf(r.operands(s, at)...), delivery{queued: true})
		return r.deriveBy(t, derivation{at: at}, intOf(s.laps)), true
	}
	return nil, false
}

// forking runs the instructions that may split the path, or end it in a panic.
func (r *run) forking(s *state, at site) []outcome {
	in, t := at.Instr, at.Instr.Type()
	switch in.Op {
	case ir.Load, ir.Store, ir.FieldAddr:
		if ptr := r.address(s, r.operand(s, at, 0)); ptr != nil {
			return only(s, r.access(s, at, ptr))
		}
		return nil
	case ir.IndexAddr:
		return r.indexAddr(s, at, r.operand(s, at, 0), r.operand(s, at, 1))
	case ir.Lookup:
		if in.CommaOk {
			return r.readEntry(s, at, t.FieldType(0))
		}
		return firstOfEach(r.readEntry(s, at, t))
	case ir.Assert:
		result := r.assert(s, r.operand(s, at, 0), at.Frame.Func.Package().Types[in.Index])
		if in.CommaOk {
			return only(s, result)
		}
		if holds, ok := r.decide(s, result.parts[1]); ok && !holds {
			return nil
		}
		return only(s, result.parts[0])
	case ir.Binary:
		return r.compareBooleans(s, at, r.operand(s, at, 0), r.operand(s, at, 1))
	case ir.RunDefers:
		return r.runDefers(s, at)
	}
	return r.call(s, at, r.operands(s, at))
}

func firstOfEach(outcomes []outcome) []outcome {
	for i, o := range outcomes {
		outcomes[i].value = o.value.parts[0]
	}
	return outcomes
}

// access runs a Load, Store or FieldAddr.
func (r *run) access(s *state, at site, ptr *value) *value {
	t := at.Instr.Type()
	switch last := len(ptr.path) - 1; {
	case at.Instr.Op == ir.FieldAddr:
		return ptr.pointerTo(t, step{index: int(at.Instr.Index), typ: t.Deref()})
	case at.Instr.Op == ir.Store:
		r.store(s, at, ptr, r.operand(s, at, 1).stored(at))
		return nil
	case last >= 0 && !ptr.path[last].element:
		holder := r.load(s, &value{obj: ptr.obj, path: ptr.path[:last]})
		return r.readMember(at, holder, ptr.path[last].index, t).fetchedAt(at, ptr.obj)
	}
	v := r.load(s, ptr).fetchedAt(at, ptr.obj)
	if t.Kind == ir.StructKind || v.typ.Kind == ir.OtherKind {
		return v.as(t)
	}
	return v
}

func (r *run) operands(s *state, at site) []*value {
	values := make([]*value, len(at.Instr.Args))
	for i := range values {
		values[i] = r.operand(s, at, i)
	}
	return values
}

func (r *run) operand(s *state, at site, i int) *value {
	arg := &at.Instr.Args[i]
	t := at.Frame.Func.TypeOf(*arg)
	switch arg.Kind {
	case ir.Register:
		v := s.regs.Get(int(arg.Reg))
		if v == nil {
			// Evaluation began after this value was made.
			v = r.blurred(t)
			s.regs.Set(s.owner, int(arg.Reg), v)
		}
		return r.typed(v, t)
	case ir.Constant:
		return constantOf(t, arg.Value)
	case ir.Zero:
		return r.zero(t)
	case ir.GlobalAddr:
		return &value{kind: pointer, typ: t, obj: r.global(arg.Value.Text, t.Elem()), fetched: at}
	case ir.Function:
		return &value{kind: function, typ: t, con: ir.String(arg.Value.Text)}
	}
	return nil
}

func (r *run) extract(from *value, i int, t *ir.Type) *value {
	if from.kind == tuple {
		return from.parts[i]
	}
	return r.derive(t, fieldOp, from, intOf(i))
}

func (r *run) indexOf(s *state, t *ir.Type, from, index *value) *value {
	i, known := r.resolve(s, index).integer()
	if text, ok := from.text(); ok && known && 0 <= i && i < len(text) {
		return constantOf(t, ir.Number(float64(text[i])))
	}
	switch {
	case from.kind == unknown:
		return r.derive(t, elementOp, from, index)
	case from.kind == array && known && i >= 0:
		return r.element(from, i, t)
	}
	return r.blurred(t, index)
}

// assert evaluates v.(t) to a tuple of the value and whether it has the type.
func (r *run) assert(s *state, v *value, t *ir.Type) *value {
	concrete := v.typ.Kind != ir.InterfaceKind && v.typ.Kind != ir.OtherKind
	switch {
	case r.resolve(s, v).isNil() && !v.boxed:
		return tupleOf(r.zero(t), boolOf(false))
	case t.Kind == ir.InterfaceKind && concrete && r.implements(v.typ, t):
		return tupleOf(v, boolOf(true))
	case t.Kind == ir.InterfaceKind && !concrete:
		return tupleOf(v, r.derive(boolType, hasTypeOp, v, stringOf(t.ID)))
	case t.Kind == ir.InterfaceKind || t.Kind == ir.OtherKind:
		return tupleOf(v, r.blurred(boolType))
	case !concrete:
		inner := r.derive(t, assertOp, v, stringOf(t.ID))
		inner.readFrom = v.readFrom
		inner.taint = v.taint.with(taint{leak: leakOfType(t)})
		return tupleOf(inner, r.derive(boolType, hasTypeOp, v, stringOf(t.ID)))
	case v.typ.ID == t.ID:
		return tupleOf(v.unboxed(), boolOf(true))
	}
	return tupleOf(r.zero(t), boolOf(false))
}

func (r *run) implements(t, iface *ir.Type) bool {
	for _, name := range iface.Methods {
		if fn, _ := r.prog.Method(t, name); fn == nil {
			return false
		}
	}
	return true
}
