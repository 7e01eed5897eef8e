package main

import (
	"testing"
	"time"
)

func TestRowMarksWhatIsOverItsLimit(t *testing.T) {
	took := func(wall time.Duration, memory int64) cost {
		return cost{wall: wall, rounds: []time.Duration{wall}, memory: memory}
	}
	for aim, want := range map[limits][2]string{
		serviceLimits:     {"1.00×", "**0.75×, over 0.5×**"},
		smallSellerLimits: {"**1.00×, over 0.3×**", "0.75×"},
	} {
		var r row
		r.compare(took(time.Second, 3), "idle", took(time.Second, 4), aim)
		if got := [2]string{r.time, r.memory}; got != want {
			t.Errorf("with limits %v got %q, want %q", aim, got, want)
		}
	}
}
