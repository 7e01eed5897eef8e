package flow // want package:"code"

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"sync"

	"seller.example/wire"
)

type object = map[string]any

func draft() wire.Error { return wire.Error{Code: "CONFLICT", Message: "m"} }

func throughPointer() any {
	e := draft()
	p := &e.Recovery
	*p = wire.Transient
	return e
}

func onACopy() any {
	e := draft() // want `has no recovery`
	c := e
	c.Recovery = wire.Transient
	return e
}

func inDefer() (e *wire.Error) {
	defer func() { e.RetryAfter = 5 }()
	defer func() { e.Recovery, e.RetryAfter = wire.Transient, 9000 }()
	return new(draft())
}

func overASlice() any {
	list := []wire.Error{draft(), draft()}
	for i := range list {
		list[i].Recovery = wire.Transient
	}
	return list
}

func skipsTheFirst() any {
	list := []wire.Error{
		draft(), // want `has no recovery`
		draft(),
	}
	for i := 1; i < len(list); i++ {
		list[i].Recovery = wire.Transient
	}
	return list
}

func overAMap(ids []string) any {
	byID := map[string]wire.Error{}
	for _, id := range ids {
		byID[id] = draft()
	}
	for id, e := range byID {
		e.Recovery = wire.Transient
		byID[id] = e
	}
	return byID
}

func drafts(yield func(wire.Error) bool) { yield(wire.Error{Code: "CONFLICT", Message: "m"}) }

func overAnIterator() (list []wire.Error) {
	for e := range drafts {
		e.Recovery = wire.Transient
		list = append(list, e)
	}
	return list
}

func overAChannel() any {
	queue := make(chan wire.Error, 1)
	queue <- draft()
	e := <-queue
	e.Recovery = wire.Transient
	return e
}

var once = sync.OnceValue(func() wire.Error { return wire.Error{Code: "CONFLICT", Message: "m"} })

func fromOnce() any { return once().With(wire.Transient) }

type stage int

const (
	early stage = iota
	late
)

func everyConstant(s stage) any {
	e := wire.Error{Code: "X_ACME_STAGE", Message: "m"}
	switch s {
	case early:
		e.Recovery = wire.Transient
	case late:
		e.Recovery = wire.Terminal
	}
	return e
}

func correlated(attempts int) any {
	e := wire.Conflict()
	if attempts > 3 {
		e.Source = "sdk"
	}
	if attempts >= 4 {
		e.SDKID = "acme@1"
	}
	return e
}

func backoff() any {
	wait := 1
	for range 20 {
		wait *= 2
	}
	return wire.Conflict().After(wait) // want `retry_after 1048576`
}

func orElse(class wire.Class) any { return draft().With(cmp.Or(class, wire.Transient)) }

func merged(extra object) any {
	e := object{"code": "CONFLICT", "message": "m"}
	maps.Copy(e, extra)
	return object{"adcp_error": e}
}

func deleted() any {
	e := object{"code": "CONFLICT", "message": "m", "recovery": "transient"}
	delete(e, "recovery") // want `has no recovery`
	return object{"adcp_error": e}
}

func unlessZero[T comparable](v T) *T {
	var zero T
	if v == zero {
		return nil
	}
	return &v
}

type optional struct {
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Recovery string   `json:"recovery"`
	Wait     *float32 `json:"retry_after,omitempty"`
}

func generic() any {
	return []optional{
		{"CONFLICT", "m", "transient", unlessZero[float32](0)},
		{"CONFLICT", "m", "transient", unlessZero[float32](9000)}, // want `retry_after 9000`
	}
}

type finisher interface{ Finish(*wire.Error) }

func handedOn(f finisher) any {
	e := draft()
	f.Finish(&e)
	return e
}

func decoded(data []byte) any {
	reply := struct {
		Error wire.Error `json:"adcp_error"`
	}{wire.Error{Source: "producer"}}
	_ = json.Unmarshal(data, &reply)
	return &reply.Error
}

func compared(e wire.Reason, err error, o optional) bool {
	return errors.Is(err, &wire.Error{Code: "CONFLICT"}) || o == optional{Code: "CONFLICT"}
}

func none() (wire.Error, bool) { return wire.Error{}, false }

func dropped() {
	_ = wire.Error{Code: "CONFLICT", Message: "m"} // want `has no recovery`
}

func droppedEnvelope() {
	_ = object{"adcp_error": object{"code": "CONFLICT", "message": "m"}} // want `has no recovery`
}

func written(reply *struct{ Errors []wire.Error }) {
	reply.Errors = append(reply.Errors, wire.Error{Code: "CONFLICT", Message: "m"}) // want `has no recovery`
}
