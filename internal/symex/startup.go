package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Start-up builds the memory that handlers run on, which no summary could stand for. So it
// runs in place, and is bounded in two ways of its own: a costly call runs only a few
// times, and the ways through it are merged into values that are one of several.

func (m *Machine) isStartingUp() bool { return !m.Initialised || m.once > 0 }

// steersStartUp reports whether an argument is a handler, a sentinel or a word, such as
// start-up registers many of through one call.
func (m *Machine) steersStartUp(v *Value) bool {
	switch v.Kind {
	case Constant:
		return m.host.IsWord(v.Const.Text)
	case Unknown:
		return false
	}
	return v.Kind == Function || v.IsError() && v.IsShared() || m.host.Concerns(v.Type)
}

// A startUpCall is a call with the constants and dynamic types that it is given.
type startUpCall struct {
	at   *ir.Instr
	fn   *ir.Func
	args feature
}

// wireUp runs a call of start-up.
func (m *Machine) wireUp(c Call, fn *ir.Func, inputs []*Value) []Outcome {
	if m.inlinedSize(fn) <= trivialInstrs || c.At.isInLibrary() && fn.Package().Library {
		return m.inPlace(c, fn, inputs)
	}
	makesWiring := false
	for i, id := range fn.Results {
		t := fn.Package().Types[id]
		makesWiring = makesWiring || m.holdsWiring(t) && !m.isErrorType(t) || m.host.Concerns(t) && len(fn.Results) == 1 || m.slice.HasResult(fn, i)
	}
	switch isSteered := slices.ContainsFunc(inputs, m.steersStartUp); {
	case !makesWiring && !isSteered && m.isQuery(fn), m.isRepeated(c, fn, inputs, makesWiring, isSteered):
		// Only data is taken to change.
		result := m.deriveBy(c.Result, derivation{at: c.At}, intOf(c.laps))
		m.Havoc(c.State, c.At, TupleOf(m.abstract(c, fn, inputs).forgotten...), result)
		return Only(c.State, result)
	case isSteered, m.isCheap(fn):
		return m.inPlace(c, fn, inputs)
	}
	// It has a budget of its own.
	defer func(steps int) { m.steps = steps }(m.steps)
	return m.inPlace(c, fn, inputs)
}

// isQuery reports whether fn is there for the data that it returns: it is given nothing
// that it could wire, its receiver aside.
func (m *Machine) isQuery(fn *ir.Func) bool {
	if len(fn.Results) == 0 || len(fn.Results) == 1 && m.isErrorType(fn.Result()) || m.host.Touches(fn) && m.slice.Enters(fn) {
		return false
	}
	for i := boolToInt(fn.Method); i < len(fn.Params); i++ {
		if t := fn.Param(i); m.holdsWiring(t) && !t.Is("context", "Context") || m.slice.Has(fn, i) {
			return false
		}
	}
	return true
}

// isRepeated reports whether a call like this one has run often enough to show what it wires.
func (m *Machine) isRepeated(c Call, fn *ir.Func, inputs []*Value, makesWiring, isSteered bool) bool {
	if makesWiring && (isSteered || m.isCheap(fn)) || m.once > 0 {
		return false
	}
	key := startUpCall{fn: fn}
	if makesWiring || isSteered {
		key.at = c.At.Instr
	}
	for _, v := range inputs {
		if key.args = mix(mix(key.args, hashOf(v.Type.ID)), hashOf(v.Const)); m.steersStartUp(v) {
			key.args = mix(key.args, m.Fingerprint(c.State, v))
		}
	}
	m.startUpCalls[key]++
	return m.startUpCalls[key] > maxStartUpCalls
}

// holdsWiring reports whether a value of type t may hold code, a library's object, or a
// setting that an error depends on.
func (m *Machine) holdsWiring(t *ir.Type) bool {
	holds, ok := m.wiringTypes[t]
	if ok {
		return holds
	}
	m.wiringTypes[t] = false // a type may hold itself
	switch t.Kind {
	case ir.FuncKind, ir.ChanKind, ir.OtherKind:
		holds = true
	case ir.InterfaceKind:
		holds = len(t.Methods) > 0 && !t.IsError()
	case ir.PointerKind:
		holds = m.holdsWiring(t.Elem()) || t.Elem().Kind == ir.StructKind && t.Elem().Pkg != "" && m.Program.Package(t.Elem().Pkg) == nil
	case ir.SliceKind, ir.ArrayKind, ir.MapKind:
		holds = m.holdsWiring(t.Elem())
	case ir.StructKind:
		for i := 0; i < len(t.Fields) && !holds && (t.Pkg == "" || m.Program.Package(t.Pkg) != nil); i++ {
			holds = m.slice.HasField(t, i) || m.holdsWiring(t.FieldType(i))
		}
	}
	m.wiringTypes[t] = holds
	return holds
}

