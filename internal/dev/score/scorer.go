package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A suite is a folder of code with labels. It holds one or more trials, whose
// names start with its own.
type suite struct {
	name, dir string
	score     scoreFunc
}

// A scoreFunc scores a suite in a copy of its folder, which it may change.
type scoreFunc func(ctx context.Context, s *scorer, name, dir string) (*tally, error)

// A scorer holds what the suites of a run share.
type scorer struct {
	linter  linter
	scratch string
	known   *record
	only    *regexp.Regexp

	quick, verbose bool
}

// wants reports whether to run a trial. One with a known problem can't fail a
// quick run, and may be slow.
func (s *scorer) wants(trial string) bool {
	if s.quick && s.known.mentions(trial) {
		return false
	}
	return s.only.MatchString(trial)
}

// scoreAll prints each suite's result as it comes, and then their sum.
func (s *scorer) scoreAll(ctx context.Context, suites []suite, w io.Writer) (*tally, error) {
	var mu sync.Mutex
	total := new(tally)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, suite := range suites {
		group.Go(func() error {
			t, err := s.scoreCopy(ctx, suite)
			if err != nil {
				return fmt.Errorf("%s: %w", suite.name, err)
			}
			mu.Lock()
			defer mu.Unlock()
			total.add(t)
			return s.print(w, suite.name, t)
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if total.isEmpty() {
		return nil, errors.New("no trial was picked")
	}
	_, err := fmt.Fprintf(w, "in all: %v\n", total)
	return total, err
}

func (s *scorer) scoreCopy(ctx context.Context, suite suite) (*tally, error) {
	dir, err := os.MkdirTemp(s.scratch, "suite")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(dir, os.DirFS(suite.dir)); err != nil {
		return nil, fmt.Errorf("copying %s: %w", suite.dir, err)
	}
	return suite.score(ctx, s, suite.name, dir)
}

func (s *scorer) print(w io.Writer, name string, t *tally) error {
	if t.isEmpty() {
		return nil
	}
	var text []byte
	unknown := s.known.lacks(t.problems)
	for _, p := range t.problems {
		if slices.Contains(unknown, p) {
			text = fmt.Appendln(text, p)
		} else if s.verbose {
			text = fmt.Appendln(text, "known:", p)
		}
	}
	if s.verbose {
		for _, note := range t.notes {
			text = fmt.Appendln(text, note)
		}
	}
	_, err := fmt.Fprintf(w, "%s%s: %v\n", text, name, t)
	return err
}
