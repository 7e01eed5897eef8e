package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// joinTasks sorts tasks, and makes one of those with one name.
func joinTasks(tasks []audit.Task) (joined []audit.Task) {
	slices.SortStableFunc(tasks, func(a, b audit.Task) int { return cmp.Compare(a.Name, b.Name) })
	for _, task := range tasks {
		if last := len(joined) - 1; last >= 0 && joined[last].Name == task.Name {
			joined[last].Transports = sortedOnce(slices.Concat(joined[last].Transports, task.Transports), cmp.Compare)
		} else {
			joined = append(joined, task)
		}
	}
	return joined
}

func (r *Report) taskNames() []string {
	names := make([]string, len(r.Tasks))
	for i, task := range r.Tasks {
		names[i] = task.Name
	}
	return names
}

// A taskRow sums up the failures of a task.
type taskRow struct {
	Name       string   `json:"name"`
	Transports []string `json:"transports"`
	// Errors and Others count its rows: those that are AdCP errors, and those that aren't.
	Errors int `json:"errors"`
	Others int `json:"other_failures"`
	// Level is the highest that none of them falls short of.
	Level int `json:"level"`
}

func (r *Report) taskRows() []taskRow {
	rows := make([]taskRow, len(r.Tasks))
	for i, task := range r.Tasks {
		rows[i] = taskRow{Name: task.Name, Transports: orEmpty(task.Transports), Level: len(audit.Row{}.Levels)}
		for _, row := range r.Inventory {
			if !slices.Contains(row.Tasks, task.Name) {
				continue
			}
			if row.Failure == "" {
				rows[i].Errors++
			} else {
				rows[i].Others++
			}
			if short := slices.Index(row.Levels[:], audit.No); short >= 0 {
				rows[i].Level = min(rows[i].Level, short)
			}
		}
	}
	return rows
}

func (r *Report) taskTable() table {
	t := table{{"Task", "Transport", "AdCP errors", "Other failures", "Level"}}
	for _, row := range r.taskRows() {
		t = append(t, []string{
			row.Name, cmp.Or(strings.Join(row.Transports, ", "), unknownCell), strconv.Itoa(row.Errors), strconv.Itoa(row.Others), strconv.Itoa(row.Level),
		})
	}
	return t
}

func (r *Report) taskCell(tasks []string) string {
	if len(tasks) == len(r.Tasks) && len(tasks) > 1 {
		return "all"
	}
	return cmp.Or(strings.Join(tasks, ", "), absentCell)
}

// RequireLevel notes as unmet that some rows fall short of a compliance level, unless their
// files are excluded.
func (r *Report) RequireLevel(level int, isExcluded func(file string) bool) {
	short := slices.DeleteFunc(slices.Clone(r.Inventory), func(row Row) bool { return row.Levels[level-1] != audit.No || isExcluded(row.File) })
	if len(short) > 0 {
		r.Unmet = append(r.Unmet, fmt.Sprintf("-require-level=%d fails the run: %s short, the first at %s (-inventory lists them)",
			level, Plural(len(short), "failure falls", "failures fall"), short[0].label()))
	}
}
