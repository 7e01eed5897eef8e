// Package lower turns a type-checked package into the evaluator's code.
package lower

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/directive"
	"github.com/adcplint/adcplint/internal/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// Source is a package to lower.
type Source struct {
	Fset *token.FileSet
	Pkg  *types.Package
	Info *types.Info
	// Files may leave out files that the others don't depend on.
	Files []*ast.File
	// Hidden reports whether findings at a position are not wanted.
	Hidden func(token.Pos) bool
	// Matters reports whether another package has to do with AdCP errors.
	Matters func(path string) bool
	// Only, if not nil, lists the only functions to lower.
	Only []*ast.FuncDecl
}

type lowerer struct {
	Source
	out      *ir.Package
	types    typeTable
	literals map[token.Pos]token.Pos
	queued   map[*ssa.Function]bool
	queue    []*ssa.Function
	uses     map[string]bool
}

// Package lowers src. The result still has to be linked.
func Package(src Source) *ir.Package {
	l := &lowerer{
		Source:   src,
		out:      &ir.Package{Path: src.Pkg.Path(), Name: src.Pkg.Name(), Plain: src.Only != nil},
		literals: make(map[token.Pos]token.Pos),
		queued:   make(map[*ssa.Function]bool),
		uses:     make(map[string]bool),
	}
	l.types.init(l)
	pkg := l.build()
	var inits []*ssa.Function
	if src.Only == nil {
		inits = append(inits, pkg.Func("init"))
		l.enqueue(inits[0])
	}
	for _, file := range l.Files {
		l.scan(file)
		for _, decl := range file.Decls {
			if fn := l.declared(pkg, decl); fn != nil {
				l.enqueue(fn)
				if isDeclaredInit(fn) {
					inits = append(inits, fn)
				}
			}
		}
	}
	for i := 0; i < len(l.queue); i++ {
		if slices.Contains(inits, l.queue[i]) {
			l.out.Inits = append(l.out.Inits, int32(i))
		}
		l.out.Funcs = append(l.out.Funcs, l.function(l.queue[i]))
	}
	if src.Only == nil {
		l.globals(pkg, inits)
		l.declarations()
	}
	delete(l.uses, l.out.Path)
	l.out.Uses = slices.Sorted(maps.Keys(l.uses))
	return l.out
}

func (l *lowerer) build() *ssa.Package {
	prog := ssa.NewProgram(l.Fset, ssa.BareInits|ssa.BuildSerially)
	for _, imported := range l.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
		l.out.ImportsSDK = l.out.ImportsSDK || spec.IsSDK(imported.Path())
	}
	info := *l.Info
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(init *types.Initializer) bool {
		return l.Only != nil || !l.inFiles(init.Rhs.Pos())
	})
	if l.Only != nil {
		l.Files = withBodiesOf(l.Files, l.Only)
	}
	pkg := prog.CreatePackage(l.Pkg, l.Files, &info, false)
	pkg.Build()
	return pkg
}

// withBodiesOf copies the files, without the bodies of other functions.
func withBodiesOf(files []*ast.File, keep []*ast.FuncDecl) []*ast.File {
	var copies []*ast.File
	for _, file := range files {
		pruned := *file
		pruned.Decls = slices.Clone(file.Decls)
		for i, decl := range pruned.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && !slices.Contains(keep, fn) {
				pruned.Decls[i] = &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type}
			}
		}
		copies = append(copies, &pruned)
	}
	return copies
}

func (l *lowerer) inFiles(pos token.Pos) bool {
	return slices.ContainsFunc(l.Files, func(f *ast.File) bool { return f.FileStart <= pos && pos <= f.FileEnd })
}

func (l *lowerer) declared(pkg *ssa.Package, decl ast.Decl) *ssa.Function {
	fn, ok := decl.(*ast.FuncDecl)
	if !ok || fn.Body == nil {
		return nil
	}
	obj, ok := l.Info.Defs[fn.Name].(*types.Func)
	if !ok {
		return nil
	}
	return pkg.Prog.FuncValue(obj)
}

func (l *lowerer) enqueue(fn *ssa.Function) {
	if len(fn.Blocks) > 0 && !l.queued[fn] {
		l.queued[fn] = true
		l.queue = append(l.queue, fn)
	}
}

// scan notes which literal each member belongs to, and the marked types.
func (l *lowerer) scan(file *ast.File) {
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.CompositeLit:
			for _, elt := range n.Elts {
				if pair, ok := elt.(*ast.KeyValueExpr); ok {
					l.literals[pair.Colon] = n.Lbrace
				} else {
					l.literals[elt.Pos()] = n.Lbrace
				}
			}
		case *ast.GenDecl:
			for _, s := range n.Specs {
				if t, ok := s.(*ast.TypeSpec); ok && directive.MarksError(n.Doc, t.Doc, t.Comment) {
					l.out.Marked = append(l.out.Marked, l.types.of(l.Info.TypeOf(t.Name)).ID)
				}
			}
		}
	}
}

// declarations adds the constants and types that no function may mention.
func (l *lowerer) declarations() {
	for _, name := range l.Pkg.Scope().Names() {
		obj := l.Pkg.Scope().Lookup(name)
		if !l.inFiles(obj.Pos()) {
			continue
		}
		switch obj := obj.(type) {
		case *types.Const:
			if obj.Val().Kind() == constant.String && len(constant.StringVal(obj.Val())) <= spec.MaxCodeLength {
				l.out.Strings = append(l.out.Strings, constant.StringVal(obj.Val()))
			}
		case *types.TypeName:
			l.types.id(obj.Type())
		}
	}
}
