package symex

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// sharing is what a machine knows of the memory that runs share.
type sharing struct {
	// Initialised is set once start-up is over. From then on a run's writes to shared
	// memory are not kept, but make it unknown: see Widen.
	Initialised bool
	// settingsRead counts the reads of the environment during start-up.
	settingsRead int
	changes      []change
	// once counts the running calls of sync.Once.Do, whose writes are the same for
	// every run.
	once int
}

// A change is a write to shared memory: through ptr, or to a key of its map.
type change struct {
	ptr *Value
	key *ir.Scalar
}

// Declare makes the variables of a package, all zero but for embedded files.
func (m *Machine) Declare(pkg *ir.Package) {
	for _, g := range pkg.Globals {
		obj := m.newObject(m.declared(pkg, g))
		obj.shared, obj.isVariable, m.globals[g.Name] = true, !pkg.Library, obj
	}
}

// Variable returns the value of a declared variable, on a path at the end of its
// package's initializer.
func (m *Machine) Variable(init *ir.Func, name string) (*State, Site, *Value) {
	m.here = Site{&init.Instrs[len(init.Instrs)-1], &Frame{Func: init}}
	m.allow(init, rootSteps)
	return &State{owner: m.newOwner()}, m.here, m.globals[name].initial
}

// Undefine makes the variables of a package unknown: all of them, or only the
// empty strings, numbers and interfaces, which are there to be set by the linker
// or by code out of sight.
func (m *Machine) Undefine(pkg *ir.Package, all bool) {
	for _, g := range pkg.Globals {
		obj, t := m.globals[g.Name], pkg.Types[g.Type]
		if all || obj.initial.Kind == Constant && obj.initial.Const.IsZero() && (t.Kind != ir.FuncKind || m.Program.MayAssign(g)) {
			obj.initial = m.Fresh(t)
			obj.initial.sym.blurred = t.Kind == ir.MapKind || t.Kind == ir.SliceKind
		}
	}
}

// global returns the object of a package-level variable of type t.
func (m *Machine) global(name string, t *ir.Type) *object {
	name = m.host.Original(name)
	obj := m.globals[name]
	if obj == nil {
		v := m.Fresh(t)
		if path, _ := ir.Split(name); t.IsError() && m.Program.Package(path) == nil {
			v.sym.op, v.sym.name, v.sym.foreign = sentinelOp, name, true
		}
		obj = m.newObject(v)
		m.globals[name] = obj
	}
	m.Read[name] = true
	return obj
}

// Share makes the memory at the end of some paths the one that later runs start
// with. Where they differ, it is one of their values. With settings, strings and
// numbers are taken for settings, which could have been configured otherwise.
func (m *Machine) Share(paths []*State, settings bool) {
	versions := make(map[*object][]*Value)
	var objects []*object
	for _, s := range paths {
		for _, c := range s.heap.All() {
			if c.obj.initial != nil && (!c.obj.shared || m.Initialised) {
				continue
			}
			if versions[c.obj] == nil {
				objects = append(objects, c.obj)
			}
			versions[c.obj] = append(versions[c.obj], c.value)
		}
	}
	for _, obj := range objects {
		if obj.shared && len(versions[obj]) < len(paths) {
			versions[obj] = append(versions[obj], obj.initial)
		}
		obj.initial, obj.shared = m.join(paths[0], versions[obj]), true
	}
	if settings {
		refused := refusedOn(paths)
		for _, obj := range objects {
			obj.initial = m.soften(obj.initial, refused)
		}
	}
}

// join returns a value that stands for each of several.
func (m *Machine) join(s *State, versions []*Value) *Value {
	var distinct []*Value
	for _, v := range versions {
		if !slices.ContainsFunc(distinct, func(other *Value) bool { return alike(v, other) }) {
			distinct = append(distinct, v)
		}
	}
	first := distinct[0]
	sameShape := !slices.ContainsFunc(distinct, func(v *Value) bool { return v.Kind != first.Kind || v.Type.ID != first.Type.ID })
	switch {
	case len(distinct) == 1:
		return first
	case sameShape && first.Kind == Struct && !first.Type.Hollow:
		out := first.clone()
		out.Parts = make([]*Value, len(first.Type.Fields))
		for i := range out.Parts {
			out.Parts[i] = m.join(s, mapped(distinct, func(v *Value) *Value { return m.Field(v, i, first.Type.FieldType(i)) }))
		}
		return out
	case sameShape && (first.Kind == Table || first.Kind == Array):
		// A table has the rows of every path.
		out := first.clone()
		for _, v := range distinct[1:] {
			out.base = either(out.base, v.base)
			for i, item := range v.elems.All() {
				if out.elems.Get(i) == nil {
					out.elems.Set(0, i, item)
				}
			}
		}
		return out
	}
	// A setting has its default, though it may be given another value.
	if known := slices.DeleteFunc(slices.Clone(distinct), func(v *Value) bool { return v.Kind == Unknown }); len(known) > 0 &&
		first.Type.IsScalar() && !slices.ContainsFunc(known, func(v *Value) bool { return v.Const.IsZero() }) {
		distinct = known
	} else if first.Type.IsScalar() || len(known) == 0 {
		return m.Fresh(first.Type, distinct...).computedFrom(distinct...)
	}
	if len(distinct) == 1 {
		return distinct[0]
	}
	oneOf := m.Fresh(first.Type)
	if first.IsBoxed() {
		oneOf.Type = first.Interface
	}
	oneOf.sym.choices = distinct
	return oneOf
}

