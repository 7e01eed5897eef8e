package model

import (
	"go/token"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

func generalModels() map[string]native {
	first := yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return c.Args[0] })
	sinceEpoch := func(unit time.Duration) native {
		return yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Measure(c, perSecond(unit)) })
	}
	return map[string]native{
		"cmp Or":   (*symex.Machine).FirstNonZero,
		"math Min": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Extreme(c.State, token.LSS, c.Args) }),
		"math Max": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Extreme(c.State, token.GTR, c.Args) }),

		"time Time.After":     yields((*symex.Machine).Question),
		"time Time.Before":    yields((*symex.Machine).Question),
		"time Time.UnixMilli": sinceEpoch(time.Millisecond),
		"time Time.UnixNano":  sinceEpoch(time.Nanosecond),

		"reflect ValueOf":    yields(valueOf),
		"reflect Value.Kind": yields(kindOf),
		"reflect TypeOf": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return typeValue(c, m.DynamicType(c.State, c.Args[0]))
		}),
		"reflect TypeFor": yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return typeValue(c, c.TypeArgument()) }),

		"maps Clone":      yields((*symex.Machine).CloneMap),
		"maps Copy":       yields((*symex.Machine).CopyMap),
		"slices Clip":     first,
		"slices Grow":     yields(grow),
		"slices Clone":    yields((*symex.Machine).CloneSlice),
		"slices Concat":   yields((*symex.Machine).ConcatSlices),
		"slices Contains": (*symex.Machine).Contains,
	}
}

// valueOf makes unknown what code that sets values by reflection is given.
func valueOf(m *symex.Machine, c symex.Call) *symex.Value {
	if !setsByReflection(m, c.At.Frame.Func, make(map[*ir.Func]bool)) {
		return nil
	}
	result := m.UnknownResult(c).Foreign()
	m.Decode(c.State, c.At, c.Args[0], result)
	return result
}

func setsByReflection(m *symex.Machine, fn *ir.Func, seen map[*ir.Func]bool) bool {
	if fn == nil || seen[fn] {
		return false
	}
	seen[fn] = true
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return strings.HasPrefix(in.Callee(), "reflect Value.Set") || setsByReflection(m, m.Program.Func(in.Callee()), seen)
	})
}

// reflectKinds has the kinds that a type's kind alone tells.
var reflectKinds = map[ir.Kind]reflect.Kind{
	ir.BoolKind: reflect.Bool, ir.StringKind: reflect.String, ir.PointerKind: reflect.Pointer, ir.StructKind: reflect.Struct,
	ir.ArrayKind: reflect.Array, ir.SliceKind: reflect.Slice, ir.MapKind: reflect.Map, ir.FuncKind: reflect.Func, ir.ChanKind: reflect.Chan,
}

func kindOf(m *symex.Machine, c symex.Call) *symex.Value {
	if c.Args[0].MadeBy() != "reflect ValueOf" {
		return nil
	}
	if t := m.DynamicType(c.State, c.Args[0].Inputs()[0]); t != nil && reflectKinds[t.Kind] != reflect.Invalid {
		return symex.NumberOf(c.Result, float64(reflectKinds[t.Kind]))
	}
	return nil
}

// typeValue returns a reflect.Type that is equal for equal types, or nil.
func typeValue(c symex.Call, t *ir.Type) *symex.Value {
	if t == nil || t.Kind == ir.OtherKind || t.Kind == ir.InterfaceKind && c.Name == "reflect TypeOf" {
		return nil
	}
	return symex.StringOf(t.ID).As(stub.Type("ReflectType")).As(c.Result)
}

// grow changes only the capacity, which a nil slice can't have.
func grow(m *symex.Machine, c symex.Call) *symex.Value {
	if least, _ := m.Bounds(c.State, c.Args[1]); least > 0 && c.Args[0].IsNil() {
		return m.SliceOf(c.State, c.Result, nil)
	}
	return c.Args[0]
}
