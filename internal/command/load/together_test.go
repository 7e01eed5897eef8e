package load_test

import (
	"go/types"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

func TestOnlyASmallRunKeepsItsTypes(t *testing.T) {
	for padding, wantKept := range map[int]bool{0: true, 300 << 10: false} {
		var analysed, forFixes *types.Info
		spy := *probe
		spy.Run = func(pass *analysis.Pass) (any, error) {
			result, err := probe.Run(pass)
			analysed = pass.TypesInfo
			result.(*audit.Result).Part.Judge = func(_ []*audit.Part, sources audit.Sources) (*audit.Result, error) {
				forFixes = sources.Typed("m").TypesInfo
				return new(audit.Result), nil
			}
			return result, err
		}
		dir := extract(t, "-- go.mod --\nmodule m\ngo 1.26\n-- m.go --\npackage m\ntype AdCPError struct{}\n// "+strings.Repeat("x", padding))
		if _, err := load.Run(t.Context(), load.Config{Dir: dir}, &spy); err != nil {
			t.Fatal(err)
		}
		if forFixes == nil || len(forFixes.Defs) == 0 || (forFixes == analysed) != wantKept {
			t.Errorf("with %d more bytes: got types %p after %p; want them kept: %t", padding, forFixes, analysed, wantKept)
		}
	}
}
