package proptest

import (
	"fmt"
	"strconv"
	"strings"

	"pgregory.net/rapid"
)

// An encoder writes a program that encodes one error. Most members are plain,
// so that a fault in one doesn't hide behind that of another.
type encoder struct {
	dice
	name  string
	names int
	decls []string
}

// A slot is a member of the error, with the value that the program means it to have.
type slot struct {
	member
	// value is in Go syntax.
	value string
	odd   bool
}

// encodingPrograms generates the declarations of a program whose entry point is name.
func encodingPrograms(name string) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		g := &encoder{dice: dice{t}, name: name}
		return g.program(g.slots())
	})
}

func (g *encoder) slots() []slot {
	published := pick(g, "BUDGET_TOO_LOW", "SERVICE_UNAVAILABLE")
	slots := []slot{
		{member: code, value: strconv.Quote(published)},
		{member: message, value: `"refused"`},
		{member: recovery, value: strconv.Quote(classes[published])},
		{member: field, value: pick(g, `"budget"`, `""`)},
		{member: retryAfter, value: pick(g, "30", "0")},
	}
	for range pick(g, 1, 1, 2) {
		s := &slots[pick(g, 0, 1, 2, 2, 2, 3, 4, 4, 4)]
		s.odd = true
		if spoilt, ok := map[member]string{recovery: `"retry"`, retryAfter: "7200", field: `"/budget"`}[s.member]; ok && g.oneIn(6) {
			s.value = spoilt
		}
	}
	return slots
}

func (g *encoder) program(slots []slot) string {
	goType, literal := "map[string]any", ""
	if g.oneIn(5) {
		literal = g.mapOf(slots)
	} else if goType, literal = g.structOf(slots); g.oneIn(2) {
		goType, literal = "*"+goType, "&"+literal
	}
	// What an envelope holds is addressable only behind a pointer.
	body := `map[string]any{"adcp_error": e}`
	if g.oneIn(2) {
		body = pick(g, "", "&") + g.declare("type @ struct {\nError "+goType+" `json:\"adcp_error\"`\n}") + "{e}"
	}
	entry := fmt.Sprintf("func %s() ([]byte, error) {\ne := %s\nreturn json.Marshal(%s)\n}", g.name, literal, body)
	return strings.Join(append([]string{entry}, g.decls...), "\n\n")
}

// declare adds declarations, with a new name in place of @. The name may be unexported.
func (g *encoder) declare(source string) string {
	g.names++
	name := fmt.Sprint(pick(g, g.name, strings.ToLower(g.name)), "_", g.names)
	g.decls = append(g.decls, expand(source, "@", name))
	return name
}

func (g *encoder) mapOf(slots []slot) string {
	var members string
	for _, s := range slots {
		switch {
		case s.odd:
			members += fmt.Sprintf("%q: %s,\n", s.key, g.carry(s, anyType).value)
		case s.value != s.zero:
			members += fmt.Sprintf("%q: %s,\n", s.key, s.value)
		}
	}
	return "map[string]any{\n" + members + "}"
}
