package spec

import "strings"

// Alternatives joins words as "a, b or c".
func Alternatives[T ~string](words []T) string { return series(words, " or ") }

// Series joins words as "a, b and c".
func Series[T ~string](words []T) string { return series(words, " and ") }

func series[T ~string](words []T, conjunction string) string {
	var b strings.Builder
	for i, word := range words {
		switch {
		case i == 0:
		case i == len(words)-1:
			b.WriteString(conjunction)
		default:
			b.WriteString(", ")
		}
		b.WriteString(string(word))
	}
	return b.String()
}

var typeNames = map[JSONType]string{
	String: "a string", Number: "a number", Integer: "a whole number", Boolean: "a boolean", Array: "a list", Object: "an object", Null: "null",
}

// TypeText names the shape's types in a sentence.
func (s Shape) TypeText() string {
	names := make([]string, len(s.Types))
	for i, t := range s.Types {
		names[i] = typeNames[t]
	}
	return Alternatives(names)
}
