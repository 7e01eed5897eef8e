// Package program joins the code of several packages, and answers the questions
// about it that need no run.
package program

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Program is some packages with all that they import, as far as that is at hand.
type Program struct {
	// Packages has each after those that it imports, and so has Libraries. Of those
	// only the plain part is at hand.
	Packages, Libraries []*ir.Package

	byPath    map[string]*ir.Package
	funcs     map[string]*ir.Func
	libraries map[string]*ir.Package
	// boxed lists the program's types that it puts in interfaces, by the interface's ID.
	boxed               map[string][]*ir.Type
	implementations     map[string][]*ir.Type
	assigned, inspected map[string]bool
	users               map[*ir.Func][]*ir.Func
}

// New returns the program of the packages with these paths.
func New(bundle *ir.Bundle, paths []string) (*Program, error) {
	var packages []*ir.Package
	seen := make(map[string]bool)
	var add func(paths []string) error
	add = func(paths []string) error {
		for _, path := range paths {
			if seen[path] || !bundle.Has(path) {
				continue
			}
			seen[path] = true
			pkg, err := bundle.Package(path)
			if err == nil {
				err = add(pkg.Imports)
			}
			if err != nil {
				return err
			}
			packages = append(packages, pkg)
		}
		return nil
	}
	err := add(paths)
	return Of(packages), err
}

// Of returns the program of packages that are in order.
func Of(packages []*ir.Package) *Program {
	p := &Program{
		libraries: make(map[string]*ir.Package),
		byPath:    make(map[string]*ir.Package), funcs: make(map[string]*ir.Func), implementations: make(map[string][]*ir.Type),
	}
	for _, pkg := range packages {
		if pkg.Library {
			p.Libraries, p.libraries[pkg.Path] = append(p.Libraries, pkg), pkg
			continue
		}
		p.Packages, p.byPath[pkg.Path] = append(p.Packages, pkg), pkg
		for _, fn := range pkg.Funcs {
			p.funcs[fn.Name] = fn
		}
	}
	return p
}

// Package returns the code of a package, or nil.
func (p *Program) Package(path string) *ir.Package { return p.byPath[path] }

// Func returns the function with a qualified name, or nil.
func (p *Program) Func(name string) *ir.Func { return p.funcs[name] }

// IsLibrary reports whether the plain functions of a dependency are at hand.
func (p *Program) IsLibrary(path string) bool { return p.libraries[path] != nil }

// LibraryFunc returns a plain function of a library, or nil.
func (p *Program) LibraryFunc(name string) *ir.Func {
	if path, _ := ir.Split(name); p.libraries[path] != nil {
		return p.libraries[path].Func(name)
	}
	return nil
}

// Closure returns some packages and all that they import, in the order of Packages.
func (p *Program) Closure(roots ...*ir.Package) []*ir.Package {
	seen := make(map[*ir.Package]bool)
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if pkg := queue[0]; pkg != nil && !seen[pkg] {
			seen[pkg] = true
			for _, path := range pkg.Imports {
				queue = append(queue, p.byPath[path])
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Packages), func(pkg *ir.Package) bool { return !seen[pkg] })
}

// Declared returns the copy of t that has its methods and positions, or nil.
func (p *Program) Declared(t *ir.Type) *ir.Type {
	if t.Name == "" || t.Package() != nil && t.Package().Path == t.Pkg {
		return t
	}
	if home := p.byPath[t.Pkg]; home != nil {
		return home.Declared(t.ID)
	}
	// Which other types a library's code mentions depends on the driver.
	if home := p.libraries[t.Pkg]; home != nil && home.Declared(t.ID) != nil {
		if declared := home.Declared(t.ID); slices.ContainsFunc(declared.Methods, func(m ir.Method) bool { return home.Func(m.Func) != nil }) {
			return declared
		}
	}
	return nil
}

// Method returns a method in the method set of t, or nil.
func (p *Program) Method(t *ir.Type, name string) *ir.Method {
	declared := p.Declared(t.Deref())
	if declared == nil || declared.Kind == ir.InterfaceKind {
		return nil
	}
	for i := range declared.Methods {
		if method := &declared.Methods[i]; method.Name == name && (!method.Pointer || t.Kind == ir.PointerKind) {
			return method
		}
	}
	return nil
}

// IsError reports whether t is a type of the program's that has the method of error.
func (p *Program) IsError(t *ir.Type) bool {
	method := p.Method(t, "Error")
	return method != nil && method.Shape == "0 string"
}

// Implements reports whether t has the methods of an interface, if that is known.
func (p *Program) Implements(t, iface *ir.Type) (implements, known bool) {
	if len(iface.Methods) > 0 && p.Declared(t.Deref()) == nil {
		return false, false
	}
	return !slices.ContainsFunc(iface.Methods, func(want ir.Method) bool {
		method := p.Method(t, want.Name)
		return method == nil || method.Shape != want.Shape && !strings.Contains(method.Shape+want.Shape, "?")
	}), true
}

// Implementations returns the types that the program's own code puts in an
// interface. Where it puts none there directly, as in one that is only asked for
// by an assertion, they are those that it puts in any interface and that fit.
func (p *Program) Implementations(iface *ir.Type) []*ir.Type {
	types, ok := p.implementations[iface.ID]
	if ok {
		return types
	}
	p.findBoxed()
	if types = p.boxed[iface.ID]; len(types) == 0 || slices.ContainsFunc(iface.Methods, func(m ir.Method) bool { return m.Name == "Error" }) {
		types = slices.DeleteFunc(slices.Clone(p.boxed[""]), func(t *ir.Type) bool {
			implements, _ := p.Implements(t, iface)
			return !implements
		})
	}
	p.implementations[iface.ID] = types
	return types
}

func (p *Program) findBoxed() {
	if p.boxed != nil {
		return
	}
	p.boxed = make(map[string][]*ir.Type)
	seen := make(map[[2]string]bool)
	for fn, in := range p.Instrs {
		if in.Op != ir.Box || fn.Package().InTest(fn.Pos) {
			continue
		}
		t := fn.TypeOf(in.Args[0])
		for _, id := range []string{in.Type().ID, ""} {
			if key := [2]string{id, t.ID}; p.byPath[t.Deref().Pkg] != nil && !seen[key] {
				seen[key] = true
				p.boxed[id] = append(p.boxed[id], t)
			}
		}
	}
}

// Instrs yields every instruction of the program.
func (p *Program) Instrs(yield func(*ir.Func, *ir.Instr) bool) {
	for _, pkg := range p.Packages {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				if !yield(fn, &fn.Instrs[i]) {
					return
				}
			}
		}
	}
}
