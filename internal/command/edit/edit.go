// Package edit applies suggested fixes to files, and changes no byte that they
// don't call for.
package edit

import (
	"cmp"
	"maps"
	"slices"
)

// An Edit replaces the bytes of a file from Start up to End. Its text ends lines with LF.
type Edit struct {
	File       string
	Start, End int
	Text       string
}

// A Fix is the edits that mend one finding. All of them are made, or none.
type Fix []Edit

// A Change is what becomes of one file.
type Change struct {
	File     string
	Old, New []byte
}

// A Plan is one round of fixing.
type Plan struct {
	// Changes are sorted by file.
	Changes []Change
	// Deferred counts the fixes that overlap an earlier one.
	Deferred int
	// Refused says, by file, why it can't be fixed.
	Refused map[string]error
}

// NewPlan works out what the fixes make of the files that read returns. An edit
// that several fixes share is made once.
func NewPlan(fixes []Fix, read func(file string) ([]byte, error)) Plan {
	refused := make(map[string]error)
	for {
		// A refused file takes along its fixes' edits in other files, so start over.
		before := len(refused)
		edits, deferred := merge(fixes, refused)
		plan := Plan{Deferred: deferred, Refused: refused}
		for _, file := range slices.Sorted(maps.Keys(edits)) {
			change := Change{File: file}
			var err error
			if change.Old, err = read(file); err == nil {
				change.New, err = apply(change.Old, edits[file])
			}
			if err != nil {
				refused[file] = err
			} else if !slices.Equal(change.Old, change.New) {
				plan.Changes = append(plan.Changes, change)
			}
		}
		if len(refused) == before {
			return plan
		}
	}
}

// merge returns the edits of each file, in order.
func merge(fixes []Fix, refused map[string]error) (edits map[string][]Edit, deferred int) {
	edits = make(map[string][]Edit)
	made := make(map[Edit]bool)
	for _, fix := range fixes {
		if slices.ContainsFunc(fix, func(e Edit) bool { return refused[e.File] != nil }) {
			continue
		}
		if slices.ContainsFunc(fix, func(e Edit) bool { return !made[e] && slices.ContainsFunc(edits[e.File], e.overlaps) }) {
			deferred++
			continue
		}
		for _, e := range fix {
			if !made[e] {
				made[e], edits[e.File] = true, append(edits[e.File], e)
			}
		}
	}
	for _, list := range edits {
		slices.SortStableFunc(list, func(a, b Edit) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	}
	return edits, deferred
}

// overlaps doesn't hold for two insertions at one point: each brings its own
// separator, so they make sense in either order.
func (e Edit) overlaps(other Edit) bool {
	return e.Start < other.End && other.Start < e.End
}
