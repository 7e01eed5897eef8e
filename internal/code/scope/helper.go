package scope

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// maxHelperNodes bounds a plain helper's body, in syntax nodes.
const maxHelperNodes = 300

// IsPlainHelper reports whether decl is a short exported function that is
// followed even in a package of the user's that doesn't matter, where a package
// that matters imports it directly. It is one over strings, numbers and
// durations, such as a clamp, or one that seems to return internal text, as the
// methods of a storage layer do.
func IsPlainHelper(decl *ast.FuncDecl) bool {
	if decl.Body == nil || decl.Type.Results.NumFields() == 0 || !decl.Name.IsExported() {
		return false
	}
	fits := hasPlainSignature(decl)
	if !fits && !returnsText(decl) {
		return false
	}
	nodes := 0
	for n := range ast.Preorder(decl.Body) {
		if nodes++; nodes > maxHelperNodes {
			return false
		}
		fits = fits || seemsInternal(n)
	}
	return fits
}

func hasPlainSignature(decl *ast.FuncDecl) bool {
	if decl.Recv != nil {
		// The name of a constant, as for an error code.
		return decl.Name.Name == "String" && len(decl.Body.List) == 1 && !isPointer(decl.Recv.List)
	}
	return !slices.ContainsFunc(slices.Concat(decl.Type.Params.List, decl.Type.Results.List), func(field *ast.Field) bool {
		return !isPlainType(field.Type, decl.Type.TypeParams)
	})
}

func isPointer(fields []*ast.Field) bool {
	return slices.ContainsFunc(fields, func(field *ast.Field) bool {
		_, ok := field.Type.(*ast.StarExpr)
		return ok
	})
}

func returnsText(decl *ast.FuncDecl) bool {
	return slices.ContainsFunc(decl.Type.Results.List, func(field *ast.Field) bool {
		name, ok := field.Type.(*ast.Ident)
		return ok && (name.Name == "error" || name.Name == "string")
	})
}

// internalCalls begin the names of the calls that reach a database, a file, the
// network, a subprocess, the environment or the stack.
var internalCalls = []string{
	"Exec", "QueryRow", "QueryContext", "Scan", "Begin", "Commit", "Ping", "Open", "ReadFile", "WriteFile",
	"Dial", "CombinedOutput", "Output", "Getenv", "LookupEnv", "Stack",
}

func seemsInternal(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BasicLit:
		return n.Value == `"Authorization"`
	case *ast.CallExpr:
		fn, ok := n.Fun.(*ast.SelectorExpr)
		if !ok {
			return false
		}
		name := fn.Sel.Name
		return name == "Do" || name == "Run" || name == "Query" && len(n.Args) > 0 ||
			slices.ContainsFunc(internalCalls, func(start string) bool { return strings.HasPrefix(name, start) })
	}
	return false
}

func isPlainType(expr ast.Expr, typeParams *ast.FieldList) bool {
	switch expr := expr.(type) {
	case *ast.StarExpr:
		return isPlainType(expr.X, typeParams)
	case *ast.Ellipsis:
		return isPlainType(expr.Elt, typeParams)
	case *ast.ArrayType:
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
