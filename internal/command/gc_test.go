package command

import "testing"

func TestGrowthAt(t *testing.T) {
	const mib = 1 << 20
	for live, want := range map[uint64]int{
		0:         1200,
		12 * mib:  400,
		100 * mib: 200,
		200 * mib: 100,
		250 * mib: 60,
		399 * mib: 30,
		400 * mib: 100,
	} {
		if got := growthAt(live); got != want {
			t.Errorf("growthAt(%d MiB) = %d, want %d", live/mib, got, want)
		}
	}
}
