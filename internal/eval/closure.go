package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// maxCallBacks bounds the closures that are run one within another's escape.
const maxCallBacks = 2

// callBack runs a closure that leaves the code under evaluation, as a handler
// does when it is registered. Evaluated alone it wouldn't know what it captures.
func (w *search) callBack(closure *value, d delivery) {
	fn := w.prog.Func(closure.con.Text)
	w.escapedFuncs[fn] = true
	if fn == nil || len(closure.parts) == 0 || w.calledBack[closure] {
		return
	}
	w.calledBack[closure] = true
	for _, captured := range closure.parts {
		w.send(w.state, w.at, captured, delivery{unsent: true})
	}
	if d.unsent || w.callBacks >= maxCallBacks || !w.prog.Touches(fn) && !w.prog.Touches(w.at.Frame.Func) {
		return
	}
	s := w.fork(w.state)
	for _, captured := range closure.parts {
		// An empty variable may be filled in before the closure runs.
		if captured.kind == pointer && w.isZero(s, w.load(s, captured)) {
			w.havoc(s, w.at, captured, closure)
		}
	}
	c := call{state: s, at: w.at, name: fn.Name, callee: closure, result: anyType}
	for _, id := range fn.Params {
		arg := w.fresh(fn.Package().Types[id])
		arg.sym.fromCaller = true
		c.args = append(c.args, arg)
	}
	w.callBacks++
	for _, o := range w.follow(c, fn, closure.parts) {
		w.send(o.state, w.at, o.value, delivery{returned: d.returned})
	}
	w.callBacks--
}

// onlyReads reports whether a closure surely leaves what it captures as it is.
func (r *run) onlyReads(closure *value) bool {
	fn := r.prog.Func(closure.con.Text)
	return fn != nil && !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		switch in.Op {
		case ir.Store:
			def := fn.Def(in.Args[0])
			return def == nil || def.Op != ir.Alloc
		case ir.Call:
			path, _ := ir.Split(in.Args[0].Value.Text)
			return path != "strings" && path != "cmp"
		case ir.Builtin:
			return in.Name != "len"
		}
		return in.Op == ir.MapUpdate || in.Op == ir.Invoke || in.Op == ir.MakeClosure || in.Op == ir.Send
	})
}
