// Package program joins the code of the package under analysis with that of
// the packages it uses, and answers questions that need no evaluation.
package program

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
)

// A Program is the code in reach of one package.
type Program struct {
	*recognise.Recogniser
	Own *ir.Package

	imports *ir.Bundle
	err     error
	graphs  map[*ir.Package]*graph
	holds   map[*ir.Type]bool
}

// New returns the program of own. The types are those of the types setting.
func New(own *ir.Package, imports *ir.Bundle, types []string) *Program {
	p := &Program{Own: own, imports: imports, graphs: make(map[*ir.Package]*graph), holds: make(map[*ir.Type]bool)}
	p.Recogniser = recognise.New(own, p.Package, types)
	return p
}

// Err returns the first failure to read another package's code.
func (p *Program) Err() error { return p.err }

// Package returns the code of a package, or nil.
func (p *Program) Package(path string) *ir.Package {
	if path == p.Own.Path {
		return p.Own
	}
	pkg, err := p.imports.Package(path)
	if p.err == nil {
		p.err = err
	}
	return pkg
}

// Func returns the function with a qualified name, or nil.
func (p *Program) Func(name string) *ir.Func {
	path, _ := ir.Split(name)
	if pkg := p.Package(path); pkg != nil {
		return pkg.Func(name)
	}
	return nil
}

// maxPromotions bounds the embedded fields through which a method is sought.
const maxPromotions = 3

// Method finds a method of t or *t. The path leads through embedded fields to
// its receiver.
func (p *Program) Method(t *ir.Type, name string) (fn *ir.Func, path []int) {
	return p.method(t.Deref(), name, maxPromotions)
}

func (p *Program) method(t *ir.Type, name string, promotions int) (*ir.Func, []int) {
	if fn := p.Func(ir.Qualify(t.Pkg, t.Name+"."+name)); fn != nil || promotions == 0 {
		return fn, nil
	}
	for i, f := range t.Fields {
		if f.Embedded {
			if fn, path := p.method(t.FieldType(i).Deref(), name, promotions-1); fn != nil {
				return fn, slices.Insert(path, 0, i)
			}
		}
	}
	return nil, nil
}

// IsEditable reports whether findings in fn reach the user, so that a fault of
// its own need not be reported at its callers.
func (p *Program) IsEditable(fn *ir.Func) bool {
	return !fn.Hidden && (fn.Package() == p.Own || !fn.Package().Dependency)
}

// HoldsError reports whether t is an AdCP error or an MCP tool result, or a
// pointer, slice or map of them.
func (p *Program) HoldsError(t *ir.Type) bool {
	holds, ok := p.holds[t]
	if !ok {
		p.holds[t] = false // a slice may hold itself
		switch t.Kind {
		case ir.PointerKind, ir.SliceKind, ir.ArrayKind, ir.MapKind:
			holds = t.SDKError || p.HoldsError(t.Elem())
		case ir.StructKind:
			holds = p.IsError(t) || recognise.IsToolResult(t)
		}
		p.holds[t] = holds
	}
	return holds
}

// HasSetter reports whether pkg has a method, option or function that sets the
// member key on an error that it is given.
func (p *Program) HasSetter(pkg *ir.Package, key spec.Key) bool {
	return p.graphOf(pkg).setters[key]
}
