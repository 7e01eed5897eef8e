package errorshape

import (
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

var kinds = map[spec.JSONType]sent.Kind{spec.String: sent.String, spec.Number: sent.Number, spec.Array: sent.Array, spec.Object: sent.Object}

// checkTypes checks the JSON type of each member that no other check judges.
func checkTypes(e *sent.Error, r *rule.Reporter) {
	for _, m := range e.Members {
		typ, typed := r.Release().TypeOf(m.Key)
		switch {
		case !typed || isJudgedElsewhere(e, m, r):
		case m.Value.Kind != sent.Null:
			checkType(e.Name(), m.Key, m.Value, kinds[typ], r)
		case r.ZeroSent(m.Key, m.Value), e.Suppresses(m.Key), m.Value.FromCaller:
		case lacksOmitEmpty(m.Value):
			r.Errorf("zero", m.Value, "%s sends %s null when %s is nil; add omitempty to its tag",
				rule.TypeName(m.Value), m.Key, m.Value.Field.Name).OnType().FixByOmitting()
		default:
			r.Errorf("type-"+string(m.Key), m.Value, "%s has %s null; send %s, or leave it out", e.Name(), m.Key, kinds[typ])
		}
	}
}

func lacksOmitEmpty(member *sent.Value) bool {
	return member.Field != nil && member.Field.Tag.Name != "" && !member.Field.Tag.OmitEmpty && !member.Field.Tag.OmitZero
}

// isJudgedElsewhere keeps one cause from giving two findings. A null counts as
// absent to the checks that demand a member.
func isJudgedElsewhere(e *sent.Error, m sent.Member, r *rule.Reporter) bool {
	switch m.Key {
	case spec.KeyCode, spec.KeyRecovery, spec.KeyRetryAfter:
		return true
	case spec.KeyMessage:
		return m.Value.IsEmpty()
	case spec.KeySource:
		return m.Value.Known || m.Value.IsZeroOfField()
	case spec.KeySDKID:
		return m.Value.IsZeroOfField() || m.Value.IsEmpty() && e.Get(spec.KeySource).Text == spec.SourceSDK
	case spec.KeyField:
		return m.Value.IsEmpty() && (!e.Lacks(spec.KeyIssues) || r.Release().NeedsField(e.Code()))
	case spec.KeyDetails:
		return m.Value.IsEmpty() && r.Release().NeedsDetails(e.Code())
	}
	return false
}

// checkType checks a member that isn't null. The owner names its object.
func checkType(owner string, key spec.Key, member *sent.Value, want sent.Kind, r *rule.Reporter) {
	switch kind := "type-" + string(key); {
	case member.Kind == want || member.Kind == sent.Unknown || member.Kind == sent.Absent || member.Kind == sent.Null:
	case member.Field != nil && member.Field.Tag.Name == "":
		// Other code maps a field without a tag to the wire, and may convert it.
	case member.HasFixedType():
		r.Errorf(kind, member, "%s sends %s as %s; make %s %s", rule.TypeName(member), key, member.Kind, member.Field.Name, want).OnType()
	default:
		r.Errorf(kind, member, "%s has %s as its %s; send %s", owner, member.Kind, key, want)
	}
}
