package fix

import (
	"go/ast"
	"go/constant"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

var stringType = types.Typ[types.String]

func (f *file) constant(e ast.Expr) constant.Value { return f.info.Types[e].Value }

// text returns the value of a string constant.
func (f *file) text(e ast.Expr) (string, bool) {
	if value := f.constant(e); value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

func (f *file) isText(e ast.Expr, want string) bool {
	got, ok := f.text(e)
	return ok && got == want
}

// typeOf never returns nil, so that callers can ask on without a check.
func (f *file) typeOf(e ast.Expr) types.Type {
	if t := f.info.TypeOf(e); t != nil {
		return t
	}
	return types.Typ[types.Invalid]
}

// objectOf returns the variable or constant that e names, or nil.
func (f *file) objectOf(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return f.info.ObjectOf(e)
	case *ast.SelectorExpr:
		return f.info.ObjectOf(e.Sel)
	}
	return nil
}

// converted returns x where s is the conversion T(x).
func (s site) converted() (site, bool) {
	call, ok := s.Node().(*ast.CallExpr)
	if !ok || len(call.Args) != 1 || !s.info.Types[call.Fun].IsType() {
		return site{}, false
	}
	return site{s.file, s.ChildAt(edge.CallExpr_Args, 0)}.unparen(), true
}

// pointee returns x where s is new(x), or a call such as ptr(x) that takes a
// value and returns a pointer to its type.
func (s site) pointee() (site, bool) {
	call, ok := s.Node().(*ast.CallExpr)
	if !ok || len(call.Args) != 1 || !s.info.Types[call.Args[0]].IsValue() || typeutil.Callee(s.info, call) == nil {
		return site{}, false
	}
	if !types.Identical(s.typeOf(call), types.NewPointer(types.Default(s.typeOf(call.Args[0])))) {
		return site{}, false
	}
	return site{s.file, s.ChildAt(edge.CallExpr_Args, 0)}.unparen(), true
}

func deref(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

func isBasic(t types.Type, kind types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&kind != 0
}

func isAny(t types.Type) bool {
	if _, generic := t.(*types.TypeParam); t == nil || generic {
		return false
	}
	methods, ok := t.Underlying().(*types.Interface)
	return ok && methods.Empty()
}

// marshalsItself reports whether t decides for itself what JSON it becomes.
func marshalsItself(t types.Type) bool {
	for _, name := range []string{"MarshalJSON", "MarshalText"} {
		if method, _, _ := types.LookupFieldOrMethod(t, true, nil, name); method != nil {
			return true
		}
	}
	return false
}
