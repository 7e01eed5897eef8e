package command

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// growthAt returns how far a live heap may grow until the next collection, in percent.
func growthAt(live uint64) int {
	const (
		// The runtime takes no heap to be smaller than leastHeap.
		leastHeap, leastRoom = 4 << 20, 48 << 20
		// Between these, a slower pace keeps a run within 512 MiB. Beyond them it can't.
		tightFrom, tightTo = 200 << 20, 400 << 20
	)
	switch {
	case live < leastRoom:
		return int(100 * leastRoom / max(live, leastHeap))
	case tightFrom <= live && live < tightTo:
		return 40
	}
	return 100
}

// paceCollector fits the garbage collector's pace to the heap after each cycle,
// unless the user has set one.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthAt(live[0].Value.Uint64()))
	// The next cycle frees this object. It holds a pointer so as not to be batched.
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}
