package recognise

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// A Layout says how a struct becomes a JSON object.
type Layout struct {
	Members []Member
	// Untagged is set for a struct that is mapped to the wire by other code. Its
	// keys are those that its Go names spell.
	Untagged bool
	// Open is set where it embeds a type whose fields aren't known.
	Open bool
}

// A Member is a field that is sent.
type Member struct {
	Key spec.Key
	// Path leads to the field through embedded structs.
	Path  []int
	Owner *ir.Type
	Field *ir.Field
	Type  *ir.Type
	// meant is the key that Key misspells, or "".
	meant spec.Key
}

// maxEmbedding bounds the depth of embedded structs, which may be cyclic.
const maxEmbedding = 8

type layoutKey struct {
	t       *ir.Type
	encoded bool
}

// Layout returns the layout of a struct type that may be mapped by other code.
func (r *Recogniser) Layout(t *ir.Type) *Layout { return r.layout(layoutKey{t, false}) }

// Encoded returns the layout that encoding/json gives a struct type.
func (r *Recogniser) Encoded(t *ir.Type) *Layout { return r.layout(layoutKey{t, true}) }

func (r *Recogniser) layout(key layoutKey) *Layout {
	l, ok := r.layouts[key]
	if !ok {
		l = &Layout{Untagged: !key.encoded && !hasTags(key.t, 0), Open: key.t.Hollow}
		l.add(key.t, nil, []string{key.t.ID})
		all := slices.Clone(l.Members)
		l.Members = slices.DeleteFunc(l.Members, func(m Member) bool {
			return slices.ContainsFunc(all, func(other Member) bool { return other.hides(m) })
		})
		r.layouts[key] = l
	}
	return l
}

// hides reports whether m keeps another member with its key from being sent. Two
// at one depth hide each other, unless just one has the key from its tag.
func (m Member) hides(other Member) bool {
	if m.Key != other.Key || slices.Equal(m.Path, other.Path) {
		return false
	}
	return len(m.Path) < len(other.Path) || len(m.Path) == len(other.Path) && (m.Field.Tag.Name != "" || other.Field.Tag.Name == "")
}

func promotes(t *ir.Type, i int) bool {
	f := t.Fields[i]
	return (f.Embedded || f.Tag.Embed) && f.Tag.Name == "" && !f.Tag.Skip && t.FieldType(i).Deref().Kind == ir.StructKind
}

func hasTags(t *ir.Type, depth int) bool {
	for i, f := range t.Fields {
		if f.Tag.Present && !f.Tag.Skip || promotes(t, i) && depth < maxEmbedding && hasTags(t.FieldType(i).Deref(), depth+1) {
			return true
		}
	}
	return false
}

func (l *Layout) add(t *ir.Type, prefix []int, around []string) {
	for i := range t.Fields {
		f, path, inner := &t.Fields[i], append(slices.Clip(prefix), i), t.FieldType(i).Deref()
		if f.Tag.Embed && inner.Kind != ir.StructKind {
			l.Open = true // its keys become the struct's own
		} else if !promotes(t, i) {
			if key, ok := l.keyOf(f, f.Embedded && inner.Kind == ir.StructKind); ok {
				meant, _ := spec.Misspelling(key)
				l.Members = append(l.Members, Member{key, path, t, f, t.FieldType(i), meant})
			}
		} else if !slices.Contains(around, inner.ID) && len(path) <= maxEmbedding {
			l.Open = l.Open || inner.Hollow
			l.add(inner, path, append(slices.Clip(around), inner.ID))
		}
	}
}

func (l *Layout) keyOf(f *ir.Field, embeddedStruct bool) (spec.Key, bool) {
	if f.Tag.Skip {
		return "", false
	}
	if l.Untagged {
		if key, ok := spec.KeyLike(f.Name); ok {
			return key, true
		}
		if key, renames := spec.Misspelling(spec.Key(f.Name)); renames {
			return key, true
		}
	}
	if f.Tag.Name != "" {
		return spec.Key(f.Tag.Name), token.IsExported(f.Name) || embeddedStruct
	}
	return spec.Key(f.Name), token.IsExported(f.Name)
}

// Find returns the member whose key is, or misspells, key.
func (l *Layout) Find(key spec.Key) *Member {
	var misspelt *Member
	for i := range l.Members {
		m := &l.Members[i]
		if m.Key == key {
			return m
		}
		if m.meant == key {
			misspelt = m
		}
	}
	return misspelt
}

// HasForeignMember reports whether a member is none of an AdCP error's.
func (l *Layout) HasForeignMember() bool {
	return slices.ContainsFunc(l.Members, func(m Member) bool {
		meant, renames := spec.Misspelling(m.Key)
		return !spec.IsErrorKey(m.Key) && (!renames || !spec.IsErrorKey(meant))
	})
}

// hasString also holds for a member that marshals itself, as an enum of names does.
func (l *Layout) hasString(key spec.Key) bool {
	m := l.Find(key)
	if m == nil {
		return false
	}
	t := m.Type.Deref()
	return t.Kind == ir.StringKind || t.MarshalJSON != ir.NoMethod || t.MarshalText != ir.NoMethod
}

// KeyOfField returns the member of an error that field i of t stands for.
func KeyOfField(t *ir.Type, i int) spec.Key {
	if i >= len(t.Fields) {
		return ""
	}
	if name := t.Fields[i].Tag.Name; name != "" {
		return spec.Key(name)
	}
	if key, ok := spec.KeyLike(t.Fields[i].Name); ok {
		return key
	}
	return spec.Key(t.Fields[i].Name)
}
