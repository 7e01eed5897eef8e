package transport

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A record is an error, or a reply that loses one, on one path.
type record struct {
	// Error is the host's record of it.
	*sent.Error
	pass   *flow.Pass
	label  string
	forced bool
	// returnedBy is set for a Go error that a handler gives to its library.
	returnedBy handlerKind
	// passedOn is set where a middleware returns what the next handler has.
	passedOn bool
	// carried is the origin of the error that the reply has in the wrong place.
	carried symex.Site
	// isLoose is set where that error has no envelope either.
	isLoose bool
}

// Sends notes the path on which an error is sent, to tell later which tasks can send it.
func (w *Watcher) Sends(p *flow.Pass, s *symex.State, e *sent.Error) {
	x := w.on(p, s, e.SentAt)
	x.record(e)
	x.judgeCause(e)
}

func (x *path) record(e *sent.Error) *record {
	x.serve()
	r := &record{Error: e, pass: x.Pass, label: x.s.Label, forced: x.s.Forced}
	x.records = append(x.records, r)
	return r
}

// needsTask reports whether a reply is wrong only as the answer to an AdCP task.
func needsTask(loss sent.Loss) bool {
	switch loss {
	case sent.NoMessage, sent.TextOnly, sent.PerRecord, sent.ListedAsText, sent.OnlyListed, sent.OutsideResult, sent.LibrarysOwn:
		return true
	}
	return false
}

// mayBeWrong reports whether a reply with a loss can be wrong on this path. A way to fail
// that needs other settings, or can't be, says nothing of a task.
func (x *path) mayBeWrong(loss sent.Loss) bool { return !needsTask(loss) || x.namesTask && !x.s.Forced }

// lose records a reply in which an error doesn't arrive. It returns nil for one that
// can't be a task's.
func (x *path) lose(at sent.Site, reply sent.Reply) *record {
	if !x.mayBeWrong(reply.Loss) {
		return nil
	}
	r := x.record(x.host.Record(x.Pass, x.s, x.at, at))
	r.Value, r.Reply, r.Cause = &sent.Value{Origin: at}, &reply, x.s.Examined
	return r
}

// misplace records a reply that has an error in the wrong place. The holder is that
// error, or its envelope.
func (x *path) misplace(at sent.Site, reply sent.Reply, holder *symex.Value) {
	e := x.errorIn(holder, 0)
	if e != nil {
		reply.Carried = x.describe(e)
	}
	if r := x.lose(at, reply); r != nil && e != nil {
		r.carried, r.isLoose = x.originOf(e), x.carries(holder) != enveloped
		r.Asked = r.carried.Birth()
	}
}

// Unwrapped records that the edge has looked in vain for an error that is there.
func (w *Watcher) Unwrapped(p *flow.Pass, s *symex.State, at symex.Site, cause *symex.ErrorChain) {
	w.on(p, s, at).lose(cause.Lost, sent.Reply{Loss: sent.Unwrapped}).Cause = cause
}

// failure records a reply that has only texts, if one is that of an AdCP error,
// or if it says that a task has failed.
func (x *path) failure(at sent.Site, form sent.Form, failed bool, texts ...*symex.Value) {
	reply := sent.Reply{Loss: sent.TextOnly, Form: form}
	texts = slices.DeleteFunc(slices.Clone(texts), func(text *symex.Value) bool { return text == nil })
	if slices.ContainsFunc(texts, isErrorText) {
		reply.Loss = sent.Flattened
	} else if !failed {
		return
	}
	if !x.mayBeWrong(reply.Loss) {
		return
	}
	for _, text := range texts {
		if reply.Text == nil || text.Taint != 0 {
			reply.Text = x.describe(text)
		}
	}
	for _, start := range x.startsOf(texts) {
		x.lose(at, reply).Asked = cmp.Or(start, at)
	}
}

// startsOf returns the lines that fail with some texts: where the errors that they may show
// are born, or else where they are written.
func (x *path) startsOf(texts []*symex.Value) []sent.Site {
	if way := x.s.Examined; way != nil && slices.ContainsFunc(texts, x.mayShowError) {
		if births := slices.DeleteFunc(way.Births(), func(at sent.Site) bool { return !at.Editable().IsValid() }); len(births) > 0 {
			return births
		}
	}
	return []sent.Site{x.writingOf(texts)}
}

func (x *path) mayShowError(text *symex.Value) bool {
	if text.AsString().Kind == symex.Encoded {
		return slices.ContainsFunc(x.textsIn(x.jsonOf(text), 0), x.mayShowError)
	}
	return text.ShowsError() || text.Kind == symex.Unknown && slices.ContainsFunc(symex.Ancestors(text), (*symex.Value).IsErrorSet)
}

// writingOf returns where the text that comes from furthest away is written.
func (x *path) writingOf(texts []*symex.Value) (start sent.Site) {
	for _, text := range texts {
		at := text.Written
		if text.AsString().Kind == symex.Encoded {
			at = x.writingOf(x.textsIn(x.jsonOf(text), 0))
		} else if !at.Place().IsEditable() {
			at = text.Set
		}
		if at.Place().IsEditable() && !at.Root().IsInit() && (!start.IsValid() || at.Frame.Depth < start.Frame.Depth) {
			start = at
		}
	}
	return start
}

// goFailure records a Go error of which a library sends only the text.
func (x *path) goFailure(err, text *symex.Value, form sent.Form) *record {
	reply := sent.Reply{Loss: sent.TextOnly, Form: form, Text: x.describe(text)}
	if x.inChain(err, func(v *symex.Value) bool { return x.host.Concerns(v.Type) }, 0) != nil || isErrorText(text) {
		reply.Loss = sent.Flattened
	}
	at := x.returnOf(err)
	if !reply.Text.Written.IsValid() || reply.Text.Written == x.at {
		reply.Text.Written = at
	}
	r := x.lose(at, reply)
	if r != nil {
		r.Cause = x.ChainOf(x.s, err)
		r.Asked = cmp.Or(r.Cause.Born.Editable(), at)
	}
	return r
}

// returnOf is where the seller gives up an error. Behind an adapter or a method value,
// that is where it was last returned.
func (x *path) returnOf(err *symex.Value) sent.Site {
	if !x.at.Place().IsEditable() && err.Set.IsValid() {
		return err.Set
	}
	return x.at
}

// isHangUp reports whether an error says that the buyer is gone, and so reads nothing.
func isHangUp(err *symex.Value) bool { return madeBy(err) == "context Context.Err" }

// madeBy names the call that an unknown value comes from.
func madeBy(v *symex.Value) string {
	if inputs := v.Inputs(); v.MadeBy() == "" && len(inputs) > 0 {
		return inputs[0].MadeBy()
	}
	return v.MadeBy()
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

// inChain returns the first of a Go error and those that it wraps that fits, or nil.
func (x *path) inChain(v *symex.Value, fits func(*symex.Value) bool, depth int) *symex.Value {
	var parts []*symex.Value
	switch {
	case v == nil || v.IsNil() || depth > maxReplyDepth:
	case fits(v):
		return v
	case v.Kind == symex.Pointer:
		return x.inChain(x.Deref(x.s, v), fits, depth)
	case v.Kind == symex.Slice && !v.Type.HoldsScalars():
		parts = x.Elements(x.s, v)
	case v.Kind == symex.Struct:
		parts = v.Parts
	}
	for _, part := range parts {
		if found := x.inChain(part, fits, depth+1); found != nil {
			return found
		}
	}
	return nil
}
