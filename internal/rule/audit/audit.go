// Package audit holds what the analyzer has to say about some packages: the
// findings and the inventory. Drivers and report writers read nothing else.
package audit

import (
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Result is the result of the composed analyzer.
type Result struct {
	// Findings are those left after directives, sorted by position.
	Findings []Finding
	// Inventory has a row for each error that the code can send, and each other failure of a task.
	Inventory []Row
	// Checked counts the errors that were judged, and whose code or recovery is known.
	Checked int
	// Helpers counts the places that build an error of which neither is known.
	Helpers int
	// NotFollowed lists the places of the census that led to no error on the wire.
	NotFollowed []Gap
	// AcceptedGaps lists those that a directive takes out of NotFollowed and Failures.
	AcceptedGaps []Gap
	// Hidden counts the findings that directives hide. An error that one takes out
	// of a finding counts as a finding.
	Hidden int
	// Tasks lists the AdCP tasks that the code serves, by name.
	Tasks []Task
	// Judged lists the errors that the rules were given, faulty or not.
	Judged []Identity
	// Types lists the names in the types setting that a type here answers to.
	Types []string
	// Failures name the functions on which evaluation panicked.
	Failures []Failure
	// Why tells what became of the errors at the line that the why flag names.
	Why []string
	// Part is set, and nothing else, where the pass had no Report function.
	Part *Part
}

// A Gap is a published code, or a handler of a task, that was not followed to
// the wire.
type Gap struct {
	Pos token.Pos
	// What is the code or the task's name.
	What   string
	Reason string
	// Unjudged is set where the reason is adcplint's own: a limit, or an internal error.
	Unjudged bool
}

// Coverage stands for gaps where a rule's name would: in an ignore, and after a diagnostic.
const Coverage = "coverage"

// Text says what was not followed, and why.
func (g Gap) Text() string { return fmt.Sprintf("%s was not followed: %s", g.What, g.Reason) }

// Gaps returns NotFollowed, and a gap for each failure.
func (r *Result) Gaps() []Gap {
	gaps := slices.Clone(r.NotFollowed)
	for _, failure := range r.Failures {
		gaps = append(gaps, failure.Gap())
	}
	return gaps
}

// Finding is an unjudged gap for the drivers that know only diagnostics.
func (g Gap) Finding() Finding {
	advice := "; to accept that, write //adcplint:ignore " + Coverage + " and a reason"
	return Finding{Rule: Coverage, Level: Error, Kind: g.What, Pos: g.Pos, Message: g.Text() + advice}
}

// A Failure is a fault of adcplint's own.
type Failure struct {
	Pos      token.Pos
	Function string
	Cause    string
}

func (f Failure) String() string {
	return fmt.Sprintf("internal error while evaluating %s: %s", f.Function, f.Cause)
}

// Gap is what the failure leaves unjudged.
func (f Failure) Gap() Gap {
	return Gap{Pos: f.Pos, What: f.Function, Reason: "internal error: " + f.Cause, Unjudged: true}
}

// Level says whether a finding fails the gate.
type Level string

// The levels, as RULES and reports spell them.
const (
	Error   Level = "error"
	Warning Level = "warning"
)

// A Finding is one fault, at the place where the edit belongs.
type Finding struct {
	Rule  string
	Level Level
	// Kind tells apart the faults of one rule. Baselines and fingerprints
	// store it, so unlike Message it never changes once released.
	Kind     string
	Pos, End token.Pos
	Message  string
	// Code is the AdCP error code, or "" where it isn't known.
	Code string
	// Shared is set where errors of several codes have the fault, and Code is only one.
	Shared bool
	Fix    *analysis.SuggestedFix
	// Trace leads from where the error starts to where it is sent.
	Trace []Step
	// Errors lists those that have the fault, each once.
	Errors []Faulty
	// Also lists the other places that they pass, by which a baseline knows a finding
	// that has moved.
	Also []Passage
}

// An Identity tells one error from another, by whatever route it is sent.
type Identity struct {
	// Site is where it starts.
	Site token.Pos
	// Code and Text are its code and its message, or "" where they aren't known.
	Code, Text string
}

// A Faulty is one error of a finding, and the finding as it reads for that error.
type Faulty struct {
	Identity
	// OtherKind is the kind that the fault has where less is known of the values.
	Kind, OtherKind string
	Level           Level
	Pos, End        token.Pos
	Message         string
	Trace           []Step
}

// A Step is one place of a trace.
type Step struct {
	Stage    Stage
	Pos, End token.Pos
	// Note says what happens there. It may hold text from the user's code.
	Note string
}

// A Stage says what happens to an error at a step.
type Stage string

// The stages, as reports spell them.
const (
	Born    Stage = "born"
	Wrapped Stage = "wrapped"
	Mapped  Stage = "mapped"
	// Written is where the value at fault comes from, if that is off the error's way.
	Written Stage = "written"
	Sent    Stage = "sent"
)

// A Passage is a place that an error with a code passes. The code is "" where a
// function that is read alone wouldn't know it.
type Passage struct {
	Pos  token.Pos
	Code string
	// Kind is set where such a function would take the fault for another kind.
	Kind string
}

// Text is the finding as it follows the position on a line of output.
func (f Finding) Text() string {
	if f.Level == Warning {
		return fmt.Sprintf("warning: %s (%s)", f.Message, f.Rule)
	}
	return fmt.Sprintf("%s (%s)", f.Message, f.Rule)
}

// Diagnostic is the finding as go vet and golangci-lint get it.
func (f Finding) Diagnostic() analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: f.Pos, End: f.End, Category: f.Rule, Message: f.Text()}
	if f.Fix != nil {
		d.SuggestedFixes = []analysis.SuggestedFix{*f.Fix}
	}
	return d
}
