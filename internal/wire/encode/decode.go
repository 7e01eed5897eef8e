package encode

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"go/token"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Decode fills in what target points to from an encoding or a constant text, and
// returns the path after that. It fails, and changes nothing, where the real decoder would fail.
func (p Path) Decode(data, target *symex.Value) (*symex.State, bool) {
	doc := p.document(data)
	if doc.root == nil {
		return nil, false
	}
	p.s = p.m.Fork(p.s)
	d := &decoder{Path: p, sources: doc.sources}
	v := d.decode(doc.root, p.m.Load(p.s, target), target.Type.Elem())
	if d.failed {
		return nil, false
	}
	p.m.Put(d.s, target, v)
	return d.s, true
}

// A decoder makes Go values of the nodes of one tree.
type decoder struct {
	Path
	sources Sources
	failed  bool
}

// decode returns what a variable of type t holds once node is decoded into it.
func (d *decoder) decode(node *sent.Value, old *symex.Value, t *ir.Type) *symex.Value {
	v := d.value(node, old, t)
	if node.Set.IsValid() && v != old {
		return v.Stored(node.Set)
	}
	return v
}

func (d *decoder) value(node *sent.Value, old *symex.Value, t *ir.Type) *symex.Value {
	switch {
	case node.IsAbsent(), node.Kind == sent.Null && (t.IsScalar() || t.Kind == ir.StructKind || t.Kind == ir.ArrayKind):
		return old
	case node.Kind == sent.Unknown, t.Hollow, t.Kind == ir.OtherKind, node.Kind == sent.Array && node.Open:
		return d.unknown(node, t)
	case model.IsRawJSON(t):
		return d.encoding(node, t)
	case node.Kind == sent.Null:
		return d.m.Zero(t)
	case t.Kind == ir.PointerKind:
		return d.pointer(node, old, t)
	case t.Kind == ir.InterfaceKind:
		return d.generic(node, t)
	}
	if v := d.byUnmarshaler(node, old, t); v != nil {
		return v
	}
	switch {
	case t.IsScalar():
		return d.scalar(node, t)
	case node.Kind == sent.Object && t.Kind == ir.StructKind:
		return d.structure(node, old, t)
	case node.Kind == sent.Object && t.Kind == ir.MapKind:
		return d.table(node, old, t)
	case node.Kind == sent.Array && t.Kind == ir.SliceKind:
		items := make([]*symex.Value, len(node.Elements))
		for i, element := range node.Elements {
			items[i] = d.decode(element, d.m.Zero(t.Elem()), t.Elem())
		}
		return d.m.SliceOf(d.s, t, items)
	case node.Kind == sent.String && t.Kind == ir.SliceKind && t.Elem().ID == "uint8":
		if data, err := base64.StdEncoding.DecodeString(node.Text); node.Known && err == nil {
			return d.m.Convert(d.s, t, symex.StringOf(string(data)))
		}
		return d.unknown(node, t)
	case node.Kind == sent.Array && t.Kind == ir.ArrayKind:
		return d.unknown(node, t)
	}
	return d.fail(t)
}

func (d *decoder) fail(t *ir.Type) *symex.Value {
	d.failed = true
	return d.m.Zero(t)
}

// unknown returns the value behind a node where it has the type, since decoding undoes
// encoding, and otherwise one that is only derived from it.
func (d *decoder) unknown(node *sent.Value, t *ir.Type) *symex.Value {
	source := d.sources[node]
	switch {
	case source == nil:
		return d.m.Fresh(t)
	case source.Type.ID == t.ID && !source.IsBoxed():
		return source
	}
	return d.m.Fresh(t, source).Tainted(d.m.TaintOf(d.s, source))
}

func (d *decoder) pointer(node *sent.Value, old *symex.Value, t *ir.Type) *symex.Value {
	if mayBeOmitted(node) {
		return d.unknown(node, t)
	}
	if old.Kind != symex.Pointer {
		return d.m.PointerTo(d.s, t, d.decode(node, d.m.Zero(t.Elem()), t.Elem()))
	}
	v := d.decode(node, d.m.Load(d.s, old), t.Elem())
	d.m.Put(d.s, old, v)
	return old
}

