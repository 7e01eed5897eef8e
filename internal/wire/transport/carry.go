package transport

import (
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A carrying says how much of an AdCP error a value has, for a buyer who looks for the
// key adcp_error in it.
type carrying uint8

const (
	nothing carrying = iota
	// nested is an error, or its envelope, further down.
	nested
	// bare is an error object as it is, or under a misspelt key.
	bare
	// listed is a list of errors, which is a payload's way to carry them.
	listed
	perhaps
	enveloped
)

func (x *path) carries(v *symex.Value) carrying {
	switch v = x.jsonOf(v); {
	case v == nil:
		return nothing
	case v.Type.Kind == ir.StringKind:
		return carriedInText(v)
	case v.Type.IsScalar():
		return nothing
	case x.isErrorType(v.Type):
		return bare
	case v.Kind == symex.Pointer:
		return x.carries(x.Deref(x.s, v))
	case v.Kind == symex.Unknown && v.Type.HoldsScalars() && !isBytes(v.Type), v.IsError():
		return nothing
	case v.Kind == symex.Unknown, isBytes(v.Type):
		return perhaps
	}
	return x.carriedInObject(v)
}

func (x *path) carriedInObject(v *symex.Value) carrying {
	members, open := x.membersOf(v)
	switch e := members[spec.EnvelopeKey]; {
	case e == nil || x.IsZero(x.s, e):
	// An optional member that is passed through may well be nil.
	case e.Kind != symex.Unknown || e.IsBoxed() || v.Kind == symex.Map || x.IsFilled(x.s, e):
		return enveloped
	default:
		return perhaps
	}
	list := members[spec.ListKey]
	switch {
	case open, v.Type.MarshalJSON != ir.NoMethod && !recognise.IsToolResult(v.Type):
		return perhaps
	case isErrorObject(members), x.misspeltEnvelope(members) != "":
		return bare
	case list != nil && !x.IsEmpty(x.s, list) && !list.Type.HoldsScalars():
		return listed
	case x.errorIn(v, 0) != nil:
		return nested
	}
	return nothing
}

func carriedInText(v *symex.Value) carrying {
	text := strings.TrimSpace(encode.Pattern(v, sent.Hole))
	has := func(key spec.Key) bool {
		return strings.HasPrefix(text, "{") && strings.Contains(text, `"`+string(key)+`"`)
	}
	switch {
	case has(spec.EnvelopeKey):
		return enveloped
	case v.Taint != 0, v.Provenance().Read != nil && v.MadeBy() != "sprintf", v.ShowsError():
		return nothing
	case has(spec.KeyRecovery) && has(spec.ListKey):
		return listed
	case has(spec.KeyRecovery):
		return bare
	case text == sent.Hole && (len(v.Inputs()) == 0 || strings.HasPrefix(v.MadeBy(), "convert")):
		return perhaps
	}
	return nothing
}

func (x *path) isErrorType(t *ir.Type) bool {
	return x.host.Concerns(t) && (t.Deref().Kind == ir.StructKind || t.SDKError) && !recognise.IsToolResult(t.Deref())
}

func isErrorObject(members map[spec.Key]*symex.Value) bool {
	code := members[spec.KeyCode]
	return code != nil && code.Type.Kind == ir.StringKind && members[spec.KeyRecovery] != nil
}

// misspeltEnvelope returns the key of a member that is meant to be adcp_error, or "".
func (x *path) misspeltEnvelope(members map[spec.Key]*symex.Value) spec.Key {
	for _, key := range slices.Sorted(maps.Keys(members)) {
		if spec.MisspellsEnvelope(key) && x.errorIn(members[key], 0) != nil {
			return key
		}
	}
	return ""
}

// errorIn returns the first AdCP error that is known to be in v, at any depth, or nil.
// One under adcp_error comes before the others.
func (x *path) errorIn(v *symex.Value, depth int) *symex.Value {
	if v = x.jsonOf(v); v == nil || v.Type.IsScalar() || depth > maxReplyDepth || x.IsZero(x.s, v) {
		return nil
	}
	members, _ := x.membersOf(v)
	if x.isErrorType(v.Type) || isErrorObject(members) {
		return v
	}
	if e := members[spec.EnvelopeKey]; e != nil && !x.IsZero(x.s, e) {
		return e
	}
	for _, part := range x.partsOf(v) {
		if e := x.errorIn(part, depth+1); e != nil {
			return e
		}
	}
	return nil
}

// mayHoldError reports whether a reply of no known form has anything that is, or may be,
// an AdCP error.
func (x *path) mayHoldError(v *symex.Value, depth int) bool {
	switch v = x.jsonOf(v); {
	case v == nil:
		return false
	case v.Type.Kind == ir.StringKind:
		return carriedInText(v) == enveloped
	}
	return depth > maxReplyDepth || x.carries(v) != nothing ||
		slices.ContainsFunc(x.partsOf(v), func(part *symex.Value) bool { return x.mayHoldError(part, depth+1) })
}

// judgeUnenveloped records a failure whose payload has errors, but none under adcp_error.
// It reports whether the payload is such.
func (x *path) judgeUnenveloped(at sent.Site, payload *symex.Value, form sent.Form) bool {
	switch x.carries(payload) {
	case nested, bare:
		members, _ := x.membersOf(payload)
		x.misplace(at, sent.Reply{Loss: sent.Bare, Form: form, Why: string(x.misspeltEnvelope(members))}, payload)
	case listed:
		x.misplace(at, sent.Reply{Loss: sent.OnlyListed, Form: form}, payload)
	default:
		return false
	}
	return true
}

// An arrival is an error that a pass sends where buyers look.
type arrival struct {
	pass     *flow.Pass
	origin   symex.Site
	inResult bool
}

// arrive notes the error of an envelope that is in a JSON-RPC message.
func (x *path) arrive(envelope *symex.Value, inResult bool) {
	if e := x.errorIn(envelope, 0); e != nil {
		x.arrivals[arrival{entryOf(x.Pass), x.originOf(e), false}] = true
		x.arrivals[arrival{entryOf(x.Pass), x.originOf(e), inResult}] = true
	}
}
