package rule

import (
	"go/constant"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A place says where a fault is reported, and where its fix applies. A fault
// with no position isn't reported.
type place struct{ report, fix token.Pos }

func both(pos token.Pos) place { return place{pos, pos} }

// A placer finds the places of the faults of one root.
type placer struct {
	*judge
	root *ir.Func
}

func (j *judge) place(root *ir.Func, f *Fault) place {
	p := placer{j, root}
	switch {
	case f.onType:
		return p.ofType(f)
	case f.at == f.state.Value, f.state.Default && f.at == f.state.Get(spec.KeyRecovery):
		return both(p.ofError(f.state))
	case f.at.IsEmpty():
		return p.ofMissing(f)
	}
	return p.ofValue(f)
}

func (p placer) inRoot(at sent.Site) (sent.Site, bool) { return p.Survey.InRoot(p.root, at) }

func (p placer) ofError(e *sent.Error) token.Pos { return p.Survey.PlaceOf(p.root, e) }

func (p placer) ofMissing(f *Fault) place {
	whole := both(p.ofError(f.state))
	if f.missing == "" && f.at.Origin.IsValid() && f.at.Origin != f.state.Origin {
		// It is missing from an object within the error.
		if origin := f.at.Origin; p.Survey.IsOwn(origin) && f.cause == nil && !f.at.Set.IsValid() {
			return both(origin.Instr.LiteralPos())
		}
		if at, ok := p.inRoot(f.at.Origin); ok {
			whole = both(at.Instr.LiteralPos())
		}
	}
	if at, ok := p.inRoot(f.at.Set); ok && at == f.at.Set {
		whole.report = at.Instr.Pos()
		if at.Instr.Literal == 0 {
			whole.fix = token.NoPos
		}
	} else if f.cause != nil && f.code() == "" {
		if at, ok := p.inRoot(f.cause.Set); ok {
			whole.report = at.Instr.Pos()
		}
	}
	return whole
}

func (p placer) ofValue(f *Fault) place {
	v := f.at
	written, writtenInRoot := p.inRoot(v.Written)
	set, setInRoot := p.inRoot(v.Set)
	switch {
	case setInRoot && set == v.Set && writtenInRoot && written == v.Written:
		return both(set.Instr.Pos())
	case p.Survey.IsOwn(v.Written) && p.isWrongAsWritten(f):
		return p.at(v.Written, v)
	case p.Survey.IsOwn(v.Written.Outermost()) && !writtenInRoot && p.isWrongAsWritten(f):
		return p.at(v.Written.Outermost(), v)
	case setInRoot && set == v.Set:
		return place{report: set.Instr.Pos(), fix: p.fixable(f, set)}
	case writtenInRoot && (written == v.Written || f.cause == nil):
		return p.at(written, v)
	}
	if f.cause != nil {
		if at, ok := p.inRoot(f.cause.Written); ok {
			return place{report: at.Instr.Pos()}
		}
	}
	if setInRoot {
		return place{report: set.Instr.Pos()}
	}
	return place{report: p.ofError(f.state)}
}

// fixable is the position of a member of the root, unless a fix there would
// have to edit a constant that is written elsewhere.
func (p placer) fixable(f *Fault, set sent.Site) token.Pos {
	if f.remedy.action == replaceString {
		return token.NoPos
	}
	return set.Instr.Pos()
}

// isWrongAsWritten reports whether the value is a constant that is wrong for
// all who use it: by itself, or with the code that it is written for.
func (p placer) isWrongAsWritten(f *Fault) bool {
	if !f.at.Known {
		return false
	}
	if f.cause == nil || f.state.CodeAssumed {
		return true
	}
	// A variable or a row of a table that holds both.
	return f.at.Written.Root() != p.root && (f.cause.Written.Root() == f.at.Written.Root() || f.at.Written.Instr.Op == ir.MapUpdate)
}

// at narrows a call down to the argument that is the value.
func (p placer) at(site sent.Site, v *sent.Value) place {
	pos := site.Instr.Pos()
	switch {
	case v.Known && v.Kind == sent.String:
		return place{p.Fixer.Argument(pos, constant.MakeString(v.Text)), pos}
	case v.Known && v.Kind == sent.Number:
		return place{p.Fixer.Argument(pos, constant.MakeFloat64(v.Number)), pos}
	}
	return both(pos)
}

// ofType is the declaration where that is the user's to edit, and else the use.
func (p placer) ofType(f *Fault) place {
	declared := f.at.Struct.Pos()
	if f.at.Field != nil {
		declared = f.at.Field.Pos()
	}
	isOwn := f.at.Struct.Pkg == p.Survey.Own.Path || f.at.Struct.Name == "" && p.Survey.IsOwn(f.state.Origin)
	if isOwn && declared.IsValid() && !p.IsHidden(declared) {
		return both(declared)
	}
	return place{report: p.ofError(f.state)}
}