// mayBeOmitted reports whether a scalar isn't known, and is left out where it is zero.
func mayBeOmitted(node *sent.Value) bool {
	return node.Field != nil && (node.Field.Tag.OmitEmpty || node.Field.Tag.OmitZero) && !node.Known && !node.Certain
}

// generic returns what an interface of type t is given.
func (d *decoder) generic(node *sent.Value, t *ir.Type) *symex.Value {
	var held *ir.Type
	switch node.Kind {
	case sent.Bool:
		held = symex.BoolOf(true).Type
	case sent.Number:
		if held = symex.FloatType; d.dialect.Has(model.YAMLTags) && node.Number == math.Trunc(node.Number) && !strings.Contains(node.Text, ".") {
			held = symex.IntType
		}
	case sent.String:
		held = symex.StringType
	case sent.Array:
		held = stub.Type("Generic").FieldType(0)
	default:
		held = stub.Type("Generic").FieldType(1)
	}
	if len(t.Methods) > 0 || mayBeOmitted(node) {
		return d.unknown(node, t)
	}
	return d.value(node, d.m.Zero(held), held).As(t)
}

// encoding returns a part of the document as data of type t, to be decoded later.
func (d *decoder) encoding(node *sent.Value, t *ir.Type) *symex.Value {
	anything := stub.Type("List").Elem()
	return symex.EncodingOf(t, d.decode(node, d.m.Zero(anything), anything))
}

func (d *decoder) scalar(node *sent.Value, t *ir.Type) *symex.Value {
	source := d.sources[node]
	if source != nil && source.Type.IsScalar() && kindOf(source.Type) == kindOf(t) && node.Kind == kindOf(t) && !marshalsItself(source.Type, true) &&
		(!node.Known || node.Number == math.Trunc(node.Number) || t.Kind != ir.IntKind) {
		return d.m.Convert(d.s, t, source.Unboxed())
	}
	if !node.Known {
		return d.unknown(node, t)
	}
	constant := d.constant(node, t)
	if constant == nil {
		return d.fail(t)
	}
	constant = constant.WrittenAs(node.Written, node.Literal)
	if source == nil {
		d.sources[node] = constant // so that each path gets the same
	}
	return constant
}

func kindOf(t *ir.Type) sent.Kind {
	switch t.Kind {
	case ir.BoolKind:
		return sent.Bool
	case ir.StringKind:
		return sent.String
	}
	return sent.Number
}

// constant converts a known scalar, or returns nil where the decoder wouldn't.
func (d *decoder) constant(node *sent.Value, t *ir.Type) *symex.Value {
	isYAML := d.dialect.Has(model.YAML)
	switch kind := kindOf(t); {
	case t.Is("encoding/json", "Number") && node.Kind == sent.Number:
		return symex.StringOf(node.String()).As(t)
	case kind == sent.String && (node.Kind == kind || isYAML):
		return symex.StringOf(node.Text).As(t)
	case t.IsDuration() && node.Kind == sent.String && d.dialect.Has(model.YAMLTags):
		if duration, err := time.ParseDuration(node.Text); err == nil {
			return symex.NumberOf(t, float64(duration))
		}
	case node.Kind != kind:
	case kind == sent.Bool:
		return symex.BoolOf(node.Number != 0).As(t)
	case t.Kind == ir.FloatKind:
		return symex.NumberOf(t, node.Number)
	// YAML cuts a fraction off, which JSON refuses.
	case d.dialect.Has(model.YAMLTags), node.Number == math.Trunc(node.Number):
		return symex.NumberOf(t, math.Trunc(node.Number))
	}
	return nil
}

func (d *decoder) table(node *sent.Value, old *symex.Value, t *ir.Type) *symex.Value {
	before := d.m.Content(d.s, old)
	entries, open := d.m.Entries(before, false), node.Open || before.IsOpen()
	for _, m := range node.Members {
		if m.Value.IsAbsent() {
			continue
		}
		key := d.key(m, t.Key())
		if key.Kind != symex.Constant {
			open = true
			continue
		}
		entry := symex.TupleOf(key, d.decode(m.Value, d.m.Zero(t.Elem()), t.Elem()))
		entry.Set, entries = m.Value.Set, append(entries, entry)
	}
	return d.m.MapOf(d.s, t, d.makingOf(node), entries, open)
}

