package wire_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/wire"
)

const errorType = "\ntype Error struct { Code string `json:\"code\"`; Message string `json:\"message\"`; Recovery string `json:\"recovery\"` }" + `
func (e *Error) Error() string { return e.Message }
`

// each repeats a format, in which %[1]d counts.
func each(n int, format string) string {
	var all strings.Builder
	for i := range n {
		fmt.Fprintf(&all, format+"\n", i)
	}
	return all.String()
}

func TestStatesDoNotMultiplyByTheRestOfAReply(t *testing.T) {
	const warnings, replies = 20, 10
	packages := codetest.Lower(t, "package json\nfunc Marshal(any) ([]byte, error)", `package p
		import "json"
		type Reply struct { Errors []*Error; Failure *Error }`+errorType+`
		func warning(kind int) *Error {
			switch kind {`+each(warnings, `case %[1]d: return &Error{"X_ACME_W%[1]d", "m", "terminal"}`)+`}
			return nil
		}
		func Answer(kind, way int) ([]byte, error) {
			reply := Reply{Errors: []*Error{warning(kind)}}
			switch way {`+each(replies, `case %[1]d: reply.Failure = &Error{"X_ACME_F%[1]d", "m", "terminal"}`)+`}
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
