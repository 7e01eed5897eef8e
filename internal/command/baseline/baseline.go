// Package baseline records the faulty errors that a team has accepted for now, so
// that only new ones fail the gate.
//
// An entry names an error by where it starts, and not by where its finding is
// reported. So a new caller of a faulty helper is a new error, and a finding can move
// without its entries (errors.go). Format 1 named findings, and such entries apply as
// they did until a write replaces them (findings.go).
package baseline

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Key identifies a fault of an error. It holds no line, and not the finding's
// words, so it survives moved code, reformatting and rewording.
type Key struct {
	// File is relative to the repository's root, with forward slashes.
	File string `json:"file"`
	// Declaration names the top-level declaration in which the error starts.
	Declaration string `json:"declaration"`
	Rule        string `json:"rule"`
	Kind        string `json:"kind"`
	Code        string `json:"code"`
	// Message is the error's own, as far as it is known.
	Message string `json:"message,omitempty"`
	// ReportedIn names the file and the declaration of the finding, if it was elsewhere.
	ReportedIn string `json:"reported_in,omitempty"`
	// Flags lists those of the run that the fault may not show without.
	Flags string `json:"flags,omitempty"`
	// OfFinding is set for an entry from format 1, whose place is that of a finding.
	OfFinding bool `json:"of_finding,omitempty"`
}

func (k Key) compare(other Key) int {
	fields := func(k Key) []string {
		return []string{k.File, k.Declaration, k.Rule, k.Kind, k.Code, k.Message, k.ReportedIn, k.Flags, strconv.FormatBool(k.OfFinding)}
	}
	return slices.Compare(fields(k), fields(other))
}

// ShowsUnder reports whether a run with these flags has all of the entry's.
func (k Key) ShowsUnder(flags string) bool {
	given := strings.Fields(flags)
	return !slices.ContainsFunc(strings.Fields(k.Flags), func(flag string) bool { return !slices.Contains(given, flag) })
}

// A Baseline counts the accepted faults of each key.
type Baseline map[Key]int

// An Entry is one key of a baseline, with its count.
type Entry struct {
	Key
	Count int `json:"count"`
}

// Entries returns the entries, sorted.
func (b Baseline) Entries() []Entry {
	var list []Entry
	for _, key := range slices.SortedFunc(maps.Keys(b), Key.compare) {
		list = append(list, Entry{key, b[key]})
	}
	return list
}

// Total returns the number of faults that the baseline accepts.
func (b Baseline) Total() (n int) {
	for _, count := range b {
		n += count
	}
	return n
}

func (e Entry) String() string {
	return fmt.Sprintf("%s: %d %s", strings.TrimSpace(e.File+" "+e.Declaration), e.Count, strings.TrimSpace(e.Rule+"/"+e.Kind+" "+e.Code))
}

// A Verdict is what a baseline makes of an error, or of a finding.
type Verdict uint8

// The verdicts.
const (
	// New is one that no entry applies to.
	New Verdict = iota
	// Accepted is one that an entry accepts at its own place.
	Accepted
	// Moved is one that an entry accepts at a place that it passes.
	Moved
	// Contested is one of more than their entry accepts. Nothing tells which of
	// them are the new ones.
	Contested
)

// Hides reports whether the baseline accepts what has the verdict.
func (v Verdict) Hides() bool { return v == Accepted || v == Moved }

// A Match is how a baseline meets a run.
type Match struct {
	// Verdicts has one for each error or finding.
	Verdicts []Verdict
	// Unused holds the entries that apply to nothing, and Exceeded those that are contested.
	Unused, Exceeded Baseline
}
