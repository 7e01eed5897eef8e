package program

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Users returns the other functions that name fn, that put it in an interface,
// or that may call it through one.
func (p *Program) Users(fn *ir.Func) []*ir.Func {
	if p.users == nil {
		p.findUsers()
	}
	return p.users[fn]
}

func (p *Program) findUsers() {
	p.users = make(map[*ir.Func][]*ir.Func)
	use := func(user *ir.Func, name string) {
		if used := p.funcs[name]; used != nil && used != user {
			if list := p.users[used]; len(list) == 0 || list[len(list)-1] != user {
				p.users[used] = append(list, user)
			}
		}
	}
	for fn, in := range p.Instrs {
		for _, arg := range in.Args {
			if arg.Kind == ir.Function {
				use(fn, arg.Value.Text)
			}
		}
		if in.Op == ir.Box && !in.Type().IsError() {
			for _, want := range in.Type().Methods {
				if method := p.Method(fn.TypeOf(in.Args[0]), want.Name); method != nil {
					use(fn, method.Func)
				}
			}
		}
		if in.Op != ir.Invoke {
			continue
		}
		if iface := fn.TypeOf(in.Args[0]); iface.Name == "" || p.byPath[iface.Pkg] != nil {
			for _, t := range p.Implementations(iface) {
				if method := p.Method(t, in.Name); method != nil {
					use(fn, method.Func)
				}
			}
		}
	}
}

// MayAssign reports whether any code may assign to a variable: the program's, or that of
// an importer out of sight.
func (p *Program) MayAssign(g ir.Global) bool {
	if p.assigned == nil {
		p.assigned = make(map[string]bool)
		for _, in := range p.Instrs {
			for _, arg := range in.Args {
				if arg.Kind == ir.GlobalAddr && in.Op != ir.Load {
					p.assigned[arg.Value.Text] = true
				}
			}
		}
	}
	return p.assigned[g.Name] || g.Exported && !slices.ContainsFunc(p.Packages, func(pkg *ir.Package) bool { return pkg.Name == "main" })
}

// Inspects reports whether the program looks for errors of a library's type, and so takes
// them for its own.
func (p *Program) Inspects(t *ir.Type) bool {
	if p.inspected == nil {
		p.inspected = make(map[string]bool)
		for fn, in := range p.Instrs {
			switch {
			case in.Op == ir.Assert:
				p.inspected[fn.Package().Types[in.Index].ID] = true
			case in.Op == ir.Alloc && in.Type().Elem().Kind == ir.PointerKind:
				p.inspected[in.Type().Elem().ID] = true // the target of errors.As
			case in.Callee() == "errors AsType":
				p.inspected[in.Type().FieldType(0).ID] = true
			}
		}
	}
	return p.inspected[t.ID]
}
