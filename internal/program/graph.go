package program

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// A graph says who refers to whom within a package.
type graph struct {
	users map[*ir.Func][]*ir.Func
	// touches holds the functions that handle errors, and those that use them.
	touches map[*ir.Func]bool
	// dynamic holds the functions that are used as values or through interfaces.
	dynamic map[*ir.Func]bool
	setters map[spec.Key]bool
}

// Touches reports whether fn, or something that it uses, handles AdCP errors.
func (p *Program) Touches(fn *ir.Func) bool { return p.graphOf(fn.Package()).touches[fn] }

// maxUsers bounds the functions that Users returns.
const maxUsers = 500

// Users returns the functions of fn's package that use it, directly or not,
// the nearest first. An initializer is used by those that read its variables.
func (p *Program) Users(fn *ir.Func) []*ir.Func {
	g := p.graphOf(fn.Package())
	list, seen := []*ir.Func{fn}, map[*ir.Func]bool{fn: true}
	for i := 0; i < len(list) && len(list) < maxUsers; i++ {
		for _, user := range g.users[list[i]] {
			if !seen[user] {
				seen[user] = true
				list = append(list, user)
			}
		}
	}
	return list[1:]
}

// IsDynamic reports whether fn may be called where it isn't named.
func (p *Program) IsDynamic(fn *ir.Func) bool { return p.graphOf(fn.Package()).dynamic[fn] }

// DirectUsers returns the other functions of fn's package that name it.
func (p *Program) DirectUsers(fn *ir.Func) []*ir.Func {
	return slices.DeleteFunc(slices.Clone(p.graphOf(fn.Package()).users[fn]), func(user *ir.Func) bool { return user == fn })
}

func (p *Program) graphOf(pkg *ir.Package) *graph {
	if g, ok := p.graphs[pkg]; ok {
		return g
	}
	g := &graph{users: make(map[*ir.Func][]*ir.Func), touches: make(map[*ir.Func]bool),
		dynamic: make(map[*ir.Func]bool), setters: make(map[spec.Key]bool)}
	p.graphs[pkg] = g
	methods := make(map[string][]*ir.Func)
	for _, fn := range pkg.Funcs {
		if fn.Method {
			name := fn.Name[strings.LastIndexByte(fn.Name, '.')+1:]
			methods[name] = append(methods[name], fn)
		}
	}
	var work []*ir.Func
	for _, fn := range pkg.Funcs {
		touches := false
		for i := range fn.Instrs {
			in := &fn.Instrs[i]
			touches = touches || p.Builds(fn, in)
			p.noteSetter(g, fn, in)
			if in.Op == ir.Invoke {
				g.use(fn, methods[in.Name]...)
				for _, method := range methods[in.Name] {
					g.dynamic[method] = true
				}
			}
			for j, arg := range in.Args {
				for _, used := range p.referents(fn, arg) {
					if used.Package() == pkg {
						g.use(fn, used)
						g.dynamic[used] = g.dynamic[used] || arg.Kind == ir.Function && (in.Op != ir.Call || j > 0)
					} else {
						touches = touches || p.Touches(used)
					}
				}
			}
		}
		if touches {
			work = append(work, fn)
		}
	}
	for ; len(work) > 0; work = work[1:] {
		if fn := work[0]; !g.touches[fn] {
			g.touches[fn] = true
			work = append(work, g.users[fn]...)
		}
	}
	return g
}

func (g *graph) use(user *ir.Func, used ...*ir.Func) {
	for _, fn := range used {
		if list := g.users[fn]; len(list) == 0 || list[len(list)-1] != user {
			g.users[fn] = append(list, user)
		}
	}
}

// referents returns the functions that give an operand its value.
func (p *Program) referents(fn *ir.Func, arg ir.Operand) []*ir.Func {
	switch arg.Kind {
	case ir.Function:
		if used := p.Func(arg.Value.Text); used != nil {
			return []*ir.Func{used}
		}
	case ir.GlobalAddr:
		path, _ := ir.Split(arg.Value.Text)
		if pkg := p.Package(path); pkg != nil && !fn.TypeOf(arg).Elem().IsScalar() {
			inits := make([]*ir.Func, len(pkg.Inits))
			for i, index := range pkg.Inits {
				inits[i] = pkg.Funcs[index]
			}
			return inits
		}
	}
	return nil
}
