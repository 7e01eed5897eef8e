package eval

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp/trie"
)

// global returns the object of a package-level variable of type t.
func (r *run) global(name string, t *ir.Type) *object {
	path, _ := ir.Split(name)
	if pkg := r.prog.Package(path); pkg != nil {
		r.initialize(pkg)
	}
	if r.globals[name] == nil {
		r.globals[name] = r.newObject(r.fresh(t))
	}
	return r.globals[name]
}

// initialize runs a package's initializers, once. What they leave in memory is
// the initial content of its variables for every root.
func (e *Evaluator) initialize(pkg *ir.Package) {
	if e.initialized[pkg] || len(pkg.Inits) == 0 {
		return
	}
	e.initialized[pkg] = true
	runs := make([]*run, len(pkg.Inits))
	for i, index := range pkg.Inits {
		runs[i] = e.newRun(pkg.Funcs[index])
		runs[i].initializing = true
	}
	first := runs[0]
	for _, g := range pkg.Globals {
		obj := first.newObject(first.zero(pkg.Types[g.Type]))
		obj.global, e.globals[g.Name] = true, obj
	}
	complete := true
	for _, r := range runs {
		outcomes, finished := r.evaluate(r.entry())
		complete = complete && finished && len(outcomes) > 0
		if len(outcomes) > 0 {
			r.commit(outcomes)
		}
	}
	for _, g := range pkg.Globals {
		obj := e.globals[g.Name]
		if complete && (g.Exported || !g.Used) {
			first.sendVariable(obj.initial)
		}
		// An empty variable is there to be set, by the linker or by other code.
		isEmpty := obj.initial.kind == constant && obj.initial.con.IsZero()
		if g.Mutable || isEmpty || !complete {
			obj.initial, obj.global = first.fresh(pkg.Types[g.Type]), false
			// Code out of sight may put every key in a table.
			obj.initial.sym.blurred = pkg.Types[g.Type].Kind == ir.MapKind || pkg.Types[g.Type].Kind == ir.SliceKind
		}
	}
	for _, r := range runs {
		e.inits[r.root.Func] = r.result()
	}
}

// commit makes the memory at the end of an initializer the initial one. What
// its paths disagree on is unknown.
func (r *run) commit(outcomes []outcome) {
	heap := outcomes[0].heap
	for _, other := range outcomes[1:] {
		trie.Diff(outcomes[0].heap, other.heap, func(id int, a, b *cell) bool {
			if c := either(a, b); !sameContent(id, a, b) {
				heap.Set(0, id, &cell{c.obj, r.fresh(c.value.typ)})
			}
			return true
		})
	}
	for _, c := range heap.All() {
		c.obj.initial, c.obj.global = c.value, true
	}
}

// sendVariable judges a variable as it stands, unless it is a sentinel that has
// only a code, for errors.Is.
func (r *run) sendVariable(v *value) {
	fn := r.root.Func
	at := site{Instr: &fn.Instrs[len(fn.Instrs)-1], Frame: r.root}
	r.limit = r.steps + rootBudget(fn)
	r.send(&state{owner: r.newOwner()}, at, v, delivery{returned: true, variable: true})
}
