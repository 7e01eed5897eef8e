package errorcause

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"seller.example/wire"
)

var (
	errNoBuy    = errors.New("no such buy")
	errDown     = errors.New("down")
	errUnknown  = errors.New("unknown caller")
	errTooLow   = errors.New("too low")
	unavailable = &wire.Error{Code: "SERVICE_UNAVAILABLE", Message: "m", Recovery: wire.Transient}
	noProduct   = &wire.Error{Code: "PRODUCT_NOT_FOUND", Message: "m", Recovery: wire.Correctable}
)

func correctable(code string) *wire.Error { return wire.New(code).With(wire.Correctable) }

func transient(code string) *wire.Error { return wire.New(code).With(wire.Transient) }

func toAdCP(err error) *wire.Error {
	var e *wire.Error
	switch {
	case errors.As(err, &e):
		return e
	case errors.Is(err, errNoBuy):
		return correctable("MEDIA_BUY_NOT_FOUND")
	case errors.Is(err, errTooLow):
		return correctable("BUDGET_TOO_LOW")
	case errors.Is(err, errUnknown):
		return correctable("AUTH_MISSING")
	case errors.Is(err, context.Canceled):
		return transient("SERVICE_UNAVAILABLE")
	}
	return transient("SERVICE_UNAVAILABLE")
}

func send(w http.ResponseWriter, e *wire.Error) {
	json.NewEncoder(w).Encode(map[string]any{"adcp_error": e})
}

func serve(handlers ...func(*http.Request) error) {
	for _, handle := range handlers {
		http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
			if err := handle(r); err != nil {
				send(w, toAdCP(err))
			}
		})
	}
}

func answer(w http.ResponseWriter, r *http.Request, err error) {
	if r.FormValue("draining") != "" {
		send(w, correctable("PRODUCT_UNAVAILABLE"))
		return
	}
	code := "INVALID_REQUEST"
	if errors.Is(err, errTooLow) {
		code = "BUDGET_TOO_LOW"
	}
	if errors.Is(err, errDown) {
		send(w, unavailable)
	} else if r.Method == http.MethodHead {
		w.WriteHeader(http.StatusBadRequest)
	} else {
		send(w, correctable(code)) // want `INVALID_REQUEST is sent when the database fails`
	}
}

func ServeWithOtherEdge() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if _, err := status(r.FormValue("id")); err != nil {
			answer(w, r, err)
		}
	})
}
