package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// WriteText writes the findings, one a line.
func (r *Report) WriteText(w io.Writer) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s: %s\n", f.label(), Printable(f.Text()))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// Summary says in one line what was checked and found.
func (r *Report) Summary() string {
	parts := []string{fmt.Sprintf("checked %s: %s, %s",
		Plural(r.Checked, "AdCP error", "AdCP errors"),
		Plural(r.Count(audit.Error), "error", "errors"),
		Plural(r.Count(audit.Warning), "warning", "warnings"))}
	if r.Unchecked > 0 {
		parts = append(parts, fmt.Sprintf("%d more left unchecked by the analysis budget", r.Unchecked))
	}
	if b := r.Baseline; b != nil {
		parts = append(parts, fmt.Sprintf("the baseline hides %s and has %s",
			Plural(b.Hidden, "finding", "findings"), Plural(b.Stale, "stale entry", "stale entries")))
	}
	switch {
	case len(r.Problems) > 0:
		parts = append(parts, "the run is incomplete because of "+Plural(len(r.Problems), "problem", "problems"))
	case !r.Recognised():
		parts = append(parts, "no AdCP error was recognised: mark your error type with //adcplint:error, or name it with -types")
	}
	return strings.Join(parts, "; ")
}

// Plural writes a count with its noun.
func Plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Printable replaces whatever could end a line or steer a terminal with its Go
// escape, so that the user's strings and paths stay text.
func Printable(s string) string {
	var b strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			b.WriteString(s[:size])
		} else {
			b.WriteString(strings.Trim(strconv.Quote(s[:size]), `"`))
		}
		s = s[size:]
	}
	return b.String()
}

// validText makes a string one that JSON gives back unchanged.
func validText(s string) string {
	return strings.ToValidUTF8(s, "\ufffd")
}
