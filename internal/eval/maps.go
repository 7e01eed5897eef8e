package eval

import (
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// keyNumber numbers the constant keys of maps in the order in which they are
// first seen, which is the order of iteration too.
func (r *run) keyNumber(key ir.Scalar) int {
	number, ok := r.keys[key]
	if !ok {
		number = len(r.keys)
		r.keys[key] = number
	}
	return number
}

func (r *run) makeMap(s *state, at site, t *ir.Type) *value {
	return &value{kind: mapRef, typ: t, obj: r.allocate(s, &value{kind: table, typ: t, origin: at})}
}

// mapContent returns a table, or an unknown value.
func (r *run) mapContent(s *state, m *value) *value {
	switch {
	case m.kind == mapRef:
		return r.read(s, m.obj)
	case r.resolve(s, m).kind == unknown:
		return r.read(s, r.pointee(m))
	}
	return &value{kind: table, typ: m.typ}
}

// entries returns a table's entries with constant keys, each a tuple of key and
// value. A deleted one is a tuple of its key alone, and is left out.
func (r *run) entries(content *value) []*value {
	var entries []*value
	for _, entry := range content.elems.All() {
		if len(entry.parts) == 2 {
			entries = append(entries, entry)
		}
	}
	r.spend(len(entries) / elementsPerStep)
	return entries
}

func (r *run) mapLength(s *state, m *value) *value {
	content := r.mapContent(s, m)
	n := len(r.entries(content))
	switch {
	case content.kind == unknown:
		return r.derive(intType, lengthOp, content)
	case content.base == nil:
		return intOf(n)
	}
	length := r.compute(intType, "len", content)
	length.sym.lo = float64(max(n, min(len(content.parts), 1)))
	return length
}

// update evaluates m[key] = v, or deletes the key where v is nil.
func (r *run) update(s *state, at site, m, key, v *value) {
	obj := m.obj
	if m.kind == unknown {
		obj = r.pointee(m)
	}
	if obj == nil {
		return
	}
	content := writable(r.read(s, obj), table)
	entry := tupleOf(key)
	if v != nil {
		entry = tupleOf(key, v)
	}
	entry.set = at
	if key = r.resolve(s, key); key.kind == constant {
		entry.parts[0] = key
		content.elems.Set(0, r.keyNumber(key.con), entry)
	} else {
		content = r.withUnknownKey(at, content, key, v)
	}
	r.noteOrigin(content, at)
	if r.mayBeErrorMap(content) {
		r.noteBuilt(content.origin)
		r.candidates[content.origin] = true
	}
	s.write(obj, content)
}

// withUnknownKey opens a table to a key that isn't known. The known entries
// stay, as the path is possible on which the key is none of theirs.
func (r *run) withUnknownKey(at site, content, key, v *value) *value {
	content.base = r.deriveBy(content.typ, derivation{at: at}, key)
	content.base.set = at
	content.parts = slices.DeleteFunc(slices.Clone(content.parts), func(entry *value) bool { return entry.parts[0].sym == key.sym })
	if v != nil && len(content.parts) < maxLoose {
		content.parts = append(content.parts, tupleOf(key, v))
	}
	return content
}

// readEntry runs a Lookup. As readMember does for a struct, it notes what is
// taken out of an AdCP error.
func (r *run) readEntry(s *state, at site, t *ir.Type) []outcome {
	m, key := r.operand(s, at, 0), r.operand(s, at, 1)
	outcomes := r.lookup(s, at, m, key, t)
	for i, o := range outcomes {
		if row := o.value.parts[0].fetchedAt(at, m.obj); row != o.value.parts[0] {
			outcomes[i].value = tupleOf(row, o.value.parts[1])
		}
	}
	if at.Frame.Func.TypeOf(at.Instr.Args[0]).SDKError && key.kind == constant {
		entry := outcomes[0].value
		outcomes[0].value = tupleOf(entry.parts[0].takenFrom(r.mapContent(s, m), spec.Key(key.con.Text)), entry.parts[1])
	}
	return outcomes
}

// lookup evaluates m[key] to a tuple of the value and whether it is there.
func (r *run) lookup(s *state, at site, m, key *value, t *ir.Type) []outcome {
	content := r.mapContent(s, m)
	known := r.resolve(s, key)
	if known.kind != constant && content.kind == table && content.base == nil {
		return r.lookupRows(s, at, content, key, t)
	}
	if entry := content.elems.Get(r.keyNumber(known.con)); known.kind == constant && entry != nil {
		if len(entry.parts) == 1 {
			return only(s, tupleOf(r.zero(t), boolOf(false)))
		}
		if known.con.Text == string(spec.KeyCode) {
			r.noteRead(at, content)
		}
		return only(s, tupleOf(entry.parts[1], boolOf(true)))
	}
	if i := slices.IndexFunc(content.parts, func(entry *value) bool { return content.kind == table && entry.parts[0].sym == key.sym }); i >= 0 && key.sym != nil {
		return only(s, tupleOf(content.parts[i].parts[1], boolOf(true)))
	}
	if content.kind == table && content.base == nil {
		return only(s, tupleOf(r.zero(t), boolOf(false)))
	}
	v := r.rest(content, elementOp, known, t)
	if m.typ.Is("net/http", "Header") && strings.EqualFold(known.con.Text, "Authorization") {
		v.taint.leak = sent.Authorization
	}
	return only(s, tupleOf(v, r.rest(content, presentOp, known, boolType)))
}

// lookupRows takes each entry of a known map in turn for an unknown key, and
// then none. That last path is in doubt, since the map may cover every key.
func (r *run) lookupRows(s *state, at site, content, key *value, t *ir.Type) []outcome {
	entries := r.entries(content)
	if len(entries) > r.maxRows(at) || key.kind != unknown {
		r.unchecked += r.countErrors(entries)
		return only(s, tupleOf(r.blurred(t, key), r.blurred(boolType, key)))
	}
	var outcomes []outcome
	missing := s.fact(key.sym)
	for i, entry := range entries {
		if row := r.row(s, at, key, entry.parts[0], i); row != nil {
			outcomes = append(outcomes, outcome{row, tupleOf(entry.parts[1], boolOf(true))})
			if len(entries) <= maxRowsInCall {
				missing = missing.without(entry.parts[0].con, key.typ)
			}
		}
	}
	s.learn(missing)
	r.choose(s, at, len(entries))
	if at.Instr.CommaOk && !isExhausted(missing, key.typ) || len(entries) == 0 {
		return append(outcomes, outcome{s, tupleOf(r.zero(t), boolOf(false))})
	}
	s.doubts = s.doubts.push(key.sym)
	return append(outcomes, outcome{s, tupleOf(r.zero(t), boolOf(false))})
}

// row returns a copy of s in which an unknown key is that of a table's row, or
// nil where it can't be.
func (r *run) row(s *state, at site, key, rowKey *value, way int) *state {
	row := r.fork(s)
	cond := r.compare(s, token.EQL, key.unboxed(), rowKey.unboxed())
	if truth, ok := r.decide(s, cond); !ok {
		r.assume(row, cond, true)
	} else if !truth {
		return nil
	}
	r.choose(row, at, way)
	r.grant(at)
	return row
}

// iterator evaluates the start of a range over a map or a string. The object
// holds how far it has come; parts are the known entries.
func (r *run) iterator(s *state, over *value) *value {
	it := &value{kind: pointer, typ: anyType, obj: r.allocate(s, intOf(0))}
	if text, ok := over.text(); ok {
		for i, c := range text {
			it.parts = append(it.parts, tupleOf(intOf(i), intOf(int(c))))
		}
		return it
	}
	if over.typ.Kind == ir.StringKind {
		it.base = over
		return it
	}
	content := r.mapContent(s, over)
	if it.base = content; content.kind == table {
		it.parts, it.base = append(r.entries(content), content.parts...), content.base
	}
	return it
}

// next evaluates one turn of a range to a tuple of ok, key and value.
func (r *run) next(s *state, t *ir.Type, it *value) *value {
	if it.kind != pointer {
		return r.blurred(t)
	}
	i, _ := r.read(s, it.obj).integer()
	s.write(it.obj, intOf(i+1))
	if i < len(it.parts) {
		return tupleOf(boolOf(true), it.parts[i].parts[0], it.parts[i].parts[1])
	}
	if it.base == nil {
		return tupleOf(boolOf(false), r.zero(t.FieldType(1)), r.zero(t.FieldType(2)))
	}
	turn := intOf(i - len(it.parts))
	key := r.compute(t.FieldType(1), "key", it.base, turn)
	return tupleOf(r.compare(s, token.LSS, turn, r.derive(intType, lengthOp, it.base)), key, r.derive(t.FieldType(2), elementOp, it.base, key))
}

// countErrors counts the entries of a table whose values are errors.
func (r *run) countErrors(entries []*value) int {
	n := 0
	for _, entry := range entries {
		if r.isKnownError(entry.parts[1]) {
			n++
		}
	}
	return n
}
