package blame

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// verdicts say which errors the rule at hand objects to.
type verdicts struct {
	kinds map[*sent.Error][]string
	// faulty holds the values at fault.
	faulty map[*sent.Value]bool
	// These save going through the users of a shared place for each of them.
	tallies   map[tallyKey]tally
	soundUses map[useKey]bool
	rareLeaks map[branch]bool
}

func newVerdicts(faults []*Fault) verdicts {
	v := verdicts{make(map[*sent.Error][]string), make(map[*sent.Value]bool), make(map[tallyKey]tally), make(map[useKey]bool), make(map[branch]bool)}
	for _, f := range faults {
		v.kinds[f.Error], v.faulty[f.Value] = append(v.kinds[f.Error], f.Kind), true
	}
	return v
}

// A tally says how the users of a place fare.
type tally struct {
	// sound is set where one with a known code hasn't the fault, and filled where
	// one has the member that is missing.
	sound, filled bool
	// many is set where the faulty ones write their codes at several places, and
	// mixed where not all have one code and one first issue.
	many, mixed bool
}

type tallyKey struct {
	first **sent.Error
	kind  string
}

func (b *Blamer) tally(users []*sent.Error, f *Fault) tally {
	if len(users) == 0 {
		return tally{}
	}
	key := tallyKey{&users[0], f.Kind}
	t, ok := b.tallies[key]
	if ok {
		return t
	}
	var first *sent.Error
	for _, e := range users {
		t.mixed = t.mixed || e.Code() != users[0].Code() || firstPointer(e) != firstPointer(users[0])
		t.filled = t.filled || f.Lacks != "" && !e.Get(f.Lacks).IsEmpty()
		if !slices.Contains(b.kinds[e], f.Kind) {
			t.sound = t.sound || e.Code() != "" && (f.Value != f.Error.Get(spec.KeyRecovery) || hasOwnClass(e))
		} else if first = cmp.Or(first, e); e.Get(spec.KeyCode).Literal != first.Get(spec.KeyCode).Literal {
			t.many = true
		}
	}
	b.tallies[key] = t
	return t
}

// hasOwnClass tells an error that is right from one that any class would do for.
func hasOwnClass(e *sent.Error) bool {
	class, published := spec.ClassOf(e.Code())
	return published && e.Get(spec.KeyRecovery).Text == string(class)
}

func firstPointer(e *sent.Error) string {
	if issues := e.Get(spec.KeyIssues); len(issues.Elements) > 0 {
		return issues.Elements[0].Get(spec.KeyPointer).String()
	}
	return ""
}
