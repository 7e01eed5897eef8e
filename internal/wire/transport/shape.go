package transport

import (
	"net/http"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// formKeys are the members by which a reply says how a task went.
var formKeys = []spec.Key{"jsonrpc", "error", "isError", "state"}

// Shapes reports whether an instruction gives a reply its form or its status, so that its
// operands have to be known although no AdCP error is made of them.
func (w *Watcher) Shapes(fn *ir.Func, in *ir.Instr) bool {
	if !w.namesOwnTask {
		return false
	}
	if owner, field, ok := fn.StoredField(in); ok {
		key := spec.Key(owner.Fields[field].Tag.Name)
		return slices.Contains(formKeys, key) || key == spec.ListKey && owner.FieldType(field).HoldsScalars()
	}
	if in.Op == ir.MapUpdate {
		key, _ := fn.Text(in.Args[1])
		return slices.Contains(formKeys, spec.Key(key)) || key == spec.ListKey && originalType(fn, in.Args[2]).HoldsScalars()
	}
	pkg, name := ir.Split(in.Callee())
	method := name[strings.IndexByte(name, '.')+1:]
	if in.Op == ir.Invoke {
		method = in.Name
	}
	switch {
	case method == "WriteHeader", pkg == "net/http" && name == "Error", isA2A(pkg) && name == "NewStatusUpdateEvent":
		return true
	case pkg == "encoding/json" && name == "NewEncoder":
		return isResponseWriter(originalType(fn, in.Args[1]))
	}
	// The payload of a success says nothing.
	return slices.Contains(contextWriters, method) && slices.ContainsFunc(in.Args, func(arg ir.Operand) bool {
		return arg.Kind != ir.Function && arg.Kind != ir.Omitted && fn.TypeOf(arg).ID == "int" && (arg.Kind != ir.Constant || arg.Value.Number >= http.StatusBadRequest)
	})
}
