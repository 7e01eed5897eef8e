package rule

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

// ofMissing places a member that is left out, or filled by default.
func (p *placer) ofMissing(f *Fault) place {
	e, key := f.state, f.missing
	if e.Default && f.at == e.Get(spec.KeyRecovery) {
		// A default that is no class is wrong whoever relies on it.
		if key = spec.KeyRecovery; f.cause == nil && f.at.Written.Place().IsEditable() {
			return place{report: p.written(f.at)}
		}
	}
	empty := omission(f, key)
	site := cmp.Or(empty.Written, f.at.Origin, e.Origin)
	switch {
	case empty.Omitted == symex.NoRow:
		return p.ofNoRow(e, empty)
	case empty.Omitted == 0 && empty.Written.Place().IsEditable() && empty.Written.Instr.Op != ir.Alloc:
		return p.ofEmptied(f, empty)
	case key == "":
		return both(p.Whole(whereListed(e, site)))
	}
	left := site
	site = p.whereUnfinished(f, site, key, empty)
	if f.cause == e.Get(spec.KeyCode) {
		site = p.whereNeeded(f, site, left == e.Origin)
	} else if f.cause != nil && (left == e.Origin || key == spec.KeySource) {
		if needed := p.whereCaused(f); needed.IsValid() {
			return place{report: p.At(needed), fix: p.settable(f, site)}
		}
	}
	// A template that others finish leaves the member to whoever copies it.
	if e.Fetched.IsValid() && (!site.Editable().IsValid() || f.cause != nil && site.Root().IsInit() && p.tally(p.ofInstr[site.Instr], f).filled) {
		return place{report: p.At(e.Fetched)}
	}
	return place{report: p.Whole(site), fix: p.settable(f, site)}
}

// omission returns the empty value that is the reason why a member is missing.
func omission(f *Fault, key spec.Key) *sent.Value {
	e, member := f.state, f.at
	if member.Instead != nil {
		return member.Instead
	}
	if member.Written.IsValid() && (member.Omitted <= 0 || member.Written != e.Origin) {
		return member
	}
	// What goes with another member belongs beside that, whatever kept it out.
	if f.cause != nil && f.cause != e.Get(spec.KeyCode) {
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

// whereListed returns where the keys of the object from origin are given.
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

// ofEmptied places an empty value that is written out.
func (p *placer) ofEmptied(f *Fault, empty *sent.Value) place {
	site := empty.Written
	if site.Instr.Op == ir.Call {
		return both(p.At(site))
	}
	at := place{report: p.At(site)}
	if site.Instr.Literal != 0 {
		at.fix = p.settable(f, site)
	}
	return at
}

// ofNoRow places a key that a table lacks. A bare string is most likely mistyped,
// and a constant was forgotten in the table.
func (p *placer) ofNoRow(e *sent.Error, empty *sent.Value) place {
	table := p.Whole(empty.Table)
	switch {
	case !table.IsValid(), empty.Literal != nil && empty.Literal.Const == "":
		return place{report: p.written(empty), perCode: true}
	case empty.Literal == nil:
		return place{report: table}
	}
	// A package that the table's doesn't import has to register its own rows.
	declared, home := p.declaration(empty.Literal.Const), empty.Table.Editable().Frame.Func.Package()
	isMistyped := e.Code() != "" && !spec.IsPublished(e.Code()) && !spec.IsVendorCode(e.Code())
	if declared.IsEditable() && (isMistyped || declared.Package != home && !slices.Contains(home.Imports, declared.Package.Path)) {
		return place{report: p.Pos(declared), perCode: true}
	}
	return place{report: table, perCode: true}
}

// whereUnfinished goes from a literal that leaves a member out to its callers, for
// as long as the function leaves that member to them.
func (p *placer) whereUnfinished(f *Fault, site sent.Site, key spec.Key, empty *sent.Value) sent.Site {
	stores := slices.DeleteFunc(slices.Clone(p.later[site.Instr]), func(store lateStore) bool {
		return store.Key != string(key) && (store.Key != "" || store.Field != int(empty.Omitted)-1)
	})
	code := f.state.Get(spec.KeyCode)
	for site.IsValid() && site.Frame.Caller.IsValid() {
		fn := site.Frame.Func
		isLeft := slices.ContainsFunc(stores, func(store lateStore) bool { return isFinishedByCaller(store, fn) })
		if isOutside(code.Written, site) {
			isLeft = isLeft || len(stores) > 0 || fn.Exported && p.HasSetter(fn.Package(), key) ||
				f.cause == nil && !f.onSomePaths && p.tally(p.ofInstr[site.Instr], f).filled
		}
		// The constructor of another layer's error is told what to put in it.
		isLeft = isLeft || site != f.state.Origin && isOutside(f.state.Start(), site) && p.tally(p.ofInstr[site.Instr], f).filled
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
func (p *placer) whereNeeded(f *Fault, site sent.Site, isOwnLiteral bool) sent.Site {
	e := f.state
	if !site.IsValid() {
		return site
	}
	t, code := p.tally(p.ofInstr[site.Instr], f), f.cause.Written
	switch {
	case !t.sound && t.many:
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
func (p *placer) whereCaused(f *Fault) sent.Site {
	set := f.cause.Set
	if !set.IsValid() || f.onSomePaths || !p.tally(p.ofInstr[set.Instr], f).filled {
		return set.Editable()
	}
	if giver := set.DefiningCall(); giver != set {
		return giver
	}
	// An edge that has the error made, and then sets the member, is no setter.
	_, isEdge := f.state.Asked.In(set.Frame)
	if caller := set.Frame.Caller; caller.Place().IsEditable() && !isEdge {
		if _, isShared := f.state.Asked.In(caller.Frame); isShared {
			return caller
		}
	}
	return set
}

// settable returns where the member can be given, if that suits all who pass there.
func (p *placer) settable(f *Fault, site sent.Site) token.Pos {
	site = site.Editable()
	if !site.IsValid() || f.onSomePaths {
		return token.NoPos
	}
	if users := p.ofInstr[site.Instr]; p.tally(users, f).mixed || len(users) == 0 || p.IsReused(site) {
		return token.NoPos
	}
	return p.Whole(site)
}
