package fix

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/code/jsontag"
	"github.com/adcplint/adcplint/internal/spec"
)

// zeroMayMeanNone reports whether the count may also run for errors that have
// no wait, as at an edge that maps them all. Raising their zero to one second
// would give each of them a retry_after.
func (c count) zeroMayMeanNone() bool {
	variable, ok := c.objectOf(c.duration).(*types.Var)
	if !ok || variable.Kind() != types.FieldVar && variable.Kind() != types.ParamVar || c.isGuardedBy(variable) {
		return false
	}
	// The nearest code tells: in the same statement, or alone in the function.
	for around := range c.Enclosing() {
		switch around.Node().(type) {
		case *ast.ReturnStmt, *ast.AssignStmt, *ast.ExprStmt, *ast.ValueSpec, *ast.CompositeLit, *ast.FuncLit, *ast.FuncDecl:
			if some, transient := c.codesIn(around.Node()); some {
				return !transient
			}
		}
	}
	return true
}

// isGuardedBy reports whether s is in the body of an if that tests variable.
func (s site) isGuardedBy(variable types.Object) bool {
	for body := range s.Enclosing((*ast.BlockStmt)(nil)) {
		if body.ParentEdgeKind() != edge.IfStmt_Body {
			continue
		}
		for node := range ast.Preorder(body.Parent().Node().(*ast.IfStmt).Cond) {
			if id, ok := node.(*ast.Ident); ok && s.info.Uses[id] == variable {
				return true
			}
		}
	}
	return false
}

// codesIn reports whether node names published codes, and only transient ones.
func (f *file) codesIn(node ast.Node) (some, transient bool) {
	transient = true
	for n := range ast.Preorder(node) {
		if e, ok := n.(ast.Expr); ok {
			text, _ := f.text(e)
			if class, ok := spec.ClassOf(text); ok {
				some, transient = true, transient && class == spec.Transient
			}
		}
	}
	return some, transient
}

// dropsZero reports whether a zero at the operand s may be left out of the
// error. A map sends it, and so does a field whose tag says nothing else.
func (s site) dropsZero() bool {
	if isAny(s.slot()) {
		return false
	}
	holder, field := s.holder()
	if holder == nil {
		return true
	}
	fields, ok := deref(holder).Underlying().(*types.Struct)
	if !ok {
		return false
	}
	for i := range fields.NumFields() {
		if fields.Field(i) == field {
			tag := jsontag.Parse(fields.Tag(i))
			return tag.Name == "" || tag.OmitEmpty || tag.OmitZero
		}
	}
	return true
}

// holder returns the type of the struct or map that the operand s is stored in,
// or nil. For a struct it also returns the field, where that is named.
func (s site) holder() (holder types.Type, field types.Object) {
	if pair, ok := s.Parent().Node().(*ast.KeyValueExpr); ok {
		return s.typeOf(s.Parent().Parent().Node().(ast.Expr)), s.objectOf(pair.Key)
	}
	switch target := s.assignedTo().(type) {
	case *ast.SelectorExpr:
		return s.typeOf(target.X), s.objectOf(target)
	case *ast.IndexExpr:
		return s.typeOf(target.X), nil
	}
	return nil, nil
}
