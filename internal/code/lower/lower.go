// Package lower turns a type-checked package into the executor's code.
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
	"github.com/adcplint/adcplint/internal/code/scope"
)

// Source is a package to lower.
type Source struct {
	Fset *token.FileSet
	Pkg  *types.Package
	Info *types.Info
	// OwnsInfo is set where nothing else reads Info, which then needn't be copied.
	OwnsInfo bool
	Module   ir.Module
	// ReadFile reads an embedded file. If it is nil, that is read from disk.
	ReadFile func(name string) ([]byte, error)
	// Files may leave out files that the others don't depend on.
	Files []*ast.File
	// Hidden lists those of Files in which findings are not wanted.
	Hidden []*ast.File
	// AtHand reports whether the code of another package was lowered too, and
	// Editable whether that is the user's.
	AtHand, Editable func(path string) bool
}

// Header describes the package, but for what it has to do with AdCP.
func (src Source) Header() ir.Header {
	h := ir.Header{Path: src.Pkg.Path(), Module: src.Module}
	for _, imported := range src.Pkg.Imports() {
		h.Imports = append(h.Imports, imported.Path())
	}
	slices.Sort(h.Imports)
	return h
}

type lowerer struct {
	Source
	out   *ir.Package
	types typeTable
	// bases holds where the positions of each file start.
	bases map[*token.File]ir.Pos
	// end is where those of the next file would.
	end ir.Pos
	// literals maps each member of a composite literal to its opening brace.
	literals map[token.Pos]token.Pos
	// exprs is Info.Types with a value of its own for each string expression, by
	// which spellings finds that again in SSA.
	exprs     map[ast.Expr]types.TypeAndValue
	spellings map[constant.Value]ast.Expr
	// used holds the functions and variables that the code uses of each package.
	used map[*types.Package][]types.Object
	// queued holds the names of the functions that have been in the queue.
	queued map[string]bool
	queue  []*ssa.Function
}

// Package lowers src, and links the result.
func Package(src Source) *ir.Package {
	l := newLowerer(src)
	for _, file := range l.Files {
		if l.scan(file); !slices.Contains(l.Hidden, file) {
			l.findTexts(file)
		}
	}
	all := batches(l.Files)
	for i, decls := range all {
		files := l.Files
		if len(all) > 1 {
			files = l.onlyWith(decls)
		}
		isWanted := func(init *types.Initializer) bool { return i == 0 && holds(l.Files, init.Rhs.Pos()) }
		l.batch(l.build(files, isWanted), decls, i == 0)
	}
	l.declarations()
	l.embeds()
	l.out.Link()
	return l.out
}

// Library lowers the plain part of a dependency. The result imports only what that names.
func Library(src Source, plain scope.Selection) *ir.Package {
	none := func(string) bool { return false }
	src.AtHand, src.Editable = none, none
	l := newLowerer(src)
	for _, fn := range plain.Funcs {
		l.scan(fn)
	}
	known := l.knownVariables(plain.Variables)
	isKnown := func(init *types.Initializer) bool { return known[init.Lhs[0]] }
	l.batch(l.build(l.onlyWith(plain.Funcs), isKnown), plain.Funcs, true)
	named := make(map[string]bool)
	for _, fn := range l.out.Funcs {
		for i := range fn.Instrs {
			for _, arg := range fn.Instrs[i].Args {
				if arg.Kind == ir.Function || arg.Kind == ir.GlobalAddr {
					path, _ := ir.Split(arg.Value.Text)
					named[path] = true
				}
			}
		}
	}
	l.out.Imports = slices.DeleteFunc(l.out.Imports, func(path string) bool { return !named[path] })
	l.out.Dependency, l.out.Library = true, true
	l.out.Link()
	return l.out
}

// knownVariables declares the variables of a library, but for its sentinels. Those stay
// unknown, since code that isn't run may return them too.
func (l *lowerer) knownVariables(decls []*ast.ValueSpec) map[*types.Var]bool {
	errorType := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	known := make(map[*types.Var]bool)
	for _, decl := range decls {
		if slices.ContainsFunc(decl.Names, func(name *ast.Ident) bool { return types.Implements(l.Info.TypeOf(name), errorType) }) {
			continue
		}
		l.scan(decl)
		for _, name := range decl.Names {
			variable := l.Info.Defs[name].(*types.Var)
			known[variable] = true
			l.declare(variable)
		}
	}
	return known
}

func (l *lowerer) declare(v *types.Var) {
	l.out.Globals = append(l.out.Globals, ir.Global{Name: qualify(l.Pkg, v.Name()), Type: l.types.id(v.Type()), Exported: v.Exported()})
}

func newLowerer(src Source) *lowerer {
	l := &lowerer{
		Source:    src,
		end:       1,
		out:       &ir.Package{Header: src.Header(), Name: src.Pkg.Name()},
		bases:     make(map[*token.File]ir.Pos),
		literals:  make(map[token.Pos]token.Pos),
		exprs:     src.Info.Types,
		spellings: make(map[constant.Value]ast.Expr),
		used:      usedMembers(src.Info),
		queued:    make(map[string]bool),
	}
	if !src.OwnsInfo {
		l.exprs = maps.Clone(l.exprs)
	}
	l.types.init(l)
	for _, imported := range src.Pkg.Imports() {
		for _, name := range scope.Markers[imported.Path()] {
			if imported.Scope().Lookup(name) != nil {
				l.out.Markers = append(l.out.Markers, qualify(imported, name))
			}
		}
	}
	for _, file := range l.Files {
		lines := l.Fset.File(file.FileStart)
		l.bases[lines] = l.end
		l.out.Files = append(l.out.Files, ir.File{
			Name: lines.Name(), Base: l.end, Hidden: slices.Contains(l.Hidden, file), Directives: scope.HasDirective(file),
		})
		l.end += ir.Pos(lines.Size() + 1)
	}
	return l
}

// pos returns no position for one outside the files.
func (l *lowerer) pos(pos token.Pos) ir.Pos {
	lines := l.Fset.File(pos)
	if base, ok := l.bases[lines]; ok {
		return base + ir.Pos(lines.Offset(pos))
	}
	return 0
}

func (l *lowerer) isHidden(pos token.Pos) bool { return holds(l.Hidden, pos) }

func holds(files []*ast.File, pos token.Pos) bool {
	return slices.ContainsFunc(files, func(f *ast.File) bool { return f.FileStart <= pos && pos <= f.FileEnd })
}

// batch lowers some functions, and the variable initializers if asked.
func (l *lowerer) batch(pkg *ssa.Package, decls []*ast.FuncDecl, variables bool) {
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
		l.out.Funcs = append(l.out.Funcs, l.function(fn))
	}
	l.queue = nil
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

// declarations adds the variables, and the types that no function may mention.
func (l *lowerer) declarations() {
	for _, name := range l.Pkg.Scope().Names() {
		obj := l.Pkg.Scope().Lookup(name)
		if !holds(l.Files, obj.Pos()) {
			continue
		}
		switch obj := obj.(type) {
		case *types.TypeName:
			l.types.id(obj.Type())
		case *types.Var:
			l.declare(obj)
		}
	}
}
