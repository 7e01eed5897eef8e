package rule

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func (r *Review) directives(policy directive.Policy) *directive.Set {
	return directive.Read(r.Fset, r.directiveFiles(r.Program.Packages), policy)
}

func (r *Review) directiveFiles(packages []*ir.Package) (files []*ast.File) {
	for _, pkg := range packages {
		for i := range pkg.Files {
			if f := &pkg.Files[i]; f.Directives && !f.Hidden && !pkg.Dependency && r.File(pkg, f) != nil {
				files = append(files, r.File(pkg, f))
			}
		}
	}
	return files
}

// sift returns the faults of a group that no directive hides, and counts the findings
// that are hidden: one for all at the finding's place, or else one for each error.
func (r *Review) sift(directives *directive.Set, rule string, c group) (shown group, hidden int) {
	at := r.InGo(r.Start(r.foremost(c).place.Report))
	for _, faults := range r.byError(c) {
		// Each place is asked about, so that no ignore of the error is called unused.
		isHidden := false
		for _, f := range faults {
			for _, pos := range r.ownPlaces(f) {
				isHidden = directives.Hides(rule, r.InGo(pos)) || isHidden
			}
		}
		if isHidden {
			hidden++
		} else {
			shown = append(shown, faults...)
		}
	}
	switch {
	case directives.HidesFinding(rule, at):
		return nil, 1
	case directives.LeavesToDriver(at):
		return c, 0
	case hidden > 0 && len(shown) > 0 && directives.HidesFinding(rule, r.InGo(r.Start(r.foremost(shown).place.Report))):
		return nil, hidden + 1
	}
	return shown, hidden
}

// excuseIgnores keeps an ignore from being called unused where another driver
// may need it. The command sees a package with its importers, and go vet without.
func (r *Review) excuseIgnores(directives *directive.Set, rules []*analysis.Analyzer) {
	for _, pkg := range r.named {
		files := r.directiveFiles([]*ir.Package{pkg})
		switch {
		case pkg.Name == "main" || !directives.HasUnused(files):
		case r.whole && slices.ContainsFunc(r.Program.Packages, func(other *ir.Package) bool { return slices.Contains(other.Imports, pkg.Path) }):
			alone := read(program.Of(r.Program.Closure(pkg)), []*ir.Package{pkg}, r.Locator, r.options)
			for _, rule := range rules {
				for _, c := range alone.groups(rule) {
					alone.sift(directives, rule.Name, c)
				}
			}
			alone.noteUnseen(new(audit.Result), directives)
		case !r.whole:
			r.excuseUnfinished(directives, files)
		}
	}
}

// excuseUnfinished excuses the ignores at errors that an importer may complete.
func (r *Review) excuseUnfinished(directives *directive.Set, files []*ast.File) {
	isFinished := func(e *sent.Error) bool {
		return e.Code() != "" && !e.Row && e.Suppressed == nil && e.Get(spec.KeyRecovery).Known
	}
	if !slices.ContainsFunc(r.Errors, isFinished) {
		directives.ExcuseAll(files)
	}
	for _, gap := range r.Gaps {
		directives.Excuse(r.Pos(gap.Place))
	}
	for _, e := range slices.DeleteFunc(slices.Clone(r.Errors), isFinished) {
		directives.Excuse(r.Whole(e.Built))
		for _, m := range e.Members {
			directives.Excuse(r.At(m.Value.Written))
		}
	}
}
