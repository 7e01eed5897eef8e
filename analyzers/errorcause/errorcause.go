package errorcause

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errorcause", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	if e.Root == nil || e.CodeAssumed {
		return
	}
	code, class := e.Code(), spec.Class(e.Get(spec.KeyRecovery).Text)
	// A class that isn't the code's is for the rules on recovery.
	if spec.Overrides(code, class) && e.Default {
		return
	}
	report := func(kind, format string, args ...any) {
		r.Warnf(kind, e.Get(spec.KeyCode), "%s "+format, append([]any{e.Name()}, args...)...).At(placeOf(e))
	}
	switch cause := e.Root.Kind; {
	case cause == model.MalformedInput && class == spec.Transient:
		report("malformed-input", "is sent as transient for input that doesn't parse, so the buyer retries in vain; send INVALID_REQUEST as correctable")
	case cause == model.Refusal && class == spec.Transient && !slices.Contains(passingRefusals, code):
		report("refusal", "is sent as transient for another server's 4xx, which a retry gets again; send a correctable or terminal code")
	case cause == model.WrongCredential && code == "AUTH_MISSING":
		report("credential", "is sent for a credential that is there and was rejected; send AUTH_INVALID")
	case cause == model.DatabaseFailure && blamesBuyer(code, class):
		report("database", outage, "the database")
	case cause == model.NetworkFailure && blamesBuyer(code, class) && !slices.Contains(unreachableAssets, code):
		report("network", outage, "the network")
	}
}

const outage = "is sent when %s fails, so the buyer takes an outage for its own mistake; look into the error, and send SERVICE_UNAVAILABLE for an outage"

// passingRefusals are transient by the protocol, though a server may say them with a 4xx.
var passingRefusals = []string{"CONFLICT", "IDEMPOTENCY_IN_FLIGHT", "CAMPAIGN_SUSPENDED", "RATE_LIMITED"}

// unreachableAssets are for what the buyer has pointed to, and can't be fetched.
var unreachableAssets = []string{"CREATIVE_INACCESSIBLE", "FEED_FETCH_FAILED", "SOURCE_ACCESS_FAILED", "VAST_PARSE_FAILED"}

func blamesBuyer(code string, class spec.Class) bool {
	return class == spec.Correctable || strings.HasSuffix(code, "NOT_FOUND")
}

// placeOf is where the code puts its own error in the place of the failure. A catch-all
// is right to be transient, so a failure that falls into it needs an error where it starts.
func placeOf(e *sent.Error) sent.Site {
	switch root := e.Root; {
	case !root.StandIn.IsValid():
		return e.Start()
	case root.ByMapper && e.Picked.IsValid():
		return e.Picked
	case root.ByMapper && e.Get(spec.KeyRecovery).Text == string(spec.Transient) && !root.Common:
		return root.At
	default:
		return root.StandIn
	}
}
