package proptest

import (
	"strings"

	"pgregory.net/rapid"
)

// A slip is a wrong value of a member that has a fix.
type slip struct {
	key, field, goType string
	// wrong is the expression, and was and mended the constants that it gives before and after.
	wrong, was, mended string
	code, recovery     string
}

var slips = []slip{
	{"recovery", "Recovery", "string", `"revise"`, `"revise"`, `"correctable"`, "INVALID_REQUEST", ""},
	{"code", "Code", "string", `"RATE_LIMIT_EXCEEDED"`, `"RATE_LIMIT_EXCEEDED"`, `"RATE_LIMITED"`, "", "transient"},
	{"field", "Field", "string", `"/budget"`, `"/budget"`, `"budget"`, "INVALID_REQUEST", "correctable"},
	{"retry_after", "RetryAfter", "int", "int(wait§().Milliseconds())", "5000", "5", "CONFLICT", "transient"},
	{"retry_after", "RetryAfter", "int", "int(5 * time.Second)", "5000000000", "5", "CONFLICT", "transient"},
	// The member is left out.
	{"recovery", "Recovery", "string", "", `""`, `"correctable"`, "INVALID_REQUEST", ""},
	// Its key is misspelt, which takes a map.
	{"retryAfter", "", "int", "5", "5", "5", "CONFLICT", "transient"},
}

// A route takes the wrong VALUE to the error: declarations, statements, and the expression that has it.
type route struct{ decls, statements, value string }

var routes = []route{
	{"", "", "VALUE"},
	{"", "v := VALUE", "v"},
	{"var setting§ = VALUE", "", "setting§"},
	{"func pick§() TYPE { return VALUE }", "", "pick§()"},
	{"type limit§ struct{ V TYPE }\nfunc check§() limit§ { return limit§{V: VALUE} }", "l := check§()", "l.V"},
	{"var rows§ = []struct{ name string; v TYPE }{{\"a\", VALUE}}", "", "rows§[0].v"},
	{"var table§ = map[string]TYPE{\"a\": VALUE}", "", "table§[\"a\"]"},
	{"func both§() (bool, TYPE) { return true, VALUE }", "_, v := both§()", "v"},
	{"func same§[T any](v T) T { return v }", "v := same§(VALUE)", "v"},
	{"", "v := VALUE\nget := func() TYPE { return v }", "get()"},
	{"", "p := new(TYPE)\n*p = VALUE", "*p"},
}

var constantRoutes = []route{
	{"const wrong§ = VALUE", "", "wrong§"},
	{"const wrong§ = VALUE\nconst alias§ = wrong§", "", "alias§"},
}

// valueUses show the value IT, or what follows from it.
var valueUses = []string{
	`fmt.Println(IT)`,
	`if IT == WAS { fmt.Println("as it was") }`,
	`switch IT { case MENDED: fmt.Println("mended"); default: fmt.Println("other") }`,
	`fmt.Println(map[TYPE]string{WAS: "listed"}[IT])`,
	`fmt.Println(len(fmt.Sprint(IT)))`,
	`show§(IT)`,
	`kept§ = append(kept§, IT); defer func() { fmt.Println(kept§) }()`,
	`status := 200; if isOld§(IT) { status = 400 }; fmt.Println(status)`,
	`count§(IT == WAS); fmt.Println(counted§)`,
	`c := make(chan TYPE, 1); c <- IT; fmt.Println(<-c)`,
	`var s shower§ = printer§{}; s.show(IT)`,
	`for _, f := range []func(TYPE){show§} { f(IT) }`,
	`out, _ := json.Marshal(struct{ Seen TYPE }{IT}); fmt.Println(string(out))`,
	`out, _ := json.Marshal(map[string]any{"KEY": IT}); fmt.Println(string(out))`,
	`if IT != WAS { return }; fmt.Println("goes on")`,
}

