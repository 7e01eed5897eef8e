// Package store never names AdCP, and is the only one to import the library.
package store

import (
	"errors"

	"go.uber.org/multierr"
)

type Busy struct{ Seconds int }

func (*Busy) Error() string { return "busy" }

func Save() error { return multierr.Append(errors.New("audit"), &Busy{Seconds: 7200}) }
