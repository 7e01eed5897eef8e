package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"unicode"
	"unicode/utf16"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// jsonVersion rises only when a field is removed or changes its meaning.
const jsonVersion = 1

type jsonReport struct {
	Version     int           `json:"version"`
	Findings    []jsonFinding `json:"findings"`
	Summary     jsonSummary   `json:"summary"`
	Problems    []string      `json:"problems"`
	NotFollowed []jsonGap     `json:"not_followed"`
}

type jsonFinding struct {
	Rule        string      `json:"rule"`
	Kind        string      `json:"kind"`
	Level       audit.Level `json:"level"`
	File        string      `json:"file"`
	Range       jsonRange   `json:"range"`
	Message     string      `json:"message"`
	Code        string      `json:"code"`
	Fixable     bool        `json:"fixable"`
	Fingerprint string      `json:"fingerprint"`
	Trace       []jsonStep  `json:"trace"`
}

type jsonRange struct {
	Start Point `json:"start"`
	End   Point `json:"end"`
}

type jsonCoverage struct {
	Checked     int      `json:"checked"`
	Unchecked   int      `json:"unchecked"`
	NotFollowed int      `json:"not_followed"`
	Helpers     int      `json:"helpers"`
	Tasks       []string `json:"tasks"`
}

func (r *Report) jsonCoverage() jsonCoverage {
	return jsonCoverage{r.Checked, r.unjudged(), len(r.NotFollowed), r.Helpers, r.taskNames()}
}

type jsonSummary struct {
	jsonCoverage
	Errors   int          `json:"errors"`
	Warnings int          `json:"warnings"`
	Fixable  int          `json:"fixable"`
	Ignored  jsonIgnored  `json:"ignored"`
	Baseline *BaselineUse `json:"baseline,omitempty"`
}

// jsonIgnored counts what directives hide.
type jsonIgnored struct {
	Findings    int `json:"findings"`
	NotFollowed int `json:"not_followed"`
}

// WriteJSON writes the findings, the summary and the problems as one object.
func (r *Report) WriteJSON(w io.Writer) error {
	findings := make([]jsonFinding, len(r.Findings))
	for i, f := range r.Findings {
		findings[i] = jsonFinding{
			Rule:        f.Rule,
			Kind:        f.Kind,
			Level:       f.Level,
			File:        filepath.ToSlash(f.Path),
			Range:       jsonRange{f.From, f.To},
			Message:     f.Message,
			Code:        f.Code,
			Fixable:     f.Fix != nil,
			Fingerprint: f.fingerprint(),
			Trace:       f.jsonTrace(),
		}
	}
	ignored := jsonIgnored{r.Hidden, len(r.AcceptedGaps)}
	return writeJSON(w, jsonReport{
		Version:     jsonVersion,
		Findings:    findings,
		Summary:     jsonSummary{r.jsonCoverage(), r.Count(audit.Error), r.Count(audit.Warning), len(r.Fixes()), ignored, r.Baseline},
		Problems:    orEmpty(r.Problems),
		NotFollowed: r.jsonGaps(),
	})
}

func writeJSON(w io.Writer, value any) error {
	var encoded, out bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// The encoder lets C1 and bidirectional controls through, and terminals obey them.
	for _, r := range encoded.String() {
		if r == '\n' || unicode.IsGraphic(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// orEmpty keeps a list from being written as null.
func orEmpty(list []string) []string {
	return append([]string{}, list...)
}
