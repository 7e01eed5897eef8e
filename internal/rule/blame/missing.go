package blame

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// isOmission reports whether the fault is a member that is left out, or filled by default.
func (f *Fault) isOmission() bool { return f.Value.IsEmpty() || f.isDefault() }

func (f *Fault) isDefault() bool { return f.Error.Default && f.Value == f.Error.Get(spec.KeyRecovery) }

// member is the member of the error that an omission is about, or "" for one
// of an object within it.
func (f *Fault) member() spec.Key {
	if f.isDefault() {
		return spec.KeyRecovery
	}
	return f.Lacks
}

// invalidDefault places a default that is no class, which is wrong whoever relies on it.
func (b *Blamer) invalidDefault(f *Fault) (Place, bool) {
	if !f.isDefault() || f.Cause != nil || !f.Value.Written.Place().IsEditable() {
		return Place{}, false
	}
	return Place{Report: b.written(f.Value)}, true
}

// incompleteObject places the lack of a key in an issue or in details.
func (b *Blamer) incompleteObject(f *Fault) (Place, bool) {
	if !f.isOmission() || f.member() != "" {
		return Place{}, false
	}
	return both(b.Whole(whereListed(f.Error, cmp.Or(omission(f).Written, f.Value.Origin, f.Error.Origin)))), true
}

// unfinished places a member that nobody gave the error.
func (b *Blamer) unfinished(f *Fault) (Place, bool) {
	if !f.isOmission() {
		return Place{}, false
	}
	e, key, empty := f.Error, f.member(), omission(f)
	left := cmp.Or(empty.Written, f.Value.Origin, e.Origin)
	site := b.whereUnfinished(f, left, key, empty)
	if f.Cause == e.Get(spec.KeyCode) {
		site = b.whereNeeded(f, site, left == e.Origin)
	} else if f.Cause != nil && (left == e.Origin || key == spec.KeySource) {
		if needed := b.whereCaused(f); needed.IsValid() {
			return Place{Report: b.At(needed), Fix: b.settable(f, site)}, true
		}
	}
	// A template that others finish leaves the member to whoever copies it.
	isFinishedByOthers := site.Root().IsInit() && (f.Cause != nil || !f.OnSomePaths) && b.tally(b.ofInstr[site.Instr], f).filled
	if e.Fetched.IsValid() && (isFinishedByOthers || !site.Editable().IsValid()) {
		return Place{Report: b.At(e.Fetched)}, true
	}
	return Place{Report: b.Whole(site), Fix: b.settable(f, site)}, true
}

// omission returns the empty value that is the reason why a member is missing.
func omission(f *Fault) *sent.Value {
	e, member, key := f.Error, f.Value, f.member()
	if member.Instead != nil {
		return member.Instead
	}
	if member.Written.IsValid() && (member.Omitted <= 0 || member.Written != e.Origin) {
		return member
	}
	// What goes with another member belongs beside that, whatever kept it out.
	if f.Cause != nil && f.Cause != e.Get(spec.KeyCode) {
		return member
	}
	writes := func(fn *ir.Func, in *ir.Instr) bool { return wire.WritesMember(fn, in, key) }
	isNear := func(at sent.Site) bool {
		return e.Origin.IsValid() && (at.Frame == e.Origin.Frame || at.Frame == e.Origin.Frame.Caller.Frame || at.Frame.Caller.Frame == e.Origin.Frame)
	}
	for d := range e.Path.Decisions() {
		if v := d.Tested; key != "" && d.Case == nil && v.Written.IsValid() && v.Written.Instr != e.Origin.Instr && isNear(d.At) && d.Guards(writes) {
			return &sent.Value{Written: v.Written, Literal: v.Literal(), Omitted: v.Omitted, Table: v.Provenance().Table}
		}
	}
	return member
}

// whereListed returns where the keys of the object from origin are given: at the
// call, for a map that a helper makes and fills with its caller's keys.
func whereListed(e *sent.Error, origin sent.Site) sent.Site {
	for _, m := range e.Members {
		if object := m.Value; object.Origin == origin && len(object.Members) > 0 {
			if set := object.Members[0].Value.Set; set.KeyDefiningCall() != set {
				return set.KeyDefiningCall()
			}
		}
	}
	return origin
}

// unattached places a member that an edge looks up in a Go error, and finds in those that start elsewhere.
func (b *Blamer) unattached(f *Fault) (Place, bool) {
	if !f.isOmission() || f.OnSomePaths || f.Error.Cause == nil {
		return Place{}, false
	}
	empty, set, start := omission(f), f.Value.Set, f.Error.Start()
	if empty.Omitted != 0 || !empty.Written.IsValid() || !empty.Written.Frame.Func.TakesError() || empty.Written == set {
		return Place{}, false
	}
	isFoundInOthers := b.tally(b.ofInstr[set.Instr], f).filled && !b.tally(b.ofCall[start.Instr], f).filled
	return Place{Report: b.Whole(start)}, isFoundInOthers && empty.Literal == nil
}

// emptied places an empty value that is written out.
func (b *Blamer) emptied(f *Fault) (Place, bool) {
	if !f.isOmission() {
		return Place{}, false
	}
	empty := omission(f)
	site := empty.Written
	if empty.Omitted != 0 || !site.Place().IsEditable() || site.Instr.Op == ir.Alloc {
		return Place{}, false
	}
	// A helper that leaves out what it isn't given fills it in for other callers.
	if call := b.pastSound(f, site, func(t tally) bool { return t.filled }); call != site && !f.OnSomePaths {
		return Place{Report: b.At(call)}, true
	}
	if site.Instr.Op == ir.Call {
		return both(b.At(site)), true
	}
	at := Place{Report: b.At(site)}
	if site.Instr.Literal != 0 {
		at.Fix = b.settable(f, site)
	}
	return at, true
}

