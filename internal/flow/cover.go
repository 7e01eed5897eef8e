package flow

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// implicitMethods are those that libraries call, so that no caller is in sight.
var implicitMethods = []string{".MarshalJSON", ".MarshalText", ".Error", ".String", ".Unwrap", ".Is", ".As"}

// cover runs, on unknown arguments, what nothing has reached.
func (w *world) cover() {
	w.runWriters()
	visited := make(map[*ir.Func]bool)
	var visit func(*ir.Func)
	visit = func(fn *ir.Func) {
		if visited[fn] || !w.touches[fn] || !slices.Contains(w.owned, fn.Package()) {
			return
		}
		visited[fn] = true
		for _, user := range w.Program.Users(fn) {
			visit(user)
		}
		w.coverFunc(fn)
	}
	for _, implicit := range []bool{false, true} {
		for _, pkg := range w.owned {
			for _, fn := range pkg.Funcs {
				if implicit == slices.ContainsFunc(implicitMethods, func(name string) bool { return strings.HasSuffix(fn.Name, name) }) {
					visit(fn)
				}
			}
		}
		w.settle()
	}
}

func (w *world) coverFunc(fn *ir.Func) {
	if fn.Hidden || fn.IsInit() || w.unreached(fn, 0) < 0 {
		return
	}
	if w.m.InHurry() && !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return w.watcher.Builds(fn, &in) }) {
		w.Cut[fn] = true
		return
	}
	if !w.ran[fn] {
		w.serve(&entry{Root: interp.Root{Func: fn}, alone: w.main != nil || w.Reached(fn, 0)})
	}
	// A plain fault behind the code that used up a budget is still found.
	for b := w.unreached(fn, 1); b > 0 && w.Cut[fn] && !w.m.InHurry(); b = w.unreached(fn, b+1) {
		w.serve(&entry{Root: interp.Root{Func: fn, From: b}, alone: true})
	}
}

// unreached returns the first block from start on that ought to be reached and
// wasn't, or -1.
func (w *world) unreached(fn *ir.Func, start int32) int32 {
	for b := start; int(b) < len(fn.Blocks); b++ {
		if w.Reached(fn, b) {
			continue
		}
		if b == 0 || slices.ContainsFunc(fn.Instrs[fn.Blocks[b].Start:fn.Blocks[b].End], func(in ir.Instr) bool {
			return w.watcher.Builds(fn, &in) || w.touches[w.Program.Func(in.Callee())]
		}) {
			return b
		}
	}
	return -1
}

// runWriters runs the functions that may change a package-level variable and
// whose callers aren't all in sight, so that what they change becomes unknown.
func (w *world) runWriters() {
	var writers []*ir.Func
	for _, pkg := range w.packages {
		for _, fn := range pkg.Funcs {
			if !pkg.Dependency && !fn.IsInit() && slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return w.mayWriteGlobal(fn, &in) }) {
				writers = append(append(writers, fn), w.Program.Users(fn)...)
			}
		}
	}
	for _, fn := range writers {
		isOpen := w.main == nil && fn.Exported
		if !w.ran[fn] && !fn.IsInit() && !w.m.InHurry() && (isOpen || !w.Reached(fn, 0)) && slices.Contains(w.packages, fn.Package()) {
			hasCallers := len(w.Program.Users(fn)) > 0 || !slices.Contains(w.owned, fn.Package())
			w.serve(&entry{Root: interp.Root{Func: fn}, alone: w.main != nil || hasCallers})
		}
	}
	w.settle()
}

func (w *world) mayWriteGlobal(fn *ir.Func, in *ir.Instr) bool {
	isGlobal := func(arg ir.Operand) bool {
		for def := fn.Def(arg); def != nil && slices.Contains([]ir.Op{ir.FieldAddr, ir.IndexAddr, ir.Load, ir.Box}, def.Op); def = fn.Def(arg) {
			arg = def.Args[0]
		}
		return arg.Kind == ir.GlobalAddr && w.Read[arg.Value.Text]
	}
	switch in.Op {
	case ir.Store, ir.MapUpdate:
		return isGlobal(in.Args[0])
	case ir.Builtin:
		return (in.Name == "delete" || in.Name == "clear") && isGlobal(in.Args[0])
	case ir.Call:
		return slices.ContainsFunc(in.Args[1:], func(arg ir.Operand) bool {
			t := fn.TypeOf(fn.Unbox(arg))
			isOwn := t.Kind == ir.PointerKind && (t.Elem().Pkg == "" || w.Program.Package(t.Elem().Pkg) != nil)
			return (isOwn || t.Kind == ir.MapKind) && !w.Concerns(t) && isGlobal(arg)
		})
	}
	return false
}

// showVariables shows the watcher the variables that other modules can read, and
// those that no function does.
func (w *world) showVariables() {
	used := make(map[string]bool)
	for fn, in := range w.Program.Instrs {
		for _, arg := range in.Args {
			if arg.Kind == ir.GlobalAddr && (!fn.IsInit() || in.Op == ir.Load) {
				used[arg.Value.Text] = true
			}
		}
	}
	for _, pkg := range w.owned {
		if init := pkg.Funcs[pkg.Inits[0]]; w.touches[init] {
			w.showVariablesOf(init, used)
		}
	}
}

func (w *world) showVariablesOf(init *ir.Func, used map[string]bool) {
	defer w.Guard(init)
	w.pass = &Pass{Machine: w.m, Root: init, Alone: true}
	for _, g := range init.Package().Globals {
		if g.Exported || !used[g.Name] {
			s, at, v := w.m.Variable(init, g.Name)
			w.watcher.See(w.pass, s, at, v, Declared)
		}
	}
}
