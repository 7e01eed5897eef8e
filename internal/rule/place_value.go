package rule

import (
	"cmp"
	"go/constant"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// ofValue places a fault in a value that is sent.
func (p *placer) ofValue(f *Fault) place {
	v := f.at
	switch {
	case v.Leak != sent.NoLeak, v.PerSecond > 1, v.Unrounded != sent.Rounded:
		return p.ofConversion(f)
	case v.IsKey:
		return both(p.At(v.Set.KeyDefiningCall()))
	case f.cause != nil && f.cause != f.state.Get(spec.KeyCode) && (v.Computed && v.Written != v.Set || isIssues(f.state, v)):
		// The pointer is right. What is made of it isn't.
		return place{report: cmp.Or(p.translator(f), p.given(v))}
	case f.state.FieldSource == sent.Mistranslated && v == f.state.Get(spec.KeyField):
		return place{report: cmp.Or(p.translator(f), p.given(v))}
	case f.cause != nil && !p.ofConst(f).IsValid():
		if at, misused := p.ofMisuse(f); misused {
			return at
		}
	}
	if !v.Known && v.Pattern == "" {
		return place{report: p.given(v)}
	}
	at := p.written(v)
	if declared := p.ofConst(f); declared.IsValid() {
		return place{report: declared, fix: p.fixable(f, declared, v.Literal.Const)}
	}
	return place{report: at, fix: p.fixable(f, at, "")}
}

// given is where a value is made this member.
func (p *placer) given(v *sent.Value) token.Pos { return p.At(v.Set.DefiningCall()) }

// translator is the function that makes a wrong field of the first issue's pointer.
func (p *placer) translator(f *Fault) token.Pos {
	v := f.at
	if isOfPointer := v.Literal != nil && v.Literal == f.cause.Literal && v.Text != f.cause.Text; !isOfPointer && f.state.FieldSource != sent.Mistranslated ||
		!v.Set.IsValid() || len(v.Set.Instr.Args) < 2 {
		return token.NoPos
	}
	caller := v.Set.Frame.Func
	call := caller.Def(caller.Unbox(v.Set.Instr.Args[len(v.Set.Instr.Args)-1]))
	if call == nil || call.Type().Kind != ir.StringKind || p.Program.Func(call.Callee()) == nil {
		return token.NoPos
	}
	fn := p.Program.Func(call.Callee())
	return p.Pos(ir.Place{Package: fn.Package(), Pos: fn.Pos})
}

// isIssues reports whether a value was written as the pointer of an issue.
func isIssues(e *sent.Error, v *sent.Value) bool {
	return slices.ContainsFunc(e.Get(spec.KeyIssues).Elements, func(issue *sent.Value) bool {
		pointer := issue.Get(spec.KeyPointer)
		return v.Literal != nil && pointer.Literal == v.Literal
	})
}

// written is where a value is spelled: the member or the argument.
func (p *placer) written(v *sent.Value) token.Pos {
	if !v.Written.IsValid() || v.Written == v.Set && v.Literal == nil {
		return p.given(v)
	}
	site := p.At(v.Written)
	switch spelled := p.Pos(literalOf(v)); {
	case spelled.IsValid():
		// A member is reported with its key.
		if op := v.Written.Instr.Op; (op == ir.Store || op == ir.MapUpdate) && site.IsValid() {
			if start, end := p.Range(site); start <= spelled && spelled < end {
				return site
			}
		}
		return spelled
	case !site.IsValid() && v.Written.Place().Package.Dependency:
		return token.NoPos
	case !site.IsValid():
		return p.given(v)
	case v.Known && v.Kind == sent.Number:
		return p.Fixer(site).Argument(site, constant.MakeFloat64(v.Number))
	}
	return site
}

func literalOf(v *sent.Value) ir.Place {
	if v.Literal == nil || !v.Written.IsValid() {
		return ir.Place{}
	}
	return ir.Place{Package: v.Written.Frame.Func.Package(), Pos: v.Literal.Pos}
}

// ofConversion is where a duration becomes a number, or something internal text.
// Within the function that sets the member, that is the member.
func (p *placer) ofConversion(f *Fault) place {
	v := f.at
	if !v.Written.IsValid() {
		return both(p.given(v))
	}
	written, set := p.At(v.Written), p.given(v)
	op := v.Written.Instr.Op
	converts := op == ir.Convert || op == ir.Retype || op == ir.Call && v.Written.Instr.Type().IsScalar()
	if start, end := p.Range(set); !written.IsValid() || start <= written && written < end || !converts && v.Leak == sent.NoLeak && !f.state.Mapped {
		if !v.Set.Place().IsEditable() && written.IsValid() {
			return place{report: written}
		}
		return both(set)
	}
	return both(written)
}

// ofConst returns the declaration of the named constant that a value is, where
// that is wrong for all who use it, and else NoPos.
func (p *placer) ofConst(f *Fault) token.Pos {
	v := f.at
	if v.Literal == nil || v.Literal.Const == "" || v.Computed {
		return token.NoPos
	}
	declared := p.declaration(v.Literal.Const)
	uses := slices.DeleteFunc(slices.Clone(p.spellings[v.Text]), func(s spelling) bool { return s.Const != v.Literal.Const })
	if !declared.IsEditable() {
		return token.NoPos
	}
	if f.cause != nil {
		if t := p.tally(p.users.ofConst[v.Literal.Const], f); t.sound || !t.many || len(uses) < 2 {
			return token.NoPos
		}
	} else if isSoundElsewhere(v.Text) {
		return token.NoPos
	}
	home, _ := declared.File()
	if here, _ := literalOf(v).File(); here == home && !slices.ContainsFunc(uses, func(s spelling) bool { return s.Pos != v.Literal.Pos }) {
		return token.NoPos
	}
	return p.Pos(declared)
}

// isSoundElsewhere reports whether a constant at fault is only the wrong one to use.
func isSoundElsewhere(text string) bool {
	return spec.IsPublished(text) || spec.IsClass(text) || spec.IsPointer(text)
}

// declaration is where the value of a named constant is spelled, through aliases.
func (p *placer) declaration(name string) (at ir.Place) {
	for name != "" {
		path, _ := ir.Split(name)
		pkg := p.Program.Package(path)
		if pkg == nil || pkg.Const(name) == nil {
			break
		}
		c := pkg.Const(name)
		if next := (ir.Place{Package: pkg, Pos: c.Pos}); next.IsEditable() {
			at = next
		}
		name = c.Const
	}
	return at
}

// fixable returns pos if a fix there is right for all. Name is that of the constant
// which is declared there.
func (p *placer) fixable(f *Fault, pos token.Pos, name string) token.Pos {
	v := f.at
	if f.remedy.action != replaceString {
		return pos
	}
	// Where the same string is compared or looked up, changing one breaks the match.
	isMatched := slices.ContainsFunc(p.spellings[v.Text], func(s spelling) bool {
		return p.Compared[s.Literal] && s.Literal != v.Literal && (name == "" || s.Const != name) && s.place().IsEditable()
	})
	if v.Computed || isMatched || !literalOf(v).IsEditable() || f.cause != nil && p.tally(p.ofLiteral[v.Literal], f).mixed {
		return token.NoPos
	}
	return pos
}
