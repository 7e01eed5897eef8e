package inventory

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/locate"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Tasks returns the tasks as reports have them.
func Tasks(served []sent.Task) (tasks []audit.Task) {
	for _, task := range served {
		tasks = append(tasks, audit.Task{Name: task.Name})
		for _, transport := range task.Transports {
			tasks[len(tasks)-1].Transports = append(tasks[len(tasks)-1].Transports, string(transport))
		}
	}
	return tasks
}

var noLevel = [3]audit.Verdict{audit.No, audit.No, audit.No}

// withFailures adds a row for each failure that is no AdCP error. An error that becomes
// text has its row already, and reaches no level.
func withFailures(rows []audit.Row, errors []*sent.Error, locator *locate.Locator, rulesOf map[*sent.Error][]string) []audit.Row {
	type place struct {
		pos     token.Pos
		failure string
	}
	index := make(map[place][]int)
	for i, row := range rows {
		index[place{pos: row.Pos}] = append(index[place{pos: row.Pos}], i)
	}
	for _, e := range errors {
		failure, pos := failureOf(e), token.NoPos
		if failure != "" {
			pos = locator.Whole(e.Asked)
		}
		if !pos.IsValid() {
			continue
		}
		at := place{locator.Start(pos), failure}
		if own := (place{pos: startOf(e, locator)}); e.Reply.Loss == sent.Flattened && index[own] != nil {
			at = own
		} else if index[at] == nil {
			absent := audit.Cell{State: audit.Absent}
			index[at], rows = []int{len(rows)}, append(rows, audit.Row{Pos: at.pos, Failure: failure, Code: absent, Recovery: absent, RetryAfter: absent, Field: absent})
		}
		for _, i := range index[at] {
			rows[i].Levels, rows[i].Rules, rows[i].Tasks = noLevel, union(rows[i].Rules, rulesOf[e]), union(rows[i].Tasks, e.Tasks)
		}
	}
	return rows
}

// failureOf says what a buyer gets in place of an error, or is "" where the error has a
// row that tells.
func failureOf(e *sent.Error) string {
	if e.Reply == nil {
		return ""
	}
	switch e.Reply.Loss {
	case sent.TextOnly, sent.Flattened, sent.LibrarysOwn:
		return string(e.Reply.Form)
	case sent.NotFlagged, sent.Displaced, sent.Bare, sent.NoMessage, sent.OnlyListed:
		if !e.Reply.HasRow {
			return "an error where buyers don't look"
		}
	}
	return ""
}
