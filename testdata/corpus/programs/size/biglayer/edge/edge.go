package edge

import (
	"encoding/json"
	"net/http"
)

type adcpError struct {
	Code       string `json:"code"`
	Message    string `json:"message"`
	Recovery   string `json:"recovery"`
	RetryAfter int    `json:"retry_after"`
}

func H(l interface{ Wait() int }) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		json.NewEncoder(w).Encode(map[string]any{"adcp_error": adcpError{"RATE_LIMITED", "slow", "transient", l.Wait()}})
	}
}
