package main

import "encoding/json"

type Fault struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery"`
}

func (f *Fault) Error() string { return f.Code + ": " + f.Message }

func notFound() *Fault {
	return &Fault{Code: "PRODUCT_NOT_FOUND", Message: "no such product", Recovery: "correctable"}
}

func envelope(f *Fault) map[string]any { return map[string]any{"adcp_error": f} }

func encode(value any) []byte {
	data, _ := json.Marshal(value)
	return data
}

type (
	Input struct{}
	// Buy is an output with no room for an error, and Outcome one with room.
	Buy struct {
		ID string `json:"id"`
	}
	Outcome struct {
		ID    string `json:"id,omitempty"`
		Fault *Fault `json:"adcp_error,omitempty"`
	}
)

// plain turns a value into maps.
func plain(value any) (m map[string]any) {
	_ = json.Unmarshal(encode(value), &m)
	return m
}
