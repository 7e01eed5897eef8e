package transport

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
)

// A summary stands for many calls, and so has no request of its own. Its callers say which
// tasks it answers.

// A caller is a path that calls a function which may reply.
type caller struct {
	pass  *flow.Pass
	label string
	path  *symex.State
	at    *ir.Instr
}

// maxCallerPaths bounds the paths that are kept of one call with one label.
const maxCallerPaths = 4

type callKey struct {
	pass  *flow.Pass
	at    *ir.Instr
	label string
}

// noteCaller keeps a path that calls fn.
func (x *path) noteCaller(fn *ir.Func) {
	key := callKey{x.Pass, x.at.Instr, x.s.Label}
	if x.callPaths[key] < maxCallerPaths && mayReply(fn) {
		x.callPaths[key]++
		x.callers[fn] = append(x.callers[fn], caller{x.Pass, x.s.Label, x.s.Guesswork(), x.at.Instr})
	}
}

// A callee is a function, with the one call of it that is meant or nil.
type callee struct {
	fn   *ir.Func
	call *ir.Instr
	// edge is set where the calls are postponed, and is the pass that runs some of them.
	edge *flow.Pass
}

// callersOf returns the paths that a summary stands for.
func (t *tasks) callersOf(of callee) []caller {
	return slices.DeleteFunc(slices.Clone(t.callers[of.fn]), func(from caller) bool {
		return of.call != nil && from.at != of.call || of.edge != nil && (from.label != of.edge.Label || from.pass.IsRouted() != of.edge.IsRouted())
	})
}

func calleeOf(p *flow.Pass) callee {
	if p.Outer == nil {
		return callee{fn: p.Summarises, edge: p}
	}
	return callee{fn: p.Summarises, call: p.Call}
}

// mayReply reports whether fn is given something to reply with, or builds a reply.
func mayReply(fn *ir.Func) bool {
	return slices.ContainsFunc(slices.Concat(fn.Params, fn.Results), func(id ir.TypeID) bool {
		t := fn.Package().Types[id].Deref()
		isForeign := t.Pkg != "" && t.Pkg != fn.Package().Path && !t.IsScalar() && !t.Is("context", "Context")
		return isForeign || t.Kind == ir.FuncKind || t.Kind == ir.MapKind || len(fn.Results) == 0
	})
}

// entryOf returns the pass of the entry within which p was first run.
func entryOf(p *flow.Pass) *flow.Pass {
	for p.Outer != nil {
		p = p.Outer
	}
	return p
}
