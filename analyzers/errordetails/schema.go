package errordetails

import (
	"slices"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func checkSchema(e *sent.Error, r *rule.Reporter) {
	code, details := e.Get(spec.KeyCode), e.Get(spec.KeyDetails)
	if details.Kind != sent.Object {
		return
	}
	rules := r.Release().DetailsRules(e.Code())
	reportf := r.Errorf
	if spec.OnlyRecommendsDetails(e.Code()) {
		reportf = r.Warnf
	}
	for _, key := range requiredKeys(rules, details) {
		if member := details.Get(key); member.IsAbsent() {
			reportf("required-"+string(key), member, "the details of %s have no %s; add it%s", e.Code(), key, alternative(rules, key)).Given(code)
		}
	}
	for _, demand := range rules {
		if !applies(demand, details) {
			continue
		}
		for _, p := range demand.Values {
			checkValue(e, p.Key, string(p.Key), details.Get(p.Key), p.Shape, reportf)
		}
		for _, m := range details.Members {
			if demand.Allowed != nil && isSent(m.Value) && !slices.Contains(demand.Allowed, m.Key) {
				reportf("forbidden", m.Value.Key(), "the details of %s have %s; they may hold only %s",
					e.Code(), sent.Quote(string(m.Key)), spec.Series(demand.Allowed)).Given(code)
			}
		}
	}
}

// applies reports whether the conditions of a demand surely hold.
func applies(demand spec.DetailsRule, details *sent.Value) bool {
	return !slices.ContainsFunc(demand.When, func(c spec.Condition) bool {
		if c.Values == nil {
			return !details.Get(c.Key).IsAbsent()
		}
		word, known := details.Get(c.Key).Word()
		return !known || !slices.Contains(c.Values, word)
	})
}

func requiredKeys(rules []spec.DetailsRule, details *sent.Value) []spec.Key {
	var keys []spec.Key
	for _, demand := range rules {
		for _, key := range demand.Required {
			if applies(demand, details) && !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// alternative names the member whose absence alone makes key required.
func alternative(rules []spec.DetailsRule, key spec.Key) string {
	for _, demand := range rules {
		if slices.Contains(demand.Required, key) && len(demand.When) == 1 && demand.When[0].Values == nil {
			return ", or " + string(demand.When[0].Key) + " and the keys that go with that"
		}
	}
	return ""
}
