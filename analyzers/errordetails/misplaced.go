package errordetails

import (
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// checkBuriedWait reports whether retry_after is inside details.
func checkBuriedWait(e *sent.Error, r *rule.Reporter) (buried bool) {
	for _, m := range e.Get(spec.KeyDetails).Members {
		meant, _ := spec.Misspelling(m.Key)
		if !m.Value.IsAbsent() && (m.Key == spec.KeyRetryAfter || meant == spec.KeyRetryAfter && e.Lacks(spec.KeyRetryAfter)) {
			buried = true
			r.Warnf("buried-retry-after", m.Value.Key(), "%s has %s inside details, where buyers don't look; move it to the error itself", e.Name(), m.Key)
		}
	}
	return buried
}

func checkAcceptedValues(e *sent.Error, r *rule.Reporter) {
	const kind, canonical = "accepted-values", "accepted_values"
	details := e.Get(spec.KeyDetails)
	if !details.IsEmpty() && !details.Get(canonical).IsAbsent() {
		return
	}
	for _, key := range []spec.Key{"available", "allowed"} {
		if inside := details.Get(key); inside.Kind == sent.Array {
			r.Warnf(kind, inside.Key(), "%s lists values under details.%s; the canonical key is %s", e.Name(), key, canonical)
		}
		if beside := e.Get(key); beside.Kind == sent.Array && !beside.IsEmpty() {
			r.Warnf(kind, beside.Key(), "%s lists values under %s; the canonical place is details.%s", e.Name(), key, canonical)
		}
	}
}
