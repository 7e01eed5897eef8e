package report

import (
	"fmt"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// Summary says in one line what was checked and found, and what was not seen.
func (r *Report) Summary() string {
	parts := []string{fmt.Sprintf("checked %s: %s, %s",
		Plural(r.Checked, "AdCP error", "AdCP errors"),
		Plural(r.Count(audit.Error), "error", "errors"),
		Plural(r.Count(audit.Warning), "warning", "warnings"))}
	if r.Hidden > 0 {
		parts = append(parts, "directives hide "+Plural(r.Hidden, "finding", "findings"))
	}
	if n := len(r.NotFollowed); n > 0 {
		parts = append(parts, fmt.Sprintf("%d not followed", n))
	}
	if n := len(r.AcceptedGaps); n > 0 {
		parts = append(parts, fmt.Sprintf("directives accept %d not followed", n))
	}
	if n := len(r.Fixes()); n > 0 {
		parts = append(parts, fmt.Sprintf("-fix would mend %d", n))
	}
	if r.Baseline != nil {
		parts = append(parts, r.Baseline.summary()...)
	}
	switch {
	case len(r.Problems) > 0:
		parts = append(parts, "the run is incomplete because of "+Plural(len(r.Problems), "problem", "problems"))
	case r.unjudged() > 0:
		parts = append(parts, fmt.Sprintf("the run is incomplete because adcplint could not judge %s: accept that with exclude or //adcplint:ignore %s",
			Plural(r.unjudged(), "place", "places"), audit.Coverage))
	case !r.Recognised():
		parts = append(parts, r.whyNoneRecognised())
	}
	return strings.Join(append(parts, r.Unmet...), "; ")
}

func (b *BaselineUse) summary() []string {
	parts := []string{fmt.Sprintf("the baseline hides %s and has %s",
		Plural(b.Hidden, "finding", "findings"), Plural(b.Stale, "stale entry", "stale entries"))}
	if b.Moved > 0 {
		parts = append(parts, Plural(b.Moved, "hidden finding has", "hidden findings have")+" moved: update the baseline with -prune-baseline")
	}
	if b.OfFindings > 0 {
		parts = append(parts, "its entries of format 1 accept new callers of a faulty helper too: convert them with -prune-baseline")
	}
	if b.Contested > 0 {
		parts = append(parts, Plural(b.Contested, "finding is", "findings are")+" shown, old and new, where an entry of the baseline is exceeded")
	}
	return parts
}

func (r *Report) whyNoneRecognised() string {
	switch {
	case r.Helpers > 0:
		return fmt.Sprintf("only helpers were seen: %s an AdCP error whose code and recovery are unknown",
			Plural(r.Helpers, "place builds", "places build"))
	case len(r.Tasks) > 0:
		return fmt.Sprintf("%s served, and none sends an AdCP error: see adcplint -explain errortransport",
			Plural(len(r.Tasks), "AdCP task is", "AdCP tasks are"))
	}
	return "no AdCP error was recognised: mark your error type with //adcplint:error, or name it with -types"
}

// Plural writes a count with its noun.
func Plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
