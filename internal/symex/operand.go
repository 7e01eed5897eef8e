package symex

import "github.com/adcplint/adcplint/internal/code/ir"

func (m *Machine) operands(s *State, at Site) []*Value {
	values := make([]*Value, len(at.Instr.Args))
	for i := range values {
		values[i] = m.operand(s, at, i)
	}
	return values
}

// A recentOperands holds the values of the fixed operands that were last evaluated,
// since the paths through an instruction would each make them anew.
type recentOperands [1 << 10]struct {
	arg   *ir.Operand
	frame *Frame
	value *Value
}

func (m *Machine) operand(s *State, at Site, i int) *Value {
	arg := &at.Instr.Args[i]
	t := at.Frame.resolve(at.Frame.Func.Package().Types[arg.Type])
	switch arg.Kind {
	case ir.Register:
		v := s.regs.Get(int(arg.Reg))
		if v == nil {
			// The run began after this value was made.
			v = m.blurred(t)
			s.regs.Set(s.owner, int(arg.Reg), v)
		}
		return m.memberOn(s, m.typed(v, t))
	case ir.Omitted:
		return nil
	}
	recent := &m.recent[(5*(int(at.Instr.Pos)+int(at.Instr.Block))+i)%len(m.recent)]
	if recent.arg != arg || recent.frame != at.Frame {
		recent.arg, recent.frame, recent.value = arg, at.Frame, m.fixed(at, arg, t)
	}
	return recent.value
}

// fixed evaluates an operand that is the same on every path.
func (m *Machine) fixed(at Site, arg *ir.Operand, t *ir.Type) *Value {
	switch arg.Kind {
	case ir.Constant:
		v := constantOf(t, arg.Value)
		if arg.Literal != nil {
			v.Written, v.operand = at, arg
		}
		return v
	case ir.Bulk:
		return m.blurred(t)
	case ir.GlobalAddr:
		return &Value{Kind: Pointer, Type: t, obj: m.global(arg.Value.Text, t.Elem())}
	case ir.Function:
		return &Value{Kind: Function, Type: t, Const: arg.Value, Origin: at, operand: arg}
	}
	return m.Zero(t)
}