// These show the error e as a whole. TWIN is an equal one that is never sent.
var (
	structUses = []string{
		`fmt.Println(e == TWIN)`,
		`fmt.Println(errors.Is(e, TWIN))`,
		`fmt.Println(errors.Is(fmt.Errorf("wrapped: %w", e), error(TWIN)))`,
		`fmt.Println(map[Error§]int{TWIN: 1}[e])`,
		`fmt.Println(slices.Contains([]Error§{TWIN}, e))`,
		`fmt.Println(reflect.DeepEqual(&e, &TWIN))`,
		`type other Error§; fmt.Println(other(e).FIELD)`,
	}
	mapUses = []string{
		`fmt.Println(reflect.DeepEqual(e, TWIN))`,
		`n := 0; for k, v := range e { n += len(k) + len(fmt.Sprint(v)) }; fmt.Println(n)`,
		`for _, k := range []string{"KEY"} { fmt.Println(e[k]) }`,
		`read, ok := maps.Clone(e)["KEY"]; fmt.Println(read, ok)`,
	}
	readBack = `var back struct{ V TYPE ` + "`json:\"KEY\"`" + ` }; text, _ := json.Marshal(e); _ = json.Unmarshal(text, &back); fmt.Println(back.V)`
)

const fixPrelude = `
type Error§ struct {
	Code       string ` + "`json:\"code\"`" + `
	Message    string ` + "`json:\"message\"`" + `
	Recovery   string ` + "`json:\"recovery,omitempty\"`" + `
	Field      string ` + "`json:\"field,omitempty\"`" + `
	RetryAfter int    ` + "`json:\"retry_after,omitempty\"`" + `
}
func (e Error§) Error() string { return e.Message }
func send§(e any) { _ = json.NewEncoder(os.Stdout).Encode(map[string]any{"adcp_error": e}) }
func wait§() time.Duration { return time.Duration(len(os.Args)) * 5 * time.Second }
func show§(v TYPE) { fmt.Println(v) }
func isOld§(v TYPE) bool { return v == WAS }
var kept§ []TYPE
var counted§ int
func count§(does bool) { if does { counted§++ } }
type shower§ interface{ show(TYPE) }
type printer§ struct{}
func (printer§) show(v TYPE) { fmt.Println(v) }
`

// A fixProgram sends one faulty error from Run§. Each of its names ends in §.
type fixProgram struct {
	decls string
	slip
	hasSecondUse bool
}

var fixPrograms = rapid.Custom(func(t *rapid.T) fixProgram {
	d := dice{t}
	s := pick(d, slips...)
	r := pick(d, routes...)
	if s.wrong == "" {
		r = routes[0]
	} else if s.wrong == s.was && d.oneIn(4) {
		r = pick(d, constantRoutes...)
	}
	isMap := s.field == "" || d.oneIn(3)
	member, wholeUses := "e.FIELD", structUses
	if isMap {
		member, wholeUses = "member§(e)", mapUses
	}
	use := ""
	switch d.roll(6) {
	case 0, 1:
		if use = strings.ReplaceAll(pick(d, valueUses...), "IT", "("+r.value+")"); r.value == "VALUE" {
			use = strings.ReplaceAll(use, "(VALUE)", member)
		}
	case 2:
		use = strings.ReplaceAll(pick(d, valueUses...), "IT", member)
	case 3:
		use = pick(d, append([]string{readBack}, wholeUses...)...)
	}
	decls := fixPrelude + r.decls + "\nfunc Run§() {\n" + r.statements + "\ne := " + s.literal(isMap, r.value) + "\nsend§(e)\n" + use + "\n}\n"
	if strings.Contains(use, "member§") {
		decls += "func member§(e map[string]any) TYPE { v, _ := e[\"KEY\"].(TYPE); return v }\n"
	}
	decls = strings.ReplaceAll(decls, "TWIN", "("+s.literal(isMap, "WAS")+")")
	return fixProgram{expand(decls, "VALUE", s.wrong, "TYPE", s.goType, "WAS", s.was, "MENDED", s.mended, "FIELD", s.field, "KEY", s.key), s, use != ""}
})

// literal writes the error, with value as the member at fault.
func (s slip) literal(isMap bool, value string) string {
	opening, members := "Error§{", []string{}
	if isMap {
		opening = "map[string]any{"
	}
	add := func(key, field, value string) {
		if isMap {
			field = `"` + key + `"`
		}
		members = append(members, field+": "+value)
	}
	if s.code != "" {
		add("code", "Code", `"`+s.code+`"`)
	}
	add("message", "Message", `"failed"`)
	if s.recovery != "" {
		add("recovery", "Recovery", `"`+s.recovery+`"`)
	}
	if s.wrong != "" {
		add(s.key, s.field, value)
	}
	return opening + strings.Join(members, ", ") + "}"
}
