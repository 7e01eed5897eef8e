package rule

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/blame"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/rule/impact"
	"github.com/adcplint/adcplint/internal/rule/inventory"
	"github.com/adcplint/adcplint/internal/rule/locate"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Options are the settings that a review reads.
type Options struct {
	Types, AllowCodes []string
	Release           spec.Release
	NoWarnings        bool
	// Why is the line of which to tell what became of its errors, if any.
	Why Line
}

// A Review is the reading of some packages, ready for rules to judge.
type Review struct {
	*wire.Reading
	*locate.Locator
	options Options
	// named lists the packages whose directives are checked. Whole is set where
	// their importers are in sight too.
	named []*ir.Package
	whole bool
	// blamer is made when a fault first needs it.
	blamer *blame.Blamer
	// impact is made when a fix first needs it.
	impact *impact.Analysis
}

// OfPass reads a package with its imports. It returns nil where there is nothing
// to judge.
func OfPass(pass *analysis.Pass, code *collect.Code, options Options) (*Review, error) {
	if code == nil || !code.Own.Relevant || code.Own.Dependency {
		return nil, nil
	}
	prog, err := program.New(collect.Layers(code.Bundle), []string{code.Own.Path})
	if err != nil {
		return nil, err
	}
	return read(prog, []*ir.Package{code.Own}, locate.New(locate.SourcesOf(pass)), options), nil
}

// OfParts reads the packages of a module together.
func OfParts(parts []*audit.Part, sources audit.Sources, options Options) (*Review, error) {
	var bundles []*ir.Bundle
	var paths []string
	var named []*ir.Package
	for _, part := range parts {
		bundles, paths, named = append(bundles, part.Bundle), append(paths, part.Own.Path), append(named, part.Own)
	}
	all := ir.Merge(bundles)
	// A package with its tests stands in for the one that others import.
	for _, pkg := range named {
		all.Add(pkg)
	}
	all = collect.Layers(all)
	named = slices.DeleteFunc(named, func(pkg *ir.Package) bool { return !all.Has(pkg.Path) })
	prog, err := program.New(all, paths)
	if err != nil {
		return nil, err
	}
	review := read(prog, named, locate.New(sources), options)
	review.whole = true
	return review, nil
}

// read takes a main for all of the user's code that it imports.
func read(prog *program.Program, named []*ir.Package, locator *locate.Locator, options Options) *Review {
	mains := slices.DeleteFunc(slices.Clone(named), func(pkg *ir.Package) bool { return pkg.Name != "main" })
	wanted := make(map[*ir.Package]bool)
	for _, pkg := range slices.Concat(named, prog.Closure(mains...)) {
		wanted[pkg] = !pkg.Dependency
	}
	targets := slices.DeleteFunc(slices.Clone(prog.Packages), func(pkg *ir.Package) bool { return !wanted[pkg] })
	return &Review{Reading: wire.Read(prog, targets, options.Types), Locator: locator, options: options, named: named}
}

// Judge applies the rules, and then the directives.
func (r *Review) Judge(rules []*analysis.Analyzer, policy directive.Policy) *audit.Result {
	result := &audit.Result{Tasks: inventory.Tasks(r.Tasks), Types: r.Types}
	// What is followed depends on the packages in sight, and only the command has all.
	if !r.whole {
		policy.Skipped = append(slices.Clip(policy.Skipped), audit.Coverage)
	}
	directives := r.directives(policy)
	rulesOf := make(map[*sent.Error][]string)
	for _, rule := range rules {
		for _, c := range r.groups(rule) {
			if r.options.NoWarnings && r.foremost(c).level == audit.Warning {
				continue
			}
			shown, hidden := r.sift(directives, rule.Name, c)
			if result.Hidden += hidden; len(shown) == 0 {
				continue
			}
			finding := r.finding(rule.Name, shown)
			// The fix would change the errors that a directive says are meant.
			if hidden == 0 {
				finding.Fix = r.fix(shown)
			}
			result.Findings = append(result.Findings, finding)
			for _, f := range shown {
				rulesOf[f.Error] = append(rulesOf[f.Error], rule.Name)
			}
		}
	}
	if r.noteUnseen(result, directives); r.options.Why.File != "" {
		result.Why = r.why(rules)
	}
	if !r.options.NoWarnings {
		r.excuseIgnores(directives, rules)
		result.Findings = append(result.Findings, directives.Warnings(r.directiveFiles(r.named))...)
	}
	slices.SortStableFunc(result.Findings, func(a, b audit.Finding) int { return r.compare(a.Pos, b.Pos) })
	result.Inventory, result.Helpers = inventory.List(r.Errors, r.Locator, rulesOf)
	for _, row := range result.Inventory {
		if row.Failure != "" {
			continue
		}
		if row.Code.State == audit.Known || row.Recovery.State != audit.Unknown {
			result.Checked++
		} else {
			result.Helpers++
		}
	}
	// Only the command has baselines.
	if r.whole {
		result.Judged = r.identities()
	}
	return result
}

// compare orders positions by file name and offset, which unlike their values
// doesn't depend on the order in which files were parsed.
func (r *Review) compare(a, b token.Pos) int {
	return cmp.Or(cmp.Compare(r.Fset.File(a).Name(), r.Fset.File(b).Name()), cmp.Compare(a, b))
}

func isIn(pass *analysis.Pass, pos token.Pos) bool {
	return slices.ContainsFunc(pass.Files, func(f *ast.File) bool { return f.FileStart <= pos && pos <= f.FileEnd })
}
