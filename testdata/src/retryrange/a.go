package retryrange

import (
	"cmp"
	"math"
	"time"

	"seller.example/wire"
)

func after(seconds int) error { return wire.Conflict().After(seconds) }

func right(d time.Duration, n int) []error {
	return []error{
		after(0), after(1), after(3600), after(n), after(min(7200, 3600)), after(cmp.Or(n, 30)),
		after(int(d.Seconds())), after(int(d / time.Second)), after(int(math.Ceil(d.Seconds()))),
		after(int(d.Milliseconds() / 1000)), after(int((d + time.Second - 1) / time.Second)),
		after(int(time.Duration(n))),
	}
}

func wrong(d time.Duration, n int) []error {
	return []error{
		after(3601),                                  // want `^CONFLICT has retry_after 3601; send 1 to 3600 seconds`
		after(-1),                                    // want `retry_after -1`
		after(cmp.Or(n, 86400)),                      // want `retry_after 86400`
		after(int((2 * time.Hour).Seconds())),        // want `retry_after 7200`
		after(int(time.Minute)),                      // want `in nanoseconds`
		after(int(d)),                                // want `in nanoseconds`
		after(int(d.Milliseconds())),                 // want `in milliseconds`
		after(int((2 * time.Second).Milliseconds())), // want `in milliseconds`
	}
}

func inMap(wait any) any {
	return map[string]any{"code": "CONFLICT", "message": "m", "recovery": "transient", "retry_after": wait}
}

func inMaps(t time.Time) []any {
	return []any{
		inMap(5),
		inMap(0),    // want `retry_after 0`
		inMap("30"), // want `retry_after "30", which is not a number`
		inMap(t),    // want `retry_after as a string`
		inMap(1.5),  // want `^warning: .* send whole seconds`
	}
}

type always struct {
	Code     string `json:"code"`
	Message  string `json:"message"`
	Recovery string `json:"recovery"`
	Wait     int    `json:"retry_after"` // want `^always sends retry_after 0 when Wait isn't set; add omitempty`
}

func zeros() any {
	return []always{{Code: "CONFLICT", Message: "m", Recovery: "transient"}, {Code: "X_ACME_NO", Message: "m", Recovery: "terminal"}}
}

type untagged struct {
	Code, Message, Recovery string
	RetryAfter              time.Duration
}

func judgedInSeconds(d time.Duration) any {
	return []untagged{
		{"CONFLICT", "m", "transient", d},
		{"CONFLICT", "m", "transient", time.Minute},
		{"CONFLICT", "m", "transient", 2 * time.Hour}, // want `retry_after 7200`
	}
}
