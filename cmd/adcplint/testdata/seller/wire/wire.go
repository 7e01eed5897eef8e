// Package wire holds the error type that the scripts build.
package wire

// AdCPError is the protocol's error object.
type AdCPError struct {
	Code       string `json:"code"`
	Message    string `json:"message"`
	Recovery   string `json:"recovery,omitempty"`
	Field      string `json:"field,omitempty"`
	RetryAfter int    `json:"retry_after,omitempty"`
	Source     string `json:"source,omitempty"`
	SDKID      string `json:"sdk_id,omitempty"`
}
