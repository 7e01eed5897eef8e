package dispatch // want package:"code"

import (
	"encoding/json"

	"seller.example/wire"
)

type handler func() *wire.Error

func (h handler) serve() ([]byte, error) {
	e := h()
	if e.Recovery == "" {
		e.Recovery = wire.Transient
	}
	return json.Marshal(e)
}

func finishedByServe() *wire.Error { return &wire.Error{Code: "CONFLICT", Message: "m"} }

var routes = []handler{finishedByServe}

func NoHandler() *wire.Error { return &wire.Error{Code: "CONFLICT", Message: "m"} } // want `has no recovery`

type list []wire.Error

func (l list) MarshalJSON() ([]byte, error) {
	var out []wire.Error
	for _, e := range l {
		out = append(out, *e.With(wire.Transient))
	}
	return json.Marshal(out)
}

func FinishedByTheList() any { return list{{Code: "CONFLICT", Message: "m"}} }
