// Package wire is the example seller's own AdCP error type and its builder.
package wire

import (
	"math"
	"time"
)

// Recovery tells a buyer what to do about an error.
type Recovery string

// The protocol's recovery classes.
const (
	Transient   Recovery = "transient"
	Correctable Recovery = "correctable"
	Terminal    Recovery = "terminal"
)

// Error is what a buyer receives under adcp_error.
type Error struct {
	Code       string   `json:"code"`
	Message    string   `json:"message"`
	Recovery   Recovery `json:"recovery,omitempty"`
	Field      string   `json:"field,omitempty"`
	Issues     []Issue  `json:"issues,omitempty"`
	RetryAfter int      `json:"retry_after,omitempty"`
	Source     string   `json:"source,omitempty"`
	SDKID      string   `json:"sdk_id,omitempty"`
}

// An Issue is one way in which a request breaks its schema.
type Issue struct {
	Pointer string `json:"pointer"`
	Message string `json:"message"`
	Keyword string `json:"keyword"`
}

// New starts an error. The caller finishes it with WithRecovery.
func New(code, message string) *Error {
	return &Error{Code: code, Message: message}
}

// WithRecovery sets the recovery class.
func (e *Error) WithRecovery(r Recovery) *Error {
	e.Recovery = r
	return e
}

func (e *Error) Error() string { return e.Code + ": " + e.Message }

// Seconds converts a wait to retry_after: rounded up, and from 1 to 3600.
func Seconds(wait time.Duration) int {
	return int(min(max(math.Ceil(wait.Seconds()), 1), 3600))
}
