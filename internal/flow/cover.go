package flow

import (
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// implicitMethods are those that libraries call, so that no caller is in sight.
var implicitMethods = []string{".MarshalJSON", ".MarshalJSONTo", ".MarshalText", ".Error", ".String", ".Unwrap", ".Is", ".As"}

// cover runs, on unknown arguments, what is wanted and nothing has reached.
func (p *process) cover(wanted map[*ir.Func]bool) {
	p.runWriters()
	visited := make(map[*ir.Func]bool)
	var visit func(*ir.Func)
	visit = func(fn *ir.Func) {
		if visited[fn] || !wanted[fn] || p.homes[fn.Package()] != p {
			return
		}
		visited[fn] = true
		for _, user := range p.Program.Users(fn) {
			visit(user)
		}
		p.coverFunc(fn)
	}
	for _, implicit := range []bool{false, true} {
		for _, pkg := range p.owned {
			for _, fn := range pkg.Funcs {
				if implicit == slices.ContainsFunc(implicitMethods, func(name string) bool { return strings.HasSuffix(fn.Name, name) }) {
					visit(fn)
				}
			}
		}
		p.fixpoint()
	}
}

func (p *process) coverFunc(fn *ir.Func) {
	if fn.Hidden || fn.IsInit() || p.unreached(fn, 0) < 0 && !p.Cut[fn] {
		return
	}
	if !p.ran[fn] {
		p.serve(&entry{Root: symex.Root{Func: fn}, alone: p.main != nil && !p.isAction(fn) || p.Reached(fn, 0)})
	}
	// A plain fault behind the code that used up a budget is still found.
	for b := p.unreached(fn, 1); b > 0 && p.Cut[fn]; b = p.unreached(fn, b+1) {
		p.serve(&entry{Root: symex.Root{Func: fn, From: b}, alone: true})
	}
}

// isAction reports whether a library may find fn by reflection, on an object that it was given.
func (p *process) isAction(fn *ir.Func) bool {
	return p.isUncalled(fn) && p.controllers[fn.Param(0).Deref().ID]
}

// isUncalled reports whether fn is an exported method that the program itself never names.
func (p *process) isUncalled(fn *ir.Func) bool {
	return fn.Method && fn.Exported && len(p.Program.Users(fn)) == 0
}

// unreached returns the first block from start on that ought to be reached and
// wasn't, or -1.
func (p *process) unreached(fn *ir.Func, start int32) int32 {
	for b := start; int(b) < len(fn.Blocks); b++ {
		if p.Reached(fn, b) {
			continue
		}
		if b == 0 || slices.ContainsFunc(fn.Instrs[fn.Blocks[b].Start:fn.Blocks[b].End], func(in ir.Instr) bool {
			return p.watcher.Builds(fn, &in) || p.hasEdge && p.IsSite(fn, &in) || p.touches[p.Program.Func(in.Callee())]
		}) {
			return b
		}
	}
	return -1
}

// revisit runs alone the functions that may show a code which no run has sent. A caller
// may yet change what such a function returns, so the callers go first.
func (f *Flow) revisit(processes []*process) {
	revisited := maps.Clone(f.ranAlone)
	runAlone := func(funcs []*ir.Func) {
		for _, fn := range funcs {
			if p := f.homes[fn.Package()]; p != nil && !revisited[fn] && !fn.Hidden && !fn.IsInit() && fn != p.main {
				revisited[fn] = true
				p.serve(&entry{Root: symex.Root{Func: fn}, alone: true, isRepeat: true})
			}
		}
	}
	funcs, _ := f.watcher.Revisit()
	for _, fn := range funcs {
		if users := f.Program.Users(fn); len(users) == 1 && len(fn.Params) == 0 {
			runAlone(users)
		}
	}
	funcs, hasUnsentCodes := f.watcher.Revisit()
	if hasUnsentCodes {
		for _, p := range processes {
			for _, edge := range p.findEdges() {
				funcs = append(funcs, edge.Func)
			}
		}
	}
	runAlone(funcs)
}

// showVariables shows the watcher the variables that other modules can read, and
// those that no function does.
func (p *process) showVariables() {
	used := make(map[string]bool)
	for fn, in := range p.Program.Instrs {
		for _, arg := range in.Args {
			if arg.Kind == ir.GlobalAddr && (!fn.IsInit() || in.Op == ir.Load) {
				used[arg.Value.Text] = true
			}
		}
	}
	for _, pkg := range p.owned {
		if init := pkg.Funcs[pkg.Inits[0]]; p.touches[init] {
			p.showVariablesOf(init, used)
		}
	}
}

func (p *process) showVariablesOf(init *ir.Func, used map[string]bool) {
	defer p.Guard(init)
	p.pass = &Pass{Machine: p.m, process: p, Root: init, Alone: true}
	for _, g := range init.Package().Globals {
		if g.Exported || !used[g.Name] {
			s, at, v := p.m.Variable(init, g.Name)
			p.watcher.See(p.pass, s, at, v, Declared)
		}
	}
}
