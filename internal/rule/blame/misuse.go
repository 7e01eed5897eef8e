package blame

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// misuse places a constant that is wrong only with its cause, where the edit
// belongs to the cause: the constant serves others well, or is a helper's.
func (b *Blamer) misuse(f *Fault) (Place, bool) {
	v, cause := f.Value, f.Cause
	if cause == nil {
		return Place{}, false
	}
	// A copy of a template gets another code, and keeps the class.
	if cause.Set.IsValid() && v.Set.IsValid() && cause.Set.Instr.Literal == 0 && v.Set.Root().IsInit() && !cause.Set.Root().IsInit() {
		return Place{Report: b.given(cause)}, true
	}
	if !v.Written.IsValid() || !cause.Written.IsValid() || v.Written.Frame == cause.Written.Frame && !f.Error.Tabled && v.Written.Instr.Op != ir.Phi {
		return Place{}, false
	}
	if v != f.Error.Get(spec.KeyRecovery) && !isOutside(cause.Written, v.Written) {
		return Place{}, false
	}
	users := b.ofInstr[v.Written.Instr]
	if v.Literal != nil {
		users = b.ofLiteral[v.Literal]
	}
	t := b.tally(users, f)
	for d := range f.Error.Path.Decisions() {
		if d.Case != nil && d.At.Frame == v.Written.Frame && d.Case.Const.Text == cause.Text && d.Case.Literal() != nil {
			listed := b.Pos(ir.Place{Package: d.At.Frame.Func.Package(), Pos: d.Case.Literal().Pos})
			return Place{Report: listed}, t.sound && listed.IsValid()
		}
	}
	if !t.sound && v.Written.Place().IsEditable() && (t.many || !isOutside(cause.Written, v.Written) || spells(v.Written.Frame.Func, cause.Text)) {
		return Place{}, false
	}
	if call := b.wrongCall(f); call.IsValid() && v == f.Error.Get(spec.KeyRecovery) {
		return Place{Report: b.At(call)}, true
	}
	// The table of an enum's names is right for whoever uses them.
	if t.sound && cause.Field != nil && cause.Struct.Package().Types[cause.Field.Type].Kind == ir.IntKind {
		return Place{Report: b.given(cause)}, true
	}
	// Where both are rows, and right, the fault is in putting them together.
	areRows := v.Written.Root().IsInit() && cause.Written.Root().IsInit() && !isOutside(cause.Written, v.Written)
	if t.sound && areRows && cause.Set.IsValid() {
		if cause.Set.Instr.Literal == 0 {
			v = cause
		}
		return Place{Report: b.given(v)}, true
	}
	report := b.written(cause)
	return Place{Report: report}, report.IsValid()
}

// spells reports whether fn has a string, as one that builds a table has each code.
func spells(fn *ir.Func, text string) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return slices.ContainsFunc(in.Args, func(arg ir.Operand) bool { return arg.Literal != nil && arg.Value.Text == text })
	})
}

// wrongCall returns the call of a function that only gives a class, such as a
// builder's Terminal, if that is wrong for all who come through it.
func (b *Blamer) wrongCall(f *Fault) sent.Site {
	written := f.Value.Written
	call := written.Frame.Caller
	if !call.Place().IsEditable() || len(written.Frame.Func.Blocks) > 1 || isOutside(f.Cause.Written, written) && f.Cause.Written.Instr == call.Instr {
		return sent.Site{}
	}
	if t := b.tally(b.ofClassCall[call.Instr], f); t.sound || !t.many && isOutside(f.Cause.Written, call) {
		return sent.Site{}
	}
	return call
}
