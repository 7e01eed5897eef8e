package scope

import (
	"go/ast"
	"go/types"
	"slices"
)

// maxHelperNodes bounds a plain helper's body, in syntax nodes.
const maxHelperNodes = 300

// IsPlainHelper reports whether decl is a short function from strings,
// numbers and durations to the like, such as a clamp or a pointer helper.
// These are followed even in a package of the user's that doesn't matter,
// where a package that matters imports it directly.
func IsPlainHelper(decl *ast.FuncDecl) bool {
	if decl.Recv != nil || decl.Body == nil || decl.Type.Results.NumFields() != 1 || !decl.Name.IsExported() {
		return false
	}
	for _, field := range slices.Concat(decl.Type.Params.List, decl.Type.Results.List) {
		if !isPlainType(field.Type, decl.Type.TypeParams) {
			return false
		}
	}
	nodes := 0
	for range ast.Preorder(decl.Body) {
		if nodes++; nodes > maxHelperNodes {
			return false
		}
	}
	return true
}

func isPlainType(expr ast.Expr, typeParams *ast.FieldList) bool {
	switch expr := expr.(type) {
	case *ast.StarExpr:
		return isPlainType(expr.X, typeParams)
	case *ast.Ellipsis:
		return isPlainType(expr.Elt, typeParams)
	case *ast.SelectorExpr:
		return types.ExprString(expr) == "time.Duration" || types.ExprString(expr) == "time.Time"
	case *ast.Ident:
		if name, ok := types.Universe.Lookup(expr.Name).(*types.TypeName); ok {
			return !types.IsInterface(name.Type())
		}
		return typeParams != nil && slices.ContainsFunc(typeParams.List, func(f *ast.Field) bool {
			return slices.ContainsFunc(f.Names, func(id *ast.Ident) bool { return id.Name == expr.Name })
		})
	}
	return false
}
