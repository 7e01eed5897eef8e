package blame

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/rule/locate"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Fault is something wrong in one state of an error.
type Fault struct {
	Error *sent.Error
	// Kind tells apart the faults of one rule.
	Kind string
	// Value is at fault. Cause is set where that is so only together with it.
	Value, Cause *sent.Value
	// Lacks is set where the fault is the lack of this member, and OnSomePaths where
	// other paths of the same error have it.
	Lacks       spec.Key
	OnSomePaths bool
	// InType is set where the fault is in the declaration of the value's struct.
	InType bool
	// Site is set where the fault is in no value, but in what the code does there.
	// PerFunction is set where all such faults of one function are one.
	Site        sent.Site
	PerFunction bool
}

// A Place says where a fault is reported, and where its fix applies. A fault
// with no position isn't reported.
type Place struct {
	Report, Fix token.Pos
	// Once is set where all faults of the kind that have it are one finding.
	Once token.Pos
	// PerCode is set where each code needs an edit of its own there.
	PerCode bool
}

func both(pos token.Pos) Place { return Place{Report: pos, Fix: pos} }

// A Blamer places the faults in the errors of one reading.
type Blamer struct {
	*wire.Reading
	*locate.Locator
	*users
	verdicts
}

// New returns a Blamer. It indexes the whole program.
func New(reading *wire.Reading, locator *locate.Locator) *Blamer {
	return &Blamer{Reading: reading, Locator: locator, users: findUsers(reading)}
}

// Place returns the place of each fault. They must be all the faults of one rule,
// since an error that has none counts as sound.
func (b *Blamer) Place(faults []*Fault) []Place {
	b.verdicts = newVerdicts(faults)
	places := make([]Place, len(faults))
	for i, f := range faults {
		// What a dependency answers by itself is not the user's to mend.
		if !f.Error.IsDependencysOwn() || f.Value.Leak != sent.NoLeak {
			places[i] = b.place(f)
		}
	}
	b.joinLeaks(faults, places)
	return places
}

func (b *Blamer) place(f *Fault) Place {
	for _, strategy := range strategies {
		if at, applies := strategy(b, f); applies && at.Report.IsValid() {
			return at
		} else if applies {
			break
		}
	}
	return Place{Report: b.firstUse(f.Error)}
}

// isOutside reports whether at is in a function that has called that of inner.
func isOutside(at sent.Site, inner sent.Site) bool {
	return at.IsValid() && slices.ContainsFunc(slices.Collect(inner.Frame.Caller.Stack()), func(call sent.Site) bool { return call.Frame == at.Frame })
}
