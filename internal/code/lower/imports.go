package lower

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// declareImports gives prog the functions and variables that the package uses of
// its imports. Declaring all their members costs more than building the package.
func (l *lowerer) declareImports(prog *ssa.Program) {
	info := &types.Info{Defs: make(map[*ast.Ident]types.Object)}
	for _, imported := range l.Pkg.Imports() {
		// go/ssa takes each name of a const declaration for a member without syntax,
		// whatever its object is. It makes methods when they are first needed.
		members := new(ast.ValueSpec)
		for _, obj := range l.used[imported] {
			name := ast.NewIdent(obj.Name())
			members.Names, info.Defs[name] = append(members.Names, name), obj
		}
		file := &ast.File{Decls: []ast.Decl{&ast.GenDecl{Tok: token.CONST, Specs: []ast.Spec{members}}}}
		prog.CreatePackage(imported, []*ast.File{file}, info, true)
	}
}

// usedMembers lists, by package, the package-level functions and variables that are used.
func usedMembers(info *types.Info) map[*types.Package][]types.Object {
	used, seen := make(map[*types.Package][]types.Object), make(map[types.Object]bool)
	for _, obj := range info.Uses {
		switch obj.(type) {
		case *types.Func, *types.Var:
			if pkg := obj.Pkg(); pkg != nil && !seen[obj] && pkg.Scope().Lookup(obj.Name()) == obj {
				seen[obj], used[pkg] = true, append(used[pkg], obj)
			}
		}
	}
	return used
}
