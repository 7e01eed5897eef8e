package load

import "bytes"

// withoutBodies empties, in place, the bodies of the functions that src declares.
// They are most of a library's source, and go/parser can't be told to skip them.
// Line breaks stay, so that a message names the right line.
func withoutBodies(src []byte) []byte {
	out, copied := src[:0], 0
	// signature is set from a func that starts a line to the end of its signature,
	// and word is where the last token ends.
	signature, word := false, 0
	for i := 0; i < len(src); {
		end := endOf(src, i)
		switch c := src[i]; {
		case c == '\n':
			signature = bytes.HasPrefix(src[end:], []byte("func "))
		case c == ' ', c == '\t', c == '/':
		case c == '{' && signature && end < len(src) && !opensType(src[:word]):
			lines := bytes.Count(src[i:end], []byte{'\n'})
			out = append(out, src[copied:i+1]...)
			for range lines {
				out = append(out, '\n')
			}
			signature, copied = false, end-1
		default:
			signature, word = signature && c != ';', end
		}
		i = end
	}
	return append(out, src[copied:]...)
}

// opensType reports whether a brace after src is that of a type.
func opensType(src []byte) bool {
	return bytes.HasSuffix(src, []byte("struct")) || bytes.HasSuffix(src, []byte("interface"))
}

// endOf returns the end of the comment, the literal or the brackets that start at
// src[i], and else i+1. What is never closed ends with src.
func endOf(src []byte, i int) int {
	for depth := 0; i < len(src); {
		c := src[i]
		switch i++; c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case '`':
			i = after(src, i, "`")
		case '"', '\'':
			for ; i < len(src) && src[i] != c; i++ {
				if src[i] == '\\' {
					i++
				}
			}
			i = min(i+1, len(src))
		case '/':
			if bytes.HasPrefix(src[i:], []byte("*")) {
				i = after(src, i+1, "*/")
			} else if bytes.HasPrefix(src[i:], []byte("/")) {
				i = max(i, after(src, i, "\n")-1)
			}
		}
		if depth <= 0 {
			return i
		}
	}
	return len(src)
}

// after returns the end of the first closer from src[i] on.
func after(src []byte, i int, closer string) int {
	if n := bytes.Index(src[i:], []byte(closer)); n >= 0 {
		return i + n + len(closer)
	}
	return len(src)
}
