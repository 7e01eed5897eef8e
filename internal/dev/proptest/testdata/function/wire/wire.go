// Package wire is the error type and the sound helpers that all programs share.
package wire

import "encoding/json"

type Error struct {
	Code       string  `json:"code"`
	Message    string  `json:"message"`
	Recovery   string  `json:"recovery,omitempty"`
	Field      string  `json:"field,omitempty"`
	RetryAfter int     `json:"retry_after,omitempty"`
	Issues     []Issue `json:"issues,omitempty"`
	Source     string  `json:"source,omitempty"`
	SDKID      string  `json:"sdk_id,omitempty"`
}

type Issue struct {
	Pointer string `json:"pointer"`
	Message string `json:"message"`
	Keyword string `json:"keyword"`
}

type Option func(*Error)

func New(code, message string, options ...Option) *Error {
	e := &Error{Code: code, Message: message}
	for _, option := range options {
		option(e)
	}
	return e
}

func Recovery(class string) Option { return func(e *Error) { e.Recovery = class } }

func RetryAfter(seconds int) Option { return func(e *Error) { e.RetryAfter = seconds } }

func (e Error) WithRecovery(class string) *Error {
	e.Recovery = class
	return &e
}

func (e *Error) SetRetryAfter(seconds int) *Error {
	e.RetryAfter = seconds
	return e
}

func Wrap(e any) any { return map[string]any{"adcp_error": e} }

// Encode sends e as it is now, whatever becomes of it later.
func Encode(e any) json.RawMessage {
	data, _ := json.Marshal(Wrap(e))
	return data
}
