package symex

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// keyOf returns a constant that is equal for equal keys, if all of v is known.
func (m *Machine) keyOf(s *State, v *Value) (ir.Scalar, bool) {
	v = m.Resolve(s, v)
	text := v.Type.ID
	switch {
	case v.Kind == Constant && (!v.IsBoxed() || v.Type.ID == stringType.ID):
		return v.Const, true
	case v.Kind == Constant:
		text += fmt.Sprint(v.Const)
	case v.Kind == Pointer && len(v.path) == 0:
		text += "@" + strconv.Itoa(v.obj.id)
	case v.Kind == Unknown && v.sym.op == sentinelOp:
		text = "@" + strconv.Itoa(v.sym.id)
	case v.Kind == Struct && !v.Type.Hollow, v.Kind == Array && v.Type.Len <= maxLoose:
		for _, part := range m.partsOf(v) {
			key, ok := m.keyOf(s, part)
			if !ok {
				return key, false
			}
			text += fmt.Sprint(key)
		}
	default:
		return ir.Scalar{}, false
	}
	// No real constant is a nil with a text.
	return ir.Scalar{Text: text}, true
}

// partsOf returns the fields or elements of a struct or an array.
func (m *Machine) partsOf(v *Value) (parts []*Value) {
	for i := range v.Type.Fields {
		parts = append(parts, m.Field(v, i, v.Type.FieldType(i)))
	}
	for i := range int(v.Type.Len) {
		parts = append(parts, m.element(v, i, v.Type.Elem()))
	}
	return parts
}

// keyNumber numbers the keys of maps in the order in which they are first seen,
// which is the order of iteration too.
func (m *Machine) keyNumber(key ir.Scalar) int {
	number, ok := m.keys[key]
	if !ok {
		number = len(m.keys)
		m.keys[key] = number
	}
	return number
}

func (m *Machine) makeMap(s *State, at Site, t *ir.Type) *Value {
	return &Value{Kind: Map, Type: t, obj: m.allocate(s, &Value{Kind: Table, Type: t, Origin: at})}
}

// Content returns the Table of a map, or an unknown value.
func (m *Machine) Content(s *State, v *Value) *Value {
	switch {
	case v.Kind == Map:
		return m.read(s, v.obj)
	case m.Resolve(s, v).Kind == Unknown:
		return m.read(s, m.pointee(v))
	}
	return &Value{Kind: Table, Type: v.Type}
}

// Entries returns a table's entries with known keys, each a tuple of key and
// value. With deleted, those that were deleted are there too, as a key alone.
func (m *Machine) Entries(content *Value, deleted bool) []*Value {
	var entries []*Value
	for _, entry := range content.elems.All() {
		if deleted || len(entry.Parts) == 2 {
			entries = append(entries, entry)
		}
	}
	m.spend(len(entries) / elementsPerStep)
	return entries
}

// Entry returns what a table has under a string, or nil.
func (m *Machine) Entry(content *Value, key string) *Value {
	return m.entryUnder(content, ir.String(key))
}

func (m *Machine) entryUnder(content *Value, key ir.Scalar) *Value {
	if entry := content.elems.Get(m.keyNumber(key)); content.Kind == Table && entry != nil && len(entry.Parts) == 2 {
		return entry.Parts[1]
	}
	return nil
}

func (m *Machine) mapLength(s *State, v *Value) *Value {
	content := m.Content(s, v)
	n := len(m.Entries(content, false))
	switch {
	case content.Kind == Unknown:
		return m.derive(intType, lengthOp, content)
	case content.base == nil:
		return intOf(n)
	}
	length := m.compute(intType, "len", content)
	length.sym.lo = float64(max(n, min(len(content.Parts), 1)))
	return length
}

