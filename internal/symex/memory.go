package symex

import (
	"cmp"
	"slices"
	"sort"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// An object is a variable, or the content of a map or of a slice's array.
type object struct {
	id int
	// initial is the content of an object that was there before the root ran: a
	// shared one, or one that an unknown value refers to. It is nil for others.
	initial *Value
	shared  bool
	// isVariable is set for one that a package of the program declares.
	isVariable bool
	// isRelevant is set where the instruction that makes it is in the slice.
	isRelevant bool
	// isPartOfError is set once a field of an error has referred to it.
	isPartOfError bool
	// isArgument is set where it stands for an object of a summary's caller.
	isArgument bool
	// readers are the runs that have read initial, if it is shared.
	readers Readers
}

// A cell is the content of an object on one path, with the times at which the
// path made it and last wrote it.
type cell struct {
	obj         *object
	value       *Value
	made, wrote int
}

// A step selects a field or an element.
type step struct {
	index   int
	element bool
	typ     *ir.Type
}

func (m *Machine) newObject(initial *Value) *object {
	m.lastObject++
	return &object{id: m.lastObject, initial: initial}
}

// allocate makes an object. The nth that an instruction makes is the same on all
// paths, so that they can be compared.
func (m *Machine) allocate(s *State, content *Value) *object {
	key := allocation{m.here, cmp.Or(content.Interface, content.Type).ID}
	all := m.made[key]
	n := sort.Search(len(all), func(i int) bool { return s.heap.Get(all[i].id) == nil && !all[i].shared })
	if n == len(all) {
		all = append(all, m.newObject(nil))
		m.made[key], all[n].isRelevant = all, m.slice.HasValue(m.here.Frame.Func, m.here.Instr)
	}
	s.heap.Set(s.owner, all[n].id, &cell{all[n], content, m.clock, m.clock})
	return all[n]
}

// An allocation is a site and the ID of a type. The outcomes of one call bring objects of any type, and
// merging their paths must not put a value of one in an object of another.
type allocation struct {
	at     Site
	typeID string
}

// PointerTo returns a pointer of type t to a new variable.
func (m *Machine) PointerTo(s *State, t *ir.Type, content *Value) *Value {
	return &Value{Kind: Pointer, Type: t, obj: m.allocate(s, content)}
}

func (m *Machine) read(s *State, obj *object) *Value {
	if c := s.heap.Get(obj.id); c != nil {
		return c.value
	}
	if obj.initial == nil {
		return m.blurred(anyType)
	}
	if obj.shared {
		obj.readers.add(m.footprint)
	}
	return obj.initial
}

func (m *Machine) write(s *State, obj *object, content *Value) {
	var old cell
	if c := s.heap.Get(obj.id); c != nil {
		old = *c
	}
	if old.wrote < s.start {
		s.dirty = s.dirty.push(obj)
	}
	s.heap.Set(s.owner, obj.id, &cell{obj, content, old.made, m.clock})
}

// pointee returns the object that an unknown pointer, slice or map refers to.
func (m *Machine) pointee(v *Value) *object {
	if v.sym.pointee == nil {
		content := v.Unboxed()
		if v.Type.Kind == ir.PointerKind {
			content = m.derive(v.Type.Elem(), derefOp, v)
			content.Set, content.provenance = v.Set, v.provenance
		}
		v.sym.pointee = m.newObject(content)
	}
	return v.sym.pointee
}

// Address returns v as a known pointer, or nil where using it would panic.
func (m *Machine) Address(s *State, v *Value) *Value {
	switch {
	case v.Kind == Pointer:
		return v
	case m.Resolve(s, v).Kind != Unknown:
		return nil
	}
	return &Value{Kind: Pointer, Type: v.Type, obj: m.pointee(v)}
}

// Object identifies what a pointer, slice or map refers to. It is 0 for others,
// and for a pointer into the middle of something.
func (v *Value) Object() int {
	if v.obj == nil || len(v.path) > 0 {
		return 0
	}
	return v.obj.id
}

// IsShared reports whether v refers to memory that an earlier run has left.
func (v *Value) IsShared() bool { return v.obj != nil && v.obj.shared }

func (v *Value) pointerTo(t *ir.Type, last step) *Value {
	return &Value{Kind: Pointer, Type: t, obj: v.obj, path: append(slices.Clip(v.path), last), Written: v.Written}
}

// Load returns what a known pointer points to.
func (m *Machine) Load(s *State, ptr *Value) *Value {
	v := m.read(s, ptr.obj)
	for _, st := range ptr.path {
		isGap := st.element && v.Kind == Array && v.base == nil && ptr.obj.shared && v.elems.Get(st.index) == nil
		if v = m.part(v, st); isGap {
			v.Written, v.Omitted = ptr.Written, NoRow
			v.provenance = &Provenance{Table: ptr.obj.initial.Origin}
		}
	}
	return v
}

func (m *Machine) part(v *Value, st step) *Value {
	if st.element {
		return m.element(v, st.index, st.typ)
	}
	return m.Field(v, st.index, st.typ)
}

// Field returns field i of a struct, which has type t.
func (m *Machine) Field(v *Value, i int, t *ir.Type) *Value {
	if v.Kind == Struct && i < len(v.Parts) && v.Parts[i] != nil {
		return m.typed(v.Parts[i], t)
	}
	part := m.rest(v, fieldOp, intOf(i), t)
	if part.Kind != Unknown && v.Origin.IsValid() {
		part.Written, part.Omitted = v.Origin, int16(i+1)
	}
	return part
}

// NamedField returns the field of a struct that has a Go name, or nil.
func (m *Machine) NamedField(v *Value, name string) *Value {
	if i := v.Type.FieldIndex(name); i >= 0 {
		return m.Field(v, i, v.Type.FieldType(i))
	}
	return nil
}

// SetField stores v in the field of *ptr that has a Go name, if there is one.
func (m *Machine) SetField(s *State, at Site, ptr *Value, name string, v *Value) {
	if i := ptr.Type.Deref().FieldIndex(name); i >= 0 {
		m.store(s, at, ptr.FieldAddress(i), v.Stored(at))
	}
}

// FieldAddress returns the address of field i of the struct that v points to.
func (v *Value) FieldAddress(i int) *Value {
	t := v.Type.Deref().FieldType(i)
	return v.pointerTo(ir.PointerTo(t), step{index: i, typ: t})
}

func (m *Machine) element(v *Value, i int, t *ir.Type) *Value {
	if e := v.elems.Get(i); e != nil {
		return e
	}
	return m.rest(v, elementOp, intOf(i), t)
}

// rest returns a part of v that nothing was stored in.
func (m *Machine) rest(v *Value, op symbolOp, index *Value, t *ir.Type) *Value {
	from := v.Rest()
	switch {
	case from == nil && v.Soft && isDataCollection(t):
		return m.derive(t, op, v, index)
	case from == nil:
		zero := m.Zero(t)
		zero.Written, zero.Omitted, zero.operand, zero.Soft = v.Written, v.Omitted, v.operand, v.Soft
		if v.Omitted == NoRow {
			zero.provenance = v.provenance
		}
		return zero
	}
	part := m.derive(t, op, from, index)
	part.Set = from.Set
	// What comes before the first separator is a name or a scheme.
	if op == elementOp && (index.Const != ir.Number(0) || !m.host.Traits(from.MadeBy()).Splits) {
		part.Taint = from.Taint
	}
	return part
}

// readField is Field as the code does it: it notes what is taken out of a struct
// of the host's concern.
func (m *Machine) readField(at Site, from *Value, i int, t *ir.Type) *Value {
	v := m.Field(from, i, t)
	if !m.host.Concerns(from.Type) {
		// The words of a template are fetched with it.
		if fetched := from.Provenance().Fetched; fetched.IsValid() && (v.Kind == Struct && !m.host.Concerns(v.Type) || v.Kind == Constant && m.host.IsWord(v.Const.Text)) {
			return v.withProvenance(func(provenance *Provenance) { provenance.Fetched = fetched })
		}
		return v
	}
	if t.Deref().Kind == ir.StringKind && v.Omitted == 0 {
		m.noteRead(at, from)
	}
	return v.readFrom(Reading{From: from, Field: i, At: at})
}

// noteRead records that other code than its maker takes a value apart.
func (m *Machine) noteRead(at Site, from *Value) {
	if from.Origin.IsValid() && (at.Frame.Depth == 0 || at.Frame != from.Origin.Frame) {
		m.Used[from.Origin.Instr] = true
	}
}

// store writes v through a known pointer. Without a site it is no store of the
// code's own.
func (m *Machine) store(s *State, at Site, ptr, v *Value) {
	m.noteShared(ptr, nil)
	m.write(s, ptr.obj, m.replace(s, at, m.read(s, ptr.obj), ptr.path, v))
}

// replace returns whole with v at the end of path.
func (m *Machine) replace(s *State, at Site, whole *Value, path []step, v *Value) *Value {
	if len(path) == 0 {
		return v
	}
	st := path[0]
	if len(path) > 1 {
		v = m.replace(s, at, m.part(whole, st), path[1:], v)
	}
	if st.element {
		c := writable(whole, Array)
		if c.elems.Set(0, st.index, v); !c.Origin.IsValid() {
			c.Origin = at
		}
		return c
	}
	if v.obj != nil && m.isErrorType(whole.Type) {
		v.obj.isPartOfError = true
	}
	c := writable(whole, Struct)
	parts := make([]*Value, max(len(c.Parts), st.index+1))
	copy(parts, c.Parts)
	parts[st.index], c.Parts = v, parts
	if at.IsValid() && (len(path) == 1 || !c.Origin.IsValid() && c.base == nil) {
		m.noteOrigin(s, c, at, Slot{Field: st.index})
	}
	return c
}

// writable returns a copy of v that has the given kind and isn't shared yet.
func writable(v *Value, k Kind) *Value {
	if v.Kind == k {
		return v.clone()
	}
	c := &Value{Kind: k, Type: v.Type}
	if v.Kind == Unknown {
		c.base = v
	}
	return c
}

// noteOrigin gives a struct or map that at writes to its origin: the literal
// that at belongs to, or else its first write.
func (m *Machine) noteOrigin(s *State, v *Value, at Site, slot Slot) {
	m.noteStore(v.Origin, at, slot)
	if literal := at.Instr.Literal; literal != 0 {
		v.Origin = Site{&at.Frame.Func.Instrs[literal-1], at.Frame}
	} else if !v.Origin.IsValid() {
		v.Origin = at
	}
	v.Omitted = 0
	m.noteCause(s, at, v)
	if s.Examined != nil && v.Origin.Frame == at.Frame && v.Provenance().Cause != s.Examined {
		v.provenance = v.withProvenance(func(provenance *Provenance) { provenance.Cause = s.Examined }).provenance
	}
	if s.doubts != nil && at.Instr.Literal != 0 && v.Provenance().guesses != s.guesses() {
		v.provenance = v.withProvenance(func(provenance *Provenance) { provenance.guesses = s.guesses() }).provenance
	}
}

// Deref is Load, with the type that the pointer says.
func (m *Machine) Deref(s *State, ptr *Value) *Value {
	v := m.Load(s, ptr)
	if ptr.Type.Kind == ir.PointerKind && !v.IsBoxed() && ptr.Type.Elem().Kind != ir.InterfaceKind {
		return v.As(ptr.Type.Elem())
	}
	return v
}
