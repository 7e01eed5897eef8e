// Package seller is a small AdCP seller to try adcplint on. Each function
// builds one error wrongly, on purpose, and one like it rightly.
package seller

import (
	"time"

	"github.com/adcplint/adcplint/examples/seller/wire"
)

// CheckIDs makes sure that the product and the media buy exist.
func CheckIDs(known map[string]bool, productID, mediaBuyID string) error {
	if !known[mediaBuyID] {
		// Wrong: the buyer can't tell whether to retry, mend or give up.
		return wire.New("MEDIA_BUY_NOT_FOUND", "no such media buy")
	}
	if !known[productID] {
		return wire.New("PRODUCT_NOT_FOUND", "no such product").WithRecovery(wire.Correctable)
	}
	return nil
}

// CheckPackage validates the first package of a request.
func CheckPackage(productID string, budget float64) error {
	if budget < 0 {
		// Wrong: a buyer that reads only field doesn't learn what to mend.
		return &wire.Error{
			Code:     "VALIDATION_ERROR",
			Message:  "the budget is negative",
			Recovery: wire.Correctable,
			Issues:   []wire.Issue{{Pointer: "/packages/0/budget", Message: "must be at least 0", Keyword: "minimum"}},
		}
	}
	if productID == "" {
		return &wire.Error{
			Code:     "VALIDATION_ERROR",
			Message:  "the product is missing",
			Recovery: wire.Correctable,
			Field:    "packages[0].product_id",
			Issues:   []wire.Issue{{Pointer: "/packages/0/product_id", Message: "must be given", Keyword: "required"}},
		}
	}
	return nil
}

const backoff = 30 * time.Second

// Admit turns a request away when the seller can't take it now.
func Admit(overQuota, draining bool) error {
	if overQuota {
		e := wire.New("RATE_LIMITED", "too many requests").WithRecovery(wire.Transient)
		// Wrong: a Duration counts nanoseconds, and the buyer reads seconds.
		e.RetryAfter = int(backoff)
		return e
	}
	if draining {
		e := wire.New("SERVICE_UNAVAILABLE", "restarting").WithRecovery(wire.Transient)
		e.RetryAfter = wire.Seconds(backoff)
		return e
	}
	return nil
}

// CheckBody is the check that the seller's middleware makes before a handler.
func CheckBody(body []byte) error {
	if len(body) == 0 {
		e := wire.New("INVALID_REQUEST", "the request is empty").WithRecovery(wire.Correctable)
		// Wrong: the buyer can't tell which SDK added the error.
		e.Source = "sdk"
		return e
	}
	if len(body) > 1<<20 {
		e := wire.New("INVALID_REQUEST", "the request is over 1 MiB").WithRecovery(wire.Correctable)
		e.Source, e.SDKID = "sdk", "seller-middleware@1.4.0"
		return e
	}
	return nil
}
