package fielddualwrite

import (
	"strconv"

	"seller.example/wire"
)

func with(field string, pointers ...string) *wire.Error {
	e := wire.Invalid()
	e.Field = field
	for _, pointer := range pointers {
		e.Issues = append(e.Issues, wire.Issue{Pointer: pointer, Message: "m", Keyword: "type"})
	}
	return e
}

func right() []error {
	return []error{
		with("packages[0].budget", "/packages/0/budget", "/brief"),
		with(wire.Path("/packages/0/budget"), "/packages/0/budget"),
		with(`ext["a.b"]`, "/ext/a.b"), with("ext.a.b", "/ext/a.b"),
		with("", ""), with("$", ""), with(""),
		with("brief", "brief"), // a malformed pointer is errorshape's
	}
}

func wrong() []error {
	return []error{
		with("", "/brief"),                 // want `has issues and no field; write "brief"`
		with("packages.0", "/packages/0"),  // want `has field "packages.0"; write "packages\[0\]"`
		with("brief", "/budget", "/brief"), // want `has field "brief"; write "budget"`
		with("/packages/0", "/packages/0"), // want `has field "/packages/0"`
	}
}

func unknownIssues(issues []wire.Issue) error {
	e := wire.Invalid()
	e.Issues = issues // want `has issues and no field; write issues\[0\].pointer`
	return e
}

func guarded(issues []wire.Issue) error {
	e := wire.Invalid()
	if e.Issues = issues; len(issues) > 0 {
		e.Field = wire.Path(issues[0].Pointer)
	}
	return e
}

func untranslated(issues []wire.Issue) error {
	e := wire.Invalid()
	e.Issues = issues
	e.Field = issues[0].Pointer // want `has a JSON pointer in field`
	return e
}

func lastIssue(issues []wire.Issue) error {
	e := wire.Invalid()
	e.Issues = issues
	e.Field = wire.Path(issues[len(issues)-1].Pointer) // want `another issue than the first`
	return e
}

func lastWins(budgets []int) error {
	e := wire.Invalid()
	for i, budget := range budgets {
		if budget < 0 {
			e.Issues = append(e.Issues, wire.Issue{Pointer: "/packages/" + strconv.Itoa(i), Message: "m", Keyword: "minimum"})
			e.Field = "packages[" + strconv.Itoa(i) + "]" // want `another issue than the first`
		}
	}
	return e
}

func byIndex(i int) []error {
	n := strconv.Itoa(i)
	return []error{
		with("packages["+n+"].budget", "/packages/"+n+"/budget"),
		with("packages."+n+".budget", "/packages/"+n+"/budget"), // want `has field "packages.‹n›.budget"`
	}
}

func rootNeedsNoField(pointer string) error {
	e := with("", pointer)
	if len(pointer) > 1 {
		e.Field = wire.Path(pointer)
	}
	return e
}

func byKey(key string) []error {
	return []error{
		with("targeting."+key, "/targeting/"+key),
		with("overlay."+key, "/targeting/"+key), // want `has field "overlay.…"`
	}
}

func firstThatIsSet(pointers []string) error {
	e := wire.Invalid()
	for _, pointer := range pointers {
		e.Issues = append(e.Issues, wire.Issue{Pointer: pointer, Message: "m", Keyword: "type"})
		if e.Field == "" {
			e.Field = wire.Path(pointer)
		}
	}
	return e
}
