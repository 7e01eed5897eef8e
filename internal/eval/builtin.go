package eval

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func (r *run) builtin(c call) []outcome {
	var result *value
	switch c.name {
	case "len":
		result = r.length(c.state, c.args[0])
	case "append":
		result = r.appended(c.state, c.result, c.args[0], c.args[1])
	case "min", "max":
		result = r.extreme(c.state, c.name, c.args)
	case "delete":
		r.update(c.state, c.at, c.args[0], c.args[1], nil)
	case "copy":
		r.copySlice(c)
	case "clear":
		r.havoc(c.state, c.at, c.args[0], r.blurred(anyType))
	case "ssa:wrapnilchk":
		result = c.args[0]
	case "recover":
		// A path that is followed into a deferred call doesn't panic.
		if caller := c.at.Frame.Caller; caller.IsValid() && caller.Instr.Deferred {
			result = constantOf(c.result, ir.Scalar{})
		} else {
			result = r.fresh(c.result).tainted(taint{leak: sent.RecoveredPanic})
		}
	}
	if result == nil {
		result = r.blurred(c.result)
	}
	return only(c.state, result)
}

func (r *run) copySlice(c call) {
	from, known := r.items(c.state, c.args[1])
	room, sized := r.resolve(c.state, r.length(c.state, c.args[0])).integer()
	if !known || !sized || c.args[0].kind != slice || c.args[1].kind != slice {
		r.havoc(c.state, c.at, c.args[0], c.args[1])
		return
	}
	for i, item := range from[:min(room, len(from))] {
		r.store(c.state, c.at, c.args[0].pointerTo(anyType, step{c.args[0].offset + i, true, item.typ}), item)
	}
}
