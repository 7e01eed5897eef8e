package waits

import (
	"math"
	"testing"
	"time"
)

func TestFixedWaits(t *testing.T) {
	for wait, want := range map[time.Duration]int{
		math.MinInt64: 1, 0: 1, 1: 1, 499 * time.Millisecond: 1, time.Second: 1, time.Second + 1: 2,
		time.Hour - 1: 3600, 2 * time.Hour: 3600, math.MaxInt64: 3600,
	} {
		f := failure{wait: wait}
		if got := [...]int{limited(wait), guarded(f), int(narrow(f))}; got != [...]int{want, want, want} || float(f) != float64(want) {
			t.Errorf("%v gives %v and %v, want %d", wait, got, float(f), want)
		}
		// An error without a wait must not get one.
		if wait <= 0 {
			want = 0
		}
		if got := mapped(f); got != want {
			t.Errorf("%v is mapped to %d, want %d", wait, got, want)
		}
	}
}
