package symex

import (
	"go/token"
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// asked is where and when a call was first made.
type asked struct {
	at   Site
	laps int
}

// UnknownResult returns the result of a call that isn't followed. A question
// asked twice with the same arguments has the same answer, unless a loop asks it or
// it is put to an atomic.
func (m *Machine) UnknownResult(c Call) *Value {
	inputs := c.Args
	if c.Name == "" {
		inputs = slices.Concat([]*Value{c.Callee}, c.Args)
	}
	key := derivation{op: resultOp, name: c.Name}
	if c.Result.IsScalar() && len(inputs) > 0 && !m.host.Traits(c.Name).Volatile {
		answer := m.deriveBy(c.Result, key, inputs...)
		if answer.sym.first == nil {
			answer.sym.first = &asked{c.At, c.laps}
		}
		if first := answer.sym.first; first.at != c.At || first.laps == c.laps {
			return m.blurIfDecided(c, answer)
		}
	}
	key.at = c.At
	result := m.blurIfDecided(c, m.deriveBy(c.Result, key, append(slices.Clip(inputs), intOf(c.laps))...))
	result.Origin = c.At
	return result
}

// Foreign marks the result of a call as a library's own work.
func (v *Value) Foreign() *Value {
	v.sym.foreign = true
	return v
}

// blurIfDecided marks a result that the arguments may well determine.
func (m *Machine) blurIfDecided(c Call, result *Value) *Value {
	traits := m.host.Traits(c.Name)
	mayBePure := traits.Pure || traits.ThirdParty && c.Callee != nil && c.Callee.Kind == Function && c.Result.IsScalar()
	allKnown := len(c.Args) > 0 && !slices.ContainsFunc(c.Args, func(v *Value) bool { return v.Kind == Unknown })
	isStructured := c.Result.Kind == ir.SliceKind || c.Result.Kind == ir.FuncKind
	result.sym.blurred = traits.Intricate || mayBePure && (allKnown || result.sym.blurred) || traits.Pure && isStructured
	return result
}

// Exit ends a path as os.Exit does.
func (m *Machine) Exit(s *State) []Outcome {
	m.end(s)
	return nil
}

// Havoc makes unknown all that unknown code can change through v. The new values
// are derived from cause.
func (m *Machine) Havoc(s *State, at Site, v, cause *Value) {
	(&havoc{Machine: m, s: s, at: at, cause: cause, seen: make(map[*object]bool)}).through(v)
}

// Decode is Havoc for a library, which reaches only exported fields, and leaves
// functions and interfaces with methods alone.
func (m *Machine) Decode(s *State, at Site, v, cause *Value) {
	(&havoc{Machine: m, s: s, at: at, cause: cause, seen: make(map[*object]bool), byLibrary: true}).through(v)
}

// maxAround bounds the pointers and structs around a value that unknown code may finish.
const maxAround = 4

// LetFinish makes unknown the fields that nothing has set of the host's structs that v
// points to, since unknown code that is handed those may fill them in.
func (m *Machine) LetFinish(s *State, at Site, v *Value) { m.letFinish(s, at, v, 0) }

func (m *Machine) letFinish(s *State, at Site, v *Value, depth int) {
	switch {
	case v == nil, depth > maxAround, v.IsShared():
	case v.Kind == Struct:
		for _, part := range v.Parts {
			m.letFinish(s, at, part, depth+1)
		}
	case v.Kind == Pointer:
		content := m.Load(s, v)
		if content.Kind != Struct || content.IsOpen() || !m.host.Concerns(content.Type) {
			m.letFinish(s, at, content, depth+1)
			return
		}
		m.forgetUnset(s, at, v)
	}
}

// forgetUnset makes unknown the fields that nothing has set of the struct that ptr points to.
func (m *Machine) forgetUnset(s *State, at Site, ptr *Value) {
	content := m.Load(s, ptr).clone()
	content.base = m.deriveBy(content.Type, derivation{at: at}, ptr)
	content.base.Set = at
	m.store(s, Site{}, ptr, content)
}

type havoc struct {
	*Machine
	s         *State
	at        Site
	cause     *Value
	seen      map[*object]bool
	byLibrary bool
}

func (h *havoc) through(v *Value) {
	if v == nil || v.Kind == Encoded || v.Kind == Function && (h.byLibrary || h.onlyReads(v)) {
		return
	}
	obj := v.obj
	if v.Kind == Unknown {
		obj = v.sym.pointee
	}
	if obj == nil {
		if v.Literal() == nil {
			h.noteCompared(v)
		}
		for i, part := range v.Parts {
			if v.Kind != Struct || h.reaches(v, i) {
				h.through(part)
			}
		}
		for _, e := range v.elems.All() {
			h.through(e)
		}
		return
	}
	// Once start-up is over, what it has left only changes as the target of decoding.
	if h.seen[obj] || obj.shared && h.Initialised && (!h.byLibrary || len(h.seen) > 0) {
		return
	}
	h.seen[obj] = true
	h.spend(1)
	target := &Value{Kind: Pointer, obj: obj, path: v.path}
	old := h.Load(h.s, target)
	// A summary has to see the write to its argument, even where that was unknown to it.
	if old.Kind != Unknown || obj.isArgument {
		h.store(h.s, Site{}, target, h.replacement(old, target))
	}
	h.through(old)
}

// reaches reports whether field i of a struct is open to change.
func (h *havoc) reaches(v *Value, i int) bool {
	if !h.byLibrary || i >= len(v.Type.Fields) || h.Program.Package(v.Type.Pkg) == nil && v.Type.Name != "" {
		return true
	}
	field, t := v.Type.Fields[i], v.Type.FieldType(i)
	return (token.IsExported(field.Name) || field.Embedded) && t.Kind != ir.FuncKind && (t.Kind != ir.InterfaceKind || len(t.Methods) == 0)
}

// defaultIn returns what is left of a field that start-up decodes its settings over, or nil.
// A number stays as a default, since the file may not name it.
func (h *havoc) defaultIn(field *Value, isRelevant bool, target *Value) *Value {
	switch {
	case field.Kind == Struct && !field.IsBoxed() && h.Program.Package(field.Type.Pkg) != nil:
		return h.replacement(field, target)
	case field.Kind != Constant || !field.Type.IsNumber() || field.Const.IsZero() || !isRelevant:
		return nil
	}
	setting := field.clone()
	setting.Soft = true
	return setting
}

func (h *havoc) replacement(old, target *Value) *Value {
	t := old.Type
	if old.IsBoxed() {
		t = old.Interface
	}
	fresh := h.deriveBy(t, derivation{at: h.at}, h.cause, target, intOf(h.s.laps))
	fresh.Set = h.at
	if old.Kind != Table && old.Kind != Struct || old.IsBoxed() {
		return fresh
	}
	// It is still the same struct or map, of which little is known any more.
	out := writable(fresh, old.Kind)
	if !h.IsZero(h.s, old) {
		out.Origin = old.Origin
	}
	for i := range old.Type.Fields {
		if out.Parts = append(out.Parts, nil); !h.reaches(old, i) {
			out.Parts[i] = h.Field(old, i, old.Type.FieldType(i))
		} else if h.byLibrary && !h.Initialised && isSet(old, i) {
			out.Parts[i] = h.defaultIn(old.Parts[i], h.slice.HasField(old.Type, i), target.pointerTo(ir.PointerTo(old.Type.FieldType(i)), step{index: i, typ: old.Type.FieldType(i)}))
		}
	}
	if !out.Origin.IsValid() && !slices.ContainsFunc(out.Parts, func(part *Value) bool { return part != nil }) {
		return fresh
	}
	return out
}

// onlyReads reports whether a closure surely leaves what it captures as it is.
func (m *Machine) onlyReads(closure *Value) bool {
	fn := m.FuncOf(closure)
	return fn != nil && !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		switch in.Op {
		case ir.Store:
			def := fn.Def(in.Args[0])
			return def == nil || def.Op != ir.Alloc
		case ir.Call:
			return !m.host.Traits(in.Callee()).Pure
		case ir.Builtin:
			return in.Name != "len"
		}
		return in.Op == ir.MapUpdate || in.Op == ir.Invoke || in.Op == ir.MakeClosure
	})
}

