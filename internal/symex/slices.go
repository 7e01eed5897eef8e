package symex

import (
	"slices"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// length evaluates len.
func (m *Machine) length(s *State, v *Value) *Value {
	switch v.Kind {
	case Constant:
		return intOf(len(v.Const.Text)).softenedBy(v)
	case Slice:
		return v.length.softenedBy(v)
	case Map:
		return m.mapLength(s, v).softenedBy(v)
	case Array:
		return intOf(int(v.Type.Len))
	case Encoded:
		length := m.derive(intType, lengthOp, v)
		length.sym.lo = 1
		return length
	case Unknown:
		if v.Type.Kind == ir.MapKind && v.sym.pointee != nil && m.read(s, v.sym.pointee).Kind == Table {
			return m.blurred(intType)
		}
		return m.derive(intType, lengthOp, v).redoneBy(func(get sampler) *Value { return m.length(new(State), get(v)) })
	}
	return m.blurred(intType)
}

// asSlice gives a nil or unknown slice, or a pointer to an array, the form of a
// known slice.
func (m *Machine) asSlice(s *State, v *Value) *Value {
	switch {
	case v.Kind == Slice:
		return v
	case v.Kind == Pointer && len(v.path) == 0 && v.Type.Kind == ir.PointerKind:
		return &Value{Kind: Slice, Type: v.Type, obj: v.obj, length: intOf(int(v.Type.Elem().Len))}
	case v.Kind == Constant:
		return m.SliceOf(s, v.Type, nil)
	case v.Kind != Unknown:
		v = m.blurred(v.Type)
	}
	return &Value{Kind: Slice, Type: v.Type, obj: m.pointee(v), length: m.length(s, v), Set: v.Set, Taint: v.Taint}
}

// SliceOf makes a slice.
func (m *Machine) SliceOf(s *State, t *ir.Type, items []*Value) *Value {
	content, owner := &Value{Kind: Array, Type: t}, m.newOwner()
	for i, item := range items {
		content.elems.Set(owner, i, item)
	}
	return &Value{Kind: Slice, Type: t, obj: m.allocate(s, content), length: intOf(len(items))}
}

func elemType(t *ir.Type) *ir.Type {
	if t = t.Deref(); t.Kind == ir.SliceKind || t.Kind == ir.ArrayKind || t.Kind == ir.MapKind {
		return t.Elem()
	}
	return anyType
}

// Items returns the elements of a slice whose length the path knows.
func (m *Machine) Items(s *State, v *Value) ([]*Value, bool) {
	n, ok := m.Resolve(s, m.length(s, v)).integer()
	if !ok || n > maxElements || n < 0 {
		return nil, false
	}
	if n == 0 {
		return nil, true
	}
	m.spend(n / elementsPerStep)
	v = m.asSlice(s, v)
	content, items := m.read(s, v.obj), make([]*Value, n)
	for i := range items {
		items[i] = m.element(content, v.offset+i, elemType(v.Type))
	}
	return items, true
}

// KnownItems returns the leading elements of a slice that are known to be
// there, and then those whose place isn't known.
func (m *Machine) KnownItems(s *State, v *Value) (leading, loose []*Value, complete bool) {
	if n, _ := m.Resolve(s, m.length(s, v)).integer(); n > maxLoose && v.Kind == Slice && m.read(s, v.obj).Kind == Unknown {
		return nil, nil, false
	}
	if items, ok := m.Items(s, v); ok && (v.Kind != Slice || len(m.read(s, v.obj).Parts) == 0) {
		return items, nil, true
	}
	v = m.asSlice(s, v)
	content := m.read(s, v.obj)
	for i, e := range content.elems.All() {
		if i == v.offset+len(leading) {
			leading = append(leading, e)
		} else if i > v.offset {
			loose = append(loose, e)
		}
	}
	if content.Kind == Array {
		loose = append(loose, content.Parts...)
	}
	return leading, loose, false
}

func (m *Machine) makeSlice(s *State, t *ir.Type, length *Value) *Value {
	return &Value{Kind: Slice, Type: t, obj: m.allocate(s, &Value{Kind: Array, Type: t}), length: length}
}

func (m *Machine) reslice(s *State, t *ir.Type, v, low, high *Value) *Value {
	if low == nil {
		low = intOf(0)
	}
	from, fromKnown := m.Resolve(s, low).integer()
	if v.Type.Kind == ir.StringKind {
		return m.substring(s, v, low, high)
	}
	if v.IsNil() {
		return v
	}
	if v.Kind == Encoded {
		return m.Fresh(t, v)
	}
	if !fromKnown || from < 0 {
		return m.blurred(t, v).Tainted(v.Taint)
	}
	if v.Kind == Pointer && len(v.path) > 0 {
		// The array is a field: a copy will do for reading.
		v = &Value{Kind: Pointer, Type: v.Type, obj: m.allocate(s, m.Load(s, v))}
	}
	c := m.asSlice(s, v).clone()
	if high == nil {
		high = c.length
	}
	c.Type, c.offset, c.length = t, c.offset+from, m.plus(high, float64(-from))
	return c
}

// appended evaluates append. The result shares an array with head only where that has
// room which nothing has written to.
func (m *Machine) appended(s *State, t *ir.Type, head, tail *Value) *Value {
	switch {
	case head.Kind == Encoded:
		return head // with a line break after it
	case tail.Type.Kind == ir.StringKind, tail.Kind == Encoded:
		return m.blurred(t, head, tail).computedFrom(head, tail)
	case m.IsEmpty(s, tail):
		return head
	case m.IsEmpty(s, head) && tail.Kind == Unknown:
		return tail.As(t)
	}
	head = m.asSlice(s, head)
	if longer := m.appendedInPlace(s, t, head, tail); longer != nil {
		return longer
	}
	content := writable(m.read(s, head.obj), Array)
	if m.IsEmpty(s, head) {
		content = &Value{Kind: Array, Type: t}
	}
	leading, loose, complete := m.KnownItems(s, tail)
	result := &Value{Kind: Slice, Type: t, offset: head.offset, length: m.plus(m.Resolve(s, head.length), float64(len(leading)))}
	if !complete {
		result.length = m.compute(intType, "append", head.length, m.length(s, tail))
		lo, _ := m.Bounds(&State{}, head.length)
		result.length.sym.lo, result.length.sym.blurred = lo+float64(len(leading)), true
		if n, ok := m.Resolve(s, head.length).Number(); ok {
			result.length = m.plus(m.length(s, tail), n)
		}
	}
	if n, ok := m.Resolve(s, head.length).integer(); ok {
		for i, item := range leading {
			content.elems.Set(0, head.offset+n+i, item)
		}
	} else {
		loose = slices.Concat(leading, loose)
	}
	if len(loose) > 0 || !complete {
		content.Parts = slices.Concat(content.Parts, loose)
		content.base = m.compute(t, "append", head.length, m.length(s, tail))
	}
	result.obj = m.allocate(s, content)
	return result
}

// appendedInPlace returns nil unless head was made with room for tail.
func (m *Machine) appendedInPlace(s *State, t *ir.Type, head, tail *Value) *Value {
	content := m.read(s, head.obj)
	n, isSized := head.length.integer()
	if !isSized || head.obj.shared || content.Kind != Array || content.Type.Kind != ir.ArrayKind || content.IsOpen() {
		return nil
	}
	items, _, complete := m.KnownItems(s, tail)
	end := head.offset + n
	if !complete || end+len(items) > int(content.Type.Len) {
		return nil
	}
	content = content.clone()
	for i, item := range items {
		if content.elems.Get(end+i) != nil {
			return nil
		}
		content.elems.Set(0, end+i, item)
	}
	m.write(s, head.obj, content)
	return &Value{Kind: Slice, Type: t, obj: head.obj, offset: head.offset, length: intOf(n + len(items))}
}

// indexAddr evaluates &v[index]. An unknown index into known elements takes
// each of them in turn.
func (m *Machine) indexAddr(s *State, at Site, t *ir.Type, v, index *Value) []Outcome {
	seq, length := v, intOf(int(v.Type.Deref().Len))
	if v.Kind != Pointer || len(v.path) == 0 {
		seq = m.asSlice(s, v)
		length = seq.length
	}
	elem := func(i int) *Value {
		ptr := seq.pointerTo(t, step{seq.offset + i, true, t.Deref()})
		ptr.Written = index.Written
		return ptr
	}
	rest := func(content *Value) []Outcome {
		return Only(s, &Value{Kind: Pointer, Type: t, obj: m.pointee(m.pointerToRest(t, content, index))})
	}
	// An element whose place isn't known may be the one that is about to be changed.
	if content := m.read(s, seq.obj); content.Kind == Array && len(content.Parts) > 0 && m.host.Concerns(t) && isWrittenThrough(at) {
		m.Havoc(s, at, TupleOf(content.Parts...), index)
		content = content.clone()
		content.Parts = nil
		m.write(s, seq.obj, content)
	}
	lo, hi := m.Bounds(s, length)
	if i, ok := m.Resolve(s, index).integer(); ok {
		switch {
		case i >= 0 && float64(i) < hi:
			m.noteListItem(s, at, seq, i)
			return m.amongLoose(s, at, seq, elem(i))
		case s.Forced:
			return rest(m.blurred(seq.Type))
		}
		return nil
	}
	content := m.Load(s, seq)
	if lo != hi || content.Kind != Array || hi > maxElements || isCharacter(index, hi) || m.isDataTable(at, content, t.Deref()) || m.isOfUnknownError(s, index) {
		if content.Kind == Array {
			if isWrittenThrough(at) {
				m.Havoc(s, at, seq, index)
			}
			content = m.blurred(seq.Type)
		}
		return rest(content)
	}
	var outcomes []Outcome
	for i := range int(hi) {
		// A gap in a table is no row.
		isGap := seq.obj.shared && content.elems.Get(seq.offset+i) == nil
		if row := m.row(s, at, index, intOf(i), i); row != nil && !isGap {
			outcomes = append(outcomes, Outcome{State: row, Value: elem(i)})
		}
	}
	return outcomes
}

// isCharacter reports whether a table has a row for each character, and an index is a byte of a
// text. Such a table is a parser's, and two lookups in it would take up to 65,536 paths.
func isCharacter(index *Value, rows float64) bool {
	return index.Type.Name == "" && index.Type.Unsigned && index.Type.Len == 8 && rows >= utf8.RuneSelf
}

// noteListItem sees the code go to a known index of a list.
func (m *Machine) noteListItem(s *State, at Site, list *Value, i int) {
	if i == 0 || m.read(s, list.obj).elems.Get(list.offset+i) == nil {
		return
	}
	if m.listItems++; i > maxLoose {
		m.grant(hashOf(choice{at.Instr, i}), stepsPerRow)
	}
}

// noteRow keeps apart the indexes that a search of a table may return. It returns
// the index as it now stands.
func (m *Machine) noteRow(s *State, arg ir.Operand, table, index *Value) *Value {
	if m.Initialised && arg.Kind == ir.Register && table.IsShared() && index.Kind == Constant && !index.namesRow {
		index = index.clone()
		index.namesRow = true
		s.regs.Set(s.owner, int(arg.Reg), index)
	}
	return index
}

// amongLoose returns a pointer to an element that isn't known, and on further
// paths one to each element whose place isn't known, since it may be that.
func (m *Machine) amongLoose(s *State, at Site, seq, ptr *Value) []Outcome {
	outcomes := Only(s, ptr)
	content := m.Load(s, seq)
	if content.Kind != Array || len(content.Parts) == 0 || content.elems.Get(ptr.path[len(ptr.path)-1].index) != nil || isWrittenThrough(at) {
		return outcomes
	}
	for i, loose := range content.Parts[:min(len(content.Parts), maxLoose)] {
		other := m.Fork(s)
		m.choose(other, at, i)
		outcomes = append(outcomes, Outcome{State: other, Value: m.PointerTo(other, ptr.Type, loose)})
	}
	return outcomes
}

// isWrittenThrough reports whether the address that at computes is used for
// anything but reading.
func isWrittenThrough(at Site) bool {
	fn := at.Frame.Func
	var escapes func(def *ir.Instr) bool
	escapes = func(def *ir.Instr) bool {
		for i := fn.Blocks[def.Block].Start; i < fn.Blocks[max(def.Block, def.LastUse)].End; i++ {
			use := &fn.Instrs[i]
			uses := slices.ContainsFunc(use.Args, func(arg ir.Operand) bool { return fn.Def(arg) == def })
			if uses && use.Op != ir.Load && (use.Op != ir.FieldAddr || escapes(use)) {
				return true
			}
		}
		return false
	}
	return escapes(at.Instr)
}

// pointerToRest returns a pointer to the element of an unknown array at an
// unknown index.
func (m *Machine) pointerToRest(t *ir.Type, content, index *Value) *Value {
	elem := m.rest(content, elementOp, index, t.Deref())
	ptr := m.compute(t, "&", elem)
	if ptr.sym.pointee == nil {
		ptr.sym.pointee = m.newObject(elem)
	}
	return ptr
}

// IsLaterElement reports whether v is an element of an unknown list that may
// not be the first: one at a constant index above 0, or the last.
func (m *Machine) IsLaterElement(s *State, v *Value) (list *Value, is bool) {
	if v.Kind != Unknown || v.sym.op != elementOp || v.sym.inputs[0].Type.Kind != ir.SliceKind {
		return nil, false
	}
	index := v.sym.inputs[1]
	_, hi := m.Bounds(s, index)
	return v.sym.inputs[0], hi > 0 && (index.Kind == Constant || index.sym.op == plusOp && index.sym.inputs[0].sym.op == lengthOp)
}

// First returns the first element of a slice that may have one.
func (m *Machine) First(s *State, v *Value) *Value {
	v = m.asSlice(s, v)
	return m.element(m.read(s, v.obj), v.offset, elemType(v.Type))
}

// Elements returns the elements of a slice or an array that are known to be there.
func (m *Machine) Elements(s *State, v *Value) (items []*Value) {
	if v.Kind != Array {
		leading, loose, _ := m.KnownItems(s, v)
		return slices.Concat(leading, loose)
	}
	for _, item := range v.elems.All() {
		items = append(items, item)
	}
	return append(items, v.Parts...)
}
