// Package edge turns the service's errors into AdCP errors.
package edge

import (
	"encoding/json"
	"errors"
	"log"
	"net/http"

	"github.com/adcplint/adcplint/examples/layered/service"
	"github.com/adcplint/adcplint/examples/layered/store"
)

type adcpError struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery,omitempty"`
}

var table = []struct {
	err            error
	code, recovery string
}{
	// Wrong, on purpose: the class is called "correctable".
	{store.ErrNoBuy, "MEDIA_BUY_NOT_FOUND", "revise"},
}

func toAdCP(err error) adcpError {
	for _, row := range table {
		if errors.Is(err, row.err) {
			return adcpError{Code: row.code, Message: err.Error(), Recovery: row.recovery}
		}
	}
	return adcpError{Code: "SERVICE_UNAVAILABLE", Message: "try again later", Recovery: "transient"}
}

// Pause serves requests to pause a media buy.
func Pause(s service.Service) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		reply := map[string]any{"status": "paused"}
		if err := s.Pause(r.PathValue("id")); err != nil {
			reply = map[string]any{"adcp_error": toAdCP(err)}
		}
		if err := json.NewEncoder(w).Encode(reply); err != nil {
			log.Print(err)
		}
	}
}
