// Package adcplint finds faults in the errors that Go code sends over the Ad
// Context Protocol (AdCP). It composes the rules under analyzers into the one
// analyzer that the command, go vet and golangci-lint run.
package adcplint

import (
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// Analyzer runs every rule with the default settings. Its flags change them.
var Analyzer = compose(Settings{})

// New returns an analyzer with settings of its own, which its flags change.
func New(settings Settings) (*analysis.Analyzer, error) {
	if err := settings.validate(); err != nil {
		return nil, err
	}
	return compose(settings), nil
}

func compose(settings Settings) *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:       "adcplint",
		Doc:        "find faults in the errors that a seller sends over the Ad Context Protocol",
		ResultType: reflect.TypeFor[*audit.Result](),
		FactTypes:  collect.FactTypes(),
		Run:        func(pass *analysis.Pass) (any, error) { return settings.run(pass) },
	}
	settings.bind(&a.Flags)
	return a
}
