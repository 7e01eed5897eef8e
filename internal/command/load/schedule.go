package load

import (
	"context"
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel calls do with 0 to count-1, on every processor, until ctx ends.
func inParallel(ctx context.Context, count int, do func(int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	workers.Wait()
}

// inOrder is inParallel for nodes, each of which waits for those of its
// prerequisites that are among nodes. They must form no cycle.
func inOrder(ctx context.Context, nodes []*node, prerequisites func(*node) iter.Seq[*node], do func(*node)) {
	waiting := make(map[*node]*atomic.Int64, len(nodes))
	for _, n := range nodes {
		waiting[n] = new(atomic.Int64)
	}
	followers := make(map[*node][]*node, len(nodes))
	ready := make(chan *node, len(nodes))
	for _, n := range nodes {
		for before := range prerequisites(n) {
			if waiting[before] != nil {
				waiting[n].Add(1)
				followers[before] = append(followers[before], n)
			}
		}
		if waiting[n].Load() == 0 {
			ready <- n
		}
	}
	inParallel(ctx, len(nodes), func(int) {
		select {
		case <-ctx.Done():
		case n := <-ready:
			do(n)
			for _, follower := range followers[n] {
				if waiting[follower].Add(-1) == 0 {
					ready <- follower
				}
			}
		}
	})
}

// await runs work that can't be stopped, and reports whether it ended before ctx did.
func await(ctx context.Context, work func()) bool {
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		work()
	}()
	select {
	case <-finished:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
