package wire_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

const errorType = "\ntype Error struct { Code string `json:\"code\"`; Message string `json:\"message\"`; Recovery string `json:\"recovery\"` }" + `
func (e *Error) Error() string { return e.Message }
`

func TestStatesDoNotMultiplyByTheRestOfAReply(t *testing.T) {
	const warnings, replies = 20, 10
	packages := codetest.Lower(t, "package json\nfunc Marshal(any) ([]byte, error)", `package p
		import "json"
		type Reply struct { Errors []*Error; Failure *Error }`+errorType+`
		func warning(kind int) *Error {
			switch kind {`+codetest.Each(warnings, `case %[1]d: return &Error{"X_ACME_W%[1]d", "m", "terminal"}`)+`}
			return nil
		}
		func Answer(kind, way int) ([]byte, error) {
			reply := Reply{Errors: []*Error{warning(kind)}}
			switch way {`+codetest.Each(replies, `case %[1]d: reply.Failure = &Error{"X_ACME_F%[1]d", "m", "terminal"}`)+`}
			return json.Marshal(reply)
		}`)[1:]
	states := make(map[string]int)
	for _, e := range wire.Read(program.Of(packages), packages, nil).Errors {
		states[e.Code()]++
	}
	if got := states["X_ACME_W7"]; len(states) != warnings+replies || got > 2 {
		t.Errorf("%d codes are sent, and one in %d states; want %d, and at most 2", len(states), got, warnings+replies)
	}
}

func TestATextForALogIsNotComputed(t *testing.T) {
	for use, want := range map[string]bool{
		"log.Print(trace.Of(err))":                                             false,
		`if trace.Of(err) == "" { return nil }`:                                true,
		"text := trace.Of(err); log.Print(text); return &Error{Message: text}": true,
	} {
		packages := codetest.Lower(t, "package log\nfunc Print(...any)", `package trace
			func Of(err error) string { return "at " + err.Error() }`, `package p
			import ("log"; "trace")
			var _ = log.Print`+errorType+`
			func Fail() error { var err error = &Error{"CONFLICT", "m", "transient"}; `+use+`; return err }`)[1:]
		packages[0].Library = true
		if got := wire.Read(program.Of(packages), packages[1:], nil).Reached(packages[0].Func("trace Of"), 0); got != want {
			t.Errorf("%s: the library's function has run: %t, want %t", use, got, want)
		}
	}
}

func TestTheErrorsOfARetiredFunctionAreJudged(t *testing.T) {
	const callers = 40
	packages := codetest.Lower(t, "package json\nfunc Marshal(any) ([]byte, error)", "package lib\nfunc Handle(func())\nfunc Flag() bool", `package main
		import ("json"; "lib")`+errorType+`
		type refusal struct{ reason int }
		func (*refusal) Error() string { return "refused" }
		func check(limit *int) error {
			tick := func() {`+strings.Repeat("lib.Flag();", 20)+"}\n"+strings.Repeat("tick()\n", 300)+`
			if lib.Flag() { return &refusal{1} }
			return nil
		}
		func fail(err error) {
			if r, ok := err.(*refusal); ok {
				json.Marshal(&Error{[]string{"X_ACME_EARLY", "X_ACME_LATE"}[r.reason], "m", "terminal"})
			}
		}
		var last int`+"\n"+codetest.Each(callers, "var limit%d int")+`
		func main() {
			lib.Handle(func() { fail(&refusal{0}) })
			lib.Handle(func() {`+codetest.Each(callers, "_ = check(&limit%d)")+`fail(check(&last)) })
		}`)[2:]
	packages[0].Relevant = true
	if !slices.ContainsFunc(wire.Read(program.Of(packages), packages, nil).Errors, func(e *sent.Error) bool { return e.Code() == "X_ACME_LATE" && !e.Row }) {
		t.Error("the error of the last call is not sent")
	}
}

