// Package rule makes an analyzer of a function that judges one state of an
// error. It holds what all rules share: one cause gives one finding, at the
// place where the edit belongs.
package rule

import (
	"go/token"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/collect"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/rule/manual"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Result is what a rule finds in a package, before directives are applied.
type Result struct {
	Findings []audit.Finding
	// Flagged gives, for a state of an error, where its findings start. NoPos
	// stands for one in another package.
	Flagged map[*sent.Error][]token.Pos
}

// New returns the analyzer of a rule. The doc is the source of its doc.go.
func New(name, doc string, check Check) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       name,
		Doc:        manual.FromSource(doc),
		Requires:   []*analysis.Analyzer{collect.Analyzer},
		ResultType: reflect.TypeFor[*Result](),
		Run: func(pass *analysis.Pass) (any, error) {
			errors := pass.ResultOf[collect.Analyzer].(*collect.Result)
			if errors.Survey == nil {
				return &Result{}, nil
			}
			errors.Lock()
			defer errors.Unlock()
			result := newJudge(name, check, pass.Fset, errors).run()
			if pass.Report == nil {
				return result, nil
			}
			for _, f := range directive.Apply(pass, errors.Files, result.Findings, []string{name}, func(string) bool { return true }) {
				if f.Rule == name {
					pass.Report(f.Diagnostic())
				}
			}
			return result, errors.Err()
		},
	}
}

// Run runs a rule as part of another analyzer, and reports nothing.
func Run(rule *analysis.Analyzer, pass *analysis.Pass, errors *collect.Result) (*Result, error) {
	quiet := *pass
	quiet.Analyzer, quiet.Report = rule, nil
	quiet.ResultOf = map[*analysis.Analyzer]any{collect.Analyzer: errors}
	result, err := rule.Run(&quiet)
	return result.(*Result), err
}
