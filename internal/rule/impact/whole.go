package impact

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// wholeUses lists where the user's code uses a value with all its fields.
type wholeUses struct {
	comparisons []comparison
	// boxed has, by ID, the types that are put in any interface, and shown those that
	// reflection may look into: the ones put in an empty interface, or given to a library.
	boxed, shown map[string]*ir.Type
	// lent has the element types of the lists that are handed to a library, by ID.
	lent map[string]*ir.Type
	// stored has the values that are stored in each package-level variable.
	stored map[string][]storedValue
	// These save going through the program for each question.
	answers   map[string]bool
	areBoxed  map[boxedKey]bool
	comparers map[*ir.Func]bool
}

// A comparison is a test of two values for equality. The key of a map is compared with its like.
type comparison struct {
	fn   *ir.Func
	x, y ir.Operand
	// isDeep is set where it may go through pointers and lists.
	isDeep bool
}

func newWholeUses() wholeUses {
	return wholeUses{
		boxed: map[string]*ir.Type{}, shown: map[string]*ir.Type{}, lent: map[string]*ir.Type{}, stored: map[string][]storedValue{},
		answers: map[string]bool{}, areBoxed: map[boxedKey]bool{}, comparers: map[*ir.Func]bool{},
	}
}

func (x *index) addWholeUse(fn *ir.Func, in *ir.Instr) {
	compare := func(a, b ir.Operand, isDeep bool) {
		if !fn.TypeOf(a).IsScalar() && a.Kind == ir.Register && b.Kind == ir.Register {
			x.comparisons = append(x.comparisons, comparison{fn, a, b, isDeep})
		}
	}
	if callee := x.prog.Func(in.Callee()); in.Callee() != "" && (callee == nil || callee.Package().Dependency) {
		for _, arg := range in.Args[1:] {
			if list := fn.TypeOf(fn.Unbox(arg)).Deref(); list.Kind == ir.SliceKind {
				x.lent[list.Elem().Deref().ID] = list.Elem().Deref()
			}
		}
	}
	switch callee := in.Callee(); {
	case isEquality(in):
		compare(in.Args[0], in.Args[1], false)
	case in.Op == ir.Lookup, in.Op == ir.MapUpdate:
		compare(in.Args[1], in.Args[1], false)
	case in.Op == ir.Box:
		t := fn.TypeOf(in.Args[0])
		if x.boxed[t.ID] = t; len(in.Type().Methods) == 0 {
			x.shown[t.ID] = t
		}
	case in.Op == ir.Store && in.Args[0].Kind == ir.GlobalAddr:
		x.stored[in.Args[0].Value.Text] = append(x.stored[in.Args[0].Value.Text], storedValue{fn, in.Args[1]})
	case callee == ir.Qualify("errors", "Is"):
		compare(in.Args[1], in.Args[2], false)
	case isComparer(callee) || in.Op == ir.Call && x.comparesTypeArguments(callee):
		for _, arg := range in.Args[1:] {
			compare(arg, arg, true)
		}
	case callee != "" && x.prog.Func(callee) == nil && !onlyHolds(callee):
		for _, arg := range in.Args[1:] {
			x.shown[fn.TypeOf(arg).ID] = fn.TypeOf(arg)
		}
	}
}

// MayReorder reports whether a library is handed a list of such objects, and so may put
// another one first.
func (a *Analysis) MayReorder(element *sent.Value) bool {
	for _, t := range a.lent {
		if element.MadeOf == nil && t.Kind == ir.MapKind || element.MadeOf != nil && t.ID == element.MadeOf.ID {
			return true
		}
	}
	return false
}

type storedValue struct {
	fn    *ir.Func
	value ir.Operand
}

// comparesTypeArguments reports whether a generic function compares values of a type parameter.
func (x *index) comparesTypeArguments(callee string) bool {
	fn := x.prog.Func(callee)
	if fn == nil {
		return false
	}
	compares, ok := x.comparers[fn]
	if !ok {
		compares = slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
			return (isEquality(&in) || in.Op == ir.Lookup || in.Op == ir.MapUpdate) && fn.TypeOf(in.Args[1]).Param > 0
		})
		x.comparers[fn] = compares
	}
	return compares
}

