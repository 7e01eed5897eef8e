package proptest

import "pgregory.net/rapid"

// dice make a generator's choices.
type dice struct{ t *rapid.T }

// roll draws evenly from 0 to n-1, where rapid's own choice would favour the first.
func (d dice) roll(n int) int {
	drawn := 0
	for range 8 {
		if drawn *= 2; rapid.Bool().Draw(d.t, "bit") {
			drawn++
		}
	}
	return drawn % n
}

func (d dice) oneIn(n int) bool { return d.roll(n) == 0 }

// oneOf writes one of several pieces of source.
func (d dice) oneOf(writers ...func() string) string { return pick(d, writers...)() }

func pick[T any](d interface{ roll(int) int }, options ...T) T { return options[d.roll(len(options))] }

// example returns the program that a generator makes for a place in the batch.
func example[T any](programs *rapid.Generator[T], place int) T {
	return programs.Example(*seed<<20 + place)
}
