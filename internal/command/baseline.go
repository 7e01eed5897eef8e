package command

import (
	"fmt"
	"maps"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/report"
)

// record writes the run's findings as a baseline, and keeps those of the old
// entries that the run did not look at.
func (c *checker) record(r *report.Report) error {
	if r.IsIncomplete() || len(r.Unmet) > 0 {
		say(c.stderr, fmt.Sprintf("baseline %s was not written, since the run failed", c.writeBaseline))
		return nil
	}
	old, unreadable := baseline.Read(c.writeBaseline)
	damaged := unreadable != nil && exists(c.writeBaseline)
	found := r.AsBaseline()
	merged := found.Keeping(old, c.covers)
	if err := merged.Write(c.writeBaseline); err != nil {
		return err
	}
	message := fmt.Sprintf("recorded %s in %s", report.Plural(found.Total(), "finding", "findings"), c.writeBaseline)
	if kept := merged.Total() - found.Total(); kept > 0 {
		message += fmt.Sprintf(", and kept %d that this run did not look at", kept)
	} else if damaged {
		message += "; what it held before could not be read, and is gone"
	}
	say(c.stderr, message)
	return nil
}

// pruneBaseline drops the stale entries, and moves the others to their findings.
func (c *checker) pruneBaseline(r *report.Report) error {
	switch {
	case r.IsIncomplete() || len(r.Unmet) > 0:
		say(c.stderr, fmt.Sprintf("baseline %s was not pruned, since the run failed", c.baseline))
	case maps.Equal(r.Baseline.Pruned, c.accepted):
		say(c.stderr, fmt.Sprintf("baseline %s has nothing to prune", c.baseline))
	default:
		if err := r.Baseline.Pruned.Write(c.baseline); err != nil {
			return err
		}
		say(c.stderr, fmt.Sprintf("pruned %s: dropped %s and moved %d", c.baseline,
			report.Plural(r.Baseline.Stale, "stale entry", "stale entries"), r.Baseline.Moved))
	}
	return nil
}
