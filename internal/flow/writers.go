package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// runWriters runs the functions that may change a package-level variable and
// whose callers aren't all in sight, so that what they change becomes unknown.
func (p *process) runWriters() {
	for _, fn := range p.writers() {
		p.runWriter(fn)
	}
	p.fixpoint()
}

// runUnusedWriters runs those that no entry can come to, such as a reset for tests. It is called
// before the entries run, since what those have read would all be outdated.
func (p *process) runUnusedWriters() {
	unused := make(map[*ir.Func]bool)
	var isUnused func(*ir.Func) bool
	isUnused = func(fn *ir.Func) bool {
		is, ok := unused[fn]
		if !ok {
			unused[fn] = false // a function may call itself
			is = !fn.Method && fn != p.main && !p.Reached(fn, 0) && !slices.ContainsFunc(p.Program.Users(fn), func(user *ir.Func) bool { return !isUnused(user) })
			unused[fn] = is
		}
		return is
	}
	for _, fn := range slices.DeleteFunc(p.writers(), func(fn *ir.Func) bool { return p.main == nil || !isUnused(fn) }) {
		p.runWriter(fn)
	}
}

func (p *process) writers() (writers []*ir.Func) {
	for _, pkg := range p.packages {
		for _, fn := range pkg.Funcs {
			if !pkg.Dependency && !fn.IsInit() && slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return p.mayWriteGlobal(fn, &in) }) {
				writers = append(writers, fn)
				if !p.isBorrowed(fn) {
					writers = append(writers, p.Program.Users(fn)...)
				}
			}
		}
	}
	return writers
}

func (p *process) runWriter(fn *ir.Func) {
	isOpen := p.main == nil && fn.Exported || p.isBorrowed(fn)
	if !p.ran[fn] && !fn.IsInit() && (isOpen || !p.Reached(fn, 0)) && slices.Contains(p.packages, fn.Package()) {
		hasCallers := len(p.Program.Users(fn)) > 0 || !slices.Contains(p.owned, fn.Package())
		p.serve(&entry{Root: symex.Root{Func: fn}, alone: p.main != nil || hasCallers})
	}
}

// isBorrowed reports whether fn is a main's, and p has none. Its callers have run with that main.
func (p *process) isBorrowed(fn *ir.Func) bool {
	home := p.homes[fn.Package()]
	return p.main == nil && home != nil && home != p
}

func (p *process) mayWriteGlobal(fn *ir.Func, in *ir.Instr) bool {
	isGlobal := func(arg ir.Operand) bool {
		for def := fn.Def(arg); def != nil && slices.Contains([]ir.Op{ir.FieldAddr, ir.IndexAddr, ir.Load, ir.Box}, def.Op); def = fn.Def(arg) {
			arg = def.Args[0]
		}
		return arg.Kind == ir.GlobalAddr && p.Read[arg.Value.Text]
	}
	switch in.Op {
	case ir.Store, ir.MapUpdate:
		return isGlobal(in.Args[0])
	case ir.Builtin:
		return (in.Name == "delete" || in.Name == "clear") && isGlobal(in.Args[0])
	case ir.Call:
		return slices.ContainsFunc(in.Args[1:], func(arg ir.Operand) bool {
			t := fn.TypeOf(fn.Unbox(arg))
			isOwn := t.Kind == ir.PointerKind && (t.Elem().Pkg == "" || p.Program.Package(t.Elem().Pkg) != nil)
			return (isOwn || t.Kind == ir.MapKind) && !p.Concerns(t) && isGlobal(arg)
		})
	}
	return false
}
