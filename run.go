package adcplint

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/spec"
)

// run analyses one package. A driver that gives it no Report function has the
// package judged later, with the others of its module.
func (s *Settings) run(pass *analysis.Pass) (*audit.Result, error) {
	code := collect.Run(pass, collect.Options{Types: s.Types, Test: s.Test, Generated: s.Generated})
	if code != nil && pass.Report == nil {
		return &audit.Result{Part: &audit.Part{Code: code, Judge: s.judgeTogether}}, nil
	}
	review, err := rule.OfPass(pass, code, s.options())
	if review == nil {
		return &audit.Result{}, err
	}
	result := s.judge(review, directive.DriverAppliesNolint(pass.Analyzer))
	report(pass, code, review, result)
	return result, nil
}

func (s *Settings) judgeTogether(parts []*audit.Part, sources audit.Sources) (*audit.Result, error) {
	review, err := rule.OfParts(parts, sources, s.options())
	if err != nil {
		return nil, err
	}
	return s.judge(review, false), nil
}

func (s *Settings) options() rule.Options {
	return rule.Options{Types: s.Types, AllowCodes: s.AllowCodes, Release: spec.Release(s.AdCP), NoWarnings: s.NoWarnings, Why: s.why}
}

func (s *Settings) judge(review *rule.Review, driverAppliesNolint bool) *audit.Result {
	policy := directive.Policy{Rules: catalog.Names(), DriverAppliesNolint: driverAppliesNolint}
	var rules []*analysis.Analyzer
	for _, analyzer := range catalog.All {
		if s.runs(analyzer.Name) {
			rules = append(rules, analyzer)
		} else {
			policy.Skipped = append(policy.Skipped, analyzer.Name)
		}
	}
	return review.Judge(rules, policy)
}

// report gives a result to the drivers that read only diagnostics, with the sites
// that are left unjudged, but for what the pass of an imported package has given them.
func report(pass *analysis.Pass, code *collect.Code, review *rule.Review, result *audit.Result) {
	earlier := code.Bundle.Reported()
	var reported []string
	reportOnce := func(f audit.Finding) bool {
		key := fmt.Sprint(review.Key(f.Pos), ":", f.Rule, ":", f.Kind)
		if !earlier[key] {
			reported = append(reported, key)
			pass.Report(review.AtDirective(f).Diagnostic())
		}
		return !earlier[key]
	}
	result.Findings = slices.DeleteFunc(result.Findings, func(f audit.Finding) bool { return !reportOnce(f) })
	for _, gap := range result.Gaps() {
		if gap.Unjudged && gap.Pos.IsValid() {
			reportOnce(gap.Finding())
		}
	}
	code.Bundle.SetReported(code.Own.Path, reported)
}
