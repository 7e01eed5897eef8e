package transport

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// unregistered returns the type of a value in v that gob can't send, or nil. gob needs to
// know each type that it finds in an interface.
func (x *path) unregistered(v *symex.Value, inInterface bool, depth int) *ir.Type {
	if v == nil || v.IsNil() || v.Type.Kind == ir.InterfaceKind || v.Type.Kind == ir.OtherKind || depth > maxReplyDepth {
		return nil
	}
	if t := v.Type.Deref(); inInterface && !isKnownToGob(t) && !x.gobTypes[t.ID] {
		return v.Type
	}
	if v.Kind == symex.Unknown || v.Kind == symex.Encoded {
		return nil
	}
	for _, part := range x.partsOf(v) {
		if t := x.unregistered(part, part.IsBoxed(), depth+1); t != nil {
			return t
		}
	}
	return nil
}

// isKnownToGob reports whether gob or a2a-go registers t.
func isKnownToGob(t *ir.Type) bool {
	if t.Name != "" || t.Kind != ir.SliceKind && t.Kind != ir.MapKind {
		return t.Pkg == "" && t.IsScalar()
	}
	if elem := t.Elem(); elem.Kind != ir.InterfaceKind || len(elem.Methods) > 0 {
		return t.Kind == ir.SliceKind && elem.IsScalar() && elem.Pkg == ""
	}
	return t.Kind == ir.SliceKind || t.Key().ID == "string"
}

// typeName names a type for a message.
func typeName(t *ir.Type) string {
	switch t = t.Deref(); {
	case t.Name != "":
		return "type " + t.Name
	case t.Kind == ir.MapKind:
		return "typed map"
	case t.Kind == ir.SliceKind:
		return "typed slice"
	}
	return "struct"
}
