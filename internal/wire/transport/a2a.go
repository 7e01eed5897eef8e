package transport

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// What a buyer makes of the tasks and events of A2A 0.3 and 1.0, whoever builds them.

// The keys of a path's notes: the carrying of the artifacts that it has sent so far, and
// whether it has sent any event.
const (
	artifactNote = "A2A artifacts"
	startedNote  = "A2A task"
)

// eventKeys are those that A2A 1.0 puts around a task or an event.
var eventKeys = []spec.Key{"task", "statusUpdate", "artifactUpdate", "message"}

// stateOf returns the state of a task or an event, as 0.3 spells it.
func (x *path) stateOf(event *symex.Value) string {
	return strings.ToLower(strings.TrimPrefix(x.wordOf(x.member(event, "status", "state")), "TASK_STATE_"))
}

// judgeEvent reports whether v is a task or an event. A message counts where it is the
// whole answer.
func (x *path) judgeEvent(v *symex.Value, isAnswer bool) bool {
	for _, key := range eventKeys {
		if event := x.member(v, key); event != nil && len(x.partsOf(v)) == 1 {
			return x.judgeEvent(event, isAnswer)
		}
	}
	switch {
	case x.member(v, "status", "state") != nil:
		x.judgeStatus(v)
	case x.member(v, "artifact", "parts") != nil:
		x.judgeArtifact(x.contentsOf(v))
	case isAnswer && x.member(v, "parts") != nil && x.member(v, "role") != nil:
		if c := x.contentsOf(v); x.carries(c.data) == enveloped {
			x.misplace(x.originOf(v), sent.Reply{Loss: sent.Displaced, Form: sent.A2ATask, Why: "buyers look for it in a failed task, and this is a message"}, c.data)
		}
	default:
		return false
	}
	if isAnswer {
		x.serveOver(sent.A2A)
	}
	return true
}

// contents is what the parts of a task or an event hold.
type contents struct {
	// data is that of the data part that carries the most, or nil. That part is made at dataAt.
	data   *symex.Value
	dataAt symex.Site
	texts  []*symex.Value
	// open is set where there may be other parts.
	open bool
}

func (x *path) contentsOf(event *symex.Value) (c contents) {
	artifacts, open := x.itemsOf(x.member(event, "artifacts"))
	c.open = open || x.isOpaque(x.member(event, "status"))
	for _, holder := range append(artifacts, x.member(event, "artifact"), x.member(event, "status", "message"), event) {
		parts, open := x.itemsOf(x.member(holder, "parts"))
		c.open = c.open || open || x.isOpaque(holder)
		for _, part := range parts {
			data, text := x.contentOfPart(part)
			if c.open = c.open || x.isOpaque(part); text != nil {
				c.texts = append(c.texts, text)
			}
			if data != nil && x.carries(data) >= x.carries(c.data) {
				c.data, c.dataAt = data, x.originOf(part)
			}
		}
	}
	return c
}

// isOpaque reports whether v is there, and may have members that aren't known.
func (x *path) isOpaque(v *symex.Value) bool {
	members, open := x.membersOf(v)
	return open || members == nil && x.jsonOf(v) != nil && !v.Type.IsScalar()
}

// contentOfPart returns the data or the text of a part. a2a-go 2 has either in one field.
func (x *path) contentOfPart(part *symex.Value) (data, text *symex.Value) {
	members, _ := x.membersOf(part)
	data, text = members["data"], members["text"]
	switch content := members["content"]; {
	case content == nil:
	case content.Type.Kind == ir.StringKind, isBytes(content.Type) && !model.IsRawJSON(content.Type):
		text = content.AsString()
	case content.Kind == symex.Struct && content.Type.Is(a2aV2, "Data"):
		data = x.NamedField(content, "Value")
	default:
		data = content
	}
	if data != nil && data.AsString().Type.Kind == ir.StringKind && !model.IsRawJSON(data.Type) {
		return nil, data.AsString()
	}
	return data, text
}

// judgeArtifact keeps what an artifact carries, for the status that is yet to come.
func (x *path) judgeArtifact(c contents) {
	carried := x.carries(c.data)
	if x.judgePayload(c.data); carried == bare {
		x.judgeUnenveloped(c.dataAt, c.data, sent.A2ATask)
	}
	if c.open || carried == bare {
		carried = max(carried, perhaps)
	}
	if carried == enveloped {
		x.arrive(c.data, true)
	}
	x.Note(x.s, artifactNote, max(x.Noted(x.s, artifactNote), int(carried)))
}

func (x *path) judgeStatus(event *symex.Value) {
	at, c, earlier := x.originOf(event), x.contentsOf(event), carrying(x.Noted(x.s, artifactNote))
	best, state := max(x.carries(c.data), earlier), x.stateOf(event)
	switch {
	case state == "completed" && best == enveloped:
		x.misplace(at, sent.Reply{Loss: sent.NotFlagged, Form: sent.A2ATask}, c.data)
	case state != "failed" && state != "rejected":
		x.judgePayload(c.data)
	case best == enveloped:
		x.arrive(c.data, true)
	case best == perhaps, c.open, x.judgeUnenveloped(c.dataAt, c.data, sent.A2ATask):
	case earlier == listed:
		x.lose(at, sent.Reply{Loss: sent.OnlyListed, Form: sent.A2ATask})
	case earlier == nested:
		x.lose(at, sent.Reply{Loss: sent.Bare, Form: sent.A2ATask})
	case x.hasErrorElsewhere(event, c):
		x.misplace(at, sent.Reply{Loss: sent.Displaced, Form: sent.A2ATask, Why: "buyers look for it only in a data part"}, event)
	default:
		x.failure(at, sent.A2ATask, true, append(c.texts, x.textsIn(c.data, 0)...)...)
	}
}

// hasErrorElsewhere reports whether an event has an error outside its data parts.
func (x *path) hasErrorElsewhere(event *symex.Value, c contents) bool {
	return x.errorIn(event, 0) != nil || slices.ContainsFunc(c.texts, func(text *symex.Value) bool { return x.carries(text) == enveloped })
}
