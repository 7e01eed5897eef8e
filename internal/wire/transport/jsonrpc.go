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
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
)

// A Delivery says how a value leaves.
type Delivery struct {
	// Encoded is set where encoding/json gets it, and Returned where a caller out of sight does.
	Encoded, Returned bool
}

// Body looks at a value that leaves, for a reply that the seller puts together by hand.
func (w *Watcher) Body(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value, d Delivery) {
	// What a handler returns to its library is judged at its exit.
	if t := v.Type.Deref(); !d.Encoded && (v.IsError() || recognise.IsToolResult(t) || isWireError(t)) || v.Kind == symex.Encoded {
		return
	}
	x := w.on(p, s, at)
	members, _ := x.membersOf(v)
	if members == nil {
		return
	}
	if x.serve(); members["jsonrpc"] != nil {
		x.serveOver(sent.JSONRPC)
	}
	for _, part := range []*symex.Value{members["result"], members["error"], v} {
		if part != nil && x.judgePart(part, d, part == members["result"]) {
			return
		}
	}
}

// judgePart reports whether part of a reply has a form that says how a task went.
func (x *path) judgePart(part *symex.Value, d Delivery, isResult bool) bool {
	members, open := x.membersOf(part)
	if members == nil || open {
		return false
	}
	switch {
	case isToolResult(members):
		return x.judgeResultByHand(part, members, d)
	case x.isRPCError(members):
		x.judgeRPCError(x.originOf(part), members)
	case x.judgeEvent(part, isResult):
	case x.isOwnFailure(members, d):
		x.judgeOwnJSON(part)
	default:
		return false
	}
	return true
}

func (x *path) isRPCError(members map[spec.Key]*symex.Value) bool {
	code := members[spec.KeyCode]
	if code == nil || !code.Type.IsNumber() || members[spec.KeyMessage] == nil {
		return false
	}
	isSentByName := x.Program.Method(code.Type, "MarshalText") != nil || x.encoder.Marshaler(code.Type) != nil
	return !isSentByName && (code.Kind != symex.Constant || code.Const.Number < 0)
}

// judgeRPCError looks at the members of a JSON-RPC error.
func (x *path) judgeRPCError(at sent.Site, members map[spec.Key]*symex.Value) {
	data, message := members["data"], members[spec.KeyMessage]
	if x.judgeRPCData(at, data) || x.isProtocolCode(members[spec.KeyCode].Const.Number) && !isErrorText(message) {
		return
	}
	x.failure(at, sent.RPCError, true, append([]*symex.Value{message}, x.textsIn(data, 0)...)...)
}

// judgeRPCData reports whether the data of a JSON-RPC error has an AdCP error, or may have.
func (x *path) judgeRPCData(at sent.Site, data *symex.Value) bool {
	switch x.carries(data) {
	case perhaps:
		return true
	case enveloped:
		x.arrive(data, false)
		// Before a task is picked there is no result to put an error in.
		if e := x.errorIn(data, 0); e != nil && x.s.Label != "" {
			if code, known := x.describe(e).Get(spec.KeyCode).Word(); known && !spec.IsTransportCode(code) {
				x.misplace(at, sent.Reply{Loss: sent.OutsideResult}, data)
			}
		}
		return true
	case listed:
		x.misplace(at, sent.Reply{Loss: sent.Bare, Form: sent.RPCError}, data)
		return true
	}
	return x.judgeUnenveloped(at, data, sent.RPCError)
}

// isProtocolCode reports whether a JSON-RPC error says that the request is no call of a task.
// Some sellers answer for an unknown tool as they would for an unknown method.
func (x *path) isProtocolCode(code float64) bool {
	return code == parseError || code == invalidRequest || code == methodNotFound && transportOf(slices.Collect(x.s.Tests())) == ""
}

// isOwnFailure reports whether an object says in a form of the seller's own that something failed.
func (x *path) isOwnFailure(members map[spec.Key]*symex.Value, d Delivery) bool {
	text := members["error"]
	if text == nil || text.Type.Kind != ir.StringKind || d.Returned {
		return x.wordOf(members["state"]) == "failed"
	}
	return !x.IsEmpty(x.s, text) && (text.Kind != symex.Unknown || text.ShowsError() || x.IsFilled(x.s, text))
}

func (x *path) judgeOwnJSON(body *symex.Value) {
	if !x.mayHoldError(body, 0) {
		x.failure(x.originOf(body), sent.OwnJSON, true, x.textsIn(body, 0)...)
	}
}
