package spec

import (
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
)

// rootField is the whole request in JSONPath-lite.
const rootField = "$"

var (
	pointerSyntax = lazy.Regexp(`^(/([^~]|~[01])*)?$`)
	plainName     = lazy.Regexp(`^[A-Za-z_][A-Za-z0-9_]*$`)
	plainIndex    = lazy.Regexp(`^(0|[1-9][0-9]*)$`)
	// indexLike holds the segments that some SDKs take for an index.
	indexLike = lazy.Regexp(`^(-|[-+]?[0-9]+)$`)

	quotedSegment = lazy.Regexp(`\["(\\.|[^"\\])*"\]|\['(\\.|[^'\\])*'\]`)
	dottedIndex   = lazy.Regexp(`[^.]\.(0|[1-9][0-9]*)($|[.\[])`)

	unescape    = strings.NewReplacer("~1", "/", "~0", "~")
	doubleQuote = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	singleQuote = strings.NewReplacer(`\`, `\\`, `'`, `\'`)
)

// IsPointer reports whether s is an RFC 6901 JSON Pointer.
func IsPointer(s string) bool { return pointerSyntax().MatchString(s) }

// IsRootPointer reports whether s points at the whole request. Some SDKs write
// that as "/".
func IsRootPointer(s string) bool { return s == "" || s == "/" }

// FieldFor translates a pointer to JSONPath-lite, or returns "" for a malformed
// one. The protocol defines the result, and so it is certain, only for a
// pointer made of plain names and indexes.
func FieldFor(pointer string) (field string, certain bool) {
	if !IsPointer(pointer) {
		return "", false
	}
	if IsRootPointer(pointer) {
		return rootField, false
	}
	var b strings.Builder
	certain = true
	for i, segment := range segments(pointer) {
		b.WriteString(spellings(segment, i == 0)[0])
		certain = certain && (plainName().MatchString(segment) || plainIndex().MatchString(segment))
	}
	return b.String(), certain
}

// FieldMatches reports whether field translates pointer, in any of the ways in
// which the protocol's SDKs do. An empty field stands for none.
func FieldMatches(field, pointer string) bool {
	if !IsPointer(pointer) {
		return false
	}
	if IsRootPointer(pointer) {
		return field == "" || field == rootField
	}
	// A bare segment can look like a quoted one, so follow every reading.
	ends := []int{0}
	for i, segment := range segments(pointer) {
		var next []int
		for _, spelling := range spellings(segment, i == 0) {
			for _, end := range ends {
				if strings.HasPrefix(field[end:], spelling) {
					next = append(next, end+len(spelling))
				}
			}
		}
		slices.Sort(next)
		ends = slices.Compact(next)
	}
	return slices.Contains(ends, len(field))
}

// HasEmptyIndex reports whether field has brackets with nothing between them,
// as packages[].budget has.
func HasEmptyIndex(field string) bool {
	return strings.Contains(field, "[]") && strings.Contains(quotedSegment().ReplaceAllString(field, "."), "[]")
}

// HasDottedIndex reports whether field has an index after a dot, as
// packages.0.budget has.
func HasDottedIndex(field string) bool {
	return dottedIndex().MatchString(quotedSegment().ReplaceAllString(field, ".name"))
}

func segments(pointer string) []string {
	parts := strings.Split(pointer, "/")[1:]
	for i, part := range parts {
		parts[i] = unescape.Replace(part)
	}
	return parts
}

// spellings lists the ways to write a segment, the preferred one first.
func spellings(segment string, first bool) []string {
	bare := "." + segment
	if first {
		bare = segment
	}
	if plainName().MatchString(segment) {
		return []string{bare}
	}
	forms := bracketed(segment)
	if first {
		for _, form := range slices.Clone(forms) {
			forms = append(forms, rootField+form)
		}
	}
	if !plainIndex().MatchString(segment) {
		forms = append(forms, bare)
	}
	return forms
}

func bracketed(segment string) []string {
	if plainIndex().MatchString(segment) {
		return []string{"[" + segment + "]"}
	}
	forms := []string{
		`["` + doubleQuote.Replace(segment) + `"]`,
		`['` + singleQuote.Replace(segment) + `']`,
		"[" + strconv.Quote(segment) + "]",
	}
	if indexLike().MatchString(segment) {
		forms = append(forms, "["+segment+"]")
	}
	return forms
}