// update evaluates of[key] = v, or deletes the key where v is nil.
func (m *Machine) update(s *State, at Site, of, key, v *Value) {
	obj := of.obj
	if of.Kind == Unknown {
		obj = m.pointee(of)
	}
	if obj == nil {
		return
	}
	m.noteCompared(key)
	content := writable(m.read(s, obj), Table)
	entry := TupleOf(m.Resolve(s, key))
	if entry.Set = at; v != nil {
		entry.Parts = append(entry.Parts, v)
	}
	known, isKnown := m.keyOf(s, key)
	if isKnown {
		content.elems.Set(0, m.keyNumber(known), entry)
	} else {
		content = m.withUnknownKey(at, content, key, v)
	}
	m.noteShared(&Value{obj: obj}, &known)
	m.noteOrigin(s, content, at, Slot{Key: known.Text})
	m.write(s, obj, content)
}

// withUnknownKey opens a table to a key that isn't known. The known entries
// stay, as the path is possible on which the key is none of theirs.
func (m *Machine) withUnknownKey(at Site, content, key, v *Value) *Value {
	content.base = m.deriveBy(content.Type, derivation{at: at}, key)
	content.base.Set = at
	content.Parts = slices.DeleteFunc(slices.Clone(content.Parts), func(entry *Value) bool { return Same(entry.Parts[0], key) })
	if v != nil && len(content.Parts) < maxLoose {
		content.Parts = append(content.Parts, TupleOf(key, v))
	}
	return content
}

// lookup evaluates of[key] to tuples of the value and whether it is there.
func (m *Machine) lookup(s *State, at Site, of, key *Value, t *ir.Type) []Outcome {
	m.noteCompared(key)
	// A setting that names a row, such as a plugin, may name any.
	if key.Soft && key.Kind == Constant && !m.Initialised {
		key = m.compute(key.Type, "setting", key)
	}
	content := m.Content(s, of)
	found := func(v *Value) *Value {
		if text, ok := key.Text(); ok && m.host.IsWord(text) && !of.IsShared() {
			m.noteRead(at, content)
			v = v.readFrom(Reading{From: content, Key: text, At: at})
		}
		return v.fetchedAt(at, of.obj)
	}
	if i := slices.IndexFunc(content.Parts, func(entry *Value) bool { return content.Kind == Table && Same(entry.Parts[0], key) }); i >= 0 {
		return Only(s, TupleOf(content.Parts[i].Parts[1], BoolOf(true)))
	}
	var outcomes []Outcome
	known, isKnown := m.keyOf(s, key)
	if !isKnown && (m.isDataTable(at, content, t) || m.isOfUnknownError(s, key) && !m.isGlossary(content)) {
		content = m.compute(content.Type, "table", content)
	} else if !isKnown {
		outcomes = m.rows(s, at, content, key)
	} else if entry := content.elems.Get(m.keyNumber(known)); entry != nil && len(entry.Parts) == 2 {
		return Only(s, TupleOf(found(entry.Parts[1]), BoolOf(true).softenedBy(of)))
	} else if entry != nil {
		content = &Value{Kind: Table, Origin: entry.Set}
	}
	outcomes = append(outcomes, m.looseRows(s, at, content)...)
	for i, o := range outcomes {
		outcomes[i].Value = TupleOf(found(o.Value), BoolOf(true))
	}
	if content.IsOpen() {
		key = m.Resolve(s, key)
		return append(outcomes, Outcome{State: s, Value: TupleOf(found(m.rest(content, elementOp, key, t).Tainted(m.host.TaintUnder(key.Const.Text))), m.rest(content, presentOp, key, boolType))})
	}
	// Without a test for it, the table is meant to cover every key.
	if len(outcomes) > 0 && (!at.Instr.CommaOk || key.Kind == Unknown && isExhausted(s.constraint(key.sym), key.Type)) {
		m.doubt(s, key.sym)
	}
	return append(outcomes, Outcome{State: s, Value: TupleOf(m.missing(at, of, content, key, t), BoolOf(false).softenedBy(of))})
}

