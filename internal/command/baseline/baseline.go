// Package baseline records the findings that a team has accepted for now, so
// that only new ones fail the gate.
package baseline

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Key identifies a finding. It holds no line and no message, so it survives
// moved code, reformatting and rewording.
type Key struct {
	// File is relative to the repository's root, with forward slashes.
	File string `json:"file"`
	// Declaration names the top-level declaration around the finding.
	Declaration string `json:"declaration"`
	Rule        string `json:"rule"`
	Kind        string `json:"kind"`
	Code        string `json:"code"`
}

func (k Key) compare(other Key) int {
	return cmp.Or(
		cmp.Compare(k.File, other.File),
		cmp.Compare(k.Declaration, other.Declaration),
		cmp.Compare(k.Rule, other.Rule),
		cmp.Compare(k.Kind, other.Kind),
		cmp.Compare(k.Code, other.Code),
	)
}

// A Baseline counts the accepted findings of each key.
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

// Total returns the number of findings that the baseline accepts.
func (b Baseline) Total() (n int) {
	for _, count := range b {
		n += count
	}
	return n
}

func (e Entry) String() string {
	return fmt.Sprintf("%s: %d %s", strings.TrimSpace(e.File+" "+e.Declaration), e.Count, strings.TrimSpace(e.Rule+"/"+e.Kind+" "+e.Code))
}
