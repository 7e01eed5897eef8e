package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// How a table shows a member whose value it can't give.
const (
	absentCell  = "-"
	unknownCell = "unknown"
)

// A table is rows of printable cells, the first being its head.
type table [][]string

// WriteInventory writes the inventory, its tasks, its compliance and what was not followed
// as aligned tables.
func (r *Report) WriteInventory(w io.Writer) error {
	var b strings.Builder
	aligned := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	text := r.inventoryTable().tabbed() + "\n"
	if len(r.Tasks) > 0 {
		text += r.taskTable().tabbed() + "\n"
	}
	text += r.compliance().table().tabbed()
	if len(r.NotFollowed) > 0 {
		text += "\n" + r.gapTable().tabbed()
	}
	if _, err := io.WriteString(aligned, text); err != nil {
		return err
	}
	if err := aligned.Flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteInventoryMarkdown writes the same tables for a review or a job summary.
func (r *Report) WriteInventoryMarkdown(w io.Writer) error {
	text := "## AdCP errors\n\n" + r.inventoryTable().markdown()
	if len(r.Tasks) > 0 {
		text += "\n## Tasks\n\n" + r.taskTable().markdown()
	}
	text += "\n## Compliance\n\n" + r.compliance().table().markdown()
	if len(r.NotFollowed) > 0 {
		text += "\n## Not followed\n\n" + r.gapTable().markdown()
	}
	// A job summary shows no standard error, and must not pass for complete.
	if r.IsIncomplete() || !r.Recognised() {
		text += "\nadcplint " + markdownText(r.Summary()) + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

func (r *Report) inventoryTable() table {
	t := table{{"Place", "Code", "Recovery", "retry_after", "Field", "Findings"}}
	for _, row := range r.Inventory {
		t = append(t, append([]string{row.label()}, row.cells()...))
	}
	if len(r.Tasks) > 0 {
		t[0] = append(t[0], "Tasks")
		for i, row := range r.Inventory {
			t[i+1] = append(t[i+1], r.taskCell(row.Tasks))
		}
	}
	return t
}

func (row Row) cells() []string {
	var marks []string
	if row.Default {
		marks = append(marks, "default")
	}
	if row.Overrides {
		marks = append(marks, "overrides")
	}
	recovery := cellText(row.Recovery)
	if len(marks) > 0 {
		recovery += " (" + strings.Join(marks, ", ") + ")"
	}
	code := cellText(row.Code)
	if row.Failure != "" {
		code = "none: " + row.Failure
	}
	return []string{
		code, recovery, cellText(row.RetryAfter), cellText(row.Field),
		cmp.Or(strings.Join(row.Rules, ", "), absentCell),
	}
}

func cellText(c audit.Cell) string {
	switch {
	case c.State == audit.Absent:
		return absentCell
	case c.State == audit.Unknown:
		return unknownCell
	case c.Text == "" || c.Text == absentCell || c.Text == unknownCell || strings.Contains(c.Text, " "):
		// Bare, these would pass for a mark or for the next column.
		return Printable(strconv.Quote(c.Text))
	}
	return Printable(c.Text)
}

func (c compliance) table() table {
	row := func(name string, t tally) []string {
		return []string{name, strconv.Itoa(t.Yes), strconv.Itoa(t.No), strconv.Itoa(t.Unknown)}
	}
	return table{
		{"Compliance", "Reach", "Fall short", "Unknown"},
		row("Level 1: code and message", c.Level1),
		row("Level 2: also a valid recovery", c.Level2),
		row("  transient, with retry_after", c.Transient),
		row("  correctable, with field or suggestion", c.Correctable),
		row("Level 3: also under adcp_error", c.Level3),
	}
}

func (t table) tabbed() string {
	lines := make([]string, len(t))
	for i, row := range t {
		lines[i] = strings.Join(row, "\t") + "\n"
	}
	lines[0] = strings.ToUpper(lines[0])
	return strings.Join(lines, "")
}

func (t table) markdown() string {
	var b strings.Builder
	for i, row := range t {
		for _, cell := range row {
			fmt.Fprintf(&b, "| %s ", markdownText(strings.TrimSpace(cell)))
		}
		b.WriteString("|\n")
		if i == 0 {
			b.WriteString(strings.Repeat("|---", len(row)) + "|\n")
		}
	}
	return b.String()
}

// An underscore within a word is plain text, which keeps codes readable.
var markdownSyntax = lazy.Regexp("[\\\\`*\\[\\]<>|~&$#@]|\\b_|_\\b")

func markdownText(s string) string {
	return markdownSyntax().ReplaceAllString(s, `\$0`)
}
