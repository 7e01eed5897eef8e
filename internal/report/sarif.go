package report

import (
	"go/doc/comment"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
)

// A Tool describes adcplint itself to a SARIF reader.
type Tool struct {
	Version string
	Manuals []Manual
}

// A Manual explains a rule. Doc is in Go's doc-comment syntax, and its first
// line is a summary.
type Manual struct {
	Rule, Doc string
}

// Summary returns the manual's first line.
func (m Manual) Summary() string {
	summary, _, _ := strings.Cut(strings.TrimSpace(m.Doc), "\n")
	return summary
}

// WriteSARIF writes the findings and the problems as SARIF 2.1.0.
func (r *Report) WriteSARIF(w io.Writer, tool Tool) error {
	run := sarif.NewRunWithInformationURI("adcplint", "https://github.com/adcplint/adcplint")
	run.ColumnKind = new("utf16CodeUnits")
	run.Tool.Driver.Version = &tool.Version
	for _, manual := range tool.Manuals {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, sarifRule(manual))
	}
	for _, f := range r.Findings {
		result := sarifResult(f)
		result.RuleIndex = slices.IndexFunc(tool.Manuals, func(m Manual) bool { return m.Rule == f.Rule })
		run.Results = append(run.Results, result)
	}
	invocation := sarif.NewInvocation().WithExecutionSuccessful(len(r.Problems) == 0)
	for _, problem := range r.Problems {
		invocation.AddToolExecutionNotification(sarif.NewNotification().WithLevel(sarif.LevelError).WithMessage(sarifMessage(problem)))
	}
	run.AddInvocation(invocation)

	log := sarif.NewReport()
	log.AddRun(run)
	return writeJSON(w, log)
}

func sarifRule(manual Manual) *sarif.ReportingDescriptor {
	// Without heading IDs, which GitHub would show as text.
	printer := comment.Printer{HeadingID: func(*comment.Heading) string { return "" }}
	markdown := printer.Markdown(new(comment.Parser).Parse(manual.Doc))
	summary := sarif.NewMultiformatMessageString().WithText(manual.Summary())
	return sarif.NewReportingDescriptor().
		WithID(manual.Rule).
		WithShortDescription(summary).
		WithFullDescription(summary).
		WithHelp(sarif.NewMultiformatMessageString().WithText(manual.Doc).WithMarkdown(string(markdown)))
}

func sarifResult(f Finding) *sarif.Result {
	region := sarif.NewRegion().
		WithStartLine(f.From.Line).WithStartColumn(f.From.Character).
		WithEndLine(f.To.Line).WithEndColumn(f.To.Character)
	artifact := sarif.NewArtifactLocation().
		WithURI((&url.URL{Path: f.RepoPath}).String()).
		WithURIBaseID("%SRCROOT%")
	result := sarif.NewResult().
		WithRuleID(f.Rule).
		WithLevel(string(f.Level)).
		WithMessage(sarifMessage(f.Message)).
		AddLocation(sarif.NewLocation().WithPhysicalLocation(
			sarif.NewPhysicalLocation().WithArtifactLocation(artifact).WithRegion(region)))
	result.PartialFingerprints = map[string]string{"adcplint/v1": f.fingerprint()}
	return result
}

var (
	sarifPlaceholder = regexp.MustCompile(`\{\d+\}|\{\{|\}\}`)
	sarifBraces      = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets    = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifMessage keeps the user's text from being read as a placeholder or a
// link. It escapes only where that could happen, since many viewers show the
// escapes as they are.
func sarifMessage(text string) *sarif.Message {
	if sarifPlaceholder.MatchString(text) {
		text = sarifBraces.Replace(text)
	}
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return sarif.NewMessage().WithText(text)
}
