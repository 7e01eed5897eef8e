package rule

import (
	"cmp"
	"go/token"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// identity is what a baseline knows an error by.
func (r *Review) identity(e *sent.Error) audit.Identity {
	id := audit.Identity{Code: e.Code()}
	if calls := constructorCalls(e); len(calls) > 0 {
		id.Site = r.Start(r.Whole(calls[len(calls)-1]))
	}
	if text := textOf(e); text.Known {
		id.Text = text.Text
	} else {
		id.Text = text.Pattern
	}
	return id
}

// ownPlaces returns where a directive is about this error alone: its site and, where
// that only calls a function without parameters, the place in there. A constructor
// with parameters builds other errors too.
func (r *Review) ownPlaces(e *sent.Error) (places []token.Pos) {
	calls := constructorCalls(e)
	for i := len(calls) - 1; i >= 0; i-- {
		places = append(places, r.Start(r.Whole(calls[i])))
		if i > 0 && len(calls[i-1].Frame.Func.Params) > 0 {
			break
		}
	}
	return places
}

// constructorCalls returns where an error starts, and then each call of a constructor
// that has led there. The last is its site.
func constructorCalls(e *sent.Error) (calls []sent.Site) {
	for at := range startOf(e).Stack() {
		calls = append(calls, at)
		if frame := at.Frame; !frame.Func.IsConstructor() || !frame.IsCalledDirectly() || !frame.Caller.Place().IsEditable() {
			break
		}
	}
	return calls
}

// startOf is the place that a new failure doesn't share with an old one.
func startOf(e *sent.Error) sent.Site {
	start, way := e.Start(), cmp.Or(e.Cause, e.Way)
	text := textOf(e)
	// An edge makes the same reply, or the same leak, of any error that it is handed.
	isRelayed := start == e.Asked && (e.Reply != nil || text.Leak != sent.NoLeak)
	_, isGivenText := start.Frame.Caller.In(text.Written.Frame)
	switch {
	case e.Row:
		start = e.Get(spec.KeyCode).Written
	case e.Fetched.IsValid() && start.Root().IsInit():
		start = e.Fetched
	case isRelayed && way != nil && way.Born.Editable().IsValid():
		start = way.Born
	case start == e.Built && isGivenText:
		start, _ = start.In(text.Written.Frame)
	}
	return cmp.Or(start.Editable(), e.Fetched.Editable(), e.Built.Editable(), e.Get(spec.KeyCode).Written.Editable())
}

// textOf is what an error or a reply gives the buyer to read.
func textOf(e *sent.Error) *sent.Value {
	if e.Reply != nil && e.Reply.Text != nil {
		return e.Reply.Text
	}
	return e.Get(spec.KeyMessage)
}
