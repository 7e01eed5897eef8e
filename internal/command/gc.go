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
		// A heap below ceiling keeps a run within 512 MiB.
		ceiling        = 400 << 20
		least, largest = 30, 200
	)
	if live >= ceiling {
		return 100
	}
	live = max(live, leastHeap)
	return int(max(100*leastRoom/live, least, min(100*(ceiling-live)/live, largest)))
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
