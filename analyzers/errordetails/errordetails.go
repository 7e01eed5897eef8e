package errordetails

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errordetails", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	details := e.Get(spec.KeyDetails)
	buried := checkKeys(e, details, r)
	code, value := e.Code(), e.Get(spec.KeyCode)
	if e.CodeAssumed {
		return
	}
	checkSchema(e, details, r)
	if spec.NeedsDetails(code) && e.Lacks(spec.KeyDetails) {
		schema, _ := spec.DetailsOf(code, "")
		r.Errorf("no-details", details, "%s has no details; add them, with %s", code, list(schema.Required)).Missing(spec.KeyDetails).Given(value)
	}
	// Where there are issues, fielddualwrite asks for the field.
	if spec.NeedsField(code) && e.Lacks(spec.KeyField) && e.Lacks(spec.KeyIssues) {
		r.Errorf("no-field", e.Get(spec.KeyField), "%s has no field; name the one at fault", code).Missing(spec.KeyField).Given(value)
	}
	if code == "RATE_LIMITED" && e.Lacks(spec.KeyRetryAfter) && !buried {
		r.Warnf("no-retry-after", e.Get(spec.KeyRetryAfter), "%s has no retry_after; say how many seconds to wait", code).
			Missing(spec.KeyRetryAfter).Given(value)
	}
}

// checkKeys checks the keys that are out of place under any code, and reports
// whether retry_after is one of them.
func checkKeys(e *sent.Error, details *sent.Value, r *rule.Reporter) (buried bool) {
	for _, m := range details.Members {
		switch meant, _ := spec.Misspelling(m.Key); {
		case m.Value.IsAbsent():
		case m.Key == spec.KeyRetryAfter || meant == spec.KeyRetryAfter && e.Lacks(spec.KeyRetryAfter):
			buried = true
			r.Warnf("buried-retry-after", m.Value.Key(), "%s has %s inside details, where buyers don't look; move it to the error itself", e.Name(), m.Key)
		case (m.Key == "available" || m.Key == "allowed") && m.Value.Kind == sent.Array && details.Get(acceptedValues).IsAbsent():
			r.Warnf("accepted-values", m.Value.Key(), "%s lists values under details.%s; the canonical key is %s", e.Name(), m.Key, acceptedValues)
		}
	}
	return buried
}

const acceptedValues spec.Key = "accepted_values"

func checkSchema(e *sent.Error, details *sent.Value, r *rule.Reporter) {
	schema, ok := spec.DetailsOf(e.Code(), details.Get("scope").Text)
	if !ok || details.Kind != sent.Object {
		return
	}
	code := e.Get(spec.KeyCode)
	for _, key := range schema.Required {
		if member := details.Get(key); member.IsAbsent() {
			r.Errorf("required-"+string(key), member, "the details of %s have no %s; add it", e.Code(), key).Given(code)
		}
	}
	for _, m := range details.Members {
		if schema.Allowed != nil && !slices.Contains(schema.Allowed, m.Key) && !m.Value.IsAbsent() && (m.Value.Field == nil || m.Value.Certain) {
			r.Errorf("forbidden", m.Value.Key(), "the details of %s have %s; they may hold only %s",
				e.Code(), sent.Quote(string(m.Key)), list(schema.Allowed)).Given(code)
		}
	}
}

func list(keys []spec.Key) string {
	var b strings.Builder
	for i, key := range keys {
		if i > 0 {
			b.WriteString(" and ")
		}
		b.WriteString(string(key))
	}
	return b.String()
}
