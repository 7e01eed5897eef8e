package errortransport

import (
	"errors"

	"seller.example/wire"
)

type invalid struct{ why string }

func (e invalid) Error() string { return e.why }

type missing struct{ what string }

func (e missing) Error() string { return e.what }

type either struct{ why string }

func (e either) Error() string { return e.why }

func lookUp(id string) error {
	switch id {
	case "":
		return invalid{"no ID"}
	case "?":
		return &invalid{"odd ID"} // want `asks for the value invalid`
	case "old":
		return missing{"gone"} // want `asks for \*missing`
	case "value":
		return either{"value"}
	}
	return &either{"pointer"}
}

func Edge(id string) *wire.Error {
	err := lookUp(id)
	if bad := (invalid{}); errors.As(err, &bad) {
		return &wire.Error{Code: "INVALID_REQUEST", Message: bad.why, Recovery: "correctable"}
	}
	switch err.(type) {
	case *missing, either, *either:
		return &wire.Error{Code: "MEDIA_BUY_NOT_FOUND", Message: "no such buy", Recovery: "correctable"}
	}
	return &wire.Error{Code: "SERVICE_UNAVAILABLE", Message: "try later", Recovery: "transient"}
}
