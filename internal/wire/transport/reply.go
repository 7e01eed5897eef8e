package transport

import (
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Reply is an answer in which an error doesn't arrive, on one path.
type Reply struct {
	// Error is the host's record of it.
	*sent.Error
	pass   *flow.Pass
	forced bool
	// returnedBy is set for a Go error that a handler gives to its library.
	returnedBy handlerKind
	// passedOn is set where a middleware returns what the next handler has.
	passedOn bool
}

// lose records a reply in which an error doesn't arrive. It returns nil for a
// failure that isn't a task's.
func (x *path) lose(at sent.Site, reply sent.Reply) *Reply {
	// A way to fail that needs other settings, or can't be, says nothing.
	if reply.Task = x.s.Label; reply.Loss == sent.TextOnly && (reply.Task == "" || x.s.Forced) {
		return nil
	}
	x.NoteTask(reply.Task)
	r := &Reply{Error: x.host.Record(x.Pass, x.s, x.at, at), pass: x.Pass, forced: x.s.Forced}
	r.Value, r.Reply, r.Cause = &sent.Value{Origin: at}, &reply, x.s.Examined
	x.replies = append(x.replies, r)
	return r
}

// Unwrapped records that the edge has looked in vain for an error that became text.
func (w *Watcher) Unwrapped(p *flow.Pass, s *symex.State, at symex.Site, cause *symex.ErrorChain) {
	w.on(p, s, at).lose(cause.Lost, sent.Reply{Loss: sent.Unwrapped}).Cause = cause
}

// failure records a reply that has only texts, if one is that of an AdCP error,
// or if it says that a task has failed.
func (x *path) failure(at sent.Site, form string, failed bool, texts ...*symex.Value) {
	reply := sent.Reply{Loss: sent.TextOnly, Form: form}
	for _, text := range texts {
		if text == nil {
			continue
		}
		if isErrorText(text) {
			reply.Loss = sent.Flattened
		}
		if reply.Text == nil || text.Taint != 0 {
			reply.Text = x.describe(text)
		}
	}
	if failed || reply.Loss == sent.Flattened {
		x.lose(at, reply)
	}
}

// isErrorText reports whether a string has the message of an AdCP error.
func isErrorText(text *symex.Value) bool {
	for read := text.Provenance().Read; read != nil; read = read.Earlier {
		if !recognise.IsToolResult(read.From.Type) && (read.Key == "" || read.From.Type.SDKError) {
			return true
		}
	}
	return false
}
