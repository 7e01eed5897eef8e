package proptest

import (
	"fmt"
	"slices"
	"strings"
)

func (g *generator) block(v variable) string {
	lines := []string{g.statement(v)}
	for g.budget > 0 && pick(g, true, false) {
		lines = append(lines, g.statement(v))
	}
	return strings.Join(lines, "\n")
}

func (g *generator) statement(v variable) string {
	if g.budget--; g.budget < 0 {
		return g.simple(v)
	}
	writers := []func() string{
		func() string { return g.simple(v) },
		func() string { return g.spoilAndMend(v) },
		func() string { return g.spoilAndMend(v) },
		func() string { return g.spoilAndMend(v) },
		func() string { return g.indirectly(v, g.block) },
		func() string { return fmt.Sprintf("if %s {\n%s\n}", g.condition(v), g.block(v)) },
		func() string {
			return fmt.Sprintf("if %s {\n%s\n} else {\n%s\n}", g.condition(v), g.block(v), g.block(v))
		},
		func() string {
			return fmt.Sprintf("switch {\ncase %s:\n%s\ncase %s:\n%s\n}", g.condition(v), g.block(v), g.condition(v), g.block(v))
		},
		func() string {
			leave := pick(g, "", "", "if a {\nbreak\n}\n", "if b {\ncontinue\n}\n")
			return fmt.Sprintf("for %s {\n%s%s\n}", pick(g, "range items", "range 2", "i := 0; i < len(items); i++"), leave, g.block(v))
		},
	}
	if g.exit != "" {
		writers = append(writers, func() string { return fmt.Sprintf("if %s {\n%s\n}", g.condition(v), g.exit) })
	}
	if strings.Contains(g.exit, "sent") {
		writers = append(writers,
			func() string { return "sent = append(sent, wire.Encode(" + v.name + "))" },
			func() string {
				copied, c := v.clone(g.fresh("v"))
				exit := g.exit
				g.exit = "" // leaving early would drop the copy
				defer func() { g.exit = exit }()
				return fmt.Sprintf("%s := %s\n%s\nsent = append(sent, wire.Wrap(%[1]s))", c.name, copied, g.block(c))
			})
	}
	return g.oneOf(writers...)
}

// simple mostly keeps a right error right.
func (g *generator) simple(v variable) string {
	writers := []func() string{
		func() string { f := g.fault(); return v.set(slices.Concat(f.spoil, f.mend)...) },
		func() string { return v.set(pick(g, g.fault().spoil, g.fault().mend)...) },
		func() string { return v.set(setting{retryAfter, pick(g, "1", "30", "")}) },
		func() string {
			return fmt.Sprintf("if %s {\n%s\n}", v.lacks(recovery), v.set(setting{recovery, g.class}))
		},
	}
	if v.form != asMap {
		writers = append(writers, func() string {
			return strings.NewReplacer("@", v.name, "CLASS", g.class, "ISSUE", issueAt("/brief")).Replace(pick(g,
				"@.Recovery = cmp.Or(@.Recovery, CLASS)",
				"@.RetryAfter = min(max(@.RetryAfter, 1), 3600)",
				"if @.RetryAfter > 3600 {\n@.RetryAfter = 3600\n}",
				"if @.SDKID != \"\" {\n@.Source = \"sdk\"\n}",
				"if len(@.Issues) == 0 {\n@.Field = \"brief\"\n}\n@.Issues = append(@.Issues, ISSUE...)",
				"for range items {\n@.Issues = append(@.Issues, ISSUE...)\n}\nif len(@.Issues) > 0 {\n@.Field = \"brief\"\n}",
			))
		})
	}
	return g.oneOf(writers...)
}