// makingOf returns where an object was made before it was encoded, and what for.
func (d *decoder) makingOf(node *sent.Value) symex.Making {
	return symex.Making{Origin: cmp.Or(node.Origin, d.at), Like: d.sources[node]}
}

// key returns that of a member in a map, which is written where the member is.
func (d *decoder) key(m sent.Member, t *ir.Type) *symex.Value {
	node := &sent.Value{Kind: sent.String, Known: true, Text: string(m.Key), Written: m.Value.Set}
	if at := m.Value.Set; at.Place().Embed() != nil {
		node.Literal = &ir.Literal{Pos: at.Instr.Pos}
	}
	if n, err := strconv.ParseFloat(node.Text, 64); err == nil && t.Kind == ir.IntKind {
		node.Kind, node.Number = sent.Number, n
	}
	return d.value(node, d.m.Zero(t), t)
}

func (d *decoder) structure(node *sent.Value, v *symex.Value, t *ir.Type) *symex.Value {
	if !v.Origin.IsValid() || d.m.IsZero(d.s, v) {
		v = v.As(t).Made(d.makingOf(node))
	}
	for _, f := range d.fields(t) {
		member := d.memberFor(node, f.key)
		if member == nil && node.Open || member != nil && f.opaque {
			member = new(sent.Value)
		}
		if member != nil && !member.IsAbsent() {
			v = d.withMember(v, t, f.path, member)
		}
	}
	return v
}

// withMember decodes a node into the field at the end of a path through embedded structs.
func (d *decoder) withMember(v *symex.Value, t *ir.Type, path []int, node *sent.Value) *symex.Value {
	inner := t.FieldType(path[0])
	old := d.m.Field(v, path[0], inner)
	switch {
	case len(path) == 1:
		return d.m.WithField(v, path[0], d.decode(node, old, inner))
	case old.Kind == symex.Pointer:
		old = d.m.Load(d.s, old)
	case inner.Kind == ir.PointerKind:
		old = d.m.Zero(inner.Elem())
	}
	part := d.withMember(old.Made(symex.Making{Origin: cmp.Or(old.Origin, v.Origin)}), inner.Deref(), path[1:], node)
	if inner.Kind == ir.PointerKind {
		part = d.m.PointerTo(d.s, inner, part)
	}
	return d.m.WithField(v, path[0], part)
}

// memberFor returns the member that a field is given, which is the last that matches, or nil.
func (d *decoder) memberFor(object *sent.Value, key string) *sent.Value {
	for _, m := range slices.Backward(object.Members) {
		if key == anyKey || string(m.Key) == key || !d.dialect.Has(model.CaseSensitive) && strings.EqualFold(string(m.Key), key) {
			return m.Value
		}
	}
	return nil
}

// A field is one that a decoder fills in. It is opaque where its tag has that done in
// a way which isn't followed.
type field struct {
	key    string
	path   []int
	opaque bool
}

// anyKey is that of a map which takes the keys that no field does.
const anyKey = ""

func (d *decoder) fields(t *ir.Type) (fields []field) {
	if d.dialect.Has(model.YAMLTags) {
		return d.yamlFields(t, nil)
	}
	for _, m := range d.layouts.Encoded(t).Members {
		fields = append(fields, field{string(m.Key), m.Path, m.Field.Tag.Quoted})
	}
	return fields
}

func (d *decoder) yamlFields(t *ir.Type, prefix []int) (fields []field) {
	for i, f := range t.Fields {
		tag, ok := f.RawTag.Lookup("yaml")
		if !ok && d.dialect.Has(model.JSONTagsToo) {
			tag = f.RawTag.Get("json")
		}
		name, options, _ := strings.Cut(tag, ",")
		path, inner := append(slices.Clip(prefix), i), t.FieldType(i).Deref()
		switch {
		case tag == "-", !token.IsExported(f.Name) && !f.Embedded:
		case !slices.Contains(strings.Split(options, ","), "inline"):
			fields = append(fields, field{key: cmp.Or(name, strings.ToLower(f.Name)), path: path})
		case inner.Kind == ir.StructKind && !inner.Hollow && len(path) < maxDepth:
			fields = append(fields, d.yamlFields(inner, path)...)
		default:
			fields = append(fields, field{anyKey, path, true})
		}
	}
	return fields
}

