package main

import (
	"errors"
	"fmt"
	"strings"
)

// A measure is something that a trial gets right or wrong.
type measure int

const (
	mistakesFound measure = iota
	mutantsFound
	foundNearEdit
	foundOnce
	harmlessSilent
	codesListed
	constructorsListed
	labelsFound
	programsRight
	measures
)

var measureNames = [measures]string{
	mistakesFound:      "mistakes found",
	mutantsFound:       "mutants found",
	foundNearEdit:      "in the edited file",
	foundOnce:          "with at most two findings",
	harmlessSilent:     "harmless edits silent",
	codesListed:        "sent codes in the inventory",
	constructorsListed: "constructor calls in the inventory",
	labelsFound:        "labels found",
	programsRight:      "programs right",
}

// A problemKind is a way in which adcplint is wrong.
type problemKind string

const (
	missed     problemKind = "missed"
	falseAlarm problemKind = "false alarm"
	// failed is a run that gave no answer, or said that its answer is incomplete.
	failed problemKind = "failed"
)

// A problem is a wrong answer in one trial.
type problem struct {
	kind          problemKind
	trial, detail string
	// intolerable is set where the problem can't be recorded as known.
	intolerable bool
}

// key leaves out the detail, so that a reworded message is still the same problem.
func (p problem) key() string { return string(p.kind) + ": " + p.trial }

func (p problem) String() string { return p.key() + ": " + p.detail }

// A tally is the result of some trials.
type tally struct {
	right, tried [measures]int
	// apart counts the findings on unedited code that have no label either way.
	apart    int
	problems []problem
	// notes are worth reading, but no failure.
	notes []string
}

func (t *tally) count(m measure, right bool) {
	t.tried[m]++
	if right {
		t.right[m]++
	}
}

func (t *tally) report(p problem) { t.problems = append(t.problems, p) }

// reportIncomplete turns the linter's own failure into a problem, so that the
// rest is still scored. It returns any other error.
func (t *tally) reportIncomplete(trial string, err error) error {
	if incomplete, ok := errors.AsType[*incompleteError](err); ok {
		t.report(problem{failed, trial, incomplete.reason, true})
		return nil
	}
	return err
}

func (t *tally) notef(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}

func (t *tally) add(other *tally) {
	for m := range measures {
		t.right[m] += other.right[m]
		t.tried[m] += other.tried[m]
	}
	t.apart += other.apart
	t.problems = append(t.problems, other.problems...)
}

func (t *tally) isEmpty() bool { return t.tried == [measures]int{} && len(t.problems) == 0 }

func (t *tally) String() string {
	var parts []string
	for m := range measures {
		if t.tried[m] > 0 {
			parts = append(parts, fmt.Sprintf("%d of %d %s", t.right[m], t.tried[m], measureNames[m]))
		}
	}
	if t.apart > 0 {
		parts = append(parts, fmt.Sprintf("%d counted apart", t.apart))
	}
	alarms := 0
	for _, p := range t.problems {
		if p.kind == falseAlarm {
			alarms++
		}
	}
	return strings.Join(append(parts, fmt.Sprint("false alarms ", alarms)), ", ")
}
