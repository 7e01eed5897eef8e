package transport

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A carrying says how much of an AdCP error a value has.
type carrying uint8

const (
	nothing carrying = iota
	// bare is an error object as it is.
	bare
	// perhaps is also for an errors list, which is a payload's way to carry one.
	perhaps
	enveloped
)

// maxReplyDepth bounds the depth at which a reply is searched.
const maxReplyDepth = 10

func (x *path) carries(v *symex.Value, depth int) carrying {
	if v == nil || x.Resolve(x.s, v).IsNil() {
		return nothing
	}
	v = v.AsString()
	switch isBytes := v.Type.Kind == ir.SliceKind && v.Type.Elem().ID == "uint8"; {
	case depth > maxReplyDepth:
		return perhaps
	case v.Kind == symex.Encoded:
		return x.carries(v.Parts[0], depth)
	case v.Type.Kind == ir.StringKind:
		return carriedInText(v, depth)
	case v.Type.IsScalar():
		return nothing
	case x.host.Concerns(v.Type) && (v.Type.Deref().Kind == ir.StructKind || v.Type.SDKError) && !recognise.IsToolResult(v.Type.Deref()):
		if depth > 0 {
			return perhaps
		}
		return bare
	case v.Kind == symex.Pointer:
		return x.carries(x.Deref(x.s, v), depth)
	case v.Kind == symex.Unknown && v.Type.HoldsScalars() && !isBytes, v.IsError():
		return nothing
	case v.Kind == symex.Unknown:
		return perhaps
	case v.Kind == symex.Slice || v.Kind == symex.Array:
		best := nothing
		for _, item := range x.Elements(x.s, v) {
			best = max(best, min(x.carries(item, depth+1), perhaps))
		}
		return best
	}
	return x.carriedInObject(v, depth)
}

func (x *path) carriedInObject(v *symex.Value, depth int) carrying {
	members, open := x.membersOf(v)
	best := nothing
	if open || v.Type.MarshalJSON != ir.NoMethod && !recognise.IsToolResult(v.Type) {
		best = perhaps
	}
	if code, recovery := members[spec.KeyCode], members[spec.KeyRecovery]; code != nil && code.Type.Kind == ir.StringKind && recovery != nil {
		return max(best, bare+carrying(min(depth, 1)))
	}
	for key, member := range members {
		isThere := !x.Resolve(x.s, member).IsNil() && !x.IsZero(x.s, member)
		switch {
		case key != spec.EnvelopeKey:
			best = max(best, min(x.carries(member, depth+1), perhaps))
		// An optional member that is passed through may well be nil.
		case isThere && (member.Kind != symex.Unknown || member.IsBoxed() || v.Kind == symex.Map || x.IsFilled(x.s, member)):
			return enveloped
		case isThere:
			best = perhaps
		}
	}
	return best
}

func carriedInText(v *symex.Value, depth int) carrying {
	text := strings.TrimSpace(encode.Pattern(v, sent.Hole))
	switch {
	case strings.HasPrefix(text, "{") && strings.Contains(text, `"`+spec.EnvelopeKey+`"`):
		return enveloped
	case depth > 0, v.Taint != 0, v.Provenance().Read != nil && v.MadeBy() != "sprintf", v.ShowsError():
		return nothing
	case strings.HasPrefix(text, "{") && strings.Contains(text, `"`+string(spec.KeyRecovery)+`"`):
		return bare
	case text == sent.Hole && (len(v.Inputs()) == 0 || strings.HasPrefix(v.MadeBy(), "convert")):
		return perhaps
	}
	return nothing
}

// membersOf returns the members of a struct or a map by their keys in JSON.
func (x *path) membersOf(v *symex.Value) (members map[spec.Key]*symex.Value, open bool) {
	if v != nil && v.Kind == symex.Pointer {
		v = x.Deref(x.s, v)
	}
	if v == nil || v.Kind != symex.Map && v.Kind != symex.Struct {
		return nil, false
	}
	members = make(map[spec.Key]*symex.Value)
	if v.Kind == symex.Map {
		content := x.Content(x.s, v)
		for _, entry := range x.Entries(content, false) {
			members[spec.Key(entry.Parts[0].Const.Text)] = entry.Parts[1]
		}
		return members, content.IsOpen()
	}
	layout := x.host.Encoded(v.Type)
	for _, m := range layout.Members {
		if member := x.host.Promoted(x.Pass, x.s, v, m.Path); member != nil {
			members[m.Key] = member
		}
	}
	return members, layout.Open
}

// holdsError reports whether a Go error is an AdCP error, or wraps one.
func (x *path) holdsError(v *symex.Value, depth int) bool {
	switch {
	case v == nil || v.IsNil() || depth > maxReplyDepth:
		return false
	case x.host.Concerns(v.Type):
		return true
	case v.Kind == symex.Pointer:
		return x.holdsError(x.Deref(x.s, v), depth)
	case v.Kind == symex.Slice && !v.Type.HoldsScalars():
		return slices.ContainsFunc(x.Elements(x.s, v), func(item *symex.Value) bool { return x.holdsError(item, depth+1) })
	}
	return v.Kind == symex.Struct && slices.ContainsFunc(v.Parts, func(part *symex.Value) bool { return x.holdsError(part, depth+1) })
}

// membersAt returns the members with a key, at any depth of a reply.
func (x *path) membersAt(v *symex.Value, key spec.Key, depth int) (found []*symex.Value) {
	if members, _ := x.membersOf(v); members[key] != nil {
		return []*symex.Value{members[key]}
	}
	for _, part := range x.partsOf(v) {
		if depth < maxReplyDepth {
			found = append(found, x.membersAt(part, key, depth+1)...)
		}
	}
	return found
}

// partsOf returns the elements of a list, or the members of an object in the order
// of their keys.
func (x *path) partsOf(v *symex.Value) (parts []*symex.Value) {
	if v.Kind == symex.Slice {
		return x.Elements(x.s, v)
	}
	members, _ := x.membersOf(v)
	for _, key := range slices.Sorted(maps.Keys(members)) {
		parts = append(parts, members[key])
	}
	return parts
}

func (x *path) textsCarry(part *symex.Value) bool {
	return slices.ContainsFunc(x.textsIn(part, 0), func(text *symex.Value) bool { return x.carries(text, 1) >= perhaps })
}

func (x *path) originOf(v *symex.Value) sent.Site {
	switch v.Kind {
	case symex.Pointer:
		v = x.Deref(x.s, v)
	case symex.Map:
		v = x.Content(x.s, v)
	}
	return cmp.Or(v.Origin, x.at)
}

// textsIn returns the strings in a reply.
func (x *path) textsIn(v *symex.Value, depth int) (texts []*symex.Value) {
	if v.Type.Kind == ir.StringKind {
		return []*symex.Value{v}
	}
	for _, part := range x.partsOf(v) {
		if depth < maxReplyDepth {
			texts = append(texts, x.textsIn(part, depth+1)...)
		}
	}
	return texts
}
