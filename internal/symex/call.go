package symex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// A Call is a call with its arguments, the receiver first.
type Call struct {
	*State
	At Site
	// Name is qualified, or empty for a function that is an unknown value.
	Name string
	// Callee is the function value or the interface that is called.
	Callee *Value
	Args   []*Value
	Result *ir.Type
	// promotions counts the embedded interfaces that the call has gone through.
	promotions int
	// isOneOfMany is set where the callee is one of several that an unknown interface may hold.
	isOneOfMany bool
}

func (c Call) givesError() bool {
	return slices.ContainsFunc(c.Args, func(arg *Value) bool { return arg.IsError() && !arg.IsNil() })
}

// call runs a Call, Invoke or Builtin with the values of its operands.
func (m *Machine) call(s *State, at Site, operands []*Value) []Outcome {
	for i, v := range operands {
		operands[i] = v.writtenAt(at)
	}
	c := Call{State: s, At: at, Args: operands, Result: at.result()}
	switch op := at.Instr.Op; {
	case op == ir.Builtin:
		c.Name = at.Instr.Name
		return m.builtin(c)
	case m.onlyLogs(c):
		return Only(s, m.deriveBy(c.Result, derivation{at: at}))
	case op == ir.Invoke:
		return m.Invoke(c, at.Instr.Name)
	}
	c.Callee, c.Args = operands[0], operands[1:]
	return m.Apply(c)
}

// Apply calls the function value c.Callee.
func (m *Machine) Apply(c Call) []Outcome {
	if m.Resolve(c.State, c.Callee).IsNil() {
		if !c.Forced {
			return nil
		}
		c.Callee = m.blurred(c.Callee.Type)
	}
	if c.Name = ""; c.Callee.Kind != Function {
		return m.host.Outside(c)
	}
	c.Name = c.Callee.Const.Text
	outcomes := m.named(c)
	if strings.HasSuffix(c.Name, ".Error") && len(c.Args) == 1 && c.Result.Kind == ir.StringKind {
		for i, o := range outcomes {
			outcomes[i].Value = o.Value.showing(c.Args[0].As(errorType), c.At)
		}
	}
	return outcomes
}

// named calls the function c.Name.
func (m *Machine) named(c Call) []Outcome {
	if !m.Initialised && m.host.Traits(c.Name).ReadsSetting {
		m.settingsRead++
	}
	if outcomes, ok := m.host.Model(c); ok {
		return outcomes
	}
	if fn := m.function(c.Name); fn != nil && runs(c, fn) {
		return m.followSource(c, fn)
	}
	if outcomes, ok := m.host.Native(c); ok {
		return outcomes
	}
	return m.host.Outside(c)
}

// function returns the code of a function, or nil.
func (m *Machine) function(name string) *ir.Func {
	fn, ok := m.functions[name]
	if !ok {
		fn = cmp.Or(m.Program.Func(name), library.Func(name), m.host.Stub(name))
		m.functions[name] = fn
	}
	return fn
}

// FuncOf returns the code of a function value, or nil.
func (m *Machine) FuncOf(v *Value) *ir.Func {
	if v.Kind != Function {
		return nil
	}
	return m.function(v.Const.Text)
}

// Invoke calls a method of c.Args[0], whose type may be known.
func (m *Machine) Invoke(c Call, method string) []Outcome {
	recv := m.narrowed(c.State, c.Args[0])
	if recv.IsErrorSet() {
		return m.invokeOnSet(c, recv, method)
	}
	if m.Resolve(c.State, recv).IsNil() && !recv.IsBoxed() && !recv.hasKnownType() {
		if !c.Forced {
			return nil
		}
		recv = m.blurred(recv.Type)
	}
	if recv.IsError() {
		m.examine(c.State, recv)
	}
	t := recv.Type.Deref()
	c.Name, c.Callee, c.Args = ir.Qualify(t.Pkg, t.Name+"."+method), recv, slices.Concat([]*Value{recv}, c.Args[1:])
	var outcomes []Outcome
	if !recv.hasKnownType() {
		outcomes = m.invokeEach(c, method)
	} else if found := m.Program.Method(recv.Type, method); found != nil {
		outcomes = m.invokeMethod(c, found)
	} else {
		c.Args[0] = recv.Unboxed()
		outcomes = m.named(c)
	}
	if method == "Error" && c.Result.Kind == ir.StringKind {
		for i, o := range outcomes {
			outcomes[i].Value = o.Value.showing(recv, c.At)
		}
	}
	return outcomes
}

func (m *Machine) invokeMethod(c Call, method *ir.Method) (outcomes []Outcome) {
	recv := m.receiver(c.State, c.Args[0], method)
	if recv == nil {
		return nil
	}
	for _, o := range m.pick(c.State, c.At, recv) {
		c.State, c.Name, c.Args = o.State, method.Func, slices.Concat([]*Value{o.Value}, c.Args[1:])
		if len(method.Path) > 0 && (o.Value.IsBoxed() || o.Value.Type.Kind == ir.InterfaceKind) {
			// A decorator may embed the interface that it is in.
			if c.promotions++; c.promotions > maxPromotions || c.promotions > 1 && o.Value.Kind == Unknown {
				outcomes = append(outcomes, m.endRecursion(c)...)
			} else {
				outcomes = append(outcomes, m.Invoke(c, method.Name)...)
			}
		} else {
			outcomes = append(outcomes, m.named(c)...)
		}
	}
	return outcomes
}

