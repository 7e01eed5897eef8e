package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A job is a program to run.
type job struct {
	dir  string
	args []string
	env  []string
	// findings is the exit code, other than 0, of a run that went well.
	findings int
	// prepare, if not nil, changes a copy of the job before each run.
	prepare func(*job) error
}

// A cost is what a run took, with its child processes.
type cost struct {
	wall time.Duration
	// rounds has the time of each run that wall is the median of.
	rounds []time.Duration
	// memory is the peak resident size of the largest process, in bytes.
	memory int64
	output string
}

func (j job) run(ctx context.Context) (cost, error) {
	if j.prepare != nil {
		if err := j.prepare(&j); err != nil {
			return cost{}, err
		}
	}
	var output bytes.Buffer
	cmd := exec.CommandContext(ctx, j.args[0], j.args[1:]...)
	cmd.Dir = j.dir
	cmd.Env = append(cmd.Environ(), j.env...)
	cmd.Stdout, cmd.Stderr = &output, &output
	start := time.Now()
	err := cmd.Run()
	wall, state := time.Since(start), cmd.ProcessState
	if err != nil && (state == nil || state.ExitCode() != j.findings) {
		return cost{}, fmt.Errorf("%s: %w\n%.2000s", strings.Join(j.args, " "), err, &output)
	}
	return cost{wall, []time.Duration{wall}, peakMemory(state), output.String()}, nil
}

// medians runs the jobs in turn, so that noise hits them alike.
func medians(ctx context.Context, runs int, jobs ...job) ([]cost, error) {
	samples := make([][]cost, len(jobs))
	for range runs {
		for i, j := range jobs {
			c, err := j.run(ctx)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], c)
		}
	}
	costs := make([]cost, len(jobs))
	for i, s := range samples {
		var rounds []time.Duration
		var peaks []int64
		for _, c := range s {
			rounds, peaks = append(rounds, c.wall), append(peaks, c.memory)
		}
		costs[i] = cost{wall: median(rounds), rounds: rounds, memory: median(peaks)}
	}
	return costs, nil
}

// timeRatio is the median of the rounds' ratios, since a machine's speed drifts.
func timeRatio(own, other cost) float64 {
	var ratios []float64
	for i, wall := range own.rounds {
		ratios = append(ratios, wall.Seconds()/other.rounds[i].Seconds())
	}
	return median(ratios)
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }
