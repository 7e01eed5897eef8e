package transport

import (
	"cmp"
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxReplyDepth bounds the depth at which a reply is searched.
const maxReplyDepth = 10

// jsonOf returns the value whose JSON v stands for: the one that was encoded to make it.
// It returns nil for nil.
func (x *path) jsonOf(v *symex.Value) *symex.Value {
	for range maxReplyDepth {
		if v == nil || x.Resolve(x.s, v).IsNil() {
			return nil
		}
		if v = v.AsString(); v.Kind != symex.Encoded {
			break
		}
		v = v.Parts[0]
	}
	return v
}

// membersOf returns the members of a struct or a map by their keys in JSON, without those
// that are nil. It returns nil for anything else.
func (x *path) membersOf(v *symex.Value) (members map[spec.Key]*symex.Value, open bool) {
	if v = x.jsonOf(v); v != nil && v.Kind == symex.Pointer {
		v = x.Deref(x.s, v)
	}
	if v == nil || v.Kind != symex.Map && v.Kind != symex.Struct {
		return nil, false
	}
	members = make(map[spec.Key]*symex.Value)
	add := func(key spec.Key, member *symex.Value) {
		if member != nil && !x.Resolve(x.s, member).IsNil() {
			members[key] = member
		}
	}
	if v.Kind == symex.Map {
		content := x.Content(x.s, v)
		for _, entry := range x.Entries(content, false) {
			add(spec.Key(entry.Parts[0].Const.Text), entry.Parts[1])
		}
		return members, content.IsOpen()
	}
	layout := x.host.Encoded(v.Type)
	for _, m := range layout.Members {
		member, _ := x.encoder.On(x.Machine, x.s, x.at).Promoted(v, m.Path)
		add(m.Key, member)
	}
	return members, layout.Open
}

// member returns the member at the end of some keys, or nil.
func (x *path) member(v *symex.Value, keys ...spec.Key) *symex.Value {
	for _, key := range keys {
		v = x.memberAt(v, key)
	}
	return v
}

func (x *path) memberAt(v *symex.Value, key spec.Key) (member *symex.Value) {
	if v = x.jsonOf(v); v != nil && v.Kind == symex.Pointer {
		v = x.Deref(x.s, v)
	}
	switch {
	case v == nil:
	case v.Kind == symex.Map:
		member = x.Entry(x.Content(x.s, v), string(key))
	case v.Kind == symex.Struct:
		if m := x.host.Encoded(v.Type).Find(key); m != nil {
			member, _ = x.encoder.On(x.Machine, x.s, x.at).Promoted(v, m.Path)
		}
	}
	if member == nil || x.Resolve(x.s, member).IsNil() {
		return nil
	}
	return member
}

// itemsOf returns the known elements of a list, and whether it may have others.
func (x *path) itemsOf(v *symex.Value) (items []*symex.Value, open bool) {
	switch v = x.jsonOf(v); {
	case v == nil:
		return nil, false
	case v.Kind != symex.Slice:
		return nil, !x.IsEmpty(x.s, v)
	}
	leading, loose, complete := x.KnownItems(x.s, v)
	return slices.Concat(leading, loose), !complete
}

// partsOf returns the elements of a list, or the members of an object in the order
// of their keys.
func (x *path) partsOf(v *symex.Value) (parts []*symex.Value) {
	if v.Kind == symex.Slice && !isBytes(v.Type) || v.Kind == symex.Array {
		return x.Elements(x.s, v)
	}
	members, _ := x.membersOf(v)
	for _, key := range slices.Sorted(maps.Keys(members)) {
		parts = append(parts, members[key])
	}
	return parts
}

func isBytes(t *ir.Type) bool { return t.Kind == ir.SliceKind && t.Elem().ID == "uint8" }

// wordOf returns the string that the path has shown v to be, or "".
func (x *path) wordOf(v *symex.Value) string {
	if v == nil {
		return ""
	}
	word, _ := x.Resolve(x.s, v).Text()
	return word
}

func (x *path) originOf(v *symex.Value) sent.Site {
	switch v = cmp.Or(x.jsonOf(v), v); v.Kind {
	case symex.Pointer:
		v = x.Deref(x.s, v)
	case symex.Map:
		v = x.Content(x.s, v)
	}
	return cmp.Or(v.Origin, x.at)
}

// textsIn returns the strings in a reply.
func (x *path) textsIn(v *symex.Value, depth int) (texts []*symex.Value) {
	if v == nil || depth > maxReplyDepth {
		return nil
	}
	if v.Type.Kind == ir.StringKind {
		return []*symex.Value{v}
	}
	for _, part := range x.partsOf(v) {
		texts = append(texts, x.textsIn(part, depth+1)...)
	}
	return texts
}
