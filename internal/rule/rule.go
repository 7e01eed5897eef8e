// Package rule makes an analyzer of a function that judges one state of an
// error. It holds what all rules share: one cause gives one finding, at the
// place where the edit belongs, with a trace.
package rule

import (
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/rule/manual"
)

// checks maps each analyzer that New has made to its Check.
var checks sync.Map

// New returns the analyzer of a rule. The doc is the source of its doc.go.
func New(name, doc string, check Check) *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:     name,
		Doc:      manual.FromSource(doc),
		Requires: []*analysis.Analyzer{shared},
		Run: func(pass *analysis.Pass) (any, error) {
			runAlone(pass)
			return nil, nil
		},
	}
	checks.Store(a, check)
	return a
}

func checkOf(rule *analysis.Analyzer) Check {
	check, _ := checks.Load(rule)
	return check.(Check)
}

// shared reads a package once for all the rules that run as analyzers of their own.
var shared = &analysis.Analyzer{
	Name:       "adcperrors",
	Doc:        "find the AdCP errors that a package sends",
	ResultType: reflect.TypeFor[*sharedReview](),
	FactTypes:  collect.FactTypes(),
	Run: func(pass *analysis.Pass) (any, error) {
		review, err := OfPass(pass, collect.Run(pass, collect.Options{}), Options{})
		return &sharedReview{Review: review}, err
	},
}

// A sharedReview has a lock, since rules may run in parallel.
type sharedReview struct {
	sync.Mutex
	*Review
}

// runAlone reports what is to be mended in the package's own files. A rule has no
// facts with which to tell an importer what it has reported.
func runAlone(pass *analysis.Pass) {
	review := pass.ResultOf[shared].(*sharedReview)
	if review.Review == nil {
		return
	}
	review.Lock()
	defer review.Unlock()
	name := pass.Analyzer.Name
	result := review.Judge([]*analysis.Analyzer{pass.Analyzer}, directive.Policy{Rules: []string{name}})
	for _, f := range result.Findings {
		if f = review.AtDirective(f); f.Rule == name && isIn(pass, f.Pos) {
			pass.Report(f.Diagnostic())
		}
	}
}
