package onecaller

import (
	"time"

	"seller.example/wire"
)

type config struct {
	name, version string
	pause         int
	keepFor       int
	backoff       time.Duration
	class         wire.Class
	field         string
}

var settings = config{
	name:    "example-relay",
	version: "2.1.0",
	pause:   60,
	keepFor: 86400,
	backoff: 30 * time.Second,
	class:   wire.Transient,
	field:   "brand",
}

func Configured() any { return note("sdk", settings.name+"@"+settings.version) }

func ConfiguredWithoutVersion() any { return note("sdk", settings.name) } // want `has sdk_id "example-relay"`

func Paused() error { return wire.Conflict().After(settings.pause) }

func PausedTooLong() error { return wire.Conflict().After(settings.pause * 1000) } // want `retry_after 60000`

func Kept() error { return wire.Conflict().After(min(settings.keepFor, 3600)) }

func KeptUnclamped() error { return wire.Conflict().After(settings.keepFor) } // want `retry_after 86400`

func BackedOff() error { return wire.Conflict().After(int(settings.backoff.Seconds())) }

func BackedOffInNanos() error { return wire.Conflict().After(int(settings.backoff)) } // want `nanoseconds`

func BackedOffInMillis() error {
	return wire.Conflict().After(int(settings.backoff / time.Millisecond)) // want `milliseconds`
}

func Classed() error { return fail("CONFLICT", settings.class, "") }

func Misclassed() error { return fail("PRODUCT_NOT_FOUND", settings.class, "") } // want `has recovery "transient"`

func AtField() error { return fail("INVALID_REQUEST", fixable, settings.field, noBrand) }

func AtOtherField() error { return fail("INVALID_REQUEST", fixable, settings.field, lowBudget) } // want `has field "brand"`
