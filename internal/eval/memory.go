package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An object is a variable, or the content of a map or of a slice's array.
type object struct {
	id int
	// initial is the content of an object that was there before the root ran: a
	// package's, or one that an unknown value refers to. It is nil for others.
	initial *value
	global  bool
}

// A cell is the content of an object on one path.
type cell struct {
	obj   *object
	value *value
}

// A step selects a field or an element.
type step struct {
	index   int
	element bool
	typ     *ir.Type
}

func (r *run) newObject(initial *value) *object {
	r.lastObject++
	return &object{id: r.lastObject, initial: initial}
}

func (r *run) allocate(s *state, content *value) *object {
	obj := r.newObject(nil)
	s.write(obj, content)
	return obj
}

func (r *run) read(s *state, obj *object) *value {
	if c := s.heap.Get(obj.id); c != nil {
		return c.value
	}
	if obj.initial == nil {
		return r.blurred(anyType)
	}
	return obj.initial
}

func (s *state) write(obj *object, content *value) {
	if obj.initial != nil && s.heap.Get(obj.id) == nil {
		s.escaped = s.escaped.push(obj)
	}
	s.heap.Set(s.owner, obj.id, &cell{obj, content})
}

// pointee returns the object that an unknown pointer, slice or map refers to.
func (r *run) pointee(v *value) *object {
	if v.sym.pointee == nil {
		content := v.unboxed()
		if v.typ.Kind == ir.PointerKind {
			content = r.derive(v.typ.Elem(), derefOp, v)
			content.set = v.set
		}
		v.sym.pointee = r.newObject(content)
	}
	return v.sym.pointee
}

// address returns v as a known pointer, or nil where using it would panic.
func (r *run) address(s *state, v *value) *value {
	switch {
	case v.kind == pointer:
		return v
	case r.resolve(s, v).kind != unknown:
		return nil
	}
	return &value{kind: pointer, typ: v.typ, obj: r.pointee(v)}
}

func (v *value) pointerTo(t *ir.Type, last step) *value {
	return &value{kind: pointer, typ: t, obj: v.obj, path: append(slices.Clip(v.path), last)}
}

func (r *run) load(s *state, ptr *value) *value {
	v := r.read(s, ptr.obj)
	for _, st := range ptr.path {
		v = r.part(v, st)
	}
	return v
}

func (r *run) part(v *value, st step) *value {
	if st.element {
		return r.element(v, st.index, st.typ)
	}
	return r.field(v, st.index, st.typ)
}

func (r *run) field(v *value, i int, t *ir.Type) *value {
	if v.kind == structure && i < len(v.parts) && v.parts[i] != nil {
		return v.parts[i]
	}
	return r.rest(v, fieldOp, intOf(i), t)
}

func (r *run) element(v *value, i int, t *ir.Type) *value {
	if e := v.elems.Get(i); e != nil {
		return e
	}
	return r.rest(v, elementOp, intOf(i), t)
}

// rest returns a part of v that nothing was stored in.
func (r *run) rest(v *value, op symbolOp, index *value, t *ir.Type) *value {
	if v.kind != unknown {
		v = v.base
	}
	if v == nil {
		return r.zero(t)
	}
	part := r.derive(t, op, v, index)
	part.set = v.set
	// The first word of an Authorization header is only its scheme.
	isScheme := v.taint.leak == sent.Authorization && v.kind == unknown && v.sym.op == resultOp && index.con == ir.Number(0)
	if op == elementOp && !isScheme {
		part.taint = v.taint
	}
	return part
}

// readMember is field as the code under evaluation does it: it notes what is
// taken out of an AdCP error.
func (r *run) readMember(at site, from *value, i int, t *ir.Type) *value {
	v := r.field(from, i, t)
	if !r.prog.IsError(from.typ) {
		return v
	}
	key := recognise.KeyOfField(from.typ, i)
	if key == spec.KeyCode || key == spec.KeyMessage {
		r.noteRead(at, from)
	}
	return v.takenFrom(from, key)
}

// takenFrom marks a member that says which error it came from.
func (v *value) takenFrom(from *value, key spec.Key) *value {
	if key != spec.KeyCode && key != spec.KeyMessage && key != spec.KeyRecovery {
		return v
	}
	c := v.clone()
	c.readFrom = from
	c.taint.errorText = c.taint.errorText || key == spec.KeyMessage
	return c
}

func (r *run) store(s *state, at site, ptr, v *value) {
	s.write(ptr.obj, r.replace(at, r.read(s, ptr.obj), ptr.path, v))
}

// replace returns whole with v at the end of path.
func (r *run) replace(at site, whole *value, path []step, v *value) *value {
	if len(path) == 0 {
		return v
	}
	st := path[0]
	if len(path) > 1 {
		v = r.replace(at, r.part(whole, st), path[1:], v)
	}
	if st.element {
		c := writable(whole, array)
		c.elems.Set(0, st.index, v)
		return c
	}
	c := writable(whole, structure)
	parts := make([]*value, max(len(c.parts), st.index+1))
	copy(parts, c.parts)
	parts[st.index], c.parts = v, parts
	if len(path) == 1 && at.IsValid() {
		r.noteOrigin(c, at)
	}
	return c
}

// writable returns a copy of v that has the given kind and isn't shared yet.
func writable(v *value, k kind) *value {
	if v.kind == k {
		return v.clone()
	}
	c := &value{kind: k, typ: v.typ}
	if v.kind == unknown {
		c.base = v
	}
	return c
}

// noteOrigin gives a struct or map that at writes to its origin: the literal
// that at belongs to, or else its first write.
func (r *run) noteOrigin(v *value, at site) {
	if literal := at.Instr.Literal; literal != 0 {
		v.origin = site{Instr: &at.Frame.Func.Instrs[literal-1], Frame: at.Frame}
	} else if !v.origin.IsValid() {
		v.origin = at
	}
	if r.prog.HoldsError(v.typ) {
		r.noteBuilt(v.origin)
	}
}
