package symex

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A verbReader pairs the verbs of a format with their arguments.
type verbReader struct {
	args []*Value
	next int
	// reordered is set once a verb has named its argument, after which fmt doesn't
	// mind if some are left over.
	reordered bool
}

// read takes the verb off the text after a %. It comes with its flags and any *
// filled in, and is empty where it can't be followed. %% has no argument.
func (r *verbReader) read(text string) (verb string, arg *Value, rest string) {
	for text != "" && text[0] < utf8.RuneSelf {
		c := text[:1]
		switch text = text[1:]; {
		case strings.Contains("+-# .0123456789", c):
			if verb += c; isTooWide(verb) {
				return "", nil, ""
			}
		case c == "%":
			return c, nil, text
		case c == "[":
			digits, after, _ := strings.Cut(text, "]")
			n, err := strconv.Atoi(digits)
			if err != nil || n < 1 {
				return "", nil, ""
			}
			text, r.next, r.reordered = after, n-1, true
		case r.next >= len(r.args):
			return "", nil, ""
		case c == "*":
			n, ok := r.args[r.next].integer()
			if r.next++; !ok || n <= 0 {
				return "", nil, ""
			}
			if verb += strconv.Itoa(n); isTooWide(verb) {
				return "", nil, ""
			}
		default:
			r.next++
			return verb + c, r.args[r.next-1], text
		}
	}
	return "", nil, ""
}

// isTooWide reports whether a verb so far ends in a width or a precision that would
// make a text too long to keep.
func isTooWide(verb string) bool {
	digits := verb[len(strings.TrimRight(verb, "0123456789")):]
	n, _ := strconv.Atoi(digits) // it is 0 for none, and large for too many
	return n > maxText
}
