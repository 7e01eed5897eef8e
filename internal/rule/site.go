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
	if calls := helperCalls(e); len(calls) > 0 {
		id.Site = r.Start(r.Whole(calls[len(calls)-1]))
	}
	if text := textOf(e); text.Known {
		id.Text = text.Text
	} else {
		id.Text = text.Pattern
	}
	return id
}

func (r *Review) identities() (all []audit.Identity) {
	for _, e := range r.Errors {
		if id := r.identity(e); id.Site.IsValid() {
			all = append(all, id)
		}
	}
	return all
}

// helperCalls returns where an error starts, and then each call of a helper that has led
// there: a function that makes the error whenever it is called. The last is its site.
func helperCalls(e *sent.Error) (calls []sent.Site) {
	for at := range startOf(e).Stack() {
		calls = append(calls, at)
		if isHelper := at.Frame.Func.IsConstructor() || at.Instr.Block == 0; !isHelper || !hasOwnCaller(at) {
			break
		}
	}
	return calls
}

func hasOwnCaller(at sent.Site) bool {
	return at.Frame.IsCalledDirectly() && at.Frame.Caller.Place().IsEditable()
}

// ownPlaces returns where a directive is about the error of a fault: at its site, and in
// each helper on the way there that isn't sound in itself.
func (r *Review) ownPlaces(f *Fault) (places []token.Pos) {
	for _, at := range helperCalls(f.Error) {
		if !r.isCallersFault(f, at) {
			places = append(places, r.Start(r.Whole(at)))
		}
	}
	return places
}

// isCallersFault reports whether a caller of the function at a site gives it the value at
// fault or, for a constructor, puts that in its result.
func (r *Review) isCallersFault(f *Fault, at sent.Site) bool {
	v := f.Value
	for call := range at.Frame.Caller.Stack() {
		start, end := r.Range(r.At(call))
		isArgument := v.Written == call || v.Set.DefiningCall() == call || start <= f.place.Report && f.place.Report < end
		isAmendment := at.Frame.Func.IsConstructor() && hasOwnCaller(at) && (v.Written.Frame == call.Frame || v.Set.Frame == call.Frame)
		if isArgument || isAmendment {
			return true
		}
	}
	return false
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
