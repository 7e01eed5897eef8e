package report

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A step is an audit.Step, placed in the user's files.
type step struct {
	audit.Step
	Place
}

// steps returns the steps of f's trace that have a place.
func (f Finding) steps() []step {
	var steps []step
	for _, s := range f.Trace {
		if s.Pos.IsValid() {
			steps = append(steps, step{s, f.files.place(f.fset, s.Pos, s.End)})
		}
	}
	return steps
}

// writeTrace writes a step a line. No colon follows a place, so that tools
// which look for a compiler's messages don't take a step for a finding.
func (s Style) writeTrace(b *strings.Builder, f Finding) {
	steps, width := f.steps(), 0
	for _, step := range steps {
		width = max(width, cells(step.label()))
	}
	for _, step := range steps {
		fmt.Fprintf(b, "    %s  %s", s.paint(cyan, fmt.Sprintf("%-*s", len(audit.Wrapped), step.Stage)), step.label())
		if step.Note != "" {
			b.WriteString(strings.Repeat(" ", width-cells(step.label())+2) + Printable(step.Note))
		}
		b.WriteByte('\n')
	}
}

type jsonStep struct {
	Stage audit.Stage `json:"stage"`
	File  string      `json:"file"`
	Range jsonRange   `json:"range"`
	Note  string      `json:"note"`
}

func (f Finding) jsonTrace() []jsonStep {
	trace := []jsonStep{}
	for _, s := range f.steps() {
		trace = append(trace, jsonStep{s.Stage, filepath.ToSlash(s.Path), jsonRange{s.From, s.To}, s.Note})
	}
	return trace
}

// codeFlows leaves out the steps outside the repository, which no viewer can open.
func (f Finding) codeFlows() []sarifCodeFlow {
	var thread sarifThreadFlow
	for _, s := range f.steps() {
		if filepath.IsLocal(s.RepoPath) {
			location := locationOf(s.Place)
			location.Message = new(sarifMessage(strings.TrimSuffix(fmt.Sprintf("%s: %s", s.Stage, s.Note), ": ")))
			thread.Locations = append(thread.Locations, sarifFlowLocation{location, "important"})
		}
	}
	if len(thread.Locations) == 0 {
		return nil
	}
	return []sarifCodeFlow{{[]sarifThreadFlow{thread}}}
}
