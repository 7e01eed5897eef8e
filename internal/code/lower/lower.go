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

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/directive"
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
	// queued holds the names of the functions that have been in the queue.
	queued map[string]bool
	queue  []*ssa.Function
	uses   map[string]bool
	// used, lent and writers are by the name of a variable.
	used, lent map[string]bool
	writers    map[string][]string
}

// Package lowers src. The result still has to be linked.
func Package(src Source) *ir.Package {
	l := &lowerer{
		Source:   src,
		out:      &ir.Package{Path: src.Pkg.Path(), Name: src.Pkg.Name(), Plain: src.Only != nil},
		literals: make(map[token.Pos]token.Pos),
		queued:   make(map[string]bool),
		uses:     make(map[string]bool),
		used:     make(map[string]bool),
		lent:     make(map[string]bool),
		writers:  make(map[string][]string),
	}
	l.types.init(l)
	l.out.ImportsSDK = slices.ContainsFunc(src.Pkg.Imports(), func(p *types.Package) bool { return spec.IsSDK(p.Path()) })
	for _, file := range l.Files {
		l.scan(file)
	}
	if src.Only != nil {
		l.batch(src.Only, false)
	} else {
		for i, decls := range batches(l.Files) {
			l.batch(decls, i == 0)
		}
		l.declarations()
	}
	delete(l.uses, l.out.Path)
	l.out.Uses = slices.Sorted(maps.Keys(l.uses))
	return l.out
}

// batch lowers some functions, and the variable initializers if asked.
func (l *lowerer) batch(decls []*ast.FuncDecl, variables bool) {
	pkg := l.build(decls, variables)
	if variables {
		l.enqueue(pkg.Func("init"))
	}
	for _, decl := range decls {
		if obj, ok := l.Info.Defs[decl.Name].(*types.Func); ok && decl.Name.Name != "_" {
			l.enqueue(pkg.Prog.FuncValue(obj))
		}
	}
	for i := 0; i < len(l.queue); i++ {
		fn := l.queue[i]
		if fn == pkg.Func("init") || isDeclaredInit(fn) {
			l.out.Inits = append(l.out.Inits, int32(len(l.out.Funcs)))
		}
		l.noteGlobals(fn)
		l.out.Funcs = append(l.out.Funcs, l.function(fn))
	}
	l.queue = nil
}

func (l *lowerer) inFiles(pos token.Pos) bool {
	return slices.ContainsFunc(l.Files, func(f *ast.File) bool { return f.FileStart <= pos && pos <= f.FileEnd })
}

func (l *lowerer) enqueue(fn *ssa.Function) {
	if len(fn.Blocks) == 0 {
		return
	}
	if name := l.funcName(fn); !l.queued[name] {
		l.queued[name] = true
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

// declarations adds the variables, and the constants and types that no function
// may mention.
func (l *lowerer) declarations() {
	late := l.lateFuncs()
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
		case *types.Var:
			l.out.Globals = append(l.out.Globals, ir.Global{
				Name:     ir.Qualify(l.out.Path, name),
				Type:     l.types.id(obj.Type()),
				Exported: obj.Exported(),
				Mutable:  l.lent[name] || slices.ContainsFunc(l.writers[name], func(fn string) bool { return late[fn] }),
				Used:     l.used[name],
			})
		}
	}
}
