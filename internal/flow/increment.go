package flow

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/symex"
)

// A middleware draws the errors of all handlers, and each other middleware adds a few. Once it has
// become costly, it runs again on the new errors alone, as in the semi-naive evaluation of Datalog.

// increments are the runs of an entry that hold together.
type increments struct {
	footprints []*symex.Footprint
	// taken holds the errors that those have drawn, and drawn those of the running one.
	taken, drawn map[*symex.Member]bool
}

func (in *increments) isOutdated() bool {
	return slices.ContainsFunc(in.footprints, (*symex.Footprint).Outdated)
}

func (in *increments) hasNewErrors() bool {
	return slices.ContainsFunc(in.footprints, (*symex.Footprint).HasNewErrors)
}

// discard outdates all the runs.
func (in *increments) discard() {
	for _, earlier := range in.footprints {
		earlier.Outdate()
	}
	*in = increments{}
}

// resume prepares a run on the errors that are new.
func (in *increments) resume() {
	for _, earlier := range in.footprints {
		earlier.Outlast()
	}
	in.drawn = nil
}

// outlast has later runs build on one that has ended.
func (in *increments) outlast(run symex.Run) {
	run.Footprint.Outlast()
	if in.footprints = append(in.footprints, run.Footprint); in.taken == nil {
		in.taken = make(map[*symex.Member]bool)
	}
	maps.Copy(in.taken, in.drawn)
}

// news returns the errors of a pool that no kept run has drawn.
func (in *increments) news(errs *symex.Pool) *symex.Pool {
	if in.drawn == nil {
		in.drawn = make(map[*symex.Member]bool)
	}
	return errs.Filter(func(err *symex.Member) bool {
		in.drawn[err] = true
		return !in.taken[err]
	})
}

// received yields the errors that the runs have drawn.
func (in *increments) received(yield func(*symex.Member) bool) {
	for _, errs := range []map[*symex.Member]bool{in.taken, in.drawn} {
		for err := range errs {
			if !yield(err) {
				return
			}
		}
	}
}
