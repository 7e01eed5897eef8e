// Package catalog lists the rules. A rule's Doc is its manual.
package catalog

import (
	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/analyzers/errorcause"
	"github.com/adcplint/adcplint/analyzers/errorcode"
	"github.com/adcplint/adcplint/analyzers/errordetails"
	"github.com/adcplint/adcplint/analyzers/errorleak"
	"github.com/adcplint/adcplint/analyzers/errorshape"
	"github.com/adcplint/adcplint/analyzers/errortransport"
	"github.com/adcplint/adcplint/analyzers/fielddualwrite"
	"github.com/adcplint/adcplint/analyzers/recoveryclass"
	"github.com/adcplint/adcplint/analyzers/recoverymissing"
	"github.com/adcplint/adcplint/analyzers/recoveryvalue"
	"github.com/adcplint/adcplint/analyzers/retryrange"
	"github.com/adcplint/adcplint/analyzers/sdkid"
)

// All holds every rule, in the order of the manual.
var All = []*analysis.Analyzer{
	recoverymissing.Analyzer,
	fielddualwrite.Analyzer,
	retryrange.Analyzer,
	sdkid.Analyzer,
	recoveryvalue.Analyzer,
	recoveryclass.Analyzer,
	errorcode.Analyzer,
	errorshape.Analyzer,
	errordetails.Analyzer,
	errorleak.Analyzer,
	errortransport.Analyzer,
	errorcause.Analyzer,
}

// Names returns the name of every rule, in the order of the manual.
func Names() []string {
	names := make([]string, len(All))
	for i, rule := range All {
		names[i] = rule.Name
	}
	return names
}
