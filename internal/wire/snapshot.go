package wire

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A snapshot is an error as it was sent, with what settle needs to compare it
// with other states.
type snapshot struct {
	*sent.Error
	pass *flow.Pass
	delivery
	// recognised is set where this path shows that it is an AdCP error.
	recognised bool
	// forced and pickedType are those of its path.
	forced, pickedType bool
	// members holds the Go values of the members, and rest stands for those of a
	// map whose keys aren't known.
	members map[spec.Key]*symex.Value
	rest    *symex.Value
	// copyOf lists the origins of the AdCP errors that it has its code from.
	copyOf []sent.Site
}

// A birth tells one error from another.
type birth struct {
	at   *ir.Instr
	code string
}

func (snap *snapshot) birth() birth { return birth{snap.Start().Instr, snap.Code()} }

func (x *search) newSnapshot(built sent.Site, d delivery) *snapshot {
	e := &sent.Error{Built: cmp.Or(built, x.at), SentAt: x.at, Fetched: d.fetched, Doubtful: x.s.MayBeInfeasible(), Path: x.s.Guesswork()}
	e.Asked, e.Wiring = e.Built, x.Wiring
	snap := &snapshot{Error: e, pass: x.Pass, delivery: d, forced: x.s.Forced, pickedType: x.s.PickedType}
	snap.marshaled, snap.carrier, snap.pointer = nil, nil, nil
	x.snapshots = append(x.snapshots, snap)
	x.NoteModal()
	return snap
}

// record takes a snapshot of a struct or of a map's content.
func (x *search) record(v *symex.Value, d delivery, recognised bool) {
	if v.Kind == symex.Struct && x.IsZero(x.s, v) || d.standing == dropped && (x.built[v.Origin.Instr] && d.marshaled == nil || d.held) {
		return
	}
	object, sources := x.json().In(d.dialect).Object(v, encode.Options{Addressable: d.addressable, Mapped: !d.encoded && v.Kind == symex.Struct, Marshaled: d.marshaled})
	if d.way == flow.Declared && isSentinel(object) {
		return
	}
	pkg := x.at.Frame.Func.Package()
	if v.Origin.IsValid() {
		pkg = v.Origin.Frame.Func.Package()
	}
	recognised = recognised || x.IsErrorMap(object, d.listed && d.key == spec.ListKey, pkg)
	if d.standing == dropped && !recognised {
		return
	}
	snap := x.recordObject(v, object, d)
	snap.recognised, snap.rest = recognised, v.Rest()
	snap.Mapped = !d.encoded && v.Kind == symex.Struct && x.Layout(v.Type).Untagged
	*x.found = *x.found || recognised
	if origin := x.embeddedOrigin(v); origin.IsValid() && d.marshaled == nil {
		x.Used[v.Origin.Instr], x.built[origin.Instr] = true, true
		snap.Built, snap.Origin = origin, origin
	}
	snap.members = make(map[spec.Key]*symex.Value, len(object.Members))
	for _, m := range object.Members {
		snap.members[m.Key] = sources[m.Value]
	}
	x.noteAsked(snap)
	x.noteDoubt(snap, cmp.Or(d.marshaled, v))
	x.noteUnknownContents(snap)
	x.noteGuessedAnswer(snap)
	x.noteDefault(snap)
	x.noteCopy(snap)
	x.noteField(snap)
	x.noteWait(snap)
	x.noteKeywords(snap, sources)
	x.repeatForAlike(snap)
}

// hasUnknownContents reports whether the path has only taken an unknown error for one of
// the program's own.
func (snap *snapshot) hasUnknownContents() bool {
	return snap.pickedType && snap.hasNoOwnCause()
}

func (snap *snapshot) hasNoOwnCause() bool {
	return (snap.Cause == nil || !snap.Cause.Own.IsValid()) && (snap.Way == nil || !snap.Way.Own.IsValid() || snap.Way.Own == snap.Built)
}

