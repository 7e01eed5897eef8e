package rule

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// FixBySetting offers to give the error a member that it lacks.
func (f *Fault) FixBySetting(key spec.Key, value string) *Fault {
	return f.fixBy(remedy{setMember, key, value})
}

// FixByReplacing offers to write another string in place of the value.
func (f *Fault) FixByReplacing(value string) *Fault {
	return f.fixBy(remedy{action: replaceString, value: value})
}

// FixByRenaming offers to change the value's key in a map.
func (f *Fault) FixByRenaming(from, to spec.Key) *Fault {
	return f.fixBy(remedy{renameKey, from, string(to)})
}

// FixByConverting offers to turn a time.Duration into seconds.
func (f *Fault) FixByConverting() *Fault { return f.fixBy(remedy{action: toSeconds}) }

// FixByOmitting offers to add omitempty or omitzero to the value's field.
func (f *Fault) FixByOmitting() *Fault { return f.fixBy(remedy{action: omitEmpty}) }

// omitOption returns the option of a tag that leaves the zero of a field out.
func omitOption(v *sent.Value) fix.OmitOption {
	if v.NeedsOmitZero {
		return fix.OmitZero
	}
	return fix.OmitEmpty
}

func (f *Fault) fixBy(r remedy) *Fault {
	f.remedy = r
	return f
}

// A remedy is a fix that has no place yet.
type remedy struct {
	action action
	key    spec.Key
	value  string
}

type action uint8

const (
	noAction action = iota
	setMember
	replaceString
	renameKey
	toSeconds
	omitEmpty
)

func (f *Fault) fixAt(fixer *fix.Fixer, pos token.Pos) *analysis.SuggestedFix {
	switch r := f.remedy; r.action {
	case setMember:
		return fixer.SetMember(pos, r.key, r.value)
	case replaceString:
		return fixer.ReplaceString(pos, f.Value.Text, r.value)
	case renameKey:
		return fixer.RenameKey(pos, string(r.key), r.value)
	case toSeconds:
		return fixer.ToSeconds(pos)
	case omitEmpty:
		return fixer.Omit(pos, omitOption(f.Value))
	}
	return nil
}

// fix returns the one edit that mends all the faults of a group and changes nothing
// else, if there is one. A fault that only a doubtful path shows may be none.
func (r *Review) fix(c group) *analysis.SuggestedFix {
	first := r.foremost(c)
	at := first.place.Fix
	needsAnother := func(f *Fault) bool { return f.remedy != first.remedy || f.place.Fix != at }
	isCertain := func(f *Fault) bool { return !f.Error.Doubtful }
	if !at.IsValid() || first.remedy.action == noAction || slices.ContainsFunc(c, needsAnother) || !slices.ContainsFunc(c, isCertain) {
		return nil
	}
	suggested := first.fixAt(r.Fixer(at), at)
	if suggested == nil || !r.changesOnlyErrors(first, suggested.TextEdits[0]) {
		return nil
	}
	return suggested
}
