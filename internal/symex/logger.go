package symex

import (
	"path"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A program's own logger is an object with several implementations and a field for each thing
// that a request may carry. Each would be a path, in every function that logs.

// logVerbs start the names of a logger's methods. It has each of the first three.
var logVerbs = []string{"Debug", "Info", "Warn", "Error", "Trace", "Log", "Print", "With"}

// onlyLogs reports whether a call, once start-up is over, gets such a logger or writes a line to one.
func (m *Machine) onlyLogs(c Call) bool {
	in := c.At.Instr
	if !m.Initialised || slices.ContainsFunc(c.Args[1:], func(arg *Value) bool { return arg.Kind == Function }) {
		return false
	}
	if m.isOwnLogger(c.Result) {
		return true
	}
	if c.Result.Kind != ir.TupleKind || len(c.Result.Fields) > 0 {
		return false
	}
	method, receiver := in.Name, in.Args[0]
	if callee := m.Program.Func(in.Callee()); callee != nil && callee.Method {
		method, receiver = path.Ext(callee.Name)[1:], in.Args[1]
	}
	return method != "" && m.isOwnLogger(c.At.Frame.Func.TypeOf(receiver)) &&
		slices.ContainsFunc(logVerbs, func(verb string) bool { return strings.HasPrefix(method, verb) })
}

func (m *Machine) isOwnLogger(t *ir.Type) bool {
	if t = t.Deref(); t.Name == "" {
		return false
	}
	is, ok := m.loggers[t]
	if !ok {
		declared := m.Program.Declared(t)
		isNamedSo := strings.HasSuffix(strings.ToLower(t.Name), "logger") || strings.HasPrefix(path.Base(t.Pkg), "log")
		is = isNamedSo && declared != nil && m.Program.Package(t.Pkg) != nil && !slices.ContainsFunc(logVerbs[:3], func(level string) bool {
			return !slices.ContainsFunc(declared.Methods, func(method ir.Method) bool { return strings.HasPrefix(method.Name, level) && len(method.Path) == 0 })
		})
		m.loggers[t] = is
	}
	return is
}
