package lower

import (
	"cmp"
	"go/types"
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// methods records the method set of a pointer to t.
func (tt *typeTable) methods(out *ir.Type, t types.Type) {
	if types.IsInterface(t) {
		return
	}
	ofValue := types.NewMethodSet(t)
	for sel := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		fn, index := sel.Obj().(*types.Func), sel.Index()
		out.Methods = append(out.Methods, ir.Method{
			Name:    fn.Name(),
			Shape:   shapeOf(fn.Origin().Signature()),
			Func:    methodName(fn),
			Path:    index[:len(index)-1],
			Pointer: ofValue.Lookup(fn.Pkg(), fn.Name()) == nil,
		})
	}
}

// shapeOf spells as much of a signature as tells Unwrap() error from
// Unwrap() []error, and a wait in seconds from a time.Duration.
func shapeOf(sig *types.Signature) string {
	shape := strconv.Itoa(sig.Params().Len())
	for result := range sig.Results().Variables() {
		switch t := types.Unalias(result.Type()).(type) {
		case *types.Named:
			shape += " " + t.Obj().Name()
		case *types.Basic:
			shape += " " + types.Typ[t.Kind()].Name()
		case *types.TypeParam:
			shape += " ?"
		default:
			shape += " _"
		}
	}
	return shape
}

func marshalers(out *ir.Type, t types.Type) {
	receiver := func(method string, params int) ir.Receiver {
		obj, _, needsPointer := types.LookupFieldOrMethod(t, false, nil, method)
		if fn, ok := obj.(*types.Func); ok && fn.Signature().Params().Len() == params {
			return ir.OnValue
		}
		if obj == nil && needsPointer {
			return ir.OnPointer
		}
		return ir.NoMethod
	}
	out.MarshalJSON, out.MarshalText, out.IsZero = cmp.Or(receiver("MarshalJSONTo", 1), receiver("MarshalJSON", 0)), receiver("MarshalText", 0), receiver("IsZero", 0)
}
