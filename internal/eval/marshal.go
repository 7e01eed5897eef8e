package eval

import (
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// marshal runs the MarshalJSON of an error. What that encodes is recorded in
// its place.
func (w *search) marshal(v *value, d delivery) {
	if w.isZero(w.state, v) {
		return
	}
	if d.marshaled == nil || !d.marshaled.origin.IsValid() {
		d.marshaled = v
	}
	d.depth++
	if outcomes := w.runMethod(w.state, w.at, v, "MarshalJSON", &d); len(outcomes) == 0 {
		w.used[v.origin] = true
	}
}

// marshaled returns what a member with a marshaler of its own is sent as, or nil
// where that isn't one value.
func (d *describer) marshaled(v *value) *value {
	method := "MarshalText"
	if v.typ.MarshalsJSON {
		method = "MarshalJSON"
	}
	outcomes := d.runMethod(d.state, d.at, v, method, &delivery{unsent: true})
	if len(outcomes) != 1 || outcomes[0].value.kind != tuple || outcomes[0].value.parts[0].kind != unknown {
		return nil
	}
	switch sym := outcomes[0].value.parts[0].sym; {
	case sym.op == encodedOp && sym.inputs[0].typ.IsScalar() && sym.inputs[0].typ.ID != v.typ.ID:
		return sym.inputs[0]
	case sym.op != bytesOp:
		return nil
	case !v.typ.MarshalsJSON:
		return sym.inputs[0].as(stringType)
	default:
		return parseScalar(sym.inputs[0].con.Text)
	}
}

func parseScalar(json string) *value {
	if text, err := strconv.Unquote(json); err == nil {
		return stringOf(text)
	}
	if n, err := strconv.ParseFloat(json, 64); err == nil {
		return constantOf(floatType, ir.Number(n))
	}
	return nil
}

// runMethod calls a method of v on a copy of the path. What it encodes is
// sent as d says.
func (r *run) runMethod(s *state, at site, v *value, method string, d *delivery) []outcome {
	fn, path := r.prog.Method(v.typ, method)
	if fn == nil || r.marshalDepth >= maxMarshalDepth {
		return nil
	}
	s = r.fork(s)
	recv := r.receiver(s, v.unboxed(), path, fn.Package().Types[fn.Params[0]])
	if recv == nil {
		return nil
	}
	outer := r.marshaling
	r.marshaling = d
	r.marshalDepth++
	outcomes := r.follow(call{state: s, at: at, name: fn.Name, callee: recv, args: []*value{recv}, result: anyType}, fn, nil)
	r.marshalDepth--
	r.marshaling = outer
	return outcomes
}

// marshalWrapper runs the MarshalJSON of a value that holds errors and may
// finish them, and reports whether v is such a value.
func (w *search) marshalWrapper(v *value, d delivery) bool {
	if !v.typ.MarshalsJSON || v.kind == unknown || v.kind == table || d.unsent || d.enveloped() || w.prog.IsError(v.typ) {
		return false
	}
	if fn, _ := w.prog.Method(v.typ, "MarshalJSON"); fn == nil || !w.prog.Touches(fn) {
		return false
	}
	d.depth++
	w.runMethod(w.state, w.at, v, "MarshalJSON", &d)
	w.send(w.state, w.at, v, delivery{unsent: true})
	return true
}
