package program

import (
	"strings"

	"github.com/adcplint/adcplint/internal/ir"
	"github.com/adcplint/adcplint/internal/recognise"
	"github.com/adcplint/adcplint/internal/spec"
)

// A graph says who refers to whom within a package.
type graph struct {
	users map[*ir.Func][]*ir.Func
	// touches holds the functions that handle errors, and those that use them.
	touches map[*ir.Func]bool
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

func (p *Program) graphOf(pkg *ir.Package) *graph {
	if g, ok := p.graphs[pkg]; ok {
		return g
	}
	g := &graph{users: make(map[*ir.Func][]*ir.Func), touches: make(map[*ir.Func]bool), setters: make(map[spec.Key]bool)}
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
			}
			for _, arg := range in.Args {
				for _, used := range p.referents(fn, arg) {
					if used.Package() == pkg {
						g.use(fn, used)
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

// Builds reports whether in may make an AdCP error, or write a member of one.
func (p *Program) Builds(fn *ir.Func, in *ir.Instr) bool {
	if owner, field, ok := fn.StoredField(in); ok {
		return p.HoldsError(owner) || recognise.KeyOfField(owner, field) == spec.EnvelopeKey
	}
	switch in.Op {
	case ir.MapUpdate:
		key, _ := fn.Text(in.Args[1])
		switch spec.Key(key) {
		case spec.EnvelopeKey, spec.KeyCode, spec.KeyRecovery, spec.KeyRetryAfter, spec.KeySDKID:
			return true
		}
	case ir.Call:
		path, name := ir.Split(in.Args[0].Value.Text)
		return spec.IsSDK(path) && name == "NewError" || recognise.IsToolResult(in.Type().Deref())
	case ir.Alloc:
		return recognise.IsToolResult(in.Type().Elem())
	}
	return false
}

func (p *Program) noteSetter(g *graph, fn *ir.Func, in *ir.Instr) {
	if in.Literal != 0 {
		return
	}
	if owner, field, ok := fn.StoredField(in); ok && isGiven(fn, in.Args[0]) {
		g.setters[recognise.KeyOfField(owner, field)] = true
	} else if in.Op == ir.MapUpdate && isGiven(fn, in.Args[0]) {
		key, _ := fn.Text(in.Args[1])
		g.setters[spec.Key(key)] = true
	}
}

// isGiven reports whether addr is part of a value that fn gets as a parameter or
// from a channel, or of a copy of one.
func isGiven(fn *ir.Func, addr ir.Operand) bool { return isGivenWithin(fn, addr, maxCopies) }

// maxCopies bounds the copies that isGiven looks through.
const maxCopies = 2

func isGivenWithin(fn *ir.Func, addr ir.Operand, hops int) bool {
	def := fn.Def(addr)
	switch {
	case def == nil:
		return addr.Kind == ir.Register && int(addr.Reg) < len(fn.Params)
	case def.Op == ir.FieldAddr, def.Op == ir.FieldOf, def.Op == ir.Load, def.Op == ir.Extract:
		return isGivenWithin(fn, def.Args[0], hops)
	case def.Op == ir.Call && fn.Method:
		return true // a clone of the receiver
	case def.Op == ir.Alloc:
		for _, in := range fn.Instrs[int(addr.Reg)-fn.FirstInstr() : fn.Blocks[def.Block].End] {
			if in.Op == ir.Store && in.Args[0] == addr {
				return hops > 0 && isGivenWithin(fn, in.Args[1], hops-1)
			}
		}
	}
	return def.Op == ir.Opaque || def.Op == ir.Send
}
