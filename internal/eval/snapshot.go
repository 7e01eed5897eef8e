package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A snapshot is an error as it was sent, with what settle needs to compare it
// with the other states of the same error.
type snapshot struct {
	*sent.Error
	path        *state
	provisional bool
	sources     map[*sent.Value]*value
	// rest stands for the members of a map whose keys aren't known.
	rest *value
}

func (w *search) newSnapshot(v *value, d delivery) *snapshot {
	w.spend(len(v.parts))
	e := &sent.Error{
		Built: v.origin, SentAt: w.at, Fetched: d.fetched, Type: v.typ,
		Returned: d.returned, Held: d.held, Queued: d.queued, Doubtful: w.doubts != nil,
	}
	if !e.Built.IsValid() {
		e.Built = w.at
	}
	snap := &snapshot{Error: e, path: w.fork(w.state), provisional: d.provisional, sources: make(map[*sent.Value]*value), rest: v.base}
	w.sends = append(w.sends, snap)
	return snap
}

// record takes a snapshot of a struct or of a map's content.
func (w *search) record(v *value, d delivery, recognised bool) {
	if v.kind == structure && w.isZero(w.state, v) {
		return
	}
	snap := w.newSnapshot(v, d)
	snap.Value = (&describer{run: w.run, state: w.state, at: w.at, sources: snap.sources}).describe(v, 0)
	if origin := w.embeddedOrigin(v); origin.IsValid() {
		w.used[v.origin] = true
		snap.Built, snap.Origin = origin, origin
	}
	snap.Enveloped = d.enveloped()
	snap.Borrowed = isBorrowed(v)
	snap.Dynamic = snap.Borrowed && slices.ContainsFunc(ancestors(v.base), func(v *value) bool { return v.sym.op == resultOp })
	snap.Recognised = recognised || w.prog.IsErrorMap(snap.Value, d.listed && d.key == spec.ListKey, w.at.Frame.Func.Package())
	if outer := d.marshaled; outer != nil {
		snap.Type = outer.typ
		snap.Borrowed = !outer.origin.IsValid() || isBorrowed(outer)
		if outer.origin.IsValid() {
			snap.Built = outer.origin
		}
	} else {
		w.noteCopy(snap)
	}
	if d.variable && isSentinel(snap.Value) {
		w.sends = w.sends[:len(w.sends)-1]
		return
	}
	snap.FieldSource = w.fieldSource(snap)
	snap.Default = w.replacesEmptyRecovery(v, snap)
}

// isBorrowed reports whether v came from outside, so that its origin is only
// the first assignment to it.
func isBorrowed(v *value) bool {
	in := v.origin.Instr
	return v.base != nil && (in == nil || in.Literal == 0 && (in.Op == ir.Store || in.Op == ir.MapUpdate))
}

// embeddedOrigin returns the origin of the embedded struct that has the code.
func (w *search) embeddedOrigin(v *value) site {
	if v.kind != structure {
		return site{}
	}
	if inner := w.owner(v, w.prog.Layout(v.typ).Find(spec.KeyCode)); inner != nil && inner != v {
		return inner.origin
	}
	return site{}
}

// isSentinel reports whether an error has nothing but a code.
func isSentinel(e *sent.Value) bool {
	return !slices.ContainsFunc(e.Members, func(m sent.Member) bool {
		return m.Key != spec.KeyCode && !m.Value.IsEmpty() && !m.Value.IsZeroOfField()
	})
}

// replacesEmptyRecovery reports whether the path gave a recovery to an error
// from outside because it had none.
func (w *search) replacesEmptyRecovery(v *value, snap *snapshot) bool {
	if !snap.Get(spec.KeyRecovery).Known {
		return false
	}
	if v.kind == table {
		key := stringOf(string(spec.KeyRecovery))
		return v.base != nil && (w.isEmpty(w.state, w.rest(v, presentOp, key, boolType)) || w.isEmpty(w.state, w.rest(v, elementOp, key, anyType)))
	}
	m := w.prog.Layout(v.typ).Find(spec.KeyRecovery)
	owner := w.owner(v, m)
	return owner != nil && owner.base != nil && w.isEmpty(w.state, w.field(owner.base, m.Path[len(m.Path)-1], m.Type))
}

// owner returns the struct, v or one that it embeds, that has a member, or nil.
func (w *search) owner(v *value, m *recognise.Member) *value {
	if m == nil {
		return nil
	}
	inner := w.promoted(w.state, v, m.Path[:len(m.Path)-1])
	if inner != nil && inner.kind == pointer {
		return w.load(w.state, inner)
	}
	return inner
}

// droppable lists the members whose loss in a copy counts.
var droppable = []spec.Key{spec.KeyRetryAfter, spec.KeyIssues, spec.KeyDetails}

// noteCopy finds the AdCP error that snap takes its code and text from, and the
// members of it that snap lacks.
func (w *search) noteCopy(snap *snapshot) {
	from := func(key spec.Key) *value {
		if v := snap.sources[snap.Get(key)]; v != nil {
			return v.readFrom
		}
		return nil
	}
	original := from(spec.KeyCode)
	isOriginal := func(v *value) bool { return v != nil && v.origin == original.origin && v.sym == original.sym }
	if original == nil || original.origin == snap.Built || !isOriginal(from(spec.KeyMessage)) && !isOriginal(from(spec.KeyRecovery)) {
		return
	}
	snap.CopyOf = original.typ
	if !snap.Enveloped && snap.Struct != nil && w.prog.Layout(snap.Struct).HasForeignMember() {
		return // a record about the error, such as a log's
	}
	for _, key := range droppable {
		// The SDK has no way to send issues.
		if w.mayHave(original, key) && (key != spec.KeyIssues || !spec.IsSDK(snap.Type.Pkg)) {
			snap.Dropped = append(snap.Dropped, key)
		}
	}
}

// mayHave reports whether a struct or a map's content may have a member.
func (w *search) mayHave(v *value, key spec.Key) bool {
	if v.typ.Kind == ir.MapKind {
		return v.kind == unknown || v.base != nil || v.elems.Get(w.keyNumber(ir.String(string(key)))) != nil
	}
	m := w.prog.Layout(v.typ).Find(key)
	if m == nil {
		return false
	}
	member := w.promoted(w.state, v, m.Path)
	return member != nil && !w.isEmpty(w.state, member)
}
