package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// How many characters an excerpt shows of the marked text, and on each side of it.
const (
	maxMarked  = 100
	maxContext = 60
)

// writeExcerpt writes the first line of a finding's range, and marks the range.
func (s Style) writeExcerpt(b *strings.Builder, f Finding) {
	lines := f.files.read(f.File)
	if f.From.Line < 1 || f.From.Line > len(lines) {
		return
	}
	line := strings.TrimRight(string(lines[f.From.Line-1]), " \t\r")
	from, to := min(f.From.Column-1, len(line)), len(line)
	if f.To.Line == f.From.Line {
		to = min(f.To.Column-1, to)
	}
	before := shown(tail(strings.TrimLeft(line[:from], "\ufeff \t"), maxContext))
	marked, after := shown(head(line[from:to], maxMarked)), shown(head(line[to:], maxContext))
	number := strconv.Itoa(f.From.Line)
	fmt.Fprintf(b, "    %s %s%s%s\n", s.paint(faint, number+" |"), before, s.paint(bold, marked), after)
	fmt.Fprintf(b, "    %s %s%s\n", s.paint(faint, strings.Repeat(" ", len(number))+" |"),
		strings.Repeat(" ", cells(before)), s.paint(levelColours[f.Level], strings.Repeat("^", max(cells(marked), 1))))
}

func shown(source string) string { return Printable(strings.ReplaceAll(source, "\t", " ")) }

func head(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "..."
	}
	return text
}

func tail(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return "..." + string(runes[len(runes)-limit:])
	}
	return text
}

// cells estimates how wide a terminal draws printable text.
func cells(text string) (n int) {
	for _, r := range text {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Me):
		case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana), r >= firstEmoji:
			n += 2
		default:
			n++
		}
	}
	return n
}

const firstEmoji = '\U0001F300'
