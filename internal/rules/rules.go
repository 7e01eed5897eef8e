// Package rules lists the rules. A rule's Doc is its manual.
package rules

import "golang.org/x/tools/go/analysis"

// All holds every rule, in the order of the manual.
var All = []*analysis.Analyzer{}

// Names returns the name of every rule, in the order of the manual.
func Names() []string {
	names := make([]string, len(All))
	for i, rule := range All {
		names[i] = rule.Name
	}
	return names
}
