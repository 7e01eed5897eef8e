// Package idle holds the yardstick of the benchmark: an analyzer that does
// nothing, but whose facts make every driver run it on every dependency.
package idle

import "golang.org/x/tools/go/analysis"

// Analyzer reports nothing.
var Analyzer = &analysis.Analyzer{
	Name:      "idle",
	Doc:       "use facts and do nothing",
	FactTypes: []analysis.Fact{new(fact)},
	Run:       func(*analysis.Pass) (any, error) { return nil, nil },
}

type fact struct{}

func (*fact) AFact() {}