// isUsedWhole reports whether a change to any field of a struct may show where that is
// compared, or shown as something other than an error.
func (x *index) isUsedWhole(owner *ir.Type) bool {
	used, ok := x.answers[owner.ID]
	if ok {
		return used
	}
	used = slices.ContainsFunc(x.comparisons, func(c comparison) bool {
		return x.mayHold(c.fn, c.x, owner, c.isDeep) && x.mayHold(c.fn, c.y, owner, c.isDeep)
	})
	for _, t := range x.shown {
		used = used || holds(t, owner, func(t *ir.Type) bool { return !x.isError(t) }, map[string]bool{})
	}
	x.answers[owner.ID] = used
	return used
}

// isError reports whether t is sent as an error, or is one to Go.
func (x *index) isError(t *ir.Type) bool {
	return x.errorTypes[t.ID] || t.Name != "" && x.prog.Method(ir.PointerTo(t), "Error") != nil
}

// mayHold reports whether a comparison of an operand may look at a value of the struct.
func (x *index) mayHold(fn *ir.Func, arg ir.Operand, owner *ir.Type, isDeep bool) bool {
	looksInto := func(t *ir.Type) bool {
		return isDeep || t.Kind == ir.StructKind && isComparable(t) || t.Kind == ir.ArrayKind
	}
	t, def := fn.TypeOf(fn.Unbox(arg)), fn.Def(arg)
	if isDeep && t.Kind == ir.SliceKind {
		t = t.Elem()
	}
	switch {
	case t.Kind != ir.InterfaceKind:
		return holds(t, owner, looksInto, map[string]bool{})
	case def != nil && def.Op == ir.Load && def.Args[0].Kind == ir.GlobalAddr:
		// Most comparisons are with a sentinel of errors.New, or of a library.
		return slices.ContainsFunc(x.stored[def.Args[0].Value.Text], func(s storedValue) bool {
			made := s.fn.Def(s.value)
			isAlias := made != nil && made.Op == ir.Load
			return made != nil && !isPure(made.Callee()) && (isAlias || x.mayHold(s.fn, s.value, owner, isDeep))
		})
	}
	key := boxedKey{owner.ID, t.ID, isDeep}
	isBoxed, ok := x.areBoxed[key]
	if !ok {
		for _, boxed := range x.boxed {
			if fits, isKnown := x.prog.Implements(boxed, t); fits || !isKnown {
				isBoxed = isBoxed || holds(boxed, owner, looksInto, map[string]bool{})
			}
		}
		x.areBoxed[key] = isBoxed
	}
	return isBoxed
}

type boxedKey struct {
	owner, in string
	isDeep    bool
}

// holds reports whether t is the struct or has one, going only through the types to look into.
func holds(t, owner *ir.Type, looksInto func(*ir.Type) bool, seen map[string]bool) bool {
	if seen[t.ID] || !looksInto(t) {
		return false
	}
	seen[t.ID] = true
	switch t.Kind {
	case ir.PointerKind, ir.SliceKind, ir.ArrayKind, ir.MapKind, ir.ChanKind:
		return holds(t.Elem(), owner, looksInto, seen)
	case ir.StructKind:
		return t.ID == owner.ID || slices.ContainsFunc(t.Fields, func(f ir.Field) bool {
			return holds(t.Package().Types[f.Type], owner, looksInto, seen)
		})
	}
	return false
}

// isComparable reports whether == can be used on a struct, as far as its own fields show.
func isComparable(t *ir.Type) bool {
	return !slices.ContainsFunc(t.Fields, func(f ir.Field) bool {
		kind := t.Package().Types[f.Type].Kind
		return kind == ir.SliceKind || kind == ir.MapKind || kind == ir.FuncKind
	})
}
