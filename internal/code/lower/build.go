package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// SSA takes about forty times the memory of its source, so a large package is
// built in batches. Each declares the package's types and variables again, so they are few.
const (
	minBatchBytes = 256 << 10
	maxBatches    = 8
)

// batches splits the functions of the files. There is always a first batch.
func batches(files []*ast.File) [][]*ast.FuncDecl {
	total := 0
	for _, file := range files {
		total += int(file.FileEnd - file.FileStart)
	}
	all, size := [][]*ast.FuncDecl{nil}, 0
	for _, file := range files {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok || fn.Body == nil {
				continue
			}
			if size > max(minBatchBytes, total/maxBatches) {
				all, size = append(all, nil), 0
			}
			all[len(all)-1] = append(all[len(all)-1], fn)
			size += int(fn.End() - fn.Pos())
		}
	}
	return all
}

// build makes the SSA of files, and of the variable initializers that are wanted.
func (l *lowerer) build(files []*ast.File, isWanted func(*types.Initializer) bool) *ssa.Package {
	prog := ssa.NewProgram(l.Fset, ssa.BareInits|ssa.BuildSerially)
	l.declareImports(prog)
	info := *l.Info
	info.Types = l.exprs
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(init *types.Initializer) bool { return !isWanted(init) })
	pkg := prog.CreatePackage(l.Pkg, files, &info, false)
	pkg.Build()
	return pkg
}

// onlyWith copies the files, with the bodies of decls alone. Of the other functions it
// keeps those that are used there or by a variable, and each init, since they are numbered.
func (l *lowerer) onlyWith(decls []*ast.FuncDecl) (copies []*ast.File) {
	inBatch, used := make(map[*ast.FuncDecl]bool, len(decls)), make(map[string]bool)
	noteUses := func(decl ast.Decl) {
		ast.Inspect(decl, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				used[id.Name] = true
			}
			return true
		})
	}
	for _, decl := range decls {
		inBatch[decl] = true
		noteUses(decl)
	}
	for _, file := range l.Files {
		for _, decl := range file.Decls {
			if _, isFunc := decl.(*ast.FuncDecl); !isFunc {
				noteUses(decl)
			}
		}
	}
	for _, file := range l.Files {
		pruned := *file
		pruned.Decls = nil
		for _, decl := range file.Decls {
			switch fn, ok := decl.(*ast.FuncDecl); {
			case !ok || inBatch[fn]:
				pruned.Decls = append(pruned.Decls, decl)
			case fn.Recv != nil || used[fn.Name.Name] || fn.Name.Name == "init":
				pruned.Decls = append(pruned.Decls, &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type})
			}
		}
		copies = append(copies, &pruned)
	}
	return copies
}

// NewInfo returns an Info that asks the type checker for all that lowering needs.
func NewInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
}
