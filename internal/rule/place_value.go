package rule

import (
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
		return both(p.At(v.Set.KeyGiver()))
	case f.cause != nil && f.cause != f.state.Get(spec.KeyCode) && (v.Computed && v.Written != v.Set || isIssues(f.state, v)):
		// The pointer is right. What is made of it isn't.
		return place{report: p.given(v)}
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
func (p *placer) given(v *sent.Value) token.Pos { return p.At(v.Set.Giver()) }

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

// ofMisuse places a constant that is wrong only with its cause, where the edit
// belongs to the cause: the constant serves others well, or is a helper's.
func (p *placer) ofMisuse(f *Fault) (at place, misused bool) {
	v, cause := f.at, f.cause
	// A copy of a template gets another code, and keeps the class.
	if cause.Set.IsValid() && v.Set.IsValid() && cause.Set.Instr.Literal == 0 && v.Set.Root().IsInit() && !cause.Set.Root().IsInit() {
		return place{report: p.given(cause)}, true
	}
	if !v.Written.IsValid() || !cause.Written.IsValid() || v.Written.Frame == cause.Written.Frame && !f.state.Tabled && v.Written.Instr.Op != ir.Phi {
		return place{}, false
	}
	if v != f.state.Get(spec.KeyRecovery) && !isOutside(cause.Written, v.Written) {
		return place{}, false
	}
	users := p.ofInstr[v.Written.Instr]
	if v.Literal != nil {
		users = p.ofLiteral[v.Literal]
	}
	t := p.tally(users, f)
	for d := range f.state.Path.Decisions() {
		if d.Case != nil && d.At.Frame == v.Written.Frame && d.Case.Const.Text == cause.Text && d.Case.Literal() != nil {
			listed := p.Pos(ir.Place{Package: d.At.Frame.Func.Package(), Pos: d.Case.Literal().Pos})
			return place{report: listed}, t.sound && listed.IsValid()
		}
	}
	if !t.sound && v.Written.Place().IsEditable() && (t.many || !isOutside(cause.Written, v.Written)) {
		return place{}, false
	}
	if call := p.wrongCall(f); call.IsValid() && v == f.state.Get(spec.KeyRecovery) {
		return place{report: p.At(call)}, true
	}
	// Where both are rows, and right, the fault is in putting them together.
	if t.sound && v.Written.Root().IsInit() && cause.Written.Root().IsInit() && cause.Set.IsValid() {
		if cause.Set.Instr.Literal == 0 {
			v = cause
		}
		return place{report: p.given(v)}, true
	}
	report := p.written(cause)
	return place{report: report}, report.IsValid()
}

// wrongCall returns the call of a function that only gives a class, such as a
// builder's Terminal, if that is wrong for all who come through it.
func (p *placer) wrongCall(f *Fault) sent.Site {
	written := f.at.Written
	call := written.Frame.Caller
	if !call.Place().IsEditable() || len(written.Frame.Func.Blocks) > 1 || isOutside(f.cause.Written, written) && f.cause.Written.Instr == call.Instr {
		return sent.Site{}
	}
	if t := p.tally(p.ofClassCall[call.Instr], f); t.sound || !t.many && isOutside(f.cause.Written, call) {
		return sent.Site{}
	}
	return call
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
