package command

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	progressDelay    = 2 * time.Second
	progressInterval = 200 * time.Millisecond
)

// progress keeps one line of a terminal up to date during a long run.
type progress struct {
	done, total atomic.Int64
	stopped     chan struct{}
	drawing     sync.WaitGroup
}

func startProgress(stderr io.Writer) *progress {
	p := &progress{stopped: make(chan struct{})}
	if isTerminal(stderr) {
		p.drawing.Go(func() { p.draw(stderr, time.After) })
	}
	return p
}

func (p *progress) update(done, total int) {
	p.done.Store(int64(done))
	p.total.Store(int64(total))
}

// stop returns once the line is wiped.
func (p *progress) stop() {
	close(p.stopped)
	p.drawing.Wait()
}

// draw overwrites with spaces, not escapes, which not every terminal knows.
func (p *progress) draw(w io.Writer, after func(time.Duration) <-chan time.Time) {
	width := 0
	for wait := progressDelay; ; wait = progressInterval {
		select {
		case <-p.stopped:
			if width > 0 {
				_, _ = fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
			}
			return
		case <-after(wait):
		}
		line := "adcplint: loading packages"
		if total := p.total.Load(); total > 0 {
			line = fmt.Sprintf("adcplint: analysed %d of %d packages", p.done.Load(), total)
		}
		width = max(width, len(line))
		_, _ = fmt.Fprintf(w, "\r%-*s", width, line)
	}
}
