package command

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// How far the heap may grow between collections, in percent: far while it is
// small, which saves time, and little once it is large, which saves memory.
const (
	smallHeap, smallHeapGrowth = 24 << 20, 200
	largeHeap, largeHeapGrowth = 200 << 20, 40
	usualGrowth                = 100
)

// paceCollector fits the garbage collector's pace to the heap after each cycle,
// unless the user has set one.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	switch size := live[0].Value.Uint64(); {
	case size < smallHeap:
		debug.SetGCPercent(smallHeapGrowth)
	case size < largeHeap:
		debug.SetGCPercent(usualGrowth)
	default:
		debug.SetGCPercent(largeHeapGrowth)
	}
	// The next cycle frees this object. It holds a pointer so as not to be batched.
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}