// noteUnknownContents keeps such an error from being crossed with every row and branch of
// an edge. It shows what one row or one literal says, and nothing of how they combine.
func (x *search) noteUnknownContents(snap *snapshot) {
	code, recovery := snap.Get(spec.KeyCode), snap.Get(spec.KeyRecovery)
	isUnknown := snap.hasUnknownContents() && x.s.PickedRow || x.IsFloor && (x.s.PickedRow || snap.Doubtful)
	snap.Row = snap.Row || isUnknown && x.s.PickedRow
	// A guess about an unknown error may give it a kind that no row names.
	isGuessed := x.s.MayBeInfeasible() && snap.Cause != nil && !snap.Cause.Own.IsValid()
	for _, member := range []*sent.Value{code, recovery} {
		isCrossed := isUnknown && member == recovery && (!snap.Tabled && isTabled(snap.Error, recovery) || isAnswerAboutError(recovery))
		if isCrossed || (isUnknown || isGuessed) && snap.Code() == "" && member.IsEmpty() || member.Omitted == symex.NoRow && (isUnknown || snap.Doubtful && member.Literal == nil) {
			*member = sent.Value{Kind: sent.String, Set: member.Set}
		}
	}
}

// noteGuessedAnswer finds no wrong cause and no leak where it is a guess that an error gets this answer. At
// the floor that may depend on a status that came with it, and of a list, a part that isn't known may have
// been taken for a sentinel. What the error's own site has put in still counts.
func (x *search) noteGuessedAnswer(snap *snapshot) {
	if x.IsFloor && (x.Drew || x.LacksStatus) || snap.Cause.IsGuessed() {
		snap.Root = nil
		forgetLeaks(snap.Value, snap.Start())
	}
	// A stray falls into the catch-all of any edge but its own.
	if x.IsFloor && snap.Root != nil && (snap.Root.ByMapper || snap.Get(spec.KeyRecovery).Text == string(spec.Transient)) {
		snap.Root = nil
	}
}

func forgetLeaks(v *sent.Value, start sent.Site) {
	if _, isOwnText := start.In(v.Written.Frame); !isOwnText {
		v.Leak = sent.NoLeak
	}
	for _, m := range v.Members {
		forgetLeaks(m.Value, start)
	}
	for _, element := range v.Elements {
		forgetLeaks(element, start)
	}
}

// isAnswerAboutError reports whether a constant is what a function returns for an error that it is given.
func isAnswerAboutError(v *sent.Value) bool {
	return v.Written.IsValid() && v.Written.Instr.Op == ir.Return && v.Written.Frame.Func.TakesError()
}

// repeatForAlike gives each error that the edge hasn't told from the others of its set the
// verdict of that set, at its own place.
func (x *search) repeatForAlike(snap *snapshot) {
	for _, cause := range snap.Cause.Alike() {
		e, copied := *snap.Error, *snap
		e.Cause, copied.Error = cause, &e
		x.snapshots = append(x.snapshots, &copied)
		x.transport.Sends(x.Pass, x.s, &e)
	}
}

// recordObject takes a snapshot of the description of v.
func (x *search) recordObject(v *symex.Value, object *sent.Value, d delivery) *snapshot {
	built := cmp.Or(d.marshaled, v)
	snap := x.newSnapshot(cmp.Or(built.Origin, v.Origin), d)
	snap.Value, snap.Type, snap.Enveloped, snap.recognised = object, built.Type, d.enveloped(), true
	x.built[v.Origin.Instr], x.built[built.Origin.Instr] = true, true
	snap.Cause = cmp.Or(built.Provenance().Cause, v.Provenance().Cause)
	snap.Root = x.rootCause(built, d)
	if d.carrier != nil {
		snap.Way = x.ChainOf(x.s, d.carrier)
	} else if way := x.s.Examined; way != nil && slices.ContainsFunc(append([]sent.Site{way.Born}, way.Wrapped...), func(at sent.Site) bool {
		return at == snap.Built || at == snap.Fetched
	}) {
		snap.Way = way
	} else if snap.Cause == nil && snap.Fetched.IsValid() {
		snap.Cause = way // a template was copied for it
	}
	// A function that makes text of an error and then its own AdCP error means to.
	if snap.Cause != nil && snap.Cause.Lost.IsValid() && snap.Cause.Lost.Frame != snap.Built.Frame && !d.deferred && !x.IsFloor {
		x.transport.Unwrapped(x.Pass, x.s, x.at, snap.Cause)
	}
	x.transport.Sends(x.Pass, x.s, snap.Error)
	return snap
}

