package jsontext

import (
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
)

// verb matches a fmt verb with its flags, width, precision and indexes.
var verb = lazy.Regexp(`(?s)%[-+# 0]*(?:\[\d+\])?(?:\*|\d*)(?:\.(?:\[\d+\])?(?:\*|\d*))?(?:\[\d+\])?.?`)

// FromFormat turns each verb of a fmt format into a HoleMark, and %% into %.
// That shifts offsets; ParseFormat keeps them.
func FromFormat(format string) string { return verb().ReplaceAllStringFunc(format, printed) }

func printed(verb string) string {
	if len(verb) > 1 && strings.HasSuffix(verb, "%") {
		return "%"
	}
	return string(HoleMark)
}

// ParseFormat parses the text that a fmt format prints. Offsets in the result
// are offsets in format.
func ParseFormat(format string) (*Value, bool) {
	v, ok := Parse(FromFormat(format))
	if ok {
		v.relocate(origins(format))
	}
	return v, ok
}

// origins maps each offset in FromFormat(format), and its end, to one in format.
func origins(format string) []int {
	var offsets []int
	at := 0
	for _, span := range verb().FindAllStringIndex(format, -1) {
		for ; at < span[0]; at++ {
			offsets = append(offsets, at)
		}
		for range len(printed(format[at:span[1]])) {
			offsets = append(offsets, at)
		}
		at = span[1]
	}
	for ; at <= len(format); at++ {
		offsets = append(offsets, at)
	}
	return offsets
}

func (v *Value) relocate(origins []int) {
	v.Offset, v.End = origins[v.Offset], origins[v.End]
	for i := range v.Members {
		member := &v.Members[i]
		member.Offset = origins[member.Offset]
		member.Value.relocate(origins)
	}
	for _, element := range v.Elements {
		element.relocate(origins)
	}
}
