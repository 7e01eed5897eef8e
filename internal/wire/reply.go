package wire

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A taskUse is where a task is served.
type taskUse struct{ root *ir.Func }

func (w *watcher) noteTask(label string, p *flow.Pass) {
	if label != "" {
		w.tasks[label] = taskUse{p.Root}
	}
}

// lose records a reply in which an error doesn't arrive. It returns nil for a
// failure that isn't a task's.
func (x *search) lose(at sent.Site, reply sent.Reply) *snapshot {
	// A way to fail that needs other settings, or can't be, says nothing.
	if reply.Task = x.s.Label; reply.Loss == sent.TextOnly && (reply.Task == "" || x.s.Forced) {
		return nil
	}
	x.noteTask(reply.Task, x.Pass)
	snap := x.newSnapshot(at, delivery{standing: final})
	snap.Value, snap.Reply, snap.recognised, snap.Cause = &sent.Value{Origin: at}, &reply, true, x.s.Examined
	return snap
}

// failure records a reply that has only texts, if one is that of an AdCP error,
// or if it says that a task has failed.
func (x *search) failure(at sent.Site, form string, failed bool, texts ...*symex.Value) {
	reply := sent.Reply{Loss: sent.TextOnly, Form: form}
	for _, text := range texts {
		if text == nil {
			continue
		}
		if isErrorText(text) {
			reply.Loss = sent.Flattened
		}
		if reply.Text == nil || text.Taint != 0 {
			reply.Text = x.describer().describe(text, false, 1)
		}
	}
	if failed || reply.Loss == sent.Flattened {
		x.lose(at, reply)
	}
}

// isErrorText reports whether a string has the message of an AdCP error.
func isErrorText(text *symex.Value) bool {
	return slices.ContainsFunc(readings(text), func(read *symex.Reading) bool {
		return !recognise.IsToolResult(read.From.Type) && (read.Key == "" || read.From.Type.SDKError)
	})
}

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

