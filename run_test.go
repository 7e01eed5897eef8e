package adcplint

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/wire"
)

// No small program is sure to exhaust a limit, so the gaps are made up, by the names
// of the functions.
func TestUnjudgedSitesAreDiagnostics(t *testing.T) {
	t.Parallel()
	run := func(pass *analysis.Pass) (any, error) {
		code := collect.Run(pass, collect.Options{})
		review, err := rule.OfPass(pass, code, rule.Options{})
		if review == nil {
			return nil, err
		}
		for _, fn := range code.Own.Funcs {
			gap := wire.Gap{Place: ir.Place{Package: code.Own, Pos: fn.Pos}, What: "CONFLICT", Reason: "it is made up"}
			switch name := fn.ShortName(); {
			case strings.HasPrefix(name, "unjudged"):
				gap.Unjudged = true
				review.Gaps = append(review.Gaps, gap)
			case strings.HasPrefix(name, "unreached"):
				review.Gaps = append(review.Gaps, gap)
			case strings.HasPrefix(name, "failed"):
				review.Failures[fn] = "boom"
			}
		}
		report(pass, code, review, new(Settings).judge(review, false))
		return nil, nil
	}
	dir, err := filepath.Abs("testdata/src")
	if err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, dir, &analysis.Analyzer{Name: "gaps", Doc: "make up gaps", FactTypes: collect.FactTypes(), Run: run}, "./unjudged")
}