func TestAnErrorThatABudgetLeavesUnfinishedLacksNothing(t *testing.T) {
	packages := codetest.Lower(t, "package json\nfunc Marshal(any) ([]byte, error)", "package lib\nfunc Handle(func())", `package main
		import ("json"; "lib")`+errorType+`
		func tree(f func(), n int) { if n > 0 { tree(f, n-1); tree(f, n-1) } }
		func finish(e *Error) *Error { for n := 40; n > 0; n-- { tree(func() { println(e) }, 12) }; e.Recovery = "transient"; return e }
		func fail(err error) { json.Marshal(map[string]any{"adcp_error": err}) }
		func main() {
			lib.Handle(func() { fail(&Error{"CONFLICT", "m", "transient"}) })
			lib.Handle(func() { fail(finish(&Error{Code: "SERVICE_UNAVAILABLE", Message: "m"})) })
		}`)[2:]
	packages[0].Relevant = true
	errs := wire.Read(program.Of(packages), packages, nil).Errors
	if !slices.ContainsFunc(errs, func(e *sent.Error) bool { return e.Code() == "SERVICE_UNAVAILABLE" }) {
		t.Error("the error is not judged")
	}
	if slices.ContainsFunc(errs, func(e *sent.Error) bool { return e.Get(spec.KeyRecovery).IsEmpty() }) {
		t.Error("the error is taken to have no recovery")
	}
}

// costly takes some thousands of steps.
var costly = "tick := func() {" + strings.Repeat("lib.Flag();", 20) + "}\n" + strings.Repeat("tick()\n", 300)

func readMain(t *testing.T, source string) *wire.Reading {
	t.Helper()
	packages := codetest.Lower(t, "package json\nfunc Marshal(any) ([]byte, error)", "package lib\nfunc Handle(func())\nfunc Flag() bool",
		"package main\nimport (\"json\"; \"lib\")"+errorType+source)[2:]
	packages[0].Relevant = true
	return wire.Read(program.Of(packages), packages, nil)
}

func TestALateErrorGoesToTheFloorWhereItsReadersAreCostly(t *testing.T) {
	const readers = 50
	r := readMain(t, `type refusal struct{ reason int }
		func (*refusal) Error() string { return "refused" }
		var errs = make(chan error)
		func fail(err error) {
			if r, ok := err.(*refusal); ok { json.Marshal(&Error{[]string{"X_ACME_EARLY", "X_ACME_LATE"}[r.reason], "m", "terminal"}) }
		}
		`+codetest.Each(readers, "func read%d() error {"+costly+"return <-errs }")+`
		func main() {
			lib.Handle(func() { errs <- &refusal{0} })
			`+codetest.Each(readers, "lib.Handle(func() { fail(read%d()) })")+`
			lib.Handle(func() { errs <- &refusal{1} })
		}`)
	states := 0
	for _, e := range r.Errors {
		if e.Code() == "X_ACME_LATE" && !e.Row {
			states++
		}
	}
	if states != 1 || len(r.Gaps) > 0 {
		t.Errorf("the late error is sent in %d states, with the gaps %v; want once, and none", states, r.Gaps)
	}
}

func TestAnEdgeKeepsTheConstantsOfManyCallers(t *testing.T) {
	const callers = 12
	r := readMain(t, `type answer struct{ class string }
		func send(a *answer) {`+costly+`json.Marshal(map[string]any{"adcp_error": &Error{"X_ACME_REFUSED", "m", a.class}}) }
		func main() {`+codetest.Each(callers, `lib.Handle(func() { send(&answer{"class %d"}) })`)+"}")
	classes := make(map[string]bool)
	for _, e := range r.Errors {
		classes[e.Get(spec.KeyRecovery).Text] = true
	}
	if len(classes) != callers || len(r.Gaps) > 0 {
		t.Errorf("%d classes are sent, with the gaps %v; want %d, and none", len(classes), r.Gaps, callers)
	}
}

func TestTheErrorOfACutCallIsNotTakenForAnyOther(t *testing.T) {
	r := readMain(t, `func tree(f func(), n int) { if n > 0 { tree(f, n-1); tree(f, n-1) } }
		func work(f func()) error { for n := 40; n > 0; n-- { tree(f, 12) }; return nil }
		func fail(err error) { if e, ok := err.(*Error); ok { json.Marshal(map[string]any{"adcp_error": &Error{e.Code, e.Message, e.Recovery}}) } }
		func main() {
			lib.Handle(func() { fail(&Error{"CONFLICT", "m", "transient"}) })
			lib.Handle(func() { n := 0; fail(work(func() { n++ })) })
			lib.Handle(func() { var left error; work(func() { println(left) }); fail(left) })
		}`)
	if len(r.Cut) == 0 || len(r.Gaps) > 0 {
		t.Errorf("%d functions are cut, with the gaps %v; want some, and no gap", len(r.Cut), r.Gaps)
	}
}