// rootCause returns the failure that an error is sent for, or nil. A shared one has its
// cause on the pointer.
func (x *search) rootCause(built *symex.Value, d delivery) *symex.RootCause {
	if d.pointer != nil && built.Provenance().Root == nil {
		return x.RootCauseOf(x.s, d.pointer)
	}
	return x.RootCauseOf(x.s, built)
}

// embeddedOrigin returns the origin of the embedded struct that has the code.
func (x *search) embeddedOrigin(v *symex.Value) sent.Site {
	if v.Kind != symex.Struct {
		return sent.Site{}
	}
	m := x.Layout(v.Type).Find(spec.KeyCode)
	if m == nil || len(m.Path) == 1 {
		return sent.Site{}
	}
	inner, _ := x.json().Promoted(v, m.Path[:len(m.Path)-1])
	if inner == nil {
		return sent.Site{}
	}
	if inner.Kind == symex.Pointer {
		inner = x.Load(x.s, inner)
	}
	return inner.Origin
}

// isSentinel reports whether an error has nothing but a code.
func isSentinel(e *sent.Value) bool {
	return !slices.ContainsFunc(e.Members, func(m sent.Member) bool {
		return m.Key != spec.KeyCode && !m.Value.IsEmpty() && !m.Value.IsZeroOfField()
	})
}

// isTabled reports whether a constant is a row of a table or a case of a switch,
// rather than something that the error's maker writes out.
func isTabled(e *sent.Error, v *sent.Value) bool {
	at := v.Written
	if !at.IsValid() {
		return false
	}
	if _, made := e.Built.In(at.Frame); made {
		return false
	}
	if root := at.Root(); root.IsInit() || at.Frame.Once || root != e.Built.Root() && root.ShortName() == "main" {
		return at.Instr.Op != ir.Call || root != e.Built.Root() && v != e.Get(spec.KeyCode) && v != e.Get(spec.KeyMessage)
	}
	for d := range e.Path.Decisions() {
		if d.Case != nil && d.At.Frame == at.Frame && at.Instr.Op != ir.Call {
			return true
		}
	}
	return false
}

// noteAsked finds where the error is asked for.
func (x *search) noteAsked(snap *snapshot) {
	code := snap.Get(spec.KeyCode)
	snap.Tabled, snap.Asked = isTabled(snap.Error, code), snap.Built
	if code.Written.IsValid() && !snap.Tabled && code.Written.Frame != snap.Built.Frame && !code.Written.Frame.Func.Package().Dependency {
		if _, isCallee := code.Written.In(snap.Built.Frame); !isCallee && code.Written.Instr.Op != ir.Return {
			snap.Asked = code.Written
		}
	} else if message := snap.Get(spec.KeyMessage).Written; snap.Tabled && message.IsValid() && message.Frame != snap.Built.Frame {
		if at, calls := snap.Built.In(message.Frame); calls {
			snap.Asked = at
		}
	}
	if call, found := snap.templateCall(); found {
		snap.Asked = call
	}
	if giver := code.Set.DefiningCall(); !code.Known && giver.IsValid() && giver != code.Set {
		if call, calls := snap.Built.In(giver.Frame); calls {
			snap.Asked = call
		}
	}
	snap.Picked = x.statusCall(snap)
	snap.Row = snap.Tabled && (x.Alone && !x.IsFloor || x.guessesRow(snap))
}

