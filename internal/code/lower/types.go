package lower

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/jsontag"
	"github.com/adcplint/adcplint/internal/code/scope"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
)

// A typeTable gives each type of a package its index.
type typeTable struct {
	*lowerer
	// ids and sdkIDs hold the types that don't and that do mention the SDK's alias
	// for an error, which to go/types are identical.
	ids, sdkIDs typeutil.Map
	enums       map[*types.Package]map[*types.TypeName][]*types.Const
	// reached holds the types whose Reaches is set.
	reached map[*ir.Type]bool
}

func (tt *typeTable) init(l *lowerer) {
	tt.lowerer, tt.reached = l, make(map[*ir.Type]bool)
	tt.enums = make(map[*types.Package]map[*types.TypeName][]*types.Const)
	l.out.Types = []*ir.Type{{ID: "?"}}
}

func (tt *typeTable) of(t types.Type) *ir.Type {
	id := tt.id(t)
	return tt.out.Types[id]
}

// id returns the index of a type that the code mentions.
func (tt *typeTable) id(t types.Type) ir.TypeID {
	id := tt.shallow(t)
	tt.complete(tt.out.Types[id], t)
	tt.noteReach(t)
	return id
}

// complete adds the fields of the library's struct that t is or holds. Those of
// their own structs would bring in most of the program's types.
func (tt *typeTable) complete(out *ir.Type, t types.Type) {
	if out.Hollow {
		out.Hollow = false
		tt.fields(out, t.Underlying().(*types.Struct))
	} else if holder, ok := types.Unalias(t).(interface{ Elem() types.Type }); ok {
		tt.complete(tt.out.Types[out.ElemID], holder.Elem())
	}
}

func (tt *typeTable) shallow(t types.Type) ir.TypeID {
	ids, alias := &tt.ids, sdkAlias(t)
	if mentionsSDKAlias(t) {
		ids = &tt.sdkIDs
	}
	t = types.Unalias(t)
	switch t.(type) {
	case *types.Basic, *types.Named, *types.Pointer, *types.Struct, *types.Array, *types.Slice,
		*types.Map, *types.Signature, *types.Interface, *types.Tuple, *types.Chan, *types.TypeParam:
	default:
		return 0
	}
	if id, ok := ids.At(t).(ir.TypeID); ok {
		return id
	}
	id, out := ir.TypeID(len(tt.out.Types)), &ir.Type{SDKError: alias}
	ids.Set(t, id)
	tt.out.Types = append(tt.out.Types, out)
	switch t := t.(type) {
	case *types.TypeParam:
		out.ID, out.Param = "?", int32(t.Index()+1)
		return id
	case *types.Named:
		tt.name(out, t)
	}
	if spelling := tt.describe(out, t); out.ID == "" {
		out.ID = spelling
	}
	return id
}

func (tt *typeTable) tuple(parts []types.Type) ir.TypeID {
	vars := make([]*types.Var, len(parts))
	for i, part := range parts {
		vars[i] = types.NewVar(token.NoPos, nil, "", part)
	}
	return tt.id(types.NewTuple(vars...))
}

// results is the type that SSA gives a call of a function.
func (tt *typeTable) results(sig *types.Signature) ir.TypeID {
	if sig.Results().Len() == 1 {
		return tt.id(sig.Results().At(0).Type())
	}
	return tt.id(sig.Results())
}

// sdkAlias reports whether t is written as the SDK's AdcpError, or an alias of it.
func sdkAlias(t types.Type) bool {
	named, ok := t.(interface{ Obj() *types.TypeName })
	if !ok || named.Obj().Pkg() == nil {
		return false
	}
	alias, isAlias := t.(*types.Alias)
	return named.Obj().Name() == "AdcpError" && spec.IsSDK(named.Obj().Pkg().Path()) || isAlias && sdkAlias(alias.Rhs())
}

func mentionsSDKAlias(t types.Type) bool {
	holder, ok := t.(interface{ Elem() types.Type })
	return sdkAlias(t) || ok && mentionsSDKAlias(holder.Elem())
}

func (tt *typeTable) name(out *ir.Type, t *types.Named) {
	obj := t.Obj()
	out.Name, out.ID = obj.Name(), obj.Name()
	if obj.Pkg() == nil {
		return
	}
	out.Pkg = obj.Pkg().Path()
	out.ID = ir.Qualify(out.Pkg, out.Name)
	if obj.Parent() != obj.Pkg().Scope() && obj.Pkg() == tt.Pkg {
		out.ID += fmt.Sprint("@", tt.pos(obj.Pos()))
	}
	var args []*ir.Type
	for arg := range t.TypeArgs().Types() {
		id := tt.shallow(arg)
		out.ArgIDs, args = append(out.ArgIDs, id), append(args, tt.out.Types[id])
	}
	out.Args = ir.SpellArgs(args)
	if _, ok := t.Underlying().(*types.Basic); ok && tt.related(out) {
		out.Enum = tt.enum(obj)
	}
	if obj.Pkg() == tt.Pkg {
		out.Pos = tt.pos(obj.Pos())
		tt.methods(out, t)
	}
	marshalers(out, t)
}

func (tt *typeTable) related(t *ir.Type) bool { return t.Pkg == tt.out.Path || tt.AtHand(t.Pkg) }

