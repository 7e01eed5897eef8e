package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// length evaluates len.
func (r *run) length(s *state, v *value) *value {
	switch v.kind {
	case constant:
		return intOf(len(v.con.Text))
	case slice:
		return v.length
	case mapRef:
		return r.mapLength(s, v)
	case unknown:
		if v.typ.Kind == ir.MapKind && v.sym.pointee != nil && r.read(s, v.sym.pointee).kind == table {
			return r.blurred(intType)
		}
		return r.derive(intType, lengthOp, v)
	}
	return r.blurred(intType)
}

// asSlice gives a nil or unknown slice, or a pointer to an array, the form of a
// known slice.
func (r *run) asSlice(s *state, v *value) *value {
	switch {
	case v.kind == slice:
		return v
	case v.kind == pointer && len(v.path) == 0 && v.typ.Kind == ir.PointerKind:
		return &value{kind: slice, typ: v.typ, obj: v.obj, length: intOf(int(v.typ.Elem().Len))}
	case v.kind == constant:
		return r.sliceOf(s, v.typ, nil)
	case v.kind != unknown:
		v = r.blurred(v.typ)
	}
	return &value{kind: slice, typ: v.typ, obj: r.pointee(v), length: r.length(s, v), set: v.set, taint: v.taint}
}

func (r *run) sliceOf(s *state, t *ir.Type, items []*value) *value {
	content, owner := &value{kind: array, typ: t}, r.newOwner()
	for i, item := range items {
		content.elems.Set(owner, i, item)
	}
	return &value{kind: slice, typ: t, obj: r.allocate(s, content), length: intOf(len(items))}
}

func elemType(t *ir.Type) *ir.Type {
	if t = t.Deref(); t.Kind == ir.SliceKind || t.Kind == ir.ArrayKind || t.Kind == ir.MapKind {
		return t.Elem()
	}
	return anyType
}

// items returns the elements of a slice whose length the path knows.
func (r *run) items(s *state, v *value) ([]*value, bool) {
	n, ok := r.resolve(s, r.length(s, v)).integer()
	if !ok || n > maxElements || n < 0 {
		return nil, false
	}
	if n == 0 {
		return nil, true
	}
	r.spend(n / elementsPerStep)
	v = r.asSlice(s, v)
	content, items := r.read(s, v.obj), make([]*value, n)
	for i := range items {
		items[i] = r.element(content, v.offset+i, elemType(v.typ))
	}
	return items, true
}

// knownItems returns the leading elements of a slice that are known to be
// there, and then those whose place isn't known.
func (r *run) knownItems(s *state, v *value) (leading, loose []*value, complete bool) {
	if items, ok := r.items(s, v); ok && (v.kind != slice || len(r.read(s, v.obj).parts) == 0) {
		return items, nil, true
	}
	v = r.asSlice(s, v)
	content := r.read(s, v.obj)
	for i, e := range content.elems.All() {
		if i == v.offset+len(leading) {
			leading = append(leading, e)
		} else if i > v.offset {
			loose = append(loose, e)
		}
	}
	if content.kind == array {
		loose = append(loose, content.parts...)
	}
	return leading, loose, false
}

func (r *run) makeSlice(s *state, t *ir.Type, length *value) *value {
	return &value{kind: slice, typ: t, obj: r.allocate(s, &value{kind: array, typ: t}), length: length}
}

func (r *run) reslice(s *state, t *ir.Type, v, low, high *value) *value {
	if low == nil {
		low = intOf(0)
	}
	from, fromKnown := r.resolve(s, low).integer()
	if v.typ.Kind == ir.StringKind {
		return r.substring(s, v, low, high)
	}
	if v.isNil() {
		return v
	}
	if !fromKnown || from < 0 {
		return r.blurred(t, v)
	}
	c := r.asSlice(s, v).clone()
	if high == nil {
		high = c.length
	}
	c.typ, c.offset, c.length = t, c.offset+from, r.plus(high, float64(-from))
	return c
}

