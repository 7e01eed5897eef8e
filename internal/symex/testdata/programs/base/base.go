// Package base is initialized before the package that imports it.
package base

import "errors"

var (
	Order   = "base.var"
	ErrGone = errors.New("gone")
)

func init() { Order += " base.init" }

type Named struct{ Name string }

func (n Named) Greet() string { return "hello " + n.Name }

func Zero[T any]() (zero T) { return zero }