// describe fills in the structure of t, and returns its spelling.
func (tt *typeTable) describe(out *ir.Type, t types.Type) string {
	holds := func(kind ir.Kind, prefix string, elem types.Type) string {
		out.Kind, out.ElemID = kind, tt.shallow(elem)
		return prefix + tt.out.Types[out.ElemID].ID
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		describeBasic(out, u)
		return types.Typ[u.Kind()].Name()
	case *types.Pointer:
		spelling := holds(ir.PointerKind, "*", u.Elem())
		if out.Name == "" {
			out.Args = tt.out.Types[out.ElemID].Args
		}
		return spelling
	case *types.Slice:
		return holds(ir.SliceKind, "[]", u.Elem())
	case *types.Array:
		out.Len = u.Len()
		return holds(ir.ArrayKind, fmt.Sprintf("[%d]", u.Len()), u.Elem())
	case *types.Map:
		out.KeyID = tt.shallow(u.Key())
		return holds(ir.MapKind, "map["+tt.out.Types[out.KeyID].ID+"]", u.Elem())
	case *types.Chan:
		return holds(ir.ChanKind, "chan ", u.Elem())
	case *types.Signature:
		out.Kind, out.ElemID = ir.FuncKind, tt.shallow(u.Results())
		return "func"
	case *types.Interface:
		out.Kind = ir.InterfaceKind
		for method := range u.Methods() {
			out.Methods = append(out.Methods, ir.Method{Name: method.Name(), Shape: shapeOf(method.Signature())})
		}
		return fmt.Sprint("interface", out.Methods)
	case *types.Tuple:
		out.Kind = ir.TupleKind
		for v := range u.Variables() {
			out.Fields = append(out.Fields, ir.Field{Type: tt.shallow(v.Type())})
		}
		return "tuple"
	case *types.Struct:
		out.Kind = ir.StructKind
		if out.Name == "" {
			marshalers(out, t)
			tt.methods(out, t)
		}
		if out.Hollow = out.Name != "" && !tt.related(out) && !scope.IsPartOfReply(out.Pkg, out.Name); !out.Hollow {
			tt.fields(out, u)
		}
		if out.Name == "" {
			return types.TypeString(u, nil)
		}
	}
	return ""
}

func (tt *typeTable) fields(out *ir.Type, s *types.Struct) {
	out.Fields = make([]ir.Field, s.NumFields())
	for i := range out.Fields {
		v, field := s.Field(i), &out.Fields[i]
		*field = ir.Field{Name: v.Name(), Tag: jsontag.Parse(s.Tag(i)), RawTag: reflect.StructTag(s.Tag(i)), Embedded: v.Embedded()}
		if v.Pkg() == tt.Pkg {
			field.Pos = tt.pos(v.Pos())
		}
		switch {
		case out.Name == "" || tt.related(out) || v.Embedded():
			field.Type = tt.id(v.Type())
		case v.Exported():
			field.Type = tt.shallow(v.Type())
		}
	}
}

var widths = map[types.BasicKind]int64{
	types.Int8: 8, types.Uint8: 8, types.Int16: 16, types.Uint16: 16, types.Int32: 32, types.Uint32: 32,
}

func describeBasic(out *ir.Type, t *types.Basic) {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0:
		out.Kind = ir.BoolKind
	case info&types.IsInteger != 0:
		out.Kind, out.Len, out.Unsigned = ir.IntKind, 64, info&types.IsUnsigned != 0
		if width, ok := widths[t.Kind()]; ok {
			out.Len = width
		}
	case info&types.IsFloat != 0:
		out.Kind = ir.FloatKind
	case info&types.IsString != 0:
		out.Kind = ir.StringKind
	}
}

var boundPrefix = lazy.Regexp(`^(_|[nN]um[A-Z]|[mM]ax[A-Z])`)

// isEnumBound recognises the name of a constant that only counts the others.
func isEnumBound(name string) bool {
	endsIn := func(suffix string) bool { return strings.HasSuffix(name, suffix) }
	return boundPrefix().MatchString(name) || slices.ContainsFunc([]string{"Count", "Max", "End", "Sentinel"}, endsIn)
}

// enum lists the constants of a type. Unexported ones count only in its own
// package, since the drivers differ in whether they load them.
func (tt *typeTable) enum(name *types.TypeName) (values []ir.Scalar) {
	pkg := name.Pkg()
	if tt.enums[pkg] == nil {
		enums := make(map[*types.TypeName][]*types.Const)
		for _, member := range pkg.Scope().Names() {
			c, ok := pkg.Scope().Lookup(member).(*types.Const)
			if !ok || pkg != tt.Pkg && !c.Exported() {
				continue
			}
			if named, ok := types.Unalias(c.Type()).(*types.Named); ok {
				enums[named.Obj()] = append(enums[named.Obj()], c)
			}
		}
		tt.enums[pkg] = enums
	}
	for _, c := range tt.enums[pkg][name] {
		if !isEnumBound(c.Name()) {
			values = append(values, scalar(c.Val()))
		}
	}
	return values
}

func scalar(v constant.Value) ir.Scalar {
	switch v.Kind() {
	case constant.Bool:
		return ir.Bool(constant.BoolVal(v))
	case constant.String:
		return ir.String(constant.StringVal(v))
	default:
		n, _ := constant.Float64Val(constant.Real(v))
		return ir.Number(n)
	}
}
