package symex

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// costs holds what the code alone says about whether a call is run in place.
type costs struct {
	// inlined counts the instructions of a function and of the cheap ones that it calls.
	inlined map[*ir.Func]int
	// problems holds the IDs of the parts of errors, such as issues.
	problems map[string]bool
	// dataTables caches isDataTable.
	dataTables map[*Value]bool
	// effectless caches hasNoEffect.
	effectless map[*ir.Func]bool
	// These cache isErrorType, collects, holdsWiring and isOwnLogger.
	errorTypes, collectors, wiringTypes, loggers map[*ir.Type]bool
}

// isCheap reports whether fn is always run in place. Constructors, builders, options
// and predicates are, so that an error's value is exact where it is made.
func (m *Machine) isCheap(fn *ir.Func) bool {
	limit, result := trivialInstrs, fn.Result()
	switch {
	case m.returnsMember(fn), len(fn.Results) == 1 && m.isErrorType(result) && (fn.IsConstructor() || alwaysFails(fn)):
		limit = constructorInstrs
	case m.host.Touches(fn), m.slice.Enters(fn) && m.passesOnMember(fn):
		limit = cheapInstrs
	}
	return m.inlinedSize(fn) <= limit
}

// returnsMember reports whether all that fn returns is a scalar that may flow into an error,
// as where it looks up a code's class.
func (m *Machine) returnsMember(fn *ir.Func) bool {
	return len(fn.Results) == 1 && fn.Result().IsScalar() && m.slice.HasResult(fn, 0)
}

// passesOnMember reports whether what fn does for the slice may reach its caller other than
// in an error that it makes: by its first result, or by what it has captured or is given.
func (m *Machine) passesOnMember(fn *ir.Func) bool {
	return len(fn.Results) == 0 || len(fn.FreeVars) > 0 || m.slice.HasResult(fn, 0)
}

// alwaysFails reports whether each return of fn has an error that was made or wrapped right there.
func alwaysFails(fn *ir.Func) bool {
	return !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		if in.Op != ir.Return {
			return false
		}
		made := fn.Def(in.Args[0])
		return made == nil || made.Op != ir.Box && made.Op != ir.Alloc && (made.Op != ir.Call || fn.Package().Func(made.Callee()) != nil) || made.Block != in.Block
	})
}

// unfinished is the size of a function while that is being counted. One that is called
// again then is recursive, and not cheap.
const unfinished = 1 << 20

func (m *Machine) inlinedSize(fn *ir.Func) int {
	size, ok := m.inlined[fn]
	if ok {
		return size
	}
	m.inlined[fn], size = unfinished, len(fn.Instrs)
	for i := 0; i < len(fn.Instrs) && size <= constructorInstrs; i++ {
		switch in := &fn.Instrs[i]; in.Op {
		case ir.Invoke:
			size += summarisedInstrs
		case ir.Call:
			if callee := m.Program.Func(in.Callee()); m.inlined[callee] == unfinished {
				size += unfinished - 1
			} else if callee != nil && m.isCheap(callee) {
				size += m.inlinedSize(callee)
			} else if callee != nil {
				size += summarisedInstrs
			}
		}
	}
	m.inlined[fn] = min(size, unfinished-1)
	return size
}

func callsInterface(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return in.Op == ir.Invoke || in.Op == ir.MakeClosure })
}

// isErrorType reports whether the values of t, or pointers to them, are Go errors or of the host's concern.
func (m *Machine) isErrorType(t *ir.Type) bool {
	is, ok := m.errorTypes[t]
	if !ok {
		is = isErrorInterface(t) || m.host.Concerns(t) || t.Deref().Name != "" && m.Program.IsError(ir.PointerTo(t.Deref()))
		m.errorTypes[t] = is
	}
	return is
}

// collects reports whether t has room for errors or for their parts, as a validator has
// that gathers issues. What a callee puts there has to be seen by its caller.
func (m *Machine) collects(t *ir.Type) bool {
	collects, ok := m.collectors[t]
	if ok {
		return collects
	}
	m.collectors[t] = false // a type may hold itself
	switch t.Kind {
	case ir.PointerKind:
		collects = isErrorInterface(t.Elem()) || t.Elem().Kind != ir.PointerKind && m.collects(t.Elem())
	case ir.SliceKind, ir.MapKind:
		collects = m.isErrorType(t) || m.isErrorType(t.Elem()) || m.problemTypes()[t.Elem().Deref().ID]
	case ir.StructKind:
		for i := 0; i < len(t.Fields) && (t.Name == "" || m.Program.Package(t.Pkg) != nil); i++ {
			field := t.FieldType(i)
			collects = collects || m.isErrorType(field) || field.Kind != ir.PointerKind && m.collects(field) && !m.isSection(t, i)
		}
	}
	m.collectors[t] = collects
	return collects
}

// isSection reports whether a field is a named struct whose own room for errors lies deeper
// still, as in the sections of a large configuration. Nobody gathers errors there.
func (m *Machine) isSection(t *ir.Type, field int) bool {
	inner := t.FieldType(field)
	for i := range inner.Fields {
		if part := inner.FieldType(i); inner.Fields[i].Embedded || part.Kind != ir.StructKind && m.collects(part) || m.isErrorType(part) {
			return false
		}
	}
	return inner.Kind == ir.StructKind && !t.Fields[field].Embedded
}

func (m *Machine) problemTypes() map[string]bool {
	if m.problems != nil {
		return m.problems
	}
	m.problems = maps.Clone(m.slice.Seeded)
	for _, pkg := range m.Program.Packages {
		for _, t := range pkg.Types {
			if t.Pkg != pkg.Path || t.Kind == ir.InterfaceKind || !m.isErrorType(t) {
				continue
			}
			lists := []*ir.Type{t}
			for i := range t.Fields {
				lists = append(lists, t.FieldType(i))
			}
			for _, list := range slices.DeleteFunc(lists, func(list *ir.Type) bool { return list.Kind != ir.SliceKind }) {
				if item := list.Elem().Deref(); item.Kind == ir.StructKind {
					m.problems[item.ID] = true
				}
			}
		}
	}
	return m.problems
}