// missingRow places a key that a table lacks.
func (b *Blamer) missingRow(f *Fault) (Place, bool) {
	if !f.isOmission() || omission(f).Omitted != symex.NoRow {
		return Place{}, false
	}
	return b.keyOrTable(f.Error, omission(f)), true
}

// keyOrTable takes a bare string for mistyped, and a constant for forgotten in the table.
func (b *Blamer) keyOrTable(e *sent.Error, empty *sent.Value) Place {
	table := b.Whole(empty.Table)
	switch {
	case !table.IsValid(), empty.Literal != nil && empty.Literal.Const == "":
		return Place{Report: b.written(empty), PerCode: true}
	case empty.Literal == nil:
		return Place{Report: table}
	}
	// A package that the table's doesn't import has to register its own rows.
	declared, home := b.Declaration(empty.Literal.Const), empty.Table.Editable().Frame.Func.Package()
	isMistyped := e.Code() != "" && !spec.IsPublished(e.Code()) && !spec.IsVendorCode(e.Code())
	if declared.IsEditable() && (isMistyped || declared.Package != home && !slices.Contains(home.Imports, declared.Package.Path)) {
		return Place{Report: b.Pos(declared), PerCode: true}
	}
	return Place{Report: table, PerCode: true}
}

// whereUnfinished goes from a literal that leaves a member out to its callers, for
// as long as the function leaves that member to them.
func (b *Blamer) whereUnfinished(f *Fault, site sent.Site, key spec.Key, empty *sent.Value) sent.Site {
	stores := slices.DeleteFunc(slices.Clone(b.later[site.Instr]), func(store lateStore) bool {
		return store.Key != string(key) && (store.Key != "" || store.Field != int(empty.Omitted)-1)
	})
	code := f.Error.Get(spec.KeyCode)
	for site.IsValid() && site.Frame.Caller.IsValid() {
		fn := site.Frame.Func
		isLeft := slices.ContainsFunc(stores, func(store lateStore) bool { return isFinishedByCaller(store, fn) })
		if isOutside(code.Written, site) {
			isLeft = isLeft || len(stores) > 0 || fn.Exported && b.HasSetter(fn.Package(), key) ||
				f.Cause == nil && !f.OnSomePaths && b.tally(b.ofInstr[site.Instr], f).filled
		}
		// The constructor of another layer's error is told what to put in it.
		isLeft = isLeft || site != f.Error.Origin && isOutside(f.Error.Start(), site) && b.tally(b.ofInstr[site.Instr], f).filled
		if !isLeft && site.Place().IsEditable() {
			break
		}
		site = site.Frame.Caller
	}
	return site
}

// isFinishedByCaller reports whether the store is the doing of fn's caller: after
// the call, or by an option that it passes.
func isFinishedByCaller(store lateStore, fn *ir.Func) bool {
	for made := range store.LateStore.Origin.Stack() {
		if made.Frame.Func != fn || !made.Frame.Caller.IsValid() {
			continue
		}
		caller := made.Frame.Caller.Frame
		if _, within := store.At.In(made.Frame); !within {
			_, byCaller := store.At.In(caller)
			return byCaller && store.At.Frame.Depth <= caller.Depth+1
		}
		_, isOwnOption := store.At.Frame.Maker.In(made.Frame)
		_, isCallersOption := store.At.Frame.Maker.In(caller)
		return isCallersOption && !isOwnOption
	}
	return false
}

// whereNeeded returns where the code is chosen that needs the member, unless the
// site is an edge that never sends the member, or is wrong for all of several codes.
func (b *Blamer) whereNeeded(f *Fault, site sent.Site, isOwnLiteral bool) sent.Site {
	e := f.Error
	if !site.IsValid() {
		return site
	}
	t, code := b.tally(b.ofInstr[site.Instr], f), f.Cause.Written
	switch {
	case !t.sound && t.many, code == site:
		return site
	case isOutside(code, site):
		call, _ := site.In(code.Frame)
		return call
	case isOutside(e.Asked, site):
		return e.Asked
	case !isOwnLiteral:
		return site
	}
	if _, isHere := code.In(site.Frame); !isHere && code.IsValid() && (t.filled || e.Default) {
		return cmp.Or(e.Asked.Editable(), site)
	}
	return site
}

// whereCaused returns where the member is set that makes the missing one needed.
// A setter that others use rightly leaves that to its caller.
func (b *Blamer) whereCaused(f *Fault) sent.Site {
	set := f.Cause.Set
	if !set.IsValid() || f.OnSomePaths || !b.tally(b.ofInstr[set.Instr], f).filled {
		return set.Editable()
	}
	if giver := set.DefiningCall(); giver != set {
		return giver
	}
	// An edge that has the error made, and then sets the member, is no setter.
	_, isEdge := f.Error.Asked.In(set.Frame)
	if caller := set.Frame.Caller; caller.Place().IsEditable() && !isEdge {
		if _, isAsked := f.Error.Asked.In(caller.Frame); isAsked || f.Error.Fetched.Frame == caller.Frame {
			return caller
		}
	}
	return set
}

// settable returns where the member can be given, if that suits all who pass there.
func (b *Blamer) settable(f *Fault, site sent.Site) token.Pos {
	site = site.Editable()
	if !site.IsValid() || f.OnSomePaths {
		return token.NoPos
	}
	if users := b.ofInstr[site.Instr]; b.tally(users, f).mixed || len(users) == 0 || b.IsReused(site) {
		return token.NoPos
	}
	return b.Whole(site)
}