// statusCall returns the call that has led to the error, returns nothing, and gives a constant
// status. Such a call is an error site, though it names no code.
func (x *search) statusCall(snap *snapshot) sent.Site {
	for at := range snap.Built.Stack() {
		fn, call := at.Frame.Func, at.Frame.Caller
		if !call.Place().IsEditable() || snap.Asked.Frame == call.Frame {
			break
		}
		// One that returns an error may only say how the sending went.
		_, sends := snap.SentAt.In(at.Frame)
		isEdge := len(fn.Results) == 0 || sends && len(fn.Results) == 1 && fn.Result().IsError()
		for i, arg := range arguments(call.Instr) {
			if arg.Kind == ir.Constant && isEdge && i < len(fn.Params) && x.flow.IsStatus(fn, i) {
				return call
			}
		}
	}
	return sent.Site{}
}

// guessesRow reports whether nothing shows that an error picks the row which the path has taken.
func (x *search) guessesRow(snap *snapshot) bool {
	if x.s.PickedRow && (snap.returned || x.s.PickedType || x.s.Forced) {
		return true
	}
	return snap.hasUnknownContents() || snap.hasNoOwnCause() && x.PickedSentinel(x.s)
}

// templateCall returns the call that the error's template is passed to.
func (snap *snapshot) templateCall() (call symex.Site, found bool) {
	code := snap.members[spec.KeyCode]
	if !snap.Tabled || code == nil || !code.Provenance().Fetched.IsValid() {
		return symex.Site{}, false
	}
	fetcher := code.Provenance().Fetched.Frame
	if call, found = snap.Asked.In(fetcher); found || snap.Cause == nil || snap.Cause.Own.Frame == fetcher {
		return call, found
	}
	return snap.Cause.Own.In(fetcher)
}

// noteDoubt clears the doubt of a path whose guesses have no part in the error.
func (x *search) noteDoubt(snap *snapshot, built *symex.Value) {
	if !snap.Doubtful {
		return
	}
	frames := []*symex.Frame{snap.Built.Frame, snap.Built.Frame.Caller.Frame, snap.Asked.Frame}
	for _, m := range snap.Members {
		if m.Value.Known || m.Value.IsEmpty() {
			frames = append(frames, m.Value.Written.Frame)
		}
	}
	// Only a field has to go with the first of several issues.
	snap.Doubtful = x.s.MayBeInfeasibleFor(built, frames, snap.Get(spec.KeyIssues).IsEmpty() || !snap.Lacks(spec.KeyField))
}

// noteDefault finds whether the recovery is used only because none was given.
func (x *search) noteDefault(snap *snapshot) {
	recovery := snap.Get(spec.KeyRecovery)
	if _, known := recovery.Word(); !known {
		return
	}
	isOwn := recovery.Written.IsValid() && !recovery.Written.Frame.Func.Package().Dependency && !recovery.Written.Instr.Hidden
	// Somebody chose a row of the seller's own table for its code.
	isRow := isOwn && isTabled(snap.Error, recovery) && !isPlainVariable(recovery.Written)
	snap.Default = recovery.Instead != nil && !isRow
	isGuess := recovery.Instead != nil && recovery.Instead.FromCaller && snap.Code() != "" && !isRow
	// Either the caller gives a recovery whose value isn't known, or a dependency
	// picks the default by a code that isn't.
	if isGuess && (!isOwn || spec.IsClass(recovery.Text)) || snap.Default && !isOwn && snap.Code() == "" {
		*recovery, snap.Default = sent.Value{Kind: sent.String, Set: recovery.Set, FromCaller: true}, false
	}
}

func isPlainVariable(at sent.Site) bool {
	return at.Instr.Op == ir.Store && at.Instr.Args[0].Kind == ir.GlobalAddr
}
