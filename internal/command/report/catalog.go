package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A catalog is the inventory as a contract with buyers. It has no positions, so it
// changes only where something changes for them.
type catalog struct {
	Version int           `json:"version"`
	Tasks   []catalogTask `json:"tasks"`
	// Elsewhere has the errors that were not traced to a task.
	Elsewhere catalogFailures `json:"elsewhere"`
}

type catalogTask struct {
	Name       string   `json:"name"`
	Transports []string `json:"transports"`
	catalogFailures
}

type catalogFailures struct {
	Errors []catalogError `json:"errors"`
	// Others says what a buyer may get in place of an AdCP error.
	Others []string `json:"other_failures"`
}

type catalogError struct {
	catalogKey
	Messages []string `json:"messages"`
}

// A catalogKey is the members that a buyer acts on. One that isn't sent is empty.
type catalogKey struct {
	Code       string `json:"code,omitempty"`
	Recovery   string `json:"recovery,omitempty"`
	RetryAfter string `json:"retry_after,omitempty"`
	Field      string `json:"field,omitempty"`
}

func (k catalogKey) cells() []string { return []string{k.Code, k.Recovery, k.RetryAfter, k.Field} }

func (r *Report) catalog() catalog {
	c := catalog{Version: jsonVersion, Tasks: []catalogTask{}, Elsewhere: r.failuresOf("")}
	for _, task := range r.Tasks {
		c.Tasks = append(c.Tasks, catalogTask{task.Name, orEmpty(task.Transports), r.failuresOf(task.Name)})
	}
	return c
}

// failuresOf returns those of a task, or of none for "".
func (r *Report) failuresOf(task string) catalogFailures {
	f, messages := catalogFailures{Errors: []catalogError{}}, make(map[catalogKey][]string)
	for _, row := range r.Inventory {
		if row.Failure != "" && (slices.Contains(row.Tasks, task) || task == "" && len(row.Tasks) == 0) {
			f.Others = append(f.Others, row.Failure)
		}
		for _, w := range row.Wordings {
			// A helper that is also run by itself shows the same error without a task.
			if w.Task == task && (task != "" || len(row.Tasks) == 0) {
				key := catalogKey{catalogText(row.Code), catalogText(row.Recovery), catalogText(row.RetryAfter), w.Field}
				messages[key] = append(messages[key], w.Message)
			}
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(messages), func(a, b catalogKey) int { return slices.Compare(a.cells(), b.cells()) }) {
		f.Errors = append(f.Errors, catalogError{key, sortedOnce(messages[key], cmp.Compare)})
	}
	f.Others = orEmpty(sortedOnce(f.Others, cmp.Compare))
	return f
}

func catalogText(c audit.Cell) string {
	if c.State == audit.Unknown {
		return sent.Hole
	}
	return c.Text
}

// WriteCatalogJSON writes each task's errors as one object.
func (r *Report) WriteCatalogJSON(w io.Writer) error { return writeJSON(w, r.catalog()) }

// WriteCatalog writes each task's errors as Markdown, with a line for each message.
func (r *Report) WriteCatalog(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "# AdCP errors\n\nWritten by `adcplint -catalog`. %s stands for a value or a text that varies, and %s for a number.\n", sent.Hole, sent.Index)
	c := r.catalog()
	for _, task := range c.Tasks {
		fmt.Fprintf(&b, "\n## %s\n", markdownText(Printable(task.Name)))
		if len(task.Transports) > 0 {
			fmt.Fprintf(&b, "\nServed over %s.\n", spec.Series(task.Transports))
		}
		b.WriteString(cmp.Or(task.markdown(), "\nNo failure was found.\n"))
	}
	if rest := c.Elsewhere.markdown(); rest != "" && len(c.Tasks) > 0 {
		b.WriteString("\n## Not traced to a task\n" + rest)
	} else {
		b.WriteString(rest)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (f catalogFailures) markdown() (text string) {
	t := table{{"Code", "Recovery", "Wait", "Field", "Message"}}
	for _, e := range f.Errors {
		if _, err := strconv.ParseFloat(e.RetryAfter, 64); err == nil {
			e.RetryAfter += " s"
		}
		for _, message := range e.Messages {
			var row []string
			for _, cell := range append(e.cells(), message) {
				row = append(row, cmp.Or(Printable(cell), absentCell))
			}
			t = append(t, row)
		}
	}
	if len(t) > 1 {
		text = "\n" + t.markdown()
	}
	if len(f.Others) > 0 {
		text += "\nFailures that are no AdCP error:\n\n- " + strings.Join(f.Others, "\n- ") + "\n"
	}
	return text
}
