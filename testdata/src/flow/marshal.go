package flow

import (
	"encoding/json"
	"time"

	"seller.example/wire"
)

type timed struct {
	Code, Message, Recovery string
	RetryAfter              time.Duration
}

func (t timed) MarshalJSON() ([]byte, error) {
	out := object{"code": t.Code, "message": t.Message, "recovery": t.Recovery}
	if t.Recovery == "" {
		out["recovery"] = "transient"
	}
	if t.RetryAfter > 0 {
		out["retry_after"] = int(t.RetryAfter.Seconds())
	}
	return json.Marshal(out)
}

func marshaled() any {
	return []timed{
		{Code: "CONFLICT", Message: "m", RetryAfter: time.Minute},
		{Code: "CONFLICT", Message: "m", RetryAfter: 2 * time.Hour}, // want `retry_after 7200`
		{Code: "INVALID_REQUEST", Message: "m"},                     // want `a helper sends "transient"`
	}
}

type seconds time.Duration

func (s seconds) MarshalJSON() ([]byte, error) { return json.Marshal(time.Duration(s).Seconds()) }

type level int

func (l level) MarshalText() ([]byte, error) { return []byte([]string{"transient", "fatal"}[l]), nil } // want `has recovery "fatal"`

type adcpMembers struct {
	Code     string  `json:"code"`
	Message  string  `json:"message"`
	Recovery level   `json:"recovery"`
	Wait     seconds `json:"retry_after,omitempty"`
}

type adcpNumber struct {
	Code     string      `json:"code"`
	Message  string      `json:"message"`
	Recovery string      `json:"recovery"`
	Wait     json.Number `json:"retry_after"`
}

func membersMarshaled() []any {
	return []any{
		adcpMembers{"CONFLICT", "m", 0, seconds(time.Minute)},
		adcpMembers{"CONFLICT", "m", 0, seconds(2 * time.Hour)}, // want `retry_after 7200`
		adcpMembers{"CONFLICT", "m", 1, 0},
		adcpNumber{"CONFLICT", "m", "transient", "30"},
	}
}

type defaulting wire.Error

func (d defaulting) MarshalJSON() ([]byte, error) {
	type plain defaulting
	if d.Recovery == "" {
		d.Recovery = wire.Transient
	}
	return json.Marshal(struct{ plain }{plain(d)})
}

func defaultedInAnEmbedding() any {
	return defaulting{Code: "INVALID_REQUEST", Message: "m"} // want `a helper sends "transient"`
}
