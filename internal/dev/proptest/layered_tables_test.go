package proptest

import (
	"fmt"
	"slices"
)

// writeTables writes package catalog, whose Find gives the row of an error and
// ClassOf the class of a code. It returns the statements that start-up needs.
func (s *seller) writeTables() (wiring string) {
	s.add("catalog", "type Row struct{ Code, Class string }")
	var find string
	if sentinels := s.bornAs(asSentinel); len(sentinels) > 0 {
		find += s.findSentinel(sentinels)
	}
	find += each(s.bornAs(asOwnType), func(f *failure) string {
		return s.ifAs(f.ownType("domain."), "_", "return "+s.row(f)+", true")
	})
	if kinds := s.bornAs(asKind); len(kinds) > 0 {
		find += s.ifAs("*domain.KindError", "e", "return "+s.rowOfKind(kinds)+", true") + "\n"
	}
	s.add("catalog", "func Find(err error) (Row, bool) {\n%sreturn Row{}, false\n}", find)
	if s.classesApart {
		s.writeClasses()
	}

	registrations := s.decls["rows"]
	if registrations == "" {
		return ""
	}
	if s.oneIn(2) {
		s.decls["rows"] = "func Install() {\n" + registrations + "}"
		return "rows.Install()"
	}
	s.decls["rows"] = "func init() {\n" + registrations + "}"
	s.decls["app"] = "import _ \"FOLDER/rows\"\n" + s.decls["app"]
	return ""
}

// register adds statements to package rows, which fills the registries.
func (s *seller) register(failures []*failure, statement func(*failure) string) {
	s.decls["rows"] += each(failures, statement)
}

func (s *seller) row(f *failure) string {
	if s.classesApart || f.class == "" {
		return fmt.Sprintf("Row{Code: %q}", f.code)
	}
	return fmt.Sprintf("Row{Code: %q, Class: %q}", f.code, f.class)
}

// ifAs writes a statement that runs body with name bound to an error of a type in err's chain.
func (s *seller) ifAs(goType, name, body string) string {
	if s.oneIn(2) {
		return fmt.Sprintf("if %s, ok := errors.AsType[%s](err); ok {\n%s\n}", name, goType, body)
	}
	return fmt.Sprintf("{\nvar e %s\nif errors.As(err, &e) {\n%s\n}\n}", goType, body)
}

func (s *seller) findSentinel(sentinels []*failure) string {
	rows := func(format string) string {
		return each(sentinels, func(f *failure) string { return fmt.Sprintf(format, f.op, s.row(f)) })
	}
	const (
		mapping = "type mapping struct {\nerr error\nrow Row\n}\n"
		scan    = "for _, m := range mappings {\nif errors.Is(err, m.err) {\nreturn m.row, true\n}\n}\n"
	)
	return s.oneOf(
		func() string {
			return "switch {\n" + rows("case errors.Is(err, domain.Err%d):\nreturn %s, true") + "}\n"
		},
		func() string {
			s.add("catalog", mapping+"var mappings = []mapping{\n%s}", rows("{domain.Err%d, %s},"))
			return scan
		},
		func() string {
			s.add("catalog", "var bySentinel = map[error]Row{\n%s}", rows("domain.Err%d: %s,"))
			return "for sentinel, row := range bySentinel {\nif errors.Is(err, sentinel) {\nreturn row, true\n}\n}\n"
		},
		func() string {
			s.add("catalog", mapping+"var mappings []mapping\nfunc Map(err error, row Row) { mappings = append(mappings, mapping{err, row}) }")
			s.register(sentinels, func(f *failure) string { return fmt.Sprintf("catalog.Map(domain.Err%d, catalog.%s)", f.op, s.row(f)) })
			return scan
		},
	)
}

// rowOfKind writes an expression for the row of e.Kind.
func (s *seller) rowOfKind(kinds []*failure) string {
	rows := func(format string) string {
		return each(kinds, func(f *failure) string { return fmt.Sprintf(format, f.op, s.row(f)) })
	}
	return s.oneOf(
		func() string {
			s.add("catalog", "var byKind = %sRow{\n%s}", pick(s, "map[domain.Kind]", "[]", "[...]"), rows("domain.Kind%d: %s,"))
			return "byKind[e.Kind]"
		},
		func() string {
			s.add("catalog", "type kind domain.Kind\nfunc (k kind) row() Row {\nswitch domain.Kind(k) {\n%s}\nreturn Row{}\n}", rows("case domain.Kind%d:\nreturn %s"))
			return "kind(e.Kind).row()"
		},
		func() string {
			s.add("catalog", "var byKind = map[domain.Kind]Row{}\nfunc MapKind(k domain.Kind, row Row) { byKind[k] = row }")
			s.register(kinds, func(f *failure) string {
				return fmt.Sprintf("catalog.MapKind(domain.Kind%d, catalog.%s)", f.op, s.row(f))
			})
			return "byKind[e.Kind]"
		},
	)
}

func (s *seller) writeClasses() {
	classed := slices.DeleteFunc(slices.Clone(s.failures), func(f *failure) bool { return f.class == "" })
	classed = append(classed, &failure{code: fallbackCode, class: classes[fallbackCode]})
	rows := func(format string) string {
		return each(classed, func(f *failure) string { return fmt.Sprintf(format, f.code, f.class) })
	}
	otherwise := pick(s, `""`, `"terminal"`)
	lookUp := "if class, ok := classes[code]; ok {\nreturn class\n}"
	body := s.oneOf(
		func() string { return "switch code {\n" + rows("case %q:\nreturn %q") + "}" },
		func() string {
			s.add("catalog", "var classes = map[string]string{\n%s}", rows("%q: %q,"))
			return lookUp
		},
		func() string {
			s.add("catalog", "var classes = []Row{\n%s}", rows("{%q, %q},"))
			return "for i := range classes {\nif classes[i].Code == code {\nreturn classes[i].Class\n}\n}"
		},
		func() string {
			s.add("catalog", "var classes = map[string]string{}\nfunc Classify(code, class string) { classes[code] = class }")
			s.register(classed, func(f *failure) string { return fmt.Sprintf("catalog.Classify(%q, %q)", f.code, f.class) })
			return lookUp
		},
	)
	s.add("catalog", "func ClassOf(code string) string {\n%s\nreturn %s\n}", body, otherwise)
}
