package transport

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// The codes of JSON-RPC's own for a request that never gets to a task.
var protocolCodes = []float64{-32700, -32600, -32601}

// A Delivery says how a value leaves.
type Delivery struct {
	// Encoded is set where encoding/json gets it, and Returned where a caller out of sight does.
	Encoded, Returned bool
}

// Body looks at a reply that the seller puts together by hand.
func (w *Watcher) Body(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value, d Delivery) {
	x := w.on(p, s, at)
	if v.IsError() && !d.Encoded || recognise.IsToolResult(v.Type.Deref()) && !d.Encoded {
		return
	}
	members, _ := x.membersOf(v)
	if members == nil {
		return
	}
	x.NoteTask(x.s.Label)
	for _, part := range []*symex.Value{members["result"], members["error"], v} {
		if part != nil && x.judgePart(part, d) {
			return
		}
	}
}

// judgePart reports whether part of a reply has a form that says how a task went.
func (x *path) judgePart(part *symex.Value, d Delivery) bool {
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
		if x.carries(members["structuredContent"], 0) == enveloped && !d.Returned || x.carries(members["structuredContent"], 0) == enveloped && members["content"] != nil {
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
	case text != nil && text.Type.Kind == ir.StringKind && !x.IsEmpty(x.s, text) && !d.Returned && (text.Kind != symex.Unknown || text.ShowsError() || x.IsFilled(x.s, text)):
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
