package report

import (
	"go/doc/comment"
	"io"
	"net/url"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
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
	run := sarifRun{Language: "en-US", Newlines: []string{"\r\n", "\n"}, ColumnKind: "utf16CodeUnits", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "adcplint", Language: run.Language, InformationURI: "https://github.com/adcplint/adcplint", Version: tool.Version}
	for _, manual := range tool.Manuals {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, ruleOf(manual))
	}
	for _, f := range r.Findings {
		result := resultOf(f)
		result.RuleIndex = slices.IndexFunc(tool.Manuals, func(m Manual) bool { return m.Rule == f.Rule })
		run.Results = append(run.Results, result)
	}
	invocation := sarifInvocation{ExecutionSuccessful: !r.IsIncomplete()}
	for _, problem := range r.Problems {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{"error", sarifMessage(problem)})
	}
	for _, gap := range r.FailingGaps() {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{"error", sarifMessage(gap.String())})
	}
	run.Invocations = []sarifInvocation{invocation}
	return writeJSON(w, sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{run}})
}

func ruleOf(manual Manual) sarifRule {
	// Without heading IDs, which GitHub would show as text.
	printer := comment.Printer{HeadingID: func(*comment.Heading) string { return "" }}
	markdown := printer.Markdown(new(comment.Parser).Parse(manual.Doc))
	summary := sarifText{Text: manual.Summary()}
	return sarifRule{manual.Rule, summary, summary, sarifText{manual.Doc, string(markdown)}}
}

func resultOf(f Finding) sarifResult {
	return sarifResult{
		RuleID:       f.Rule,
		Level:        string(f.Level),
		Message:      sarifMessage(f.Message),
		Locations:    []sarifLocation{locationOf(f.Place)},
		CodeFlows:    f.codeFlows(),
		Fingerprints: sarifFingerprints{f.fingerprint(), f.files.lineHash(f.Place)},
	}
}

func locationOf(p Place) sarifLocation {
	var location sarifLocation
	location.Physical.Artifact = sarifArtifact{(&url.URL{Path: p.RepoPath}).String(), "%SRCROOT%"}
	location.Physical.Region = sarifRegion{p.From.Line, p.From.Character, p.To.Line, p.To.Character}
	return location
}

var (
	sarifPlaceholder = lazy.Regexp(`\{\d+\}|\{\{|\}\}`)
	sarifBraces      = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets    = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifMessage keeps the user's text from being read as a placeholder or a
// link. It escapes only where that could happen, since many viewers show the
// escapes as they are.
func sarifMessage(text string) sarifText {
	if sarifPlaceholder().MatchString(text) {
		text = sarifBraces.Replace(text)
	}
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return sarifText{Text: text}
}
