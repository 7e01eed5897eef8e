package symex

import (
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// assert evaluates v.(t) to a tuple of the value and whether it has the type.
func (m *Machine) assert(s *State, v *Value, t *ir.Type) *Value {
	v = m.narrowed(s, v)
	no := func() *Value { return TupleOf(m.Zero(t), BoolOf(false)) }
	switch {
	case m.Resolve(s, v).IsNil() && !v.IsBoxed():
		return no()
	case v.IsErrorSet() && !slices.ContainsFunc(v.sym.set.members, m.mayHaveType(t).atTop):
		return no()
	case t.Kind == ir.OtherKind:
		return TupleOf(v, m.blurred(boolType))
	case v.IsForeignError() && m.isOwnKindOfError(t), v.IsError() && !v.hasKnownType() && !v.IsErrorSet() && m.isOtherLibrarys(v, t):
		return no()
	case m.isStandardError(v) && (isThirdPartysKind(t) || m.isOwnKindOfError(t)):
		return no()
	// What a database or the standard library says is no list of a validator's.
	case v.IsForeignError() && (v.Taint != 0 || v.isStandardResult()) && (t.Kind == ir.MapKind || t.Kind == ir.SliceKind):
		return no()
	case v.Type.Kind == ir.InterfaceKind && t.Kind != ir.InterfaceKind && m.cannotImplement(t, v.Type):
		return no()
	case v.Type.Kind == ir.InterfaceKind && t.Kind == ir.InterfaceKind && hasAllMethods(v.Type, t):
		return TupleOf(v.As(t), m.compare(s, token.NEQ, v, m.Zero(v.Type)))
	case !v.hasKnownType() && t.Kind == ir.InterfaceKind:
		return TupleOf(v.As(t), m.derive(boolType, hasTypeOp, v, StringOf(t.ID)))
	case !v.hasKnownType():
		return TupleOf(m.asserted(v, t), m.derive(boolType, hasTypeOp, v, StringOf(t.ID)))
	case t.Kind != ir.InterfaceKind && v.Type.ID == t.ID && v.Type.IsOtherInstance(t):
		return no()
	case t.Kind != ir.InterfaceKind && v.Type.ID == t.ID:
		return TupleOf(v.Unboxed(), BoolOf(true))
	// A list or a map of a type parameter may be one of any type.
	case t.Kind == v.Type.Kind && (elemType(t).Param > 0 || elemType(v.Type).Param > 0):
		return TupleOf(v.Unboxed().As(t), m.blurred(boolType))
	case t.Kind != ir.InterfaceKind:
		return no()
	}
	if implements, known := m.Program.Implements(v.Type, t); !known {
		return TupleOf(v.As(t), m.blurred(boolType))
	} else if !implements {
		return no()
	}
	return TupleOf(v.As(t), BoolOf(true))
}

func (m *Machine) cannotImplement(t, iface *ir.Type) bool {
	implements, known := m.Program.Implements(t, iface)
	return known && !implements || t.IsDuration() && isErrorInterface(iface)
}

func hasAllMethods(iface, of *ir.Type) bool {
	return !slices.ContainsFunc(of.Methods, func(want ir.Method) bool {
		return !slices.ContainsFunc(iface.Methods, func(has ir.Method) bool { return has.Name == want.Name })
	})
}

// asserted is the value of type t in an unknown interface.
func (m *Machine) asserted(v *Value, t *ir.Type) *Value {
	if v.Kind == Unknown && v.sym.op == carriedOp && !t.IsScalar() && v.sym.inputs[1].Type.ID == t.ID {
		return v.sym.inputs[1]
	}
	inner := m.derive(t, assertOp, v, StringOf(t.ID))
	inner.provenance, inner.Taint, inner.Origin = v.provenance, v.Taint, v.Origin
	// An error whose type is found has been looked into.
	if v.Provenance().Root != nil {
		return inner.causedBy(nil)
	}
	return inner
}

// commonMethods are those that libraries' errors are asked for.
var commonMethods = []string{"Error", "Unwrap", "Cause", "Is", "As", "Timeout", "Temporary"}

// chainMethods are those by which an error leads to the ones that it wraps.
var chainMethods = []string{"Unwrap", "Cause", "Is", "As"}

// isWayOn reports whether t is an interface with just one of those.
func isWayOn(t *ir.Type) bool {
	return t.Kind == ir.InterfaceKind && len(t.Methods) == 1 && slices.Contains(chainMethods, t.Methods[0].Name)
}

// endsWalk reports whether code that walks down a chain asks an unknown error for a way on.
// That error stands for all that it wraps, as it does in errors.Is.
func (m *Machine) endsWalk(s *State, at Site, err *Value, wanted *ir.Type) bool {
	asksForParts := at.isInLibrary() && wanted.Kind == ir.InterfaceKind && len(wanted.Methods) == 1 && listsErrors(wanted.Methods[0])
	if err = m.narrowed(s, err); !isWayOn(wanted) && !asksForParts || err.Kind != Unknown || err.hasKnownType() || err.IsErrorSet() {
		return false
	}
	for site := range at.Stack() {
		fn := site.Frame.Func
		if isWalk := fn.Blocks[site.Instr.Block].Loop != ir.NoLoop || site.isInLibrary(); isWalk || site.Place().IsEditable() {
			return isWalk
		}
	}
	return false
}

// listsErrors reports whether a method has the shape of one that returns an error's parts.
func listsErrors(method ir.Method) bool { return method.Shape == "0 error" || method.Shape == "0 _" }

// isOwnKindOfError reports whether t is a type of the program's, or an interface
// that is there for such types.
func (m *Machine) isOwnKindOfError(t *ir.Type) bool {
	if t.Kind != ir.InterfaceKind {
		return m.Program.Package(t.Deref().Pkg) != nil
	}
	return hasUncommonMethod(t) && len(m.Program.Implementations(t)) > 0
}

// isOtherLibrarys reports whether a library's code asks for a type of its own, of an error that
// another library has made.
func (m *Machine) isOtherLibrarys(err *Value, t *ir.Type) bool {
	if !m.here.isInLibrary() {
		return false
	}
	asker := m.here.Frame.Func.Package().Path
	isOwn := t.Deref().Pkg == asker && t.Kind != ir.InterfaceKind || slices.ContainsFunc(t.Methods, func(method ir.Method) bool {
		return t.Kind == ir.InterfaceKind && !token.IsExported(method.Name)
	})
	// A driver's error may answer with a text or a number, but not with a value of the asker's.
	isAskers := t.Kind == ir.InterfaceKind && t.Pkg == asker
	asksForOwn := isAskers && hasUncommonMethod(t) && t.Methods[0].Shape == "0 _"
	isDrivers := err.isStandardResult() || err.Taint != 0 && !err.isFrom(m.host.Traits(asker).Library)
	return isOwn && !err.isFrom(asker) || asksForOwn && err.IsForeignError() && isDrivers
}

// isStandardError reports whether v is a sentinel of the standard library, or has one of its types.
func (m *Machine) isStandardError(v *Value) bool {
	path := v.Type.Deref().Pkg
	if v.Kind == Unknown && v.sym.op == sentinelOp {
		path, _ = ir.Split(v.sym.name)
	} else if !v.IsError() || !v.hasKnownType() {
		return false
	}
	return path != "" && path != library.Path && !ir.IsThirdParty(path) && m.Program.Package(path) == nil
}

// isStandardResult reports whether the unknown v is a result of a function of the standard library.
func (v *Value) isStandardResult() bool {
	path, _ := ir.Split(v.Whole().MadeBy())
	return path != "" && !ir.IsThirdParty(path)
}

// isThirdPartysKind reports whether t is a library's type, or an interface that is there for such types.
func isThirdPartysKind(t *ir.Type) bool {
	return ir.IsThirdParty(t.Deref().Pkg) && (t.Kind != ir.InterfaceKind || hasUncommonMethod(t))
}

func hasUncommonMethod(iface *ir.Type) bool {
	return slices.ContainsFunc(iface.Methods, func(method ir.Method) bool { return !slices.Contains(commonMethods, method.Name) })
}

// isFrom reports whether a function of a package, or of one below it, has had a part in v.
func (v *Value) isFrom(path string) bool {
	return slices.ContainsFunc(Ancestors(v), func(from *Value) bool { return strings.HasPrefix(from.MadeBy(), path) })
}

// narrowed returns an unknown interface with the type that the path has picked for it.
func (m *Machine) narrowed(s *State, v *Value) *Value {
	if v = m.memberOn(s, v); v.Kind != Unknown || v.hasKnownType() || v.sym.types == nil {
		return v
	}
	picked, ok := m.Resolve(s, m.derive(intType, typeOp, v)).integer()
	if !ok {
		return v
	}
	return m.asserted(v, v.sym.types[picked]).As(v.Type)
}

// invokeEach calls a method of an unknown interface. One that the program
// declares holds what the program's own code puts in it.
func (m *Machine) invokeEach(c Call, method string) []Outcome {
	recv := c.Args[0]
	iface := recv.Type
	if c.At.Instr.Op == ir.Invoke && c.At.Instr.Name == method {
		iface = c.At.Frame.Func.TypeOf(c.At.Instr.Args[0])
	}
	var types []*ir.Type
	isOwn := iface.Kind == ir.InterfaceKind && (iface.Name == "" || m.Program.Package(iface.Pkg) != nil)
	// An unknown error is not taken for each of the program's in turn.
	isOwn = isOwn && (m.AnyErrorMayBeOwn || !recv.IsError() || !c.PickedType)
	if isOwn && recv.Kind == Unknown && !recv.IsForeignError() && !slices.Contains(commonMethods, method) {
		types = m.Program.Implementations(iface)
	}
	if len(types) == 0 {
		return m.named(c)
	}
	outcomes, ok := m.dispatchAtOnce(c, iface, method, types)
	if ok {
		return outcomes
	}
	for _, t := range types {
		i := slices.IndexFunc(recv.sym.types, func(known *ir.Type) bool { return known.ID == t.ID })
		if i < 0 {
			i, recv.sym.types = len(recv.sym.types), append(recv.sym.types, t)
		}
		if is, ok := m.Decide(c.State, m.derive(boolType, hasTypeOp, recv, StringOf(t.ID))); ok && !is {
			continue
		}
		each := c
		each.State, each.isOneOfMany = m.Fork(c.State), len(types) > 1
		each.constrain(unconstrained(m.derive(intType, typeOp, recv).sym).equalTo(ir.Number(float64(i))))
		m.choose(each.State, c.At, i)
		m.grant(hashOf(choice{c.At.Instr, i}), stepsPerError)
		each.PickedType = each.PickedType || m.Program.IsError(t)
		outcomes = append(outcomes, m.Invoke(each, method)...)
	}
	return outcomes
}
