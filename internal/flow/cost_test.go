package flow_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
)

// TestRuns holds each way of saving work to the runs that it saves, and to those that it must not.
func TestRuns(t *testing.T) {
	const header = "package main\nimport \"lib\"\n"
	routes := []string{`package app
		import "lib"
		func handle() error { lib.Work(); return nil }
		func Routes() { lib.Build(); lib.Handle("/", handle) }`,
		"package main\nimport \"app\"\nfunc main() { app.Routes() }",
	}
	tool := func(body string) string {
		return "package main\nimport (\"app\"; \"lib\")\nvar _ = lib.Flag\nfunc main() {" + body + "}"
	}
	calledAlone := func(body string) []string {
		return []string{header + "func main() {}\nfunc shared() error {" + long + body + `; return nil }
			func a() { lib.Build(); shared() }
			func b() { lib.Build(); lib.Handle("/", func() error { return shared() }) }`}
	}
	calledAfterNote := func(body string) []string {
		return []string{header + "func shared() error {" + long + body + `; return nil }
			func main() { lib.Handle("/", func() error { shared(); lib.Start(); return shared() }) }`}
	}
	for name, test := range map[string]struct {
		sources []string
		want    int
	}{
		"a helper sets up the routes of a main": {want: 1, sources: append(routes[:2:2],
			"package helper\nimport \"app\"\nfunc SetUp() { app.Routes() }")},
		"a helper gives those routes an edge of its own": {want: 2, sources: append(routes[:2:2], `package helper
			import ("app"; "lib")
			func SetUp() { app.Routes(); lib.OnError(func(error) { lib.Build() }) }`)},
		"a helper with no error of its own calls the code of a main": {want: 1, sources: []string{`package app
			import "lib"
			func Serve() error { lib.Work(); if lib.Flag() { lib.Build(); return nil }; return nil }`,
			"package main\nimport (\"app\"; \"lib\")\nfunc main() { lib.Handle(\"/\", func() error { return app.Serve() }) }",
			"package helper\nimport \"app\"\nfunc Call() error { return app.Serve() }",
		}},
		"a function logs through a logger of the program's": {want: 0, sources: []string{header + `
			type logger struct{ lines int }
			func (l *logger) Debug(string) { l.lines++; lib.Work() }
			func (l *logger) Info(string) {}
			func (l *logger) Warn(string) {}
			func loggerOf() *logger { lib.Work(); return new(logger) }
			func main() { lib.Handle("/", func() error { loggerOf().Debug("served"); return nil }) }`}},
		"a handler's type embeds a logger": {want: 1, sources: []string{header + `
			type lines struct{}
			func (lines) Debug(string) {}
			func (lines) Info(string) {}
			func (lines) Warn(string) {}
			type requestLogger struct{ lines }
			func (requestLogger) Error() { lib.Work() }
			func main() { lib.Handle("/", func() error { requestLogger{}.Error(); return nil }) }`}},
		"a function waits for a signal": {want: 1, sources: []string{header + `var done = make(chan struct{})
			func main() {
				lib.Handle("/a", func() error { lib.Work(); <-done; return nil })
				lib.Handle("/b", func() error { done <- struct{}{}; return nil })
			}`}},
		"a function waits for a number that no error has": {want: 1, sources: []string{header + `var sizes = make(chan int)
			func main() {
				lib.Handle("/a", func() error { lib.Work(); println(<-sizes); return nil })
				lib.Handle("/b", func() error { size := 1; if lib.Flag() { size = 2 }; sizes <- size; return nil })
			}`}},
		"a panic is raised again": {want: 1, sources: []string{header + `
			type failure struct{}
			func (*failure) Error() string { return "" }
			func main() {
				` + codetest.Each(6, `lib.Handle("/b%d", func() error { panic(new(failure)) })`) + `
				lib.Handle("/a", func() error { defer func() { recover() }(); lib.Work(); return nil })
				options := new(struct{ again bool })
				lib.Handle("/c", func() error { defer func() { if cause := recover(); cause != nil && options.again { panic(cause) } }(); lib.Flag(); return nil })
			}`}},
		"a second main sets up the same routes": {want: 1, sources: append(routes[:2:2], tool("app.Routes()"))},
		"a second main gives them an edge":      {want: 2, sources: append(routes[:2:2], tool("app.Routes(); lib.OnError(func(error) { lib.Build() })"))},
		"a second main lacks their edge": {want: 2, sources: []string{routes[0],
			"package main\nimport (\"app\"; \"lib\")\nfunc main() { app.Routes(); lib.OnError(func(error) { lib.Build() }) }", tool("app.Routes()")}},
		"a helper with errors but no edge calls the code of a main": {want: 1, sources: []string{`package app
			import "lib"
			func Serve() error {` + long + `if lib.Flag() { return nil }; return nil }
			func Routes() { lib.Build(); lib.Handle("/", func() error { return Serve() }) }`, routes[1], `package helper
			import "app"
			type failure struct{}
			func (*failure) Error() string { return "" }
			func Call() error { if app.Routes(); app.Serve() != nil { return new(failure) }; return nil }`,
		}},
		"a helper imports a main's callers of a writer": {want: 1, sources: []string{`package app
			import "lib"
			var total int
			func count() { total++ }
			func Serve() error { lib.Work(); count(); return nil }`,
			"package main\nimport (\"app\"; \"lib\")\nfunc main() { lib.Handle(\"/\", func() error { return app.Serve() }) }",
			"package helper\nimport \"app\"\nvar _ = app.Serve",
		}},
		"runs of two modes call a function that sends nothing": {want: 1, sources: calledAlone("")},
		"runs of two modes call a function that sends":         {want: 2, sources: calledAlone("lib.Send()")},
		"a function ignores its caller's notes":                {want: 1, sources: calledAfterNote("")},
		"a function reads its caller's notes":                  {want: 2, sources: calledAfterNote("lib.HasStarted()")},
		"one caller passes on the next handler": {want: 2, sources: []string{header + "func shared(hook func()) error {" + long + `hook(); return nil }
			func main() { lib.Wrap(func(next func()) { shared(lib.Hooks().Done); shared(next) }) }`}},
		"two tasks call a function that builds an error": {want: 1, sources: []string{header + "func shared() error {" + long + `lib.Build(); return nil }
			func main() {
				lib.Handle("task_a", func() error { return shared() })
				lib.Handle("task_b", func() error { return shared() })
			}`}},
		"two callers pass on a library's function": {want: 1, sources: []string{header + "func shared(hook func()) error {" + long + `hook(); return nil }
			func main() {
				lib.Handle("/a", func() error { return shared(lib.Hook()) })
				lib.Handle("/b", func() error { return shared(lib.Hook()) })
			}`}},
		"nothing calls a function that resets a variable": {want: 1, sources: []string{header + `var total = 1
			func Reset() { total = 0 }
			func main() { lib.Handle("/", func() error { lib.Work(); println(total); return nil }) }`}},
		"nothing calls a function that sets up the routes again": {want: 1, sources: []string{header + `
			func routes() { lib.Handle("/", func() error { lib.Work(); return nil }) }
			func main() { lib.Handle("/", func() error { return nil }); routes() }
			func again() { lib.Build(); routes() }`}},
		"a function is given a configuration with an error far down": {want: 1, sources: []string{header + `
			type config struct{ mail struct{ blocked struct{ err error } } }
			func use(*config) error {` + long + `return nil }
			func main() { lib.Handle("/", func() error { c := new(config); use(c); return use(c) }) }`}},
		"a command is asked for several flags": {want: 1, sources: []string{header + `var command = &lib.Command{Run: func() { lib.Work() }}
			func main() { command.Flag("port"); command.Flag("host"); command.Flag("debug") }`}},
		"an edge waits for the middleware that passes errors to it": {want: 2, sources: []string{header + `
			type failure struct{}
			func (*failure) Error() string { return "" }
			var first, second, third = make(chan error), make(chan error), make(chan error)
			func main() {
				lib.Handle("/edge", func() error { lib.Work(); lib.Build(); <-third; return nil })
				lib.Handle("/c", func() error { third <- <-second; third <- &failure{}; return nil })
				lib.Handle("/b", func() error { second <- <-first; second <- &failure{}; return nil })
				lib.Handle("/a", func() error { first <- &failure{}; return nil })
			}`}},
		"a function reads what an earlier call has changed": {want: 1, sources: []string{header + `var total int
			func write() error {` + long[len("lib.Work()"):] + `total++; return nil }
			func read() int {` + long + `return total }
			func main() { total = 1; lib.Handle("/", func() error { write(); read(); return nil }) }`}},
	} {
		t.Run(name, func(t *testing.T) {
			if got := runsOf(t, test.sources...); got != test.want {
				t.Errorf("the function has run %d times, want %d", got, test.want)
			}
		})
	}
}

