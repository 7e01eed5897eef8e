package lower

import (
	"fmt"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/jsontag"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
)

// A typeTable gives each type of a package its index.
type typeTable struct {
	*lowerer
	// ids and sdkIDs hold the types that don't and that do mention the SDK's alias
	// for an error, which to go/types are identical.
	ids, sdkIDs typeutil.Map
	enums       map[*types.Package]map[*types.TypeName][]ir.Scalar
}

func (tt *typeTable) init(l *lowerer) {
	tt.lowerer = l
	tt.enums = make(map[*types.Package]map[*types.TypeName][]ir.Scalar)
	l.out.Types = []*ir.Type{{ID: "?"}}
}

func (tt *typeTable) of(t types.Type) *ir.Type {
	id := tt.id(t)
	return tt.out.Types[id]
}

func (tt *typeTable) id(t types.Type) ir.TypeID {
	ids, alias := &tt.ids, sdkAlias(t)
	if mentionsSDKAlias(t) {
		ids = &tt.sdkIDs
	}
	t = types.Unalias(t)
	switch t.(type) {
	case *types.Basic, *types.Named, *types.Pointer, *types.Struct, *types.Array, *types.Slice,
		*types.Map, *types.Signature, *types.Interface, *types.Tuple:
	default:
		return 0
	}
	if id, ok := ids.At(t).(ir.TypeID); ok {
		return id
	}
	id, out := ir.TypeID(len(tt.out.Types)), new(ir.Type)
	ids.Set(t, id)
	tt.out.Types = append(tt.out.Types, out)
	if named, ok := t.(*types.Named); ok {
		tt.name(out, named)
	}
	if spelling := tt.describe(out, t); out.ID == "" {
		out.ID = spelling
	}
	out.SDKError = alias
	return id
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
		out.ID += fmt.Sprint("@", tt.Fset.PositionFor(obj.Pos(), false).Offset)
	}
	if obj.Pkg() == tt.Pkg {
		out.SetPos(obj.Pos())
	}
	if tt.related(out) {
		tt.uses[out.Pkg] = true
		if _, ok := t.Underlying().(*types.Basic); ok {
			out.Enum = tt.enum(obj)
		}
	}
	tt.marshalers(out, t)
}

func (tt *typeTable) marshalers(out *ir.Type, t types.Type) {
	has := func(method string) bool {
		obj, _, _ := types.LookupFieldOrMethod(t, true, nil, method)
		_, ok := obj.(*types.Func)
		return ok
	}
	out.MarshalsJSON, out.MarshalsText = has("MarshalJSON"), has("MarshalText")
}

func (tt *typeTable) related(t *ir.Type) bool { return t.Pkg == tt.out.Path || tt.Matters(t.Pkg) }

// describe fills in the structure of t, and returns its spelling.
func (tt *typeTable) describe(out *ir.Type, t types.Type) string {
	holds := func(kind ir.Kind, prefix string, elem types.Type) string {
		out.Kind, out.ElemID = kind, tt.id(elem)
		return prefix + tt.out.Types[out.ElemID].ID
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		describeBasic(out, u)
		return types.Typ[u.Kind()].Name()
	case *types.Pointer:
		return holds(ir.PointerKind, "*", u.Elem())
	case *types.Slice:
		return holds(ir.SliceKind, "[]", u.Elem())
	case *types.Array:
		out.Len = u.Len()
		return holds(ir.ArrayKind, fmt.Sprintf("[%d]", u.Len()), u.Elem())
	case *types.Map:
		out.KeyID = tt.id(u.Key())
		return holds(ir.MapKind, "map["+tt.out.Types[out.KeyID].ID+"]", u.Elem())
	case *types.Signature:
		out.Kind = ir.FuncKind
		return "func"
	case *types.Interface:
		out.Kind = ir.InterfaceKind
		for method := range u.Methods() {
			out.Methods = append(out.Methods, method.Name())
		}
		return fmt.Sprint("interface", out.Methods)
	case *types.Tuple:
		out.Kind = ir.TupleKind
		for v := range u.Variables() {
			out.Fields = append(out.Fields, ir.Field{Type: tt.id(v.Type())})
		}
		return "tuple"
	case *types.Struct:
		out.Kind = ir.StructKind
		if out.Name == "" {
			tt.marshalers(out, t)
		}
		if out.Name == "" || tt.related(out) || mayCarryError(out, u) {
			tt.fields(out, u)
		}
		if out.Name == "" {
			return types.TypeString(u, nil)
		}
	}
	return ""
}

// mayCarryError picks the structs of unrelated packages whose fields are kept.
// All of them would bring in most of the program's types.
func mayCarryError(t *ir.Type, s *types.Struct) bool {
	for field := range s.Fields() {
		if field.Name() == "Code" || field.Name() == "Message" || field.Name() == "Pointer" {
			return true
		}
	}
	return t.Name == "CallToolResult" || t.Name == "TextContent"
}

func (tt *typeTable) fields(out *ir.Type, s *types.Struct) {
	for i := range s.NumFields() {
		v := s.Field(i)
		field := ir.Field{Name: v.Name(), Type: tt.id(v.Type()), Tag: jsontag.Parse(s.Tag(i)), Embedded: v.Embedded()}
		if v.Pkg() == tt.Pkg {
			field.SetPos(v.Pos())
		}
		out.Fields = append(out.Fields, field)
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

// enumBound matches the name of a constant that only counts the others.
var enumBound = lazy.Regexp(`^(_|[nN]um[A-Z]|[mM]ax[A-Z])|(Count|Max|End|Sentinel)$`)

// enum lists the constants of a type. Unexported ones count only in its own
// package, since the drivers differ in whether they load them.
func (tt *typeTable) enum(name *types.TypeName) []ir.Scalar {
	pkg := name.Pkg()
	if tt.enums[pkg] == nil {
		enums := make(map[*types.TypeName][]ir.Scalar)
		for _, member := range pkg.Scope().Names() {
			c, ok := pkg.Scope().Lookup(member).(*types.Const)
			if !ok || pkg != tt.Pkg && !c.Exported() || enumBound().MatchString(member) {
				continue
			}
			if named, ok := types.Unalias(c.Type()).(*types.Named); ok {
				enums[named.Obj()] = append(enums[named.Obj()], scalar(c.Val()))
			}
		}
		tt.enums[pkg] = enums
	}
	return slices.Clip(tt.enums[pkg][name])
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
