package blame // want package:"code"

import (
	"time"

	"vendor.example/kit"

	"seller.example/blame/middle"
	"seller.example/blame/plain"
	"seller.example/blame/shared"
	"seller.example/wire"
)

func alwaysWrong() *wire.Error {
	return &wire.Error{Code: "CONFLICT", Message: "m"} // want `has no recovery`
}

func callers() []any {
	return []any{alwaysWrong(), alwaysWrong().After(5), withStatus{Error: alwaysWrong()}}
}

type withStatus struct {
	*wire.Error
	Status int `json:"-"`
}

func unfinished() *wire.Error { return &wire.Error{Code: "CONFLICT", Message: "m"} }

func finishes() error { return unfinished().With(wire.Transient) }

func forgets() error {
	return unfinished() // want `has no recovery`
}

func forgetsTheOption() error {
	return wire.New("CONFLICT") // want `has no recovery`
}

func pairs(code string, more ...string) any {
	e := map[string]string{"code": code, "message": "m"}
	for i := 0; i+1 < len(more); i += 2 {
		e[more[i]] = more[i+1]
	}
	return map[string]any{"adcp_error": e}
}

func byPairs() []any {
	return []any{
		pairs("CONFLICT", "recovery", "transient"),
		pairs("CONFLICT"), // want `has no recovery`
	}
}

func finish(e *wire.Error) *wire.Error {
	if e.Recovery == "" {
		e.Recovery = wire.Correctable
	}
	return e
}

func defaults() []error {
	return []error{
		finish(wire.New("INVALID_REQUEST")),
		finish(wire.New("CONFLICT")), // want `a helper sends "correctable"`
	}
}

var template = wire.Error{
	Code:       "CONFLICT",
	Message:    "m",
	RetryAfter: 9000, // want `retry_after 9000`
}

func copies() []error { return []error{template.With(wire.Transient), template.With(wire.Transient)} }

var Exported = &wire.Error{Code: "CONFLICT", Message: "m"} // want `has no recovery`

var Sentinel = &wire.Error{Code: "CONFLICT"}

var configurable = 9000

func configure(seconds int) { configurable = seconds }

func configured() error { return wire.Conflict().After(configurable) }

func inDependency() []any {
	return []any{
		kit.Gone(),                       // want `PRODUCT_NOT_FOUND has no recovery`
		kit.Denied,                       // want `AUTH_MISSING has no recovery`
		kit.AdCPProblem{"CONFLICT", "m"}, // want `AdCPProblem has no recovery field`
		kit.AdCPProblem{"CONFLICT", "m"},
	}
}

func variableOfDependency() any {
	return kit.Broken // want `has recovery "fatal"`
}

func inGeneratedFile() error {
	return generated() // want `has no recovery`
}

func twoPackagesAway() []error {
	return []error{
		middle.Busy(plain.Clamp(86400)),
		middle.Busy(plain.Hours(2)), // want `retry_after 7200`
	}
}

func tooLong() *wire.Error { return wire.Conflict().After(7200) }

func clampsIt() error {
	e := tooLong()
	e.RetryAfter = min(e.RetryAfter, 3600)
	return e
}

func inMillis(n int, d time.Duration) error {
	return wire.Conflict().After(n + int(d.Milliseconds())) // want `in milliseconds`
}

func knowsMore() error { return inMillis(0, time.Second) }

func reportedInTheirPackage() []any {
	return []any{shared.Gone(), shared.Row("slow"), shared.Stamped()}
}