// TestCostlyRuns bounds the runs of a function that takes thousands of steps, however many ask for one.
func TestCostlyRuns(t *testing.T) {
	const header, callers = `package main
		import ("lib"; "retry")
		var _ = retry.Do
		type failure struct{ kind int }
		func (*failure) Error() string { return "" }
		`, 60
	costly := "lib.Work(); tick := func() {" + strings.Repeat("lib.Flag();", 20) + "}\n" + strings.Repeat("tick()\n", 300)
	retry := `package retry
		import "lib"
		func verdict(failed bool) int { if failed { return 1 }; return 0 }
		func Do(attempt func() error) error {
			for n := 0; ; n++ {` + costly + `
				if failed := attempt() != nil; verdict(failed) == 0 { return nil }
				if n > 100 { return nil }
			}
		}`
	for name, test := range map[string]struct {
		source string
		most   int
	}{
		"each caller adds an error to the channel that it reads": {most: 6, source: "var errs = make(chan error)\nfunc read() error {" + costly + "return <-errs }\n" +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { errs <- &failure{%d}; return read() })`) + "}"},
		"each caller gives it an error to answer, and asks whether it has": {most: 6, source: "func fail() error {" + long[len("lib.Work()"):] + "return new(failure) }\n" +
			"func answer(w lib.Writer, err error) bool {" + costly + "lib.Build(); return err != nil }\n" +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { if answer(nil, fail()) { println(%d) }; return nil })`) + "}"},
		"each caller gives it an error, and encodes the reply": {most: 6, source: "func fail() error {" + long[len("lib.Work()"):] + "return new(failure) }\n" +
			"type reply struct{ err error }\nfunc (reply) MarshalJSON() ([]byte, error) { lib.Build(); return nil, nil }\nfunc replyTo(err error) reply {" + costly + "return reply{err} }\n" +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { println(%d, replyTo(fail()).err); return nil })`) + "}"},
		"it serves many routes": {most: 2 * callers / 3, source: "func serve() error {" + costly + "return nil }\nfunc main() {" + codetest.Each(callers, `lib.Handle("/%d", serve)`) + "}"},
		"each caller gives it an error to count, and a library's object": {most: callers / 2, source: "var counted int\nfunc count(w lib.Writer, err error) {" + costly + "if err != nil { counted++ } }\n" +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { count(nil, &failure{%d}); return nil })`) + "}"},
		"it is short, and has a long loop": {most: callers / 2, source: "func check() bool { lib.Work(); for range 2000 { lib.Flag() }; return true }\n" +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { println(%d, check()); return nil })`) + "}"},
		"a library's loop counts its attempts": {most: 3, source: `func main() { lib.Handle("/", func() error { return retry.Do(func() error { return new(failure) }) }) }`},
		"each caller gives it another object": {most: callers / 2, source: "func use(*[1]int) error {" + costly + "return nil }\n" + codetest.Each(callers, "var object%d [1]int") +
			"func main() {" + codetest.Each(callers, `lib.Handle("/", func() error { return use(&object%d) })`) + "}"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := runsOf(t, retry, header+test.source); got == 0 || got > test.most {
				t.Errorf("the function has run %d times, want 1 to %d", got, test.most)
			}
		})
	}
}

func TestALateErrorRepeatsOnlyCheapReaders(t *testing.T) {
	costly := "lib.Work(); tick := func() {" + strings.Repeat("lib.Flag();", 20) + "}\n" + strings.Repeat("tick()\n", 300)
	for readers, want := range map[int]int{5: 10, 60: 60} {
		source := `package main
			import "lib"
			type failure struct{}
			func (*failure) Error() string { return "" }
			var errs = make(chan error)
			` + codetest.Each(readers, "func read%d() error {"+costly+"return <-errs }") + `
			func main() {` + codetest.Each(readers, `lib.Handle("/", func() error { return read%d() })`) + `
				lib.Handle("/", func() error { errs <- new(failure); return nil })
			}`
		if got := runsOf(t, source); got != want {
			t.Errorf("%d readers have run %d times, want %d", readers, got, want)
		}
	}
}

// TestAMiddlewareSeesEachErrorOnce counts the errors of one type that a middleware is given.
func TestAMiddlewareSeesEachErrorOnce(t *testing.T) {
	const header = `package main
		import "lib"
		type failure struct{ kind int }
		func (*failure) Error() string { return "" }
		func count(err error) { if f, ok := err.(*failure); ok { for range f.kind { lib.Work() } } }
		func main() { lib.Handle("/", func() error { return &failure{1} })
		`
	costly := strings.Repeat("lib.Flag()\n", 65_000)
	for name, test := range map[string]struct {
		source string
		want   int
	}{
		"it returns another in its place": {want: 1, source: `lib.Intercept(func(next func() error) error { lib.Build(); count(next()); return &failure{10} }) }`},
		"each of many takes it long": {want: 201, source: codetest.Each(200, `lib.Handle("/%d", func() error { return &failure{1} })`) +
			`lib.Intercept(func(next func() error) error { lib.Build(); f, ok := next().(*failure); if !ok { return nil };` +
			strings.Repeat("println(f.kind)\n", 600) + `count(f); return nil }) }`},
		"it is costly, and a later one adds an error": {want: 11, source: `lib.Intercept(func(next func() error) error { lib.Build();` + costly + `count(next()); return nil })
			lib.Intercept(func(next func() error) error { lib.Build(); next(); return &failure{10} }) }`},
	} {
		t.Run(name, func(t *testing.T) {
			if got := runsOf(t, header+test.source); got != test.want {
				t.Errorf("the kinds of the errors add up to %d, want %d", got, test.want)
			}
		})
	}
}

// TestCostlyObserversPassErrorsOn wants the last of many errors to arrive as it is, through a function
// that has become costly before that.
func TestCostlyObserversPassErrorsOn(t *testing.T) {
	for name, test := range map[string]struct{ passes, takes string }{
		"on a channel":  {"errs <- err", "<-errs"},
		"in a variable": {"last = err", "last"},
	} {
		t.Run(name, func(t *testing.T) {
			source := `package main
				import "lib"
				type early struct{ kind int }
				type late struct{ kind int }
				func (*early) Error() string { return "" }
				func (*late) Error() string { return "" }
				var errs, last = make(chan error), error(nil)
				func note(err error) {` + strings.Repeat("lib.Flag()\n", 2000) + test.passes + ` }
				func main() { lib.Handle("/", func() error {` + codetest.Each(12, "note(&early{%d})") + `
					note(&late{1})
					if e, ok := (` + test.takes + `).(*late); ok { for range e.kind { lib.Work() } }
					return nil
				}) }`
			if got := runsOf(t, source); got != 1 {
				t.Errorf("the error is seen %d times, want once", got)
			}
		})
	}
}
