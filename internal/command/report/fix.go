package report

import (
	"cmp"

	"github.com/adcplint/adcplint/internal/command/edit"
)

// Fixes returns the fixes of the findings that have one.
func (r *Report) Fixes() []edit.Fix {
	var fixes []edit.Fix
	for _, f := range r.Findings {
		if f.Fix != nil {
			fixes = append(fixes, f.edits())
		}
	}
	return fixes
}

// KeepFixes withdraws each fix that is not to be made.
func (r *Report) KeepFixes(keep func(edit.Fix) bool) {
	for i, f := range r.Findings {
		if f.Fix != nil && !keep(f.edits()) {
			r.Findings[i].Fix = nil
		}
	}
}

// edits ignores //line directives, since an edit applies to the file itself.
func (f Finding) edits() edit.Fix {
	var fix edit.Fix
	for _, e := range f.Fix.TextEdits {
		start, end := f.fset.PositionFor(e.Pos, false), f.fset.PositionFor(cmp.Or(e.End, e.Pos), false)
		fix = append(fix, edit.Edit{File: start.Filename, Start: start.Offset, End: end.Offset, Text: string(e.NewText)})
	}
	return fix
}