// failsAlike reports whether two values are no errors, or are known to be nil on both paths
// or on neither. Paths that differ in that go different ways at once.
func (m *Machine) failsAlike(s *State, u *Value, other *State, v *Value) bool {
	if !m.isErrorType(u.Type) && !u.IsError() || u.Type.Kind == ir.StructKind && !u.IsBoxed() {
		return true
	}
	state := func(s *State, err *Value) [2]bool {
		isNil, known := m.decideEqual(s, err, m.Zero(errorType))
		return [2]bool{isNil, known}
	}
	return state(s, u) == state(other, v)
}

// pickOperand returns a path for each value that a callee or an interface is one of, where
// start-up has put off that choice, and else nil.
func (m *Machine) pickOperand(s *State, at Site) (ways []*State) {
	in := at.Instr
	if in.Op != ir.Call && in.Op != ir.Invoke && in.Op != ir.Assert || in.Args[0].Kind != ir.Register {
		return nil
	}
	if v := s.regs.Get(int(in.Args[0].Reg)); v != nil && v.Kind == Unknown && v.sym.choices != nil {
		for _, o := range m.pick(s, at, v) {
			o.regs.Set(o.owner, int(in.Args[0].Reg), o.Value)
			ways = append(ways, o.State)
		}
	}
	return ways
}

// isPickedLater reports whether start-up passes on a choice between functions or objects
// without making it.
func (m *Machine) isPickedLater(v *Value) bool {
	return !m.Initialised && (v.Type.Kind == ir.FuncKind || v.Type.Kind == ir.InterfaceKind)
}

// oneOfBoth returns a value that is either of two.
func (m *Machine) oneOfBoth(s *State, u, v *Value) *Value {
	var all []*Value
	for _, some := range []*Value{u, v} {
		if some.Kind == Unknown && some.sym.choices != nil {
			all = append(all, some.sym.choices...)
		} else {
			all = append(all, some)
		}
	}
	// An object that both have made in the same way is there once.
	isTwin := func(a, b *Value) bool { return a.Kind == Pointer && b.Kind == Pointer && a.Type.ID == b.Type.ID }
	var distinct []*Value
	for _, one := range all {
		if !slices.ContainsFunc(distinct, func(other *Value) bool { return isTwin(one, other) }) {
			distinct = append(distinct, one)
		}
	}
	return m.join(s, distinct)
}

// WiringOf returns a number that is equal for values with the same functions, dynamic
// types and constants that may steer an error, whatever other data they hold.
func (m *Machine) WiringOf(s *State, values []*Value) (key uint64) {
	type part struct {
		*Value
		isRelevant bool
	}
	// Breadth first, so that the bound cuts off what is furthest away.
	parts := mapped(values, func(v *Value) part { return part{v, true} })
	for i := 0; i < len(parts) && i < maxPlainNodes; i++ {
		v, isRelevant := parts[i].Value, parts[i].isRelevant
		if v == nil || v.Kind == Unknown {
			continue
		}
		if v.Kind == Function || isRelevant && v.Kind == Constant || v.IsBoxed() {
			key = mix(mix(key, hashOf(v.Const)), hashOf(v.Type.ID))
		}
		switch v.Kind {
		case Pointer:
			parts = append(parts, part{m.Load(s, v), isRelevant})
		case Function:
			parts = append(parts, mapped(v.Parts, func(bound *Value) part { return part{bound, true} })...)
		case Struct:
			for j, field := range v.Parts {
				if field != nil && (m.slice.HasField(v.Type, j) || m.holdsWiring(field.Type)) {
					parts = append(parts, part{field, m.slice.HasField(v.Type, j)})
				}
			}
		case Slice:
			parts = append(parts, mapped(m.Elements(s, v), func(item *Value) part { return part{item, isRelevant} })...)
		}
	}
	return key
}
