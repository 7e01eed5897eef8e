package lookalikes // want package:"code"

type rpcError struct {
	Code     int    `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery"`
}

type restError struct {
	Code       string `json:"code"`
	Message    string `json:"message"`
	RetryAfter int    `json:"retry_after"`
}

type alarm struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery,omitempty"`
}

type LoadCPUError struct{ Code, Message string }

func raise(code, recovery string) alarm { return alarm{code, "m", recovery} }

func all() []any {
	return []any{
		rpcError{Code: -32601}, restError{"SLOW_DOWN", "m", 86400}, raise("DISK", "manual"), raise("LINK", ""),
		LoadCPUError{"hot", "m"}, map[string]any{"code": "US", "message": "hello"},
	}
}
