// Package waits is run after the fixes.
package waits

import (
	. "time"

	"seller.example/wire"
)

type failure struct {
	code string
	wait Duration
}

func limited(wait Duration) int {
	return wire.Error{Code: "RATE_LIMITED", RetryAfter: int(wait / Millisecond)}.RetryAfter //@ seconds RetryAfter‸:
}

func guarded(f failure) int {
	e := wire.Error{Code: f.code, RetryAfter: 1}
	if f.wait > 0 {
		e.RetryAfter = int(f.wait) //@ seconds ‸RetryAfter
	}
	return e.RetryAfter
}

func mapped(f failure) int {
	return wire.Error{Code: f.code, RetryAfter: int(f.wait.Milliseconds())}.RetryAfter //@ seconds RetryAfter‸:
}
