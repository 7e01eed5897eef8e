package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// IsSite reports whether a failure of the program's own starts at in: it makes a value of
// an error type, reads a sentinel, or calls a function that makes an error.
func (f *Flow) IsSite(fn *ir.Func, in *ir.Instr) bool {
	switch in.Op {
	case ir.Box:
		t := fn.TypeOf(in.Args[0])
		return f.Program.IsError(t) && isMadeHere(fn, in.Args[0])
	case ir.Load:
		path, _ := ir.Split(in.Args[0].Value.Text)
		return in.Args[0].Kind == ir.GlobalAddr && f.Program.Package(path) != nil && f.isError(in.Type())
	case ir.Call:
		return f.isError(in.Type()) && f.isConstructor(fn, in) && !in.Unused && !slices.ContainsFunc(fn.Instrs, func(test ir.Instr) bool {
			return test.Op == ir.Binary && fn.Def(test.Args[0]) == in
		})
	}
	return false
}

// isConstructor reports whether a call with a result of type error makes that error.
func (f *Flow) isConstructor(fn *ir.Func, call *ir.Instr) bool {
	if callee := f.Program.Func(call.Callee()); callee != nil && !callee.Package().Library {
		return callee.IsConstructor()
	}
	maker := f.Program.LibraryFunc(call.Callee())
	return f.givesKind(fn, call) || maker != nil && !maker.Method && maker.IsConstructor() && f.Program.Inspects(call.Type())
}

// givesKind reports whether a call makes an error of a value of a defined integer type,
// such as a status, or is a method of a package-level variable.
func (f *Flow) givesKind(fn *ir.Func, in *ir.Instr) bool {
	if in.Callee() == "" || !f.isError(in.Type()) || len(in.Args) < 2 {
		return false
	}
	if load := fn.Def(in.Args[1]); load != nil && load.Op == ir.Load && load.Args[0].Kind == ir.GlobalAddr {
		if method := f.Program.LibraryFunc(in.Callee()); method != nil && method.Method && method.IsConstructor() {
			return true
		}
	}
	kind := fn.TypeOf(in.Args[1])
	return kind.Kind == ir.IntKind && kind.Pkg != ""
}

func isMadeHere(fn *ir.Func, arg ir.Operand) bool {
	def := fn.Def(arg)
	if def != nil && def.Op == ir.Load {
		def = fn.Def(def.Args[0])
	}
	return arg.Kind != ir.Register || def != nil && def.Op == ir.Alloc
}

func (f *Flow) isError(t *ir.Type) bool { return t.IsError() || f.Program.IsError(t) }

// Unreached returns the error sites that no path has come to, in the programs that send
// any error.
func (f *Flow) Unreached() (sites []symex.Site) {
	for _, pkg := range f.Program.Packages {
		if p := f.homes[pkg]; p == nil || !p.hasEdge {
			continue
		}
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				if in := &fn.Instrs[i]; !fn.Hidden && !f.Reached(fn, in.Block) && f.IsSite(fn, in) {
					sites = append(sites, symex.Site{Instr: in, Frame: &symex.Frame{Func: fn}})
				}
			}
		}
	}
	return sites
}

// failing returns the functions that have an error site, and those that lead to one.
func (p *process) failing() map[*ir.Func]bool {
	var funcs []*ir.Func
	made := p.typesInUse()
	for _, pkg := range p.owned {
		for _, fn := range pkg.Funcs {
			if p.main != nil && fn.Method && !made[fn.Param(0).Deref().ID] {
				continue
			}
			for i := range fn.Instrs {
				if p.IsSite(fn, &fn.Instrs[i]) {
					funcs = append(funcs, fn)
					break
				}
			}
		}
	}
	found := make(map[*ir.Func]bool)
	for ; len(funcs) > 0; funcs = funcs[1:] {
		if fn := funcs[0]; !found[fn] {
			found[fn], funcs = true, append(funcs, p.Program.Users(fn)...)
		}
	}
	return found
}

// typesInUse returns the IDs of the types that any code makes or names a value of. The
// methods of another, such as a store that nothing wires, can't run.
func (p *process) typesInUse() map[string]bool {
	used := make(map[string]bool)
	for fn, in := range p.Program.Instrs {
		if in.Op == ir.Box {
			used[fn.TypeOf(in.Args[0]).Deref().ID] = true
		} else if in.Type() != nil {
			used[in.Type().Deref().ID] = true
		}
		if callee := p.Program.Func(in.Callee()); callee != nil && callee.Method && len(callee.Params) > 0 {
			used[callee.Param(0).Deref().ID] = true
		}
	}
	return used
}
