package command

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/report"
)

func (c *checker) prepareBaseline() (err error) {
	switch {
	case c.baseline != "":
		c.accepted, err = baseline.Read(c.baseline)
	case c.writeBaseline != "":
		c.accepted, err = baseline.ReadReplaceable(c.writeBaseline)
	}
	// An entry has no level, so only its warning shows that it isn't stale.
	if c.accepted != nil && c.setting(noWarningsFlag) == "true" {
		c.hideWarnings = true
		err = c.analyzer.Flags.Set(noWarningsFlag, "false")
	}
	return err
}

// applyBaseline hides what the baseline accepts. One that is being written hides nothing.
func (c *checker) applyBaseline(ctx context.Context, r *report.Report) {
	sight := report.Sight{Flags: c.showingFlags(), Unwanted: c.isUnwanted, Covers: func(key baseline.Key, isDeclared bool) bool {
		return c.covers(ctx, key, isDeclared)
	}}
	if c.writeBaseline == "" {
		r.Apply(c.accepted, sight)
		return
	}
	applied := *r
	applied.Findings = slices.Clone(r.Findings)
	applied.Apply(c.accepted, sight)
	c.renewal = applied.Baseline
}

// showingFlags lists the flags of the run without which a fault may not show.
func (c *checker) showingFlags() string {
	var flags []string
	lists := map[string][]string{"adcp": c.list("adcp"), "types": c.list("types"), "tags": strings.Fields(strings.ReplaceAll(c.tags, ",", " "))}
	for name, values := range lists {
		for _, value := range values {
			flags = append(flags, "-"+name+"="+value)
		}
	}
	slices.Sort(flags)
	return strings.Join(slices.Compact(flags), " ")
}

// record writes the run's findings as a baseline, and keeps those of the old
// entries that the run did not look at.
func (c *checker) record(r *report.Report) error {
	if r.IsIncomplete() || len(r.Unmet) > 0 {
		say(c.stderr, fmt.Sprintf("baseline %s was not written, since the run failed", c.writeBaseline))
		return nil
	}
	if err := c.renewal.Written.Write(c.writeBaseline); err != nil {
		return err
	}
	message := fmt.Sprintf("recorded %s in %s", report.Plural(len(r.Findings), "finding", "findings"), c.writeBaseline)
	if c.renewal.Kept > 0 {
		message += fmt.Sprintf(", and kept %d that this run did not look at", c.renewal.Kept)
	}
	say(c.stderr, message)
	return nil
}

// pruneBaseline drops the stale entries, and gives each accepted error one of its own.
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
