package fix

import (
	"go/ast"
	"go/build/constraint"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
)

// packages lists the file's own package and then those that it imports.
func (f *file) packages() []*types.Package {
	packages := []*types.Package{f.pass.Pkg}
	for _, imported := range f.syntax.Imports {
		if name := f.info.PkgNameOf(imported); name != nil {
			packages = append(packages, name.Imported())
		}
	}
	return packages
}

// lookup returns what name means at s.
func (s site) lookup(name string) types.Object {
	for c := range s.Enclosing() {
		node := c.Node()
		switch function := node.(type) {
		case *ast.FuncDecl:
			node = function.Type
		case *ast.FuncLit:
			node = function.Type
		}
		if scope := s.info.Scopes[node]; scope != nil {
			_, object := scope.LookupParent(name, s.Node().Pos())
			return object
		}
	}
	return nil
}

// isPredeclared reports whether name still has its predeclared meaning at s.
func (s site) isPredeclared(name string) bool { return s.lookup(name) == types.Universe.Lookup(name) }

// refer returns how to write object at s, if it is in reach.
func (s site) refer(object types.Object) (string, bool) {
	if !s.alwaysBuiltWith(object) {
		return "", false
	}
	if s.lookup(object.Name()) == object {
		return object.Name(), true
	}
	for _, imported := range s.syntax.Imports {
		name := s.info.PkgNameOf(imported)
		if name != nil && name.Imported() == object.Pkg() && object.Exported() && s.lookup(name.Name()) == name {
			return name.Name() + "." + object.Name(), true
		}
	}
	return "", false
}

// typeName returns how to write the basic or named type t at s.
func (s site) typeName(t types.Type) (string, bool) {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return t.Name(), s.isPredeclared(t.Name())
	case *types.Named:
		if t.TypeArgs().Len() == 0 {
			return s.refer(t.Obj())
		}
	}
	return "", false
}

// alwaysBuiltWith reports whether every build of this file has object. One from
// a test or from behind a build tag may be missing.
func (f *file) alwaysBuiltWith(object types.Object) bool {
	home := f.pass.Fset.File(object.Pos())
	if home == nil || home == f.lines {
		return true
	}
	if strings.HasSuffix(home.Name(), "_test.go") {
		return strings.HasSuffix(f.lines.Name(), "_test.go")
	}
	declaring := f.fileAt(object.Pos())
	return declaring == nil || !hasBuildTag(declaring.syntax)
}

func hasBuildTag(syntax *ast.File) bool {
	for _, group := range syntax.Comments {
		if group.Pos() > syntax.Package {
			break
		}
		if slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return constraint.IsGoBuild(c.Text) }) {
			return true
		}
	}
	return false
}

// orphansImport reports whether writing text in place of node, alone or with
// other fixes, could leave an import unused. Not every driver removes one.
func (f *file) orphansImport(node ast.Node, text string) bool {
	for n := range ast.Preorder(node) {
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		pkg := f.importUsedBy(id)
		if pkg != nil && !f.neededImports()[pkg] && !f.mentions(text, pkg) {
			return true
		}
	}
	return false
}

// importUsedBy returns the imported package that declares id at its top level.
func (f *file) importUsedBy(id *ast.Ident) *types.Package {
	object := f.info.Uses[id]
	if object == nil || object.Pkg() == nil || object.Pkg() == f.pass.Pkg || object.Parent() != object.Pkg().Scope() {
		return nil
	}
	return object.Pkg()
}

// mentions reports whether the expression text starts with a name from pkg.
func (f *file) mentions(text string, pkg *types.Package) bool {
	return slices.ContainsFunc(f.syntax.Imports, func(imported *ast.ImportSpec) bool {
		name := f.info.PkgNameOf(imported)
		if name == nil || name.Imported() != pkg {
			return false
		}
		return strings.HasPrefix(text, name.Name()+".") || name.Name() == "." && token.IsExported(text) && pkg.Scope().Lookup(text) != nil
	})
}

// findNeededImports collects the imports with a use that no fix removes: any
// but one in a string constant that may be wrong.
func (f *file) findNeededImports() map[*types.Package]bool {
	needed := map[*types.Package]bool{}
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok {
			if text, ok := f.text(e); ok && !spec.IsPublished(text) && !spec.IsClass(text) {
				return false
			}
		}
		if id, ok := n.(*ast.Ident); ok {
			needed[f.importUsedBy(id)] = true
		}
		return true
	})
	return needed
}
