package proptest

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// The parameters of every program and helper. The runner tries all their values.
const (
	parameters = "a, b, c bool, items []string"
	arguments  = "a, b, c, items"
)

// functionPrograms generates the declarations of a program whose entry point is name.
// Every error that it builds is sent or only copied from, since the analyzer
// also judges one that is dropped.
func functionPrograms(name string) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		g := &generator{dice: dice{t}, name: name, budget: rapid.IntRange(1, 7).Draw(t, "statements")}
		return g.program()
	})
}

type generator struct {
	dice
	name string
	// code and class belong together, in Go syntax.
	code, class string
	// budget is the number of compound statements still to write.
	budget int
	names  int
	decls  []string
	// exit is the statement that ends the entry point, or "" in another function.
	exit string
}

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

// declare adds a package-level declaration, with its new name in place of %s.
func (g *generator) declare(format string, args ...any) string {
	name := g.fresh(strings.ToLower(g.name) + "_")
	g.decls = append(g.decls, fmt.Sprintf(format, append([]any{name}, args...)...))
	return name
}

func (g *generator) program() string {
	kind := pick(g, [2]string{`"BUDGET_TOO_LOW"`, `"correctable"`}, [2]string{`"SERVICE_UNAVAILABLE"`, `"transient"`},
		[2]string{`"X_ACME_FLOOR"`, `"terminal"`})
	g.code, g.class = kind[0], kind[1]
	e := variable{"e", pick(g, byPointer, byValue, asMap)}

	initial := []setting{{code, g.code}, {message, `"m"`}, {recovery, g.class}}
	var finish string
	if pick(g, true, false) {
		f := g.fault()
		initial = slices.DeleteFunc(initial, func(s setting) bool { return s.member == f.spoil[0].member })
		initial = append(initial, f.spoil...)
		finish = g.disguise(e, f.mend)
	}
	start := "e := " + g.construct(e.form, initial)

	sent := pick(g, "wire.Wrap(e)", `map[string]any{"adcp_error": e}`, "wire.Encode(e)", "e")
	if e.form == asMap && sent == "e" {
		sent = "wire.Wrap(e)" // a bare map with no recovery is not known for an AdCP error
	}
	exit := "return " + sent
	if pick(g, true, false, false) {
		start += "\nvar sent []any"
		exit = "return append(sent, " + sent + ")"
	}
	g.exit = exit
	body := []string{finish, g.block(e)}
	if pick(g, true, false, false) {
		slices.Reverse(body)
	}
	entry := fmt.Sprintf("func %s(%s) any {\n%s\n%s\n%s\n}", g.name, parameters, start, strings.Join(body, "\n"), exit)
	return strings.Join(append([]string{entry}, g.decls...), "\n\n")
}

// construct writes an expression that builds an error.
func (g *generator) construct(f form, settings []setting) string {
	literal := f.literal(settings)
	writers := []func() string{
		func() string { return literal },
		func() string { return g.declare("func %s() %s { return %s }", f.goType(), literal) + "()" },
		func() string {
			general := slices.Concat([]setting{{code, "code"}}, settings[1:])
			return g.declare("func %s(code string) %s { return %s }", f.goType(), f.literal(general)) + "(" + g.code + ")"
		},
	}
	if f != byPointer {
		writers = append(writers, func() string {
			copied, _ := variable{g.declare("var %s = %s", literal), f}.clone("")
			return copied
		})
	} else if call, ok := g.chain(settings); ok {
		writers = append(writers, func() string { return call }, func() string { return call })
	}
	return g.oneOf(writers...)
}

// chain builds an error with package wire's options and methods, if they suffice.
func (g *generator) chain(settings []setting) (string, bool) {
	text, options, methods := message.zero, "", ""
	for _, s := range settings[1:] {
		switch {
		case s.value == "":
		case s.member == message:
			text = s.value
		case s.member != recovery && s.member != retryAfter:
			return "", false
		case pick(g, true, false):
			options += ", wire." + s.member.field + "(" + s.value + ")"
		case s.member == recovery:
			methods += ".WithRecovery(" + s.value + ")"
		default:
			methods += ".SetRetryAfter(" + s.value + ")"
		}
	}
	return "wire.New(" + g.code + ", " + text + options + ")" + methods, true
}

// A fault is a way to make an error wrong, and one to make it right again.
type fault struct{ spoil, mend []setting }

func (g *generator) fault() fault {
	classed := []setting{{recovery, g.class}}
	return pick(g,
		fault{[]setting{{recovery, ""}}, classed},
		fault{[]setting{{recovery, ""}}, classed},
		fault{[]setting{{recovery, pick(g, `"revise"`, `"terminal"`)}}, classed},
		fault{[]setting{{message, ""}}, []setting{{message, `"m"`}}},
		fault{[]setting{{retryAfter, pick(g, "7200", "-1")}}, []setting{{retryAfter, pick(g, "30", "3600", "")}}},
		fault{[]setting{{source, `"sdk"`}}, pick(g, []setting{{sdkID, `"acme@1.0.0"`}}, []setting{{source, ""}})},
		fault{[]setting{{sdkID, `"acme@1.0.0"`}}, pick(g, []setting{{source, `"sdk"`}}, []setting{{sdkID, ""}})},
		fault{[]setting{{issues, issueAt("/packages/0/budget")}}, []setting{{field, `"packages[0].budget"`}}},
		fault{[]setting{{issues, issueAt("/start", "/end")}, {field, pick(g, `"end"`, `"/start"`)}}, []setting{{field, `"start"`}}},
	)
}
