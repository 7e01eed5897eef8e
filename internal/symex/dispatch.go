package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A call through an interface with many implementations has one summary for them all. Else
// each path would go through each of them, and decorators through each other in every order.

// A dispatch is a method of an interface, by the ID of that.
type dispatch struct{ iface, method string }

// dispatchAtOnce runs a call of an unknown interface by that summary, unless an error may
// depend on which of the types it is.
func (m *Machine) dispatchAtOnce(c Call, iface *ir.Type, method string, types []*ir.Type) ([]Outcome, bool) {
	caller, call := c.At.Frame.Func, c.At.Instr
	isAsWritten := call.Op == ir.Invoke && call.Name == method && len(call.Args) == len(c.Args) && !iface.IsOpen()
	if len(types) <= fewTypes || !isAsWritten || m.isStartingUp() || m.slice.HasValue(caller, call) && m.Program.Func(caller.Name) == caller {
		return nil, false
	}
	key := dispatch{iface.ID, method}
	fn, ok := m.dispatchers[key]
	if !ok {
		if !slices.ContainsFunc(types, func(t *ir.Type) bool { return m.mayBuild(t, method) }) {
			fn = caller.Dispatcher(call)
		}
		m.dispatchers[key] = fn
	}
	if fn == nil || fn == caller {
		return nil, false
	}
	a := m.abstract(c, fn, c.Args)
	if a.isExact || a.errorAt != nil {
		return nil, false
	}
	c.Callee, c.isOneOfMany = nil, true
	return m.summarised(c, fn, a), true
}

// mayBuild reports whether t is an error, or its method is worth many steps.
func (m *Machine) mayBuild(t *ir.Type, method string) bool {
	found := m.Program.Method(t, method)
	return m.isErrorType(t) || found != nil && m.host.Touches(m.Program.Func(found.Func))
}
