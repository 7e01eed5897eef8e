package fix

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

// slot returns the type of the member, variable, parameter or result that the
// expression at s is stored in, or nil.
func (s site) slot() types.Type {
	kind, i := s.ParentEdge()
	switch kind {
	case edge.AssignStmt_Rhs:
		return s.typeOf(s.Parent().Node().(*ast.AssignStmt).Lhs[i])
	case edge.ValueSpec_Values:
		if declared := s.Parent().Node().(*ast.ValueSpec).Type; declared != nil {
			return s.typeOf(declared)
		}
	case edge.KeyValueExpr_Value, edge.CompositeLit_Elts:
		return s.memberSlot(i)
	case edge.CallExpr_Args:
		return s.parameterSlot(s.Parent().Node().(*ast.CallExpr), i)
	case edge.ReturnStmt_Results:
		return s.resultSlot(i)
	}
	return nil
}

func (s site) memberSlot(index int) types.Type {
	pair, keyed := s.Parent().Node().(*ast.KeyValueExpr)
	literal := s.Parent()
	if keyed {
		literal = literal.Parent()
	}
	switch t := deref(s.typeOf(literal.Node().(ast.Expr))).Underlying().(type) {
	case *types.Struct:
		if keyed {
			return s.typeOf(pair.Key)
		}
		return t.Field(index).Type()
	case interface{ Elem() types.Type }:
		return t.Elem()
	}
	return nil
}

// parameterSlot is nil for a generic or built-in function, which takes its types
// from its arguments.
func (f *file) parameterSlot(call *ast.CallExpr, index int) types.Type {
	signature, ok := f.typeOf(call.Fun).Underlying().(*types.Signature)
	if fn, isFunc := typeutil.Callee(f.info, call).(*types.Func); !ok || !f.info.Types[call.Fun].IsValue() || isFunc && fn.Signature().TypeParams().Len() > 0 {
		return nil
	}
	params := signature.Params()
	if last := params.Len() - 1; signature.Variadic() && index >= last && !call.Ellipsis.IsValid() {
		return params.At(last).Type().Underlying().(*types.Slice).Elem()
	}
	return params.At(index).Type()
}

func (s site) resultSlot(index int) types.Type {
	for c := range s.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		function, isLiteral := c.Node().(ast.Expr)
		if !isLiteral {
			function = c.Node().(*ast.FuncDecl).Name
		}
		if signature, ok := s.typeOf(function).(*types.Signature); ok {
			return signature.Results().At(index).Type()
		}
		break
	}
	return nil
}
