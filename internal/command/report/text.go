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

// A Style says what text shows besides a line for each finding.
type Style struct {
	Source, Trace, Colour bool
}

// A colour is a parameter of the terminal's escape for graphics.
type colour string

const (
	bold   colour = "1"
	faint  colour = "2"
	red    colour = "31"
	yellow colour = "33"
	cyan   colour = "36"
)

var levelColours = map[audit.Level]colour{audit.Error: red, audit.Warning: yellow}

func (s Style) paint(c colour, text string) string {
	if !s.Colour {
		return text
	}
	return fmt.Sprintf("\x1b[%sm%s\x1b[0m", c, text)
}

// WriteText writes the findings, one a line.
func (r *Report) WriteText(w io.Writer) error { return r.WriteStyled(w, Style{}) }

// WriteStyled writes the findings, each with what the style adds below it.
func (r *Report) WriteStyled(w io.Writer, style Style) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s %s\n", style.paint(bold, f.label()+":"), style.paint(levelColours[f.Level], Printable(f.Text())))
		if style.Source {
			style.writeExcerpt(&b, f)
		}
		if style.Trace {
			style.writeTrace(&b, f)
		}
		if style.Source {
			b.WriteByte('\n')
		}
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
	// GitHub's runner obeys a command in this form anywhere in a line of the log.
	return strings.ReplaceAll(b.String(), "##[", `##\x5b`)
}

// validText makes a string one that JSON gives back unchanged.
func validText(s string) string {
	return strings.ToValidUTF8(s, "\ufffd")
}
