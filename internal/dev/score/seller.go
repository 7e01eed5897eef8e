package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// quickStride is how many edits or mutants of a seller one stands for in a quick run.
const quickStride = 5

// A seller is a whole, correct service, being scored.
type seller struct {
	*scorer
	tally
	name, dir string
	// before has the findings on the unedited code.
	before []finding
}

func scoreSeller(ctx context.Context, s *scorer, name, dir string) (*tally, error) {
	edits, err := readEdits(name, dir)
	if err != nil {
		return nil, err
	}
	var picked []edit
	for i, e := range edits {
		if s.wants(e.trial) && (!s.quick || i%quickStride == 0) {
			picked = append(picked, e)
		}
	}
	sel := &seller{scorer: s, name: name, dir: dir}
	if len(picked) == 0 && !s.only.MatchString(name) {
		return &sel.tally, nil
	}
	if err := sel.scoreUnedited(ctx); err != nil {
		return nil, err
	}
	if err := sel.scoreInventory(ctx); err != nil {
		return nil, err
	}
	for _, e := range picked {
		if err := sel.scoreEdit(ctx, e); err != nil {
			return nil, err
		}
	}
	return &sel.tally, nil
}

func (s *seller) scoreUnedited(ctx context.Context) error {
	unlabelled, err := os.ReadFile(filepath.Join(s.dir, "unlabelled.txt"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	s.before, err = s.linter.findings(ctx, s.dir)
	for _, f := range s.before {
		if slices.Contains(strings.Fields(string(unlabelled)), f.rule) {
			s.apart++
			s.notef("counted apart: %s: %v", s.name, f)
		} else {
			s.report(problem{falseAlarm, s.name, f.String(), true})
		}
	}
	return s.reportIncomplete(s.name, err)
}

func (s *seller) scoreInventory(ctx context.Context) error {
	sent, err := os.ReadFile(filepath.Join(s.dir, "sent.txt"))
	if err != nil {
		return err
	}
	rows, err := s.linter.inventory(ctx, s.dir)
	if err := s.reportIncomplete(s.name+"/inventory", err); err != nil {
		return err
	}
	for code := range strings.FieldsSeq(string(sent)) {
		listed := slices.ContainsFunc(rows, func(r row) bool { return r.Code.Value == code })
		s.count(codesListed, listed)
		if !listed {
			s.report(problem{kind: missed, trial: s.name + "/inventory/" + code, detail: "it is sent, and has no row"})
		}
	}

	calls, err := constructorCalls(s.dir)
	for _, c := range calls {
		listed := slices.ContainsFunc(rows, func(r row) bool { return c.covers(r.File, r.Line) })
		s.count(constructorsListed, listed)
		if !listed {
			s.notef("no row: %s: %s:%d", s.name, c.file, c.first)
		}
	}
	return err
}

func (s *seller) scoreEdit(ctx context.Context, e edit) error {
	undo, err := e.apply(s.dir)
	if err != nil {
		return err
	}
	after, err := s.linter.findings(ctx, s.dir)
	if err := errors.Join(s.reportIncomplete(e.trial, err), undo()); err != nil {
		return err
	}
	fresh := added(s.before, after)
	if len(e.Expect) == 0 {
		s.count(harmlessSilent, len(fresh) == 0)
		for _, f := range fresh {
			s.report(problem{falseAlarm, e.trial, f.String(), true})
		}
		return nil
	}

	hits := slices.DeleteFunc(slices.Clone(fresh), func(f finding) bool { return !slices.Contains(e.Expect, f.rule) })
	s.count(e.measure, len(hits) > 0)
	if len(hits) == 0 {
		s.report(problem{kind: missed, trial: e.trial, detail: strings.Join(e.Expect, " or ")})
		return nil
	}
	near, once := slices.ContainsFunc(hits, e.touches), len(fresh) <= 2
	s.count(foundNearEdit, near)
	s.count(foundOnce, once)
	if !near || !once {
		for _, f := range fresh {
			s.notef("repeated or far from the edit: %s: %v", e.trial, f)
		}
	}
	return nil
}

// added returns the findings that are new. Lines don't count, since an edit moves them.
func added(before, after []finding) []finding {
	unplaced := func(f finding) finding { f.line = 0; return f }
	left := map[finding]int{}
	for _, f := range before {
		left[unplaced(f)]++
	}
	return slices.DeleteFunc(slices.Clone(after), func(f finding) bool {
		left[unplaced(f)]--
		return left[unplaced(f)] >= 0
	})
}