// MayRun makes unknown the variables that a closure assigns to, for a library
// that may call it at once.
func (m *Machine) MayRun(s *State, at Site, closure *Value) {
	fn := m.FuncOf(closure)
	if fn == nil {
		return
	}
	// An iterator's function is sure to be run at once, so its calls count too.
	calls := 0
	if len(fn.Results) == 1 && fn.Result().Kind == ir.BoolKind {
		calls = maxWritingCalls
	}
	for addr := range m.written(fn, calls) {
		if target := captured(fn, closure, addr); target != nil && !target.IsShared() {
			m.Havoc(s, at, target, closure)
		}
	}
}

// AssignsError reports whether a closure assigns to an error, or to one of a list, that it has captured.
func (m *Machine) AssignsError(closure *Value) bool {
	fn := m.FuncOf(closure)
	for addr := range m.written(fn, 0) {
		if target := captured(fn, closure, addr); target != nil && !target.IsShared() && (target.Type.Deref().IsError() || elemType(target.Type.Deref()).IsError()) {
			return true
		}
	}
	return false
}

// maxWritingCalls bounds the methods between a closure and a write to its variable.
const maxWritingCalls = 3

// written yields the operands that fn writes through, by itself or within so many calls of methods.
func (m *Machine) written(fn *ir.Func, calls int) iter.Seq[ir.Operand] {
	return func(yield func(ir.Operand) bool) {
		for _, in := range fn.Instrs {
			if (in.Op == ir.Store || in.Op == ir.MapUpdate) && !yield(in.Args[0]) {
				return
			}
			if method := m.Program.Func(in.Callee()); calls > 0 && method != nil && method.Method && m.writesReceiver(method, calls-1) && !yield(in.Args[1]) {
				return
			}
		}
	}
}

