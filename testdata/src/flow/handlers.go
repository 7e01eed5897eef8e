package flow

import (
	"errors"
	"slices"

	"seller.example/wire"
)

type router interface{ Handle(func() any) }

func capturesAConstant(r router) {
	wait := 86400 // want `retry_after 86400`
	r.Handle(func() any { return wire.Conflict().After(wait) })
}

func limited(wait int) func() any { return func() any { return wire.Conflict().After(wait) } }

func fromAFactory(r router) {
	r.Handle(limited(60))
	r.Handle(limited(86400)) // want `retry_after 86400`
}

func capturesATemplate(r router) {
	template := wire.Error{Code: "CONFLICT", Recovery: wire.Transient}
	r.Handle(func() any {
		e := template
		e.Message = "m"
		return e
	})
}

type logger interface {
	Info(...any)
	Error(...any)
}

func onlyLogged(log logger) { log.Info(&wire.Error{Code: "CONFLICT"}) }

func loggedThenSent(log logger) error {
	e := &wire.Error{Code: "CONFLICT", Message: "m"} // want `has no recovery`
	log.Error("failed", e)
	return e
}

func withAFailure() (wire.Error, error) {
	return wire.Error{Recovery: wire.Transient}, errors.ErrUnsupported
}

type row struct {
	code  string
	class wire.Class
}

var rows = []row{
	{"CONFLICT", wire.Transient},
	{"X_ACME_BUSY", "later"}, // want `has recovery "later"`
}

func searched(code string) error {
	i := slices.IndexFunc(rows, func(r row) bool { return r.code == code })
	if i < 0 {
		return nil
	}
	return wire.New(code).With(rows[i].class)
}

var registry = map[string]wire.Class{}

func define(code string, class wire.Class) string {
	registry[code] = class
	return code
}

var registered = define("CONFLICT", wire.Transient)

func fromTheRegistry() error { return wire.New(registered).With(registry[registered]) }

type server struct{ templates map[string]wire.Error }

func newServer() *server {
	return &server{templates: map[string]wire.Error{"conflict": {Code: "CONFLICT", Message: "m"}}}
}

func (s *server) fail(name string) any {
	e := s.templates[name]
	e.Recovery = wire.Transient
	return e
}