// appended evaluates append. The result never shares an array with head, which
// sound code doesn't rely on.
func (r *run) appended(s *state, t *ir.Type, head, tail *value) *value {
	switch {
	case tail.typ.Kind == ir.StringKind:
		return r.blurred(t, head, tail).computedFrom(head, tail)
	case r.isEmpty(s, tail):
		return head
	case r.isEmpty(s, head) && tail.kind == unknown:
		return tail.as(t)
	}
	head = r.asSlice(s, head)
	content := writable(r.read(s, head.obj), array)
	if r.isEmpty(s, head) {
		content = &value{kind: array, typ: t}
	}
	leading, loose, complete := r.knownItems(s, tail)
	result := &value{kind: slice, typ: t, offset: head.offset, length: r.plus(r.resolve(s, head.length), float64(len(leading)))}
	if !complete {
		result.length = r.compute(intType, "append", head.length, r.length(s, tail))
		lo, _ := r.bounds(&state{}, head.length)
		result.length.sym.lo, result.length.sym.blurred = lo+float64(len(leading)), true
		if n, ok := r.resolve(s, head.length).number(); ok {
			result.length = r.plus(r.length(s, tail), n)
		}
	}
	if n, ok := r.resolve(s, head.length).integer(); ok {
		for i, item := range leading {
			content.elems.Set(0, head.offset+n+i, item)
		}
	} else {
		loose = slices.Concat(leading, loose)
	}
	if len(loose) > 0 || !complete {
		content.parts = slices.Concat(content.parts, loose)
		content.base = r.compute(t, "append", head.length, r.length(s, tail))
	}
	result.obj = r.allocate(s, content)
	return result
}

// indexAddr evaluates &v[index]. An unknown index into known elements takes
// each of them in turn.
func (r *run) indexAddr(s *state, at site, v, index *value) []outcome {
	t := at.Instr.Type()
	seq := v
	if v.kind != pointer || len(v.path) == 0 {
		seq = r.asSlice(s, v)
	}
	elem := func(i int) *value { return seq.pointerTo(t, step{seq.offset + i, true, t.Deref()}) }
	// An error whose place isn't known may be the one that is about to be changed.
	if content := r.read(s, seq.obj); content.kind == array && len(content.parts) > 0 && r.prog.HoldsError(t) {
		r.havoc(s, at, tupleOf(content.parts...), index)
		content = content.clone()
		content.parts = nil
		s.write(seq.obj, content)
	}
	lo, hi := r.bounds(s, r.length(s, seq))
	if i, ok := r.resolve(s, index).integer(); ok {
		if i < 0 || float64(i) >= hi {
			return nil
		}
		return only(s, elem(i))
	}
	content := r.load(s, seq)
	if lo != hi || content.kind != array || int(hi) > r.maxRows(at) {
		if content.kind == array {
			r.havoc(s, at, seq, index)
			content = r.blurred(seq.typ)
		}
		return only(s, &value{kind: pointer, typ: t, obj: r.pointee(r.pointerToRest(t, content, index))})
	}
	var outcomes []outcome
	for i := range int(hi) {
		// A gap in a table is no row.
		isGap := seq.obj.global && content.elems.Get(seq.offset+i) == nil
		if row := r.row(s, at, index, intOf(i), i); row != nil && !isGap {
			outcomes = append(outcomes, outcome{row, elem(i)})
		}
	}
	return outcomes
}

// pointerToRest returns a pointer to the element of an unknown array at an
// unknown index.
func (r *run) pointerToRest(t *ir.Type, content, index *value) *value {
	elem := r.rest(content, elementOp, index, t.Deref())
	ptr := r.compute(t, "&", elem)
	if ptr.sym.pointee == nil {
		ptr.sym.pointee = r.newObject(elem)
	}
	return ptr
}
