// Package seller declares the types that the manuals' examples assume.
package seller

type Error struct {
	Code       string         `json:"code"`
	Message    string         `json:"message"`
	Recovery   string         `json:"recovery,omitempty"`
	Field      string         `json:"field,omitempty"`
	RetryAfter int            `json:"retry_after,omitempty"`
	Issues     []Issue        `json:"issues,omitempty"`
	Details    map[string]any `json:"details,omitempty"`
	Source     string         `json:"source,omitempty"`
	SDKID      string         `json:"sdk_id,omitempty"`
}

type Issue struct {
	Pointer string `json:"pointer"`
	Message string `json:"message"`
	Keyword string `json:"keyword"`
}
