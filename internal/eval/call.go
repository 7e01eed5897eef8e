package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/program"
)

// A call is a call instruction with its arguments, the receiver first.
type call struct {
	*state
	at site
	// name is qualified, or empty for a function that is an unknown value.
	name string
	// callee is the function value or the interface that is called.
	callee *value
	args   []*value
	result *ir.Type
}

// call runs a Call, Invoke or Builtin with the values of its operands.
func (r *run) call(s *state, at site, operands []*value) []outcome {
	for i, v := range operands {
		operands[i] = v.writtenAt(at)
	}
	if at.Instr.Op == ir.Builtin {
		return r.builtin(call{state: s, at: at, name: at.Instr.Name, args: operands, result: at.Instr.Type()})
	}
	c := call{state: s, at: at, callee: operands[0], args: operands[1:], result: at.Instr.Type()}
	if r.resolve(s, c.callee).isNil() && !c.callee.boxed {
		return nil
	}
	if at.Instr.Op == ir.Invoke {
		c.args = operands
		return r.invoke(c, at.Instr.Name)
	}
	if c.callee.kind != function {
		return r.unknownCall(c)
	}
	c.name = c.callee.con.Text
	if model := r.modelOf(c.name); model != nil {
		if outcomes, ok := model(r, c); ok {
			return outcomes
		}
	}
	if fn := r.prog.Func(c.name); fn != nil {
		return r.follow(c, fn, c.callee.parts)
	}
	return r.unknownCall(c)
}

// invoke calls a method of c.args[0], whose type may be known.
func (r *run) invoke(c call, method string) []outcome {
	t := c.args[0].typ.Deref()
	c.name = ir.Qualify(t.Pkg, t.Name+"."+method)
	fn, path := r.prog.Method(t, method)
	if fn == nil {
		return r.unknownCall(c)
	}
	recv := r.receiver(c.state, c.args[0].unboxed(), path, fn.Package().Types[fn.Params[0]])
	if recv == nil {
		return nil
	}
	c.args = slices.Concat([]*value{recv}, c.args[1:])
	return r.follow(c, fn, nil)
}

// receiver follows embedded fields from v, and takes an address or follows one
// to get the wanted type. It returns nil where that would panic.
func (r *run) receiver(s *state, v *value, path []int, want *ir.Type) *value {
	if len(path) == 0 && (v.typ.Kind == ir.PointerKind) == (want.Kind == ir.PointerKind) {
		return v
	}
	t := v.typ.Deref()
	ptr := &value{kind: pointer, typ: want, obj: r.allocate(s, v)}
	if v.typ.Kind == ir.PointerKind {
		ptr = r.address(s, v)
	}
	for _, i := range path {
		if ptr == nil {
			return nil
		}
		field := t.FieldType(i)
		ptr, t = ptr.pointerTo(want, step{index: i, typ: field}), field.Deref()
		if field.Kind == ir.PointerKind {
			ptr = r.address(s, r.load(s, ptr))
		}
	}
	if ptr == nil || want.Kind == ir.PointerKind {
		return ptr
	}
	return r.load(s, ptr)
}

func (r *run) runDefers(s *state, at site) []outcome {
	if s.defers == nil {
		return only(s, nil)
	}
	next := s.defers.head
	s.defers = s.defers.tail
	var outcomes []outcome
	for _, o := range r.call(s, site{Instr: next.call, Frame: at.Frame}, slices.Clone(next.args)) {
		if len(outcomes) < manyStates {
			outcomes = append(outcomes, r.runDefers(o.state, at)...)
		}
	}
	return outcomes
}

// newError models the SDK's NewError, which keeps its arguments for the SDK's
// server to send what Errorf would.
func (r *run) newError(c call) ([]outcome, bool) {
	path, _ := ir.Split(c.name)
	errorf := r.prog.Func(ir.Qualify(path, "Errorf"))
	if errorf == nil {
		return nil, false
	}
	before := r.fork(c.state)
	for _, o := range r.follow(c, errorf, nil) {
		r.send(o.state, c.at, o.value, delivery{})
	}
	return only(before, r.nonNil(c).tainted(taint{errorText: true})), true
}

func (r *run) modelOf(name string) model {
	if m, ok := models[name]; ok {
		return m
	}
	if program.IsNewError(name) {
		return (*run).newError
	}
	return nil
}
