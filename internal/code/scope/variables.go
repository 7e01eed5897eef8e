package scope

import (
	"go/ast"
	"go/token"
	"slices"
)

// isKnown reports whether running plain code alone gives a variable its true value: its
// initializer is plain, and so is each function that may change it.
func (lib *library) isKnown(variable *member) bool {
	return !slices.ContainsFunc(lib.writersOf(variable), func(fn *member) bool { return !lib.isPlain(fn) })
}

// writersOf returns the functions that may change a variable, and those that call them.
func (lib *library) writersOf(variable *member) []*member {
	lib.index()
	all := slices.Clone(variable.writers)
	for i := 0; i < len(all); i++ {
		for _, caller := range all[i].users {
			if !slices.Contains(all, caller) {
				all = append(all, caller)
			}
		}
	}
	return all
}

func (lib *library) usersOf(m *member) []*member {
	lib.index()
	return m.users
}

// index finds the users and the writers of all members. It reads the whole package, so
// it waits until a variable is met.
func (lib *library) index() {
	if lib.isIndexed {
		return
	}
	lib.isIndexed = true
	for _, fn := range lib.funcs {
		note := func(list *[]*member) {
			if n := len(*list); n == 0 || (*list)[n-1] != fn {
				*list = append(*list, fn)
			}
		}
		lib.eachUse(fn.syntax, fn.imports, func(used *member) { note(&used.users) })
		for n := range ast.Preorder(fn.syntax) {
			for _, variable := range lib.changedBy(n) {
				note(&variable.writers)
			}
		}
	}
}

// changedBy returns the variables that a node assigns to, takes the address of, or calls a
// method of.
func (lib *library) changedBy(n ast.Node) []*member {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return lib.assignedBy(n)
	case *ast.IncDecStmt:
		return lib.variablesIn(n.X)
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			return lib.variablesIn(n.X)
		}
	case *ast.CallExpr:
		if method, ok := n.Fun.(*ast.SelectorExpr); ok {
			return lib.variablesIn(method.X)
		}
	}
	return nil
}

func (lib *library) assignedBy(assignment *ast.AssignStmt) []*member {
	if assignment.Tok == token.DEFINE {
		return nil
	}
	return lib.variablesIn(assignment.Lhs...)
}

// variablesIn returns the package-level variables that some expressions are, or are a part of.
func (lib *library) variablesIn(exprs ...ast.Expr) (variables []*member) {
	for _, expr := range exprs {
		if field, ok := expr.(*ast.SelectorExpr); ok {
			variables = append(variables, lib.variablesIn(field.X)...)
		} else if element, ok := expr.(*ast.IndexExpr); ok {
			variables = append(variables, lib.variablesIn(element.X)...)
		} else if m := lib.named[BaseName(expr)]; m != nil && m.isVariable() {
			variables = append(variables, m)
		}
	}
	return variables
}