// isDataTable reports whether it makes no difference to any error which row of a table the
// instruction at picks.
func (m *Machine) isDataTable(at Site, content *Value, row *ir.Type) bool {
	if !m.Initialised || at.Instr.Op != ir.Lookup && at.Instr.Op != ir.IndexAddr || m.slice.HasValue(at.Frame.Func, at.Instr) {
		return false
	}
	isData, ok := m.dataTables[content]
	if !ok {
		w := featureWalk{Machine: m, s: new(State)}
		for _, item := range content.elems.All() {
			w.root(item, 0)
		}
		isData = content.Kind != Unknown && w.isData() && row.Kind != ir.PointerKind && row.Kind != ir.InterfaceKind && row.Kind != ir.FuncKind
		m.dataTables[content] = isData
	}
	return isData
}

// isOfUnknownError reports whether a key is part of an error that the path has only taken
// to be one of the program's. It would pick every row, of which no run may send any.
func (m *Machine) isOfUnknownError(s *State, key *Value) bool {
	return s.PickedType && !m.AnyErrorMayBeOwn && slices.ContainsFunc(Ancestors(key), (*Value).IsError)
}

// isGlossary reports whether a table only turns texts into other texts, none of them a word,
// as from a validator's codes to keywords. Each row is right or wrong by itself.
func (m *Machine) isGlossary(content *Value) bool {
	return !slices.ContainsFunc(m.Entries(content, false), func(entry *Value) bool {
		return slices.ContainsFunc(entry.Parts, func(v *Value) bool { return v.Type.ID != stringType.ID || m.host.IsWord(v.Const.Text) })
	})
}

// missing returns the zero value that a map yields for a key that it lacks.
func (m *Machine) missing(at Site, of, content, key *Value, t *ir.Type) *Value {
	zero := m.Zero(t)
	zero.Written, zero.Soft = content.Origin, of.Soft
	if of.IsShared() || key.Written.IsValid() && key.Written != at {
		zero.Written, zero.operand, zero.Omitted = key.Written, key.operand, NoRow
		zero.provenance = &Provenance{Table: content.Origin}
	}
	return zero
}

// rows takes each known entry in turn for a key that isn't known, and leaves s
// as the path on which it is none of them.
func (m *Machine) rows(s *State, at Site, content, key *Value) (outcomes []Outcome) {
	entries, seen := m.Entries(content, false), make(map[uint64]bool)
	// What a database or the network says is none of the program's codes.
	isForeignText := key.ShowsError() && key.Taint != 0
	for i, entry := range entries {
		if m.isTwinRow(s, at, entry, seen) || isForeignText && m.host.IsWord(entry.Parts[0].Const.Text) {
			continue
		}
		if row := m.row(s, at, key, entry.Parts[0], i); row != nil {
			outcomes = append(outcomes, Outcome{State: row, Value: entry.Parts[1]})
		}
	}
	if key.Kind == Unknown && key.Type.IsScalar() && len(entries) <= lookBack {
		others := s.constraint(key.sym)
		for _, entry := range entries {
			others = others.without(entry.Parts[0].Const, key.Type)
		}
		s.constrain(others)
	}
	m.choose(s, at, len(entries))
	return outcomes
}

// isTwinRow reports whether an entry is an object that is wired like an earlier one, as a
// validator for each language is. No error can tell which of them is picked.
func (m *Machine) isTwinRow(s *State, at Site, entry *Value, seen map[uint64]bool) bool {
	key, row := entry.Parts[0], entry.Parts[1]
	if !m.Initialised || row.Kind != Pointer || m.isErrorType(row.Type) || m.host.IsLabel(key.Const.Text) || m.slice.HasValue(at.Frame.Func, at.Instr) {
		return false
	}
	wiring := m.WiringOf(s, entry.Parts[1:])
	isTwin := seen[wiring]
	seen[wiring] = true
	return isTwin
}

// looseRows takes each handler that a table has under a key that isn't known.
func (m *Machine) looseRows(s *State, at Site, content *Value) (outcomes []Outcome) {
	for i, entry := range content.Parts {
		if v := entry.Parts[1]; v.Kind == Function || v.IsBoxed() && len(v.Interface.Methods) > 0 {
			row := m.Fork(s)
			m.doubt(row, nil)
			m.choose(row, at, -1-i)
			outcomes = append(outcomes, Outcome{State: row, Value: v})
		}
	}
	return outcomes
}

