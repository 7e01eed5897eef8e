package errordetails

import (
	_ "embed"
	"slices"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errordetails", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	buried := checkBuriedWait(e, r)
	checkAcceptedValues(e, r)
	if e.CodeAssumed {
		return
	}
	checkSchema(e, r)
	checkMembers(e, r)
	switch code := e.Code(); {
	case code == spec.IdempotencyConflict:
		checkConflict(e, r)
	case spec.AdvisesWait(code) && e.Lacks(spec.KeyRetryAfter) && !buried:
		r.Warnf("no-retry-after", e.Get(spec.KeyRetryAfter), "%s has no retry_after; say how many seconds to wait", code).
			Missing(spec.KeyRetryAfter).Given(e.Get(spec.KeyCode))
	}
}

// checkMembers checks for the members that the code demands or forbids.
func checkMembers(e *sent.Error, r *rule.Reporter) {
	release, code, value, details := r.Release(), e.Code(), e.Get(spec.KeyCode), e.Get(spec.KeyDetails)
	if release.NeedsDetails(code) && e.Lacks(spec.KeyDetails) {
		advice := "add them"
		if keys := requiredKeys(release.DetailsRules(code), details); keys != nil {
			advice += ", with " + spec.Series(keys)
		}
		r.Errorf("no-details", details, "%s has no details; %s", code, advice).Missing(spec.KeyDetails).Given(value)
	}
	if release.ForbidsDetails(code) && details.Certain {
		r.Errorf("has-details", details, "%s has details, which would tell an agent its standing with you; remove them", code).Given(value)
	}
	// Where there are issues, fielddualwrite asks for the field.
	if release.NeedsField(code) && e.Lacks(spec.KeyField) && e.Lacks(spec.KeyIssues) {
		r.Errorf("no-field", e.Get(spec.KeyField), "%s has no field; name the one at fault", code).Missing(spec.KeyField).Given(value)
	}
}

func checkConflict(e *sent.Error, r *rule.Reporter) {
	const why = "which tells whoever has the key about the first request"
	code := e.Get(spec.KeyCode)
	if field := e.Get(spec.KeyField); field.Certain {
		r.Errorf("conflict-field", field, "%s has a field, and the protocol allows none, lest it tell of the first request; remove it", e.Code()).Given(code)
	}
	members := e.Get(spec.KeyDetails).Members
	if i := slices.IndexFunc(members, func(m sent.Member) bool { return isSent(m.Value) && spec.NamesFirstRequest(m.Key) }); i >= 0 {
		r.Errorf("conflict-details", members[i].Value.Key(), "%s has %s in its details, %s; send no details",
			e.Code(), sent.Quote(string(members[i].Key)), why).Given(code)
	}
}

// isSent tells a map's entry or a filled field from a field that may be left out.
func isSent(member *sent.Value) bool {
	return !member.IsAbsent() && (member.Field == nil || member.Certain)
}