// spoilAndMend makes the error wrong for a while. Whether it ends up right
// depends on how the two conditions and what lies between them relate.
func (g *generator) spoilAndMend(v variable) string {
	f := g.fault()
	spoil, mend := g.disguise(v, f.spoil), g.disguise(v, f.mend)
	var between string
	if pick(g, true, false, false) {
		between = g.statement(v) + "\n"
	}
	when := g.condition(v)
	guard := func(condition, body string) string { return fmt.Sprintf("if %s {\n%s\n}", condition, body) }
	switch pick(g, "always", "same", "same", "other", "flag", "loop", "value") {
	case "same":
		spoil, mend = guard(when, spoil), guard(when, mend)
	case "other":
		spoil, mend = guard(when, spoil), guard(g.condition(v), mend)
	case "flag":
		flag := g.fresh("spoilt")
		spoil, mend = flag+" := false\n"+guard(when, spoil+"\n"+flag+" = true"), guard(flag, mend)
	case "loop":
		spoil, mend = "for range items {\n"+spoil+"\n}", guard("len(items) > 0", mend)
	case "value":
		test := v.lacks(f.spoil[0].member)
		if s := f.spoil[len(f.spoil)-1]; s.value != "" && s.member != issues {
			test = v.get(s.member) + " == " + s.value
		}
		spoil, mend = guard(when, spoil), guard(test, mend)
	}
	return spoil + "\n" + between + mend
}

func (g *generator) condition(v variable) string {
	return pick(g, "a", "a", "b", "c", "!a", "!b", "a && b", "a || c", "a == b", "len(items) > 0", "len(items) == 0",
		v.lacks(recovery), v.lacks(source))
}

// disguise applies settings by some roundabout way.
func (g *generator) disguise(v variable, settings []setting) string {
	apply := func(v variable) string { return v.set(settings...) }
	first := settings[0]
	goType := map[string]string{`""`: "string", "0": "int", "nil": "[]wire.Issue"}[first.member.zero]
	return g.oneOf(
		func() string { return apply(v) },
		func() string { return apply(v) },
		func() string { return g.indirectly(v, apply) },
		func() string { return g.indirectly(v, apply) },
		func() string {
			if first.value == "" {
				return apply(v)
			}
			value := g.oneOf(
				func() string { return g.declare("func %s() %s { return %s }", goType, first.value) + "()" },
				func() string {
					return g.declare("var %s = map[string]%s{%s: %s}", goType, g.code, first.value) + "[" + g.code + "]"
				},
				func() string { return fmt.Sprintf("[]%s{%s}[0]", goType, first.value) },
			)
			return v.set(slices.Concat([]setting{{first.member, value}}, settings[1:])...)
		},
	)
}

// indirectly runs the statements that body writes through an alias, a closure,
// a helper, a copy or a deferred call.
func (g *generator) indirectly(v variable, body func(variable) string) string {
	exit := g.exit
	g.exit = ""
	defer func() { g.exit = exit }()

	shared, alias := v.share(g.fresh("v"))
	goType := alias.form.goType()
	return g.oneOf(
		func() string { return fmt.Sprintf("%s := %s\n%s", alias.name, shared, body(alias)) },
		func() string { return fmt.Sprintf("func() {\n%s\n}()", body(v)) },
		func() string { return fmt.Sprintf("defer func() {\n%s\n}()", body(v)) },
		func() string { return fmt.Sprintf("%s := func() {\n%s\n}\n%[1]s()", g.fresh("f"), body(v)) },
		func() string {
			helper := g.declare("func %s(%s %s, %s) {\n%s\n}", alias.name, goType, parameters, body(alias))
			return fmt.Sprintf("%s(%s, %s)", helper, shared, arguments)
		},
		func() string {
			same := variable{alias.name, v.form}
			helper := g.declare("func %s(%s %s, %s) %[3]s {\n%[5]s\nreturn %[2]s\n}", same.name, v.form.goType(), parameters, body(same))
			return fmt.Sprintf("%s = %s(%[1]s, %[3]s)", v.name, helper, arguments)
		},
		func() string {
			return fmt.Sprintf("for _, option := range []func(%s){func(%s %[1]s) {\n%[3]s\n}} {\noption(%s)\n}", goType, alias.name, body(alias), shared)
		},
		func() string {
			holder := variable{alias.name + ".err", alias.form}
			if alias.form == byPointer {
				return fmt.Sprintf("%s := struct{ err %s }{%s}\n%s", alias.name, goType, shared, body(holder))
			}
			return fmt.Sprintf("%s := []%s{%s}\n%s", alias.name, goType, shared, body(variable{alias.name + "[0]", alias.form}))
		},
	)
}