// row returns a copy of s in which an unknown key is that of a table's row, or
// nil where it can't be.
func (m *Machine) row(s *State, at Site, key, rowKey *Value, way int) *State {
	row := m.Fork(s)
	if !m.AssumeEqual(row, key, rowKey) {
		return nil
	}
	m.choose(row, at, way)
	row.PickedRow = true
	m.spend(1)
	m.grant(hashOf(choice{at.Instr, way}), stepsPerRow)
	return row
}

// AssumeEqual has the path take x for y, and reports whether it can.
func (m *Machine) AssumeEqual(s *State, x, y *Value) bool {
	if y.Kind == Struct && x.Type.ID == y.Type.ID && !y.Type.Hollow {
		return slices.EqualFunc(m.partsOf(x), m.partsOf(y), func(a, b *Value) bool { return m.AssumeEqual(s, a, b) })
	}
	cond := m.compare(s, token.EQL, x, y)
	truth, ok := m.Decide(s, cond)
	if !ok {
		m.assume(s, cond, true)
	}
	return truth || !ok
}

// iterator evaluates the start of a range over a map or a string. The object
// holds how far it has come; Parts are the known entries, and elems has the map.
func (m *Machine) iterator(s *State, over *Value) *Value {
	it := m.PointerTo(s, anyType, intOf(0))
	if text, ok := over.Text(); ok {
		for i, c := range text {
			it.Parts = append(it.Parts, TupleOf(intOf(i), NumberOf(runeType, float64(c))))
		}
		return it
	}
	if over.Type.Kind == ir.StringKind {
		it.base = m.Fresh(stringType, over)
		if over.Kind == Unknown {
			it.base = over
		}
		return it
	}
	content := m.Content(s, over)
	if it.base = content; content.Kind == Table {
		it.Parts, it.base = append(m.Entries(content, false), content.Parts...), content.base
		it.elems.Set(0, 0, over)
	}
	return it
}

// next evaluates one turn of a range to a tuple of ok, key and value.
func (m *Machine) next(s *State, t *ir.Type, it *Value) *Value {
	if it.Kind != Pointer {
		return m.blurred(t)
	}
	i, _ := m.read(s, it.obj).integer()
	for ; i < len(it.Parts); i++ {
		if entry := m.current(s, it.elems.Get(0), it.Parts[i]); len(entry.Parts) == 2 {
			m.write(s, it.obj, intOf(i+1))
			m.listItems++
			return TupleOf(BoolOf(true), entry.Parts[0], entry.Parts[1])
		}
	}
	m.write(s, it.obj, intOf(i+1))
	if it.base == nil {
		return TupleOf(BoolOf(false), m.Zero(t.FieldType(1)), m.Zero(t.FieldType(2)))
	}
	turn := intOf(i - len(it.Parts))
	key := m.compute(t.FieldType(1), "key", it.base, turn)
	return TupleOf(m.compare(s, token.LSS, turn, m.derive(intType, lengthOp, it.base)), key, m.derive(t.FieldType(2), elementOp, it.base, key))
}

// current returns an entry as the map has it now, since the body of a range may
// change or delete it.
func (m *Machine) current(s *State, of, entry *Value) *Value {
	if of == nil {
		return entry
	}
	key, known := m.keyOf(s, entry.Parts[0])
	if !known {
		return entry
	}
	return either(m.Content(s, of).elems.Get(m.keyNumber(key)), entry)
}

var runeType = &ir.Type{ID: "int32", Kind: ir.IntKind, Len: 32}

// At returns what a map has under a string.
func (m *Machine) At(s *State, at Site, of *Value, key string) *Value {
	outcomes := m.lookup(m.Fork(s), at, of, StringOf(key), elemType(of.Type))
	return outcomes[len(outcomes)-1].Value.Parts[0]
}
