package blame

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// key places a key that is wrong whatever its value.
func (b *Blamer) key(f *Fault) (Place, bool) {
	if !f.Value.IsKey {
		return Place{}, false
	}
	return both(b.At(f.Value.Set.KeyDefiningCall())), true
}

// translation places a value that is wrongly made of another, which is right.
func (b *Blamer) translation(f *Fault) (Place, bool) {
	e, v := f.Error, f.Value
	isDerived := v.Computed && v.Written != v.Set || isIssues(e, v)
	isOfOtherMember := f.Cause != nil && f.Cause != e.Get(spec.KeyCode) && isDerived
	isMistranslated := e.FieldSource == sent.Mistranslated && v == e.Get(spec.KeyField)
	if !isOfOtherMember && !isMistranslated {
		return Place{}, false
	}
	return Place{Report: cmp.Or(b.translator(f), b.given(v))}, true
}

// spelling places a value where it is written. Of one that isn't known, only where
// it becomes the member is.
func (b *Blamer) spelling(f *Fault) (Place, bool) {
	if !f.Value.Known && f.Value.Pattern == "" {
		return Place{Report: b.given(f.Value)}, true
	}
	// A method that gives a constant is wrong only for the callers that it doesn't suit.
	if written := f.Value.Written; f.Cause != nil && written == f.Value.Set {
		if call := b.pastSound(f, written, func(t tally) bool { return t.sound }); call != written {
			return Place{Report: b.At(call)}, true
		}
	}
	at := b.written(f.Value)
	return Place{Report: at, Fix: b.fixable(f, at)}, true
}

// given is where a value is made this member.
func (b *Blamer) given(v *sent.Value) token.Pos { return b.At(v.Set.DefiningCall()) }

// translator is the function that makes a wrong field of the first issue's pointer.
func (b *Blamer) translator(f *Fault) token.Pos {
	v := f.Value
	if isOfPointer := v.Literal != nil && v.Literal == f.Cause.Literal && v.Text != f.Cause.Text; !isOfPointer && f.Error.FieldSource != sent.Mistranslated ||
		!v.Set.IsValid() || len(v.Set.Instr.Args) < 2 {
		return token.NoPos
	}
	caller := v.Set.Frame.Func
	call := caller.Def(caller.Unbox(v.Set.Instr.Args[len(v.Set.Instr.Args)-1]))
	if call == nil || call.Type().Kind != ir.StringKind || b.Program.Func(call.Callee()) == nil {
		return token.NoPos
	}
	fn := b.Program.Func(call.Callee())
	return b.Pos(ir.Place{Package: fn.Package(), Pos: fn.Pos})
}

// isIssues reports whether a value was written as the pointer of an issue.
func isIssues(e *sent.Error, v *sent.Value) bool {
	return slices.ContainsFunc(e.Get(spec.KeyIssues).Elements, func(issue *sent.Value) bool {
		pointer := issue.Get(spec.KeyPointer)
		return v.Literal != nil && pointer.Literal == v.Literal
	})
}

// written is where a value is spelled: the member or the argument.
func (b *Blamer) written(v *sent.Value) token.Pos {
	if !v.Written.IsValid() || v.Written == v.Set && v.Literal == nil {
		return b.given(v)
	}
	site := b.At(v.Written)
	switch spelled := b.Pos(v.Spelled()); {
	case spelled.IsValid():
		// A member is reported with its key.
		if op := v.Written.Instr.Op; (op == ir.Store || op == ir.MapUpdate) && site.IsValid() {
			if start, end := b.Range(site); start <= spelled && spelled < end {
				return site
			}
		}
		return spelled
	case !site.IsValid() && v.Written.Place().Package.Dependency:
		return token.NoPos
	case !site.IsValid():
		return b.given(v)
	case v.Known && v.Kind == sent.Number:
		return b.Fixer(site).Argument(site, constant.MakeFloat64(v.Number))
	}
	return site
}

// conversion places a wait in the wrong unit, or one that isn't rounded up.
func (b *Blamer) conversion(f *Fault) (Place, bool) {
	if f.Value.PerSecond <= 1 && f.Value.Unrounded == sent.Rounded {
		return Place{}, false
	}
	return b.whereConverted(f), true
}

// whereConverted is where a duration becomes a number, or something internal text.
// Within the function that sets the member, that is the member.
func (b *Blamer) whereConverted(f *Fault) Place {
	v := f.Value
	if !v.Written.IsValid() {
		return both(b.given(v))
	}
	written, set := b.At(v.Written), b.given(v)
	op := v.Written.Instr.Op
	converts := op == ir.Convert || op == ir.Retype || op == ir.Call && v.Written.Instr.Type().IsScalar()
	if start, end := b.Range(set); !written.IsValid() || start <= written && written < end || !converts && v.Leak == sent.NoLeak && !f.Error.Mapped {
		if !v.Set.Place().IsEditable() && written.IsValid() {
			return Place{Report: written}
		}
		return both(set)
	}
	return both(written)
}

// fixable returns pos if a fix there is right for all the errors that have the string.
func (b *Blamer) fixable(f *Fault, pos token.Pos) token.Pos {
	v := f.Value
	if v.Kind != sent.String {
		return pos
	}
	if v.Computed || !v.Spelled().IsEditable() || f.Cause != nil && b.tally(b.ofLiteral[v.Literal], f).mixed {
		return token.NoPos
	}
	return pos
}