// byUnmarshaler returns what a type's own method makes of a node, or nil if it has none.
// The value is unknown unless the method succeeds in just one way.
func (d *decoder) byUnmarshaler(node *sent.Value, old *symex.Value, t *ir.Type) *symex.Value {
	if t.Name == "" || t.IsDuration() || t.Is("encoding/json", "Number") {
		return nil
	}
	// The methods of a library's type aren't at hand, but it can read what it can write.
	if d.prog.Declared(t) == nil && (t.Kind == ir.StructKind || marshalsItself(t, true)) {
		return d.unknown(node, t)
	}
	method, data := d.unmarshalerOf(node, t)
	switch {
	case method == "":
		return nil
	case data == nil || d.aside >= maxMarshalers:
		return d.unknown(node, t)
	}
	s := d.m.Fork(d.s)
	ptr := d.m.PointerTo(s, ir.PointerTo(t), old)
	call := symex.Call{State: s, At: d.at, Args: []*symex.Value{ptr, data}, Result: symex.ErrorType}
	outcomes := slices.DeleteFunc(d.Aside(func() []symex.Outcome { return d.m.Invoke(call, method) }), func(o symex.Outcome) bool {
		return d.m.IsFailure(o.State, o.Value) || o.Forced && !d.s.Forced
	})
	if len(outcomes) != 1 {
		return d.unknown(node, t)
	}
	d.s = outcomes[0].State
	return d.m.Load(d.s, ptr)
}

// unmarshalerOf returns the method that decodes a t, and its argument if that can be made.
func (d *decoder) unmarshalerOf(node *sent.Value, t *ir.Type) (method string, data *symex.Value) {
	candidates := []string{"UnmarshalJSONFrom", "UnmarshalJSON", "UnmarshalText"}
	if d.dialect.Has(model.YAMLTags) {
		candidates = []string{"UnmarshalYAML", "UnmarshalText"}
	}
	for _, name := range candidates {
		found := d.prog.Method(ir.PointerTo(t), name)
		if found == nil {
			continue
		}
		fn := d.prog.Func(found.Func)
		if fn == nil || len(fn.Params) != 2 {
			return name, nil
		}
		return name, d.argumentOf(name, node, fn.Param(1))
	}
	return "", nil
}

// argumentOf returns a node as an unmarshaler gets it, or nil.
func (d *decoder) argumentOf(method string, node *sent.Value, t *ir.Type) *symex.Value {
	isText := node.Kind == sent.String && node.Known
	switch {
	case method == "UnmarshalText" && node.Known:
		return d.m.Convert(d.s, t, symex.StringOf(node.Text).WrittenAs(node.Written, node.Literal))
	case method == "UnmarshalJSON" && isText:
		quoted, _ := json.Marshal(node.Text) // a string always encodes
		text := symex.StringOf(string(quoted)).WrittenAs(node.Written, node.Literal)
		d.documents[documentKey{text.Const.Text, text.Written, false}] = document{node, d.sources}
		return d.m.Convert(d.s, t, text)
	case method == "UnmarshalJSON":
		return d.encoding(node, t)
	case method != "UnmarshalYAML" || t.Deref().FieldIndex("Value") < 0:
		return nil
	}
	// A yaml.Node has the text of a scalar in Value, where its Decode also finds any other node.
	value := d.encoding(node, symex.StringType)
	if node.Known {
		value = symex.StringOf(node.Text).WrittenAs(node.Written, node.Literal)
		d.documents[documentKey{node.Text, node.Written, true}] = document{node, d.sources}
	}
	return d.m.PointerTo(d.s, t, d.m.WithField(d.m.Fresh(t.Deref()), t.Deref().FieldIndex("Value"), value))
}
