package trie_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/adcplint/adcplint/internal/symex/trie"
)

// A snapshot keeps its content while the map that it was copied from changes,
// and Diff names just the keys that then differ.
func TestAgainstAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m trie.Map[int]
		model := make(map[int]*int)
		fill := func(owner trie.Owner) {
			for _, key := range rapid.SliceOf(rapid.IntRange(0, 5000)).Draw(t, "keys") {
				model[key] = new(key)
				m.Set(owner, key, model[key])
			}
		}
		fill(1)
		snapshot, before := m, maps.Clone(model)
		fill(2)

		if got := maps.Collect(snapshot.All()); !maps.Equal(got, before) {
			t.Fatalf("the snapshot holds %v, want %v", got, before)
		}
		var got, want []int
		for _, key := range slices.Sorted(maps.Keys(model)) {
			if m.Get(key) != model[key] {
				t.Fatalf("Get(%d) is wrong", key)
			}
			if model[key] != before[key] {
				want = append(want, key)
			}
		}
		trie.Diff(snapshot, m, func(key int, _, _ *int) bool {
			got = append(got, key)
			return true
		})
		if !slices.Equal(got, want) {
			t.Fatalf("Diff gives %v, want %v", got, want)
		}
	})
}
