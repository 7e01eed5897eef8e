package adcplint

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/collect"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/rule/inventory"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// run analyses one package.
func (s *Settings) run(pass *analysis.Pass) (*audit.Result, error) {
	errors := collect.Run(pass, collect.Options{Types: s.Types, AllowCodes: s.AllowCodes, Test: s.Test, Generated: s.Generated, Release: spec.Release(s.AdCP)})
	result := &audit.Result{}
	if errors.Survey == nil {
		return result, nil
	}
	byRule := make(map[string]*rule.Result)
	for _, analyzer := range catalog.All {
		if !s.runs(analyzer.Name) {
			continue
		}
		found, err := rule.Run(analyzer, pass, errors)
		if err != nil {
			return nil, err
		}
		byRule[analyzer.Name] = found
		result.Findings = append(result.Findings, found.Findings...)
	}
	result.Findings = slices.DeleteFunc(directive.Apply(pass, errors.Files, result.Findings, catalog.Names(), s.runs),
		func(f audit.Finding) bool { return s.NoWarnings && f.Level == audit.Warning })
	result.Inventory, result.Checked = inventory.List(errors, rulesOf(byRule, result.Findings))
	for _, fn := range errors.Survey.Roots() {
		result.Unchecked += errors.Survey.Unchecked(fn)
	}
	result.Types, result.Failures = errors.Survey.NamesInUse(), errors.Survey.Failures()
	report(pass, result)
	return result, errors.Survey.Err()
}

// report gives a result to the drivers that read only diagnostics.
func report(pass *analysis.Pass, result *audit.Result) {
	for _, f := range result.Findings {
		pass.Report(f.Diagnostic())
	}
	for _, failure := range result.Failures {
		pos := failure.Pos
		if !pos.IsValid() {
			pos = pass.Files[0].Package
		}
		pass.Report(analysis.Diagnostic{Pos: pos, Message: failure.String()})
	}
}

// rulesOf returns a function that names the rules whose findings on a state of
// an error are among those kept.
func rulesOf(byRule map[string]*rule.Result, kept []audit.Finding) func(*sent.Error) []string {
	type finding struct {
		rule string
		pos  token.Pos
	}
	isKept := make(map[finding]bool)
	for _, f := range kept {
		isKept[finding{f.Rule, f.Pos}] = true
	}
	return func(e *sent.Error) (names []string) {
		for name, found := range byRule {
			if slices.ContainsFunc(found.Flagged[e], func(pos token.Pos) bool { return !pos.IsValid() || isKept[finding{name, pos}] }) {
				names = append(names, name)
			}
		}
		return names
	}
}
