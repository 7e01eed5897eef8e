package blame

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// leak places text that buyers shouldn't see: where it goes in or, if that is in a
// helper which other calls use soundly, at the call.
func (b *Blamer) leak(f *Fault) (Place, bool) {
	if f.Value.Leak == sent.NoLeak {
		return Place{}, false
	}
	at := b.whereConverted(f)
	for site := range f.Value.Written.Stack() {
		if !isHelper(site, f.Error) {
			break
		}
		if call := site.Frame.Caller; call.Place().IsEditable() && b.hasSoundCall(site.Frame.Func) && !b.tally(b.ofCall[call.Instr], f).sound {
			at = Place{Report: b.At(call)}
		}
	}
	return at, true
}

// carrier places text that a Go error of the program's brings to an edge, at that error. Where
// more than one in soundPerLeak of its kind leak there, the edge should not show their text.
func (b *Blamer) carrier(f *Fault) (Place, bool) {
	if f.Value.Leak == sent.NoLeak || !isCarried(f.Error) || !isWrittenByEdge(f.Value, f.Error) {
		return Place{}, false
	}
	return Place{Report: b.At(f.Error.Start())}, b.leaksRarely(f)
}

// isWrittenByEdge reports whether a text comes about in the code that builds e, and not where e starts.
func isWrittenByEdge(text *sent.Value, e *sent.Error) bool {
	for at := range text.Written.Stack() {
		if _, builds := e.Built.In(at.Frame); builds {
			_, starts := e.Start().In(at.Frame)
			return !starts
		}
	}
	return false
}

const soundPerLeak = 4

func isCarried(e *sent.Error) bool { return e.Cause != nil && e.Cause.Own.Editable().IsValid() }

// leaksRarely reports whether few of the errors leak that a branch of an edge sends under one code.
func (b *Blamer) leaksRarely(f *Fault) bool {
	built := f.Error.Built
	key := branch{built.Instr, built.Frame.Caller.Instr, f.Error.Code()}
	rarely, ok := b.rareLeaks[key]
	if ok {
		return rarely
	}
	leaks := make(map[*ir.Instr]bool)
	for _, e := range b.ofInstr[built.Instr] {
		if isCarried(e) && key == (branch{e.Built.Instr, e.Built.Frame.Caller.Instr, e.Code()}) {
			leaks[e.Start().Instr] = leaks[e.Start().Instr] || b.kinds[e] != nil
		}
	}
	leaking := 0
	for _, does := range leaks {
		if does {
			leaking++
		}
	}
	b.rareLeaks[key] = leaking*soundPerLeak <= len(leaks)
	return b.rareLeaks[key]
}

// A branch is where an edge builds errors with one code, and the call that leads there.
type branch struct {
	built, call *ir.Instr
	code        string
}

// isHelper tells a function that builds what its caller asks for from an edge, which
// decides by itself what to make of an error.
func isHelper(site sent.Site, e *sent.Error) bool {
	return site.Frame.IsCalledDirectly() && (site.Frame.Func.IsConstructor() || isOutside(e.Asked, site) || isOutside(e.Fetched, site))
}

// hasSoundCall reports whether all the errors of some call of fn are sound.
func (b *Blamer) hasSoundCall(fn *ir.Func) bool {
	return b.hasSoundUse(useKey{name: fn.Name}, func() bool {
		return slices.ContainsFunc(b.calls[fn.Name], func(call *ir.Instr) bool {
			return !slices.ContainsFunc(b.ofCall[call], func(e *sent.Error) bool { return b.kinds[e] != nil })
		})
	})
}

// joinLeaks makes one finding of the leaks on one line, and of those that one function
// puts into several members of an error.
func (b *Blamer) joinLeaks(faults []*Fault, places []Place) {
	type source struct {
		of   *sent.Error
		leak sent.Leak
		in   *ir.Func
	}
	lines := make(map[source]token.Pos)
	for i, f := range faults {
		at := places[i].Report
		if f.Value.Leak == sent.NoLeak || !at.IsValid() {
			continue
		}
		key := source{of: f.Error, leak: f.Value.Leak}
		if f.Value.Written.IsValid() {
			key.in = f.Value.Written.Frame.Func
		}
		if file := b.Fset.File(at); !lines[key].IsValid() {
			lines[key] = file.LineStart(file.PositionFor(at, false).Line)
		}
		places[i].Once = lines[key]
	}
}
