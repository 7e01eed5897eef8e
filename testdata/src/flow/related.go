package flow

import (
	"errors"

	"seller.example/wire"
)

// In each function, the path that leaves the class out is impossible.

func classed(class wire.Class) error { return wire.New("X_ACME_TEST").With(class) }

func ByOrder(x, y int) error {
	var class wire.Class
	if x == y {
		return nil
	}
	if x < y {
		class = wire.Transient
	} else if x > y {
		class = wire.Terminal
	}
	return classed(class)
}

func ByHundreds(status int) error {
	class := wire.Transient
	if status/100 == 4 {
		class = ""
	}
	if status == 404 || status != 404 && status >= 400 {
		class = wire.Correctable
	}
	return classed(class)
}

func ByBooleans(a, b bool) error {
	class := wire.Transient
	switch {
	case a == b:
	case a && b:
		class = ""
	}
	return classed(class)
}

var errGone, errBusy = errors.New("gone"), errors.New("busy")

func BySentinel(err error) error {
	class := wire.Transient
	if err == errGone && err == errBusy {
		class = ""
	}
	return classed(class)
}

type kind int

const (
	noKind kind = iota
	busy
	gone
	numKinds
)

func ByKind(k kind) error {
	var class wire.Class
	switch k {
	case busy:
		class = wire.Transient
	case gone:
		class = wire.Terminal
	}
	return classed(class)
}

// Here it is possible.
func ForgetsACase(err error) error {
	var class wire.Class
	switch {
	case errors.Is(err, errGone):
		class = wire.Terminal
	case errors.Is(err, errBusy):
	default:
		class = wire.Transient
	}
	return classed(class) // want `has no recovery on some paths`
}