func (x *search) carries(v *symex.Value, depth int) carrying {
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
	case x.Concerns(v.Type) && (v.Type.Deref().Kind == ir.StructKind || v.Type.SDKError) && !recognise.IsToolResult(v.Type.Deref()):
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

func (x *search) carriedInObject(v *symex.Value, depth int) carrying {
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
	text := strings.TrimSpace(textOf(v, sent.Hole))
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
func (x *search) membersOf(v *symex.Value) (members map[spec.Key]*symex.Value, open bool) {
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
	layout := x.Encoded(v.Type)
	for _, m := range layout.Members {
		if member, _ := x.promoted(v, m.Path); member != nil {
			members[m.Key] = member
		}
	}
	return members, layout.Open
}

// holdsError reports whether a Go error is an AdCP error, or wraps one.
func (x *search) holdsError(v *symex.Value, depth int) bool {
	switch {
	case v == nil || v.IsNil() || depth > maxReplyDepth:
		return false
	case x.Concerns(v.Type):
		return true
	case v.Kind == symex.Pointer:
		return x.holdsError(x.Deref(x.s, v), depth)
	case v.Kind == symex.Slice && !v.Type.HoldsScalars():
		return slices.ContainsFunc(x.Elements(x.s, v), func(item *symex.Value) bool { return x.holdsError(item, depth+1) })
	}
	return v.Kind == symex.Struct && slices.ContainsFunc(v.Parts, func(part *symex.Value) bool { return x.holdsError(part, depth+1) })
}

// The codes of JSON-RPC's own for a request that never gets to a task.
var protocolCodes = []float64{-32700, -32600, -32601}

// judgeBody looks at a reply that the seller puts together by hand.
func (x *search) judgeBody(v *symex.Value, d delivery) {
	if v.IsError() && !d.encoded || recognise.IsToolResult(v.Type.Deref()) && !d.encoded {
		return
	}
	members, _ := x.membersOf(v)
	if members == nil {
		return
	}
	x.noteTask(x.s.Label, x.Pass)
	for _, part := range []*symex.Value{members["result"], members["error"], v} {
		if part != nil && x.judgePart(part, d) {
			return
		}
	}
}

// judgePart reports whether part of a reply has a form that says how a task went.
func (x *search) judgePart(part *symex.Value, d delivery) bool {
	members, open := x.membersOf(part)
	if members == nil || open {
		return false
	}
	at := x.originOf(part)
	is := func(v *symex.Value, want ir.Scalar) bool {
		return v != nil && v.Kind == symex.Constant && v.Const == want
	}
	status, _ := x.membersOf(members["status"])
	code, text := members[spec.KeyCode], members["error"]
	var form string
	switch isResult := members["content"] != nil || members["structuredContent"] != nil; {
	case isResult && (members["isError"] == nil || is(members["isError"], ir.Bool(false))):
		if x.carries(members["structuredContent"], 0) == enveloped && !d.returned || x.carries(members["structuredContent"], 0) == enveloped && members["content"] != nil {
			x.lose(at, sent.Reply{Loss: sent.NotFlagged})
		}
		return members["structuredContent"] != nil
	case is(members["isError"], ir.Bool(true)):
		if form = "a result with text alone"; x.carries(members["structuredContent"], 0) == bare {
			x.lose(at, sent.Reply{Loss: sent.Bare})
			return true
		}
	case code != nil && code.Type.Kind == ir.IntKind && members[spec.KeyMessage] != nil && (code.Kind != symex.Constant || code.Const.Number < 0):
		if form = "a bare JSON-RPC error"; slices.Contains(protocolCodes, code.Const.Number) && !isErrorText(members[spec.KeyMessage]) {
			return true
		}
	case is(status["state"], ir.String("failed")), is(members["state"], ir.String("failed")):
		form = "a failed task with text alone"
	case text != nil && text.Type.Kind == ir.StringKind && !x.IsEmpty(x.s, text) && !d.returned && (text.Kind != symex.Unknown || text.ShowsError() || x.IsFilled(x.s, text)):
		form = "JSON of the seller's own"
	default:
		return false
	}
	inData := nothing
	for _, data := range x.membersAt(part, "data", 0) {
		inData = max(inData, x.carries(data, 0))
	}
	if inData == bare {
		x.lose(at, sent.Reply{Loss: sent.Bare})
	} else if x.carries(part, 1) < perhaps && !x.textsCarry(part) {
		x.failure(at, form, true, x.textsIn(part, 0)...)
	}
	return true
}

// membersAt returns the members with a key, at any depth of a reply.
func (x *search) membersAt(v *symex.Value, key spec.Key, depth int) (found []*symex.Value) {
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
func (x *search) partsOf(v *symex.Value) (parts []*symex.Value) {
	if v.Kind == symex.Slice {
		return x.Elements(x.s, v)
	}
	members, _ := x.membersOf(v)
	for _, key := range slices.Sorted(maps.Keys(members)) {
		parts = append(parts, members[key])
	}
	return parts
}

func (x *search) textsCarry(part *symex.Value) bool {
	return slices.ContainsFunc(x.textsIn(part, 0), func(text *symex.Value) bool { return x.carries(text, 1) >= perhaps })
}

func (x *search) originOf(v *symex.Value) sent.Site {
	switch v.Kind {
	case symex.Pointer:
		v = x.Deref(x.s, v)
	case symex.Map:
		v = x.Content(x.s, v)
	}
	return cmp.Or(v.Origin, x.at)
}

// textsIn returns the strings in a reply.
func (x *search) textsIn(v *symex.Value, depth int) (texts []*symex.Value) {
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

// httpError looks at the text of an http.Error. A route's handler may have to
// turn away what is no request for its task, so only a task picked by name counts.
func (w *watcher) httpError(p *flow.Pass, c symex.Call) {
	if x := w.newSearch(p, c.State, c.At); x.carries(c.Args[1], 1) < perhaps && w.marshaling == 0 {
		x.failure(c.At, "plain text over HTTP", !strings.Contains(c.Label, "/"), c.Args[1])
	}
}

// discarded finds the calls of the SDK's Errorf whose result nothing reads.
func (w *watcher) discarded() (errors []*sent.Error) {
	for _, pkg := range w.scope {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				if in := &fn.Instrs[i]; isSDKFunc(in.Callee(), "Errorf", "Error") && !readsFirstResult(fn, in) {
					at := sent.Site{Instr: in, Frame: &symex.Frame{Func: fn}}
					errors = append(errors, &sent.Error{
						Value: &sent.Value{Origin: at}, Built: at, Asked: at, Path: &symex.State{}, Reply: &sent.Reply{Loss: sent.Discarded},
					})
				}
			}
		}
	}
	return errors
}

func readsFirstResult(fn *ir.Func, call *ir.Instr) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Extract && in.Index == 0 && !in.Unused && fn.Def(in.Args[0]) == call
	})
}