// receiver follows embedded fields from v, and takes an address or follows one,
// as the method wants. It returns nil where that would panic.
func (m *Machine) receiver(s *State, v *Value, method *ir.Method) *Value {
	recv := v.Unboxed()
	if len(method.Path) > 0 {
		if recv = m.embedded(s, recv, method.Path); recv == nil {
			return nil
		}
		if inner := recv.Type.Elem(); inner.Kind == ir.InterfaceKind || inner.Kind == ir.PointerKind {
			recv = m.Load(s, recv)
		}
	}
	fn := m.function(method.Func)
	switch {
	case fn == nil, (fn.Param(0).Kind == ir.PointerKind) == (recv.Type.Kind == ir.PointerKind):
		return recv
	case recv.Type.Kind != ir.PointerKind:
		return m.PointerTo(s, fn.Param(0), recv)
	}
	if recv = m.Address(s, recv); recv == nil {
		return nil
	}
	return m.Load(s, recv).As(fn.Param(0))
}

// Bind returns the code of a method of v, or nil, and the receiver that it wants.
func (m *Machine) Bind(s *State, v *Value, name string) (*ir.Func, *Value) {
	if method := m.Program.Method(v.Type, name); method != nil {
		if recv := m.receiver(s, v, method); recv != nil {
			return m.function(method.Func), recv
		}
	}
	return nil, nil
}

// embedded returns the address of the field at the end of a path through
// embedded structs, or nil where taking it would panic.
func (m *Machine) embedded(s *State, v *Value, path []int) *Value {
	ptr := v
	if v.Type.Kind != ir.PointerKind {
		ptr = m.PointerTo(s, ir.PointerTo(v.Type), v)
	}
	for n, i := range path {
		if n > 0 && ptr.Type.Elem().Kind == ir.PointerKind {
			ptr = m.Load(s, ptr)
		}
		t := ptr.Type.Deref()
		if ptr = m.Address(s, ptr); ptr == nil || i >= len(t.Fields) {
			return nil
		}
		ptr = ptr.pointerTo(ir.PointerTo(t.FieldType(i)), step{index: i, typ: t.FieldType(i)})
	}
	return ptr
}

// Method calls a method without arguments on a copy of the path, and leaves no
// trace of that in s.
func (m *Machine) Method(s *State, at Site, v *Value, method string, result *ir.Type) []Outcome {
	if result == nil {
		result = anyType
	}
	m.probing++
	defer func() { m.probing-- }()
	return m.Invoke(Call{State: m.Fork(s), At: at, Args: []*Value{v}, Result: result}, method)
}

// TextOf returns the strings that a method such as Error may give.
func (m *Machine) TextOf(s *State, at Site, v *Value, method string) *Value {
	if v = m.memberOn(s, v); v.IsErrorSet() && method == "Error" {
		return m.textOfSet(s, v).showing(v, at)
	}
	var texts []*Value
	for _, o := range m.Method(s, at, v, method, stringType) {
		texts = append(texts, o.Value)
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return m.compute(stringType, method, v).computedFrom(texts...)
}

func (m *Machine) builtin(c Call) []Outcome {
	var result *Value
	switch c.Name {
	case "len":
		result = m.length(c.State, c.Args[0])
	case "append":
		m.noteWiring(c.State, elemType(c.Result), choice{at: c.At.Instr})
		result = m.appended(c.State, c.Result, c.Args[0], c.Args[1])
	case "min", "max":
		result = m.extreme(c.State, c.Name, c.Args)
	case "delete":
		m.update(c.State, c.At, c.Args[0], c.Args[1], nil)
	case "copy":
		result = m.copySlice(c)
	case "clear":
		m.Havoc(c.State, c.At, c.Args[0], m.blurred(anyType))
	case "ssa:wrapnilchk":
		result = c.Args[0]
	case "recover":
		result = m.recovered(c)
	case "print", "println":
		return m.host.Outside(c)
	}
	if result == nil {
		result = m.blurred(c.Result)
	}
	return Only(c.State, result)
}

// copySlice returns the number of elements copied, or nil.
func (m *Machine) copySlice(c Call) *Value {
	if m.IsEmpty(c.State, c.Args[1]) {
		return intOf(0)
	}
	from, known := m.Items(c.State, c.Args[1])
	room, sized := m.Resolve(c.State, m.length(c.State, c.Args[0])).integer()
	if !known || !sized || c.Args[0].Kind != Slice || c.Args[1].Kind != Slice {
		m.Havoc(c.State, c.At, c.Args[0], c.Args[1])
		return nil
	}
	for i, item := range from[:min(room, len(from))] {
		m.store(c.State, c.At, c.Args[0].pointerTo(anyType, step{c.Args[0].offset + i, true, item.Type}), item)
	}
	return intOf(min(room, len(from)))
}
