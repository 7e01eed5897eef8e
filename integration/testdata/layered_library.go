package main

import (
	"encoding/json"
	"errors"
	"os"

	"seller.example/libraries/store"
)

func main() {
	if busy, ok := errors.AsType[*store.Busy](store.Save()); ok {
		e := map[string]any{"code": "RATE_LIMITED", "message": "later", "recovery": "transient", "retry_after": busy.Seconds}
		_ = json.NewEncoder(os.Stdout).Encode(map[string]any{"adcp_error": e})
	}
}
