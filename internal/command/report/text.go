package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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
