package inventory

import (
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

var digits = lazy.Regexp(`[0-9]+`)

// addWordings gives each row those of its states. A path that may be impossible says nothing
// by its guess at a member, where a sure one has the same error.
func addWordings(rows []audit.Row, states map[int][]*sent.Error) {
	type birth struct {
		pos  token.Pos
		code audit.Cell
	}
	isSure := func(e *sent.Error) bool {
		return !e.Doubtful || !isGuess(e, spec.KeyField) && !isGuess(e, spec.KeyRetryAfter)
	}
	hasSure := make(map[birth]bool)
	for i, row := range rows {
		if slices.ContainsFunc(states[i], isSure) {
			hasSure[birth{row.Pos, row.Code}] = true
		}
	}
	for i, row := range rows {
		rows[i].Wordings = wordings(slices.DeleteFunc(states[i], func(e *sent.Error) bool { return !isSure(e) && hasSure[birth{row.Pos, row.Code}] }))
	}
}

// wordings returns what the states of one row say, for each task.
func wordings(states []*sent.Error) (all []audit.Wording) {
	field, message := phrasing(states, spec.KeyField), phrasing(states, spec.KeyMessage)
	seen := make(map[audit.Wording]bool)
	for _, e := range states {
		tasks := e.Tasks
		if len(tasks) == 0 {
			tasks = []string{""}
		}
		for _, task := range tasks {
			if w := (audit.Wording{Task: task, Field: field(e), Message: message(e)}); !seen[w] {
				seen[w], all = true, append(all, w)
			}
		}
	}
	return all
}

// phrasing returns a function that gives the text of a member. Computed texts that differ
// only in their numbers are one, since the rounds of a loop that were followed are examples.
func phrasing(states []*sent.Error, key spec.Key) func(*sent.Error) string {
	mask := func(e *sent.Error) string { return digits().ReplaceAllString(textOf(e, key), sent.Index) }
	variants := make(map[string][]string)
	for _, e := range states {
		if text, masked := textOf(e, key), mask(e); e.Get(key).Computed && !slices.Contains(variants[masked], text) {
			variants[masked] = append(variants[masked], text)
		}
	}
	return func(e *sent.Error) string {
		if masked := mask(e); len(variants[masked]) > 1 {
			return masked
		}
		return textOf(e, key)
	}
}

func textOf(e *sent.Error, key spec.Key) string {
	switch c := cell(e, key); {
	case c.State == audit.Known && e.Get(key).Computed && e.Get(spec.KeyField).Computed:
		// An index that is put in the field is that of any element, in the message too.
		return digits().ReplaceAllStringFunc(c.Text, func(n string) string {
			if strings.Contains(e.Get(spec.KeyField).Text, "["+n+"]") {
				return sent.Index
			}
			return n
		})
	case c.State != audit.Unknown:
		return c.Text
	case e.Get(key).Pattern != "":
		return e.Get(key).Pattern
	}
	return sent.Hole
}
