package main

import (
	"fmt"
	"runtime"
	"strings"
)

// A target bounds adcplint's cost. A zero field sets no bound.
type target struct {
	// time and memory are ratios to the yardstick.
	time, memory float64
	mebibytes    int64
}

func printHeader() {
	fmt.Printf("%s, %s/%s, %d cores\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Println("| Code | Run | adcplint | Yardstick | Its cost | Time | CPU | Memory | Target |")
	fmt.Println("|---|---|---|---|---|--:|--:|--:|---|")
}

func printRow(code, run string, own cost, yardstick string, other cost, t target) {
	time, memory := float64(own.wall)/float64(other.wall), float64(own.memory)/float64(other.memory)
	fmt.Printf("| %s | %s | %s | %s | %s | %.2f× | %.2f× | %.2f× | %s |\n",
		code, run, own, yardstick, other, time, float64(own.cpu)/float64(other.cpu), memory, t.judge(time, memory, own.memory))
}

func (c cost) String() string {
	return fmt.Sprintf("%.2f s, %d MiB", c.wall.Seconds(), c.memory>>20)
}

func (t target) judge(time, memory float64, bytes int64) string {
	var bounds []string
	met := true
	if t.time > 0 {
		bounds, met = append(bounds, fmt.Sprintf("time %g×", t.time)), time <= t.time
	}
	if t.memory > 0 {
		bounds, met = append(bounds, fmt.Sprintf("memory %g×", t.memory)), met && memory <= t.memory
	}
	if t.mebibytes > 0 {
		bounds, met = append(bounds, fmt.Sprintf("%d MiB", t.mebibytes)), met && bytes < t.mebibytes<<20
	}
	switch {
	case len(bounds) == 0:
		return "none"
	case met:
		return strings.Join(bounds, ", ") + ": met"
	}
	return strings.Join(bounds, ", ") + ": **missed**"
}