func (m *Machine) writesReceiver(method *ir.Func, calls int) bool {
	for addr := range m.written(method, calls) {
		if base, _ := baseOf(method, addr); base.Kind == ir.Register && base.Reg == 0 {
			return true
		}
	}
	return false
}

// baseOf returns what an address is reached from, and the fields that lead from there,
// innermost first.
func baseOf(fn *ir.Func, addr ir.Operand) (base ir.Operand, fields []int32) {
	for def := fn.Def(addr); def != nil && (def.Op == ir.FieldAddr || def.Op == ir.IndexAddr || def.Op == ir.Load); def = fn.Def(addr) {
		if addr, fields = def.Args[0], append(fields, def.Index); def.Op != ir.FieldAddr {
			fields = nil
		}
	}
	return addr, fields
}

// captured returns the closure's variable that an address leads through, if any,
// or the field of it where it is a struct.
func captured(fn *ir.Func, closure *Value, addr ir.Operand) *Value {
	addr, fields := baseOf(fn, addr)
	i := int(addr.Reg) - len(fn.Params)
	if addr.Kind != ir.Register || i < 0 || i >= len(closure.Parts) || closure.Parts[i].Kind != Pointer {
		return nil
	}
	target := closure.Parts[i]
	for _, field := range slices.Backward(fields) {
		target = target.FieldAddress(int(field))
	}
	return target
}

// Part returns part i of an unknown result of type t, or all of it if that is no tuple.
func (m *Machine) Part(result *Value, t *ir.Type, i int) *Value {
	if t.Kind != ir.TupleKind {
		return result
	}
	return m.Extract(result, i, t.FieldType(i))
}

// AssumeFailure has the path take an unknown error not to be nil.
func (m *Machine) AssumeFailure(s *State, err *Value) {
	s.constrain(s.constraint(err.sym).without(ir.Scalar{}, err.Type))
}

// Fill puts unknown elements with taint in a slice.
func (m *Machine) Fill(s *State, list *Value, taint Taint) {
	if list.Kind == Slice {
		m.write(s, list.obj, m.Fresh(list.Type).Tainted(taint))
	}
}
