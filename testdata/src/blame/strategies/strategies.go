package strategies // want package:"code"

// The strategies in their order, each with a fault that shows away from its place.

import (
	"database/sql"
	"errors"
	"time"

	"seller.example/wire"
)

type Eager struct {
	Code       string `json:"code"`
	Message    string `json:"message"`
	Recovery   string `json:"recovery"`
	RetryAfter int    `json:"retry_after"` // want `add omitempty`
}

func Declaration() any { return Eager{Code: "CONFLICT", Message: "m", Recovery: "transient"} }

func orRetry(e *wire.Error) error {
	if e.Recovery == "" {
		e.Recovery = "retry" // want `outside the enum`
	}
	return e
}

func InvalidDefault() []error {
	return []error{orRetry(wire.New("CONFLICT")), orRetry(wire.New("PRODUCT_EXPIRED"))}
}

const (
	conflict = "CONFLICT"
	expired  = "PRODUCT_EXPIRED"
)

var classes = map[string]wire.Class{ // want `PRODUCT_EXPIRED has no recovery`
	conflict: wire.Transient,
}

func classified(code string) error { return fail(code, classes[code]) }

func MissingRow() []error { return []error{classified(conflict), classified(expired)} }

func fail(code string, class wire.Class) *wire.Error {
	return &wire.Error{Code: code, Message: "m", Recovery: class}
}

func Emptied() error { return fail("CONFLICT", "") } // want `has no recovery`

func detailed(e *wire.Error, key string, value any) error {
	if e.Details == nil {
		e.Details = map[string]any{}
	}
	e.Details[key] = value
	return e
}

func IncompleteObject() []error {
	return []error{
		detailed(fail("ACCOUNT_MOVED", wire.Correctable), "current_account", map[string]any{"account_id": "a"}),
		detailed(fail("ACCOUNT_MOVED", wire.Correctable), "account", "a"), // want `have no current_account`
	}
}

func Unfinished() []error {
	return []error{
		wire.New("CONFLICT").With(wire.Transient),
		wire.New("CONFLICT"), // want `has no recovery`
	}
}

type failure struct{ code, text string }

func failureOf(code string, err error) failure { return failure{code, err.Error()} }

func (f failure) wire() error {
	return &wire.Error{Code: f.code, Message: f.text, Recovery: wire.Transient}
}

func Leak(db *sql.DB) error {
	if err := db.Ping(); err != nil {
		return failureOf("SERVICE_UNAVAILABLE", err).wire() // want `database error`
	}
	if err := db.Close(); err != nil {
		return failureOf("CONFLICT", err).wire() // want `database error`
	}
	return failureOf("SERVICE_UNAVAILABLE", errors.New("draining")).wire()
}

func alwaysLeaks(err error) error {
	return &wire.Error{
		Code:     "SERVICE_UNAVAILABLE",
		Recovery: wire.Transient,
		Message:  err.Error(), // want `database error`
		Details:  map[string]any{"cause": err.Error()},
	}
}

func LeakForAll(db *sql.DB) error {
	if err := db.Ping(); err != nil {
		return alwaysLeaks(err)
	}
	if err := db.Close(); err != nil {
		return alwaysLeaks(err)
	}
	return nil
}

func Conversion(d time.Duration) error {
	wait := int(d.Milliseconds()) // want `in milliseconds`
	return fail("CONFLICT", wire.Transient).After(wait)
}

func Key() error {
	return detailed(fail("CONFLICT", wire.Transient), "retry_after", 5) // want `inside details`
}

func fieldOf(pointer string) string { return pointer[1:] } // want `has field "packages/0"`

func Translation() error {
	issue := wire.Issue{Pointer: "/packages/0", Message: "m", Keyword: "required"}
	e := fail("INVALID_REQUEST", wire.Correctable)
	e.Issues, e.Field = []wire.Issue{issue}, fieldOf(issue.Pointer)
	return e
}

const again = "again" // want `outside the enum`

func Constant() []error { return []error{fail("CONFLICT", again), fail("SERVICE_UNAVAILABLE", again)} }

func final(code string) error { return fail(code, wire.Terminal) }

func Misuse() []error {
	return []error{
		final("ACCOUNT_SUSPENDED"),
		final("CONFLICT"), // want `has recovery "terminal"`
	}
}

var pause = 7200 // want `retry_after 7200`

func Spelling() []error {
	return []error{
		fail("CONFLICT", wire.Transient).After(pause),
		fail("SERVICE_UNAVAILABLE", wire.Transient).After(pause),
	}
}