// pick returns a path for each value that v is one of, or else v.
func (m *Machine) pick(s *State, at Site, v *Value) []Outcome {
	if v.Kind != Unknown || v.sym.choices == nil {
		return Only(s, v)
	}
	which := m.compute(intType, "pick", v)
	if i, ok := m.Resolve(s, which).integer(); ok {
		return Only(s, v.sym.choices[i])
	}
	var outcomes []Outcome
	for i, choice := range v.sym.choices {
		way := m.Fork(s)
		way.constrain(unconstrained(which.sym).equalTo(ir.Number(float64(i))))
		m.choose(way, at, i)
		// Two settings may only go together as one path set them.
		if i > 0 && choice.Type.IsScalar() {
			m.doubt(way, nil)
		}
		outcomes = append(outcomes, Outcome{State: way, Value: choice})
	}
	return outcomes
}

// soften returns v as a setting. An empty list or map of data is there to be filled,
// and a default that is written at a refused site to be replaced.
func (m *Machine) soften(v *Value, refused []Site) *Value {
	switch {
	case v != nil && v.Kind == Constant && v.Soft && v.Type.IsScalar() && slices.Contains(refused, v.Written):
		return m.Fresh(v.Type).As(cmp.Or(v.Interface, v.Type))
	case v == nil, v.IsError(), m.host.Concerns(v.Type), v.Kind == Constant && m.host.IsWord(v.Const.Text):
		return v
	case isDataCollection(v.Type) && (v.IsNil() || v.Kind == Table && v.base == nil && len(m.Entries(v, false)) == 0):
		return m.Fresh(v.Type)
	case v.Kind == Unknown:
		c := v.clone()
		c.Soft = true
		return c
	}
	c := v.clone()
	c.Soft = true
	if v.Kind == Struct || v.Kind == Tuple {
		c.Parts = mapped(v.Parts, func(part *Value) *Value { return m.soften(part, refused) })
	}
	for i, item := range v.elems.All() {
		c.elems.Set(0, i, m.soften(item, refused))
	}
	return c
}

func isDataCollection(t *ir.Type) bool {
	return (t.Kind == ir.SliceKind || t.Kind == ir.MapKind) && t.Elem().Kind != ir.FuncKind && t.Elem().Kind != ir.InterfaceKind
}

func (m *Machine) noteShared(ptr *Value, key *ir.Scalar) {
	if ptr.obj.shared && m.Initialised && m.once == 0 {
		m.changes = append(m.changes, change{ptr, key})
	}
}

// DropChanges forgets what Widen would make unknown.
func (m *Machine) DropChanges() { m.changes = nil }

// Widen makes unknown what runs have changed in shared memory since it was last
// called, and outdates the runs that have read it.
func (m *Machine) Widen() {
	none := new(State)
	for _, c := range m.changes {
		old := m.Load(none, c.ptr)
		if old.Kind == Unknown && old.sym.choices == nil {
			continue
		}
		wider := m.Fresh(old.Type)
		if old.IsBoxed() {
			wider.Type = old.Interface
		}
		if c.key != nil && old.Kind == Table {
			// The other rows stay.
			number := m.keyNumber(*c.key)
			if old.base != nil && old.elems.Get(number) == nil {
				continue
			}
			rest := wider
			rest.sym.blurred = true
			wider = old.clone()
			wider.elems.Set(0, number, nil)
			wider.base = rest
		}
		c.ptr.obj.initial = m.replace(none, Site{}, c.ptr.obj.initial, c.ptr.path, wider)
		c.ptr.obj.readers.Outdate()
	}
	m.changes = nil
}

// forgetSharedData keeps a summary's writes to plain data in shared memory from its callers, which
// find that unknown anyway. A lazy initialisation may make thousands, and each path would carry them.
func (m *Machine) forgetSharedData(exits []Outcome) {
	if !m.Initialised || m.once > 0 {
		return
	}
	isData := make(map[*Value]bool)
	for _, o := range exits {
		var kept *list[*object]
		for _, obj := range slices.Backward(slices.Collect(o.dirty.all)) {
			content := m.read(o.State, obj)
			if _, ok := isData[content]; !ok && obj.shared && !obj.isVariable && !obj.isRelevant {
				w := featureWalk{Machine: m, s: o.State}
				w.root(content, 0)
				isData[content] = w.isData()
			}
			if !isData[content] {
				kept = kept.push(obj)
			}
		}
		o.dirty = kept
	}
}
