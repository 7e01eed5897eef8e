// Package report gathers the results of a run's packages and writes them out.
package report

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A Report is what a run has to say. Its lists are sorted and hold nothing twice.
type Report struct {
	Findings  []Finding
	Inventory []Row
	// Problems say why some of the code could not be analysed.
	Problems    []string
	NotFollowed []Gap
	// AcceptedGaps are those that directives take out of NotFollowed.
	AcceptedGaps []Gap
	// Checked, Helpers and Hidden are the sums of those in audit.Result.
	Checked, Helpers, Hidden int
	// Tasks lists the AdCP tasks that the code serves.
	Tasks []audit.Task
	// Unmet says which demands of the gate fail the run, findings aside.
	Unmet []string
	// AllGapsFail is set where what was not followed is among them.
	AllGapsFail bool
	// Baseline is nil unless one was applied.
	Baseline *BaselineUse

	packages []Package
	files    *files
}

// A Finding is an audit.Finding, placed in the user's files.
type Finding struct {
	audit.Finding
	Place
	// Key identifies the finding from run to run, together with Ordinal,
	// which counts the earlier findings of the same key.
	Key     baseline.Key
	Ordinal int

	fset  *token.FileSet
	files *files
	// twins are the same finding as other results have it, with other traces.
	twins []Finding
}

// A Row is an audit.Row, placed in the user's files.
type Row struct {
	audit.Row
	Place
}

// A Package is the result of one package or of several, with the files that it refers to.
type Package struct {
	Fset   *token.FileSet
	Result *audit.Result
}

// New gathers results. It reads the files that they refer to from src.
func New(dirs Dirs, src *source.Files, packages []Package, problems []error) *Report {
	files := newFiles(dirs, src)
	r := &Report{packages: packages, files: files}
	for _, problem := range problems {
		r.Problems = append(r.Problems, problem.Error())
	}
	for _, p := range packages {
		r.add(files, p)
	}
	r.Problems = slices.Compact(r.Problems)
	r.Findings = joinTwins(r.Findings)
	r.NotFollowed = sortedOnce(r.NotFollowed, compareGaps)
	r.AcceptedGaps = sortedOnce(r.AcceptedGaps, compareGaps)
	r.Tasks = joinTasks(r.Tasks)
	r.Inventory = sortedOnce(r.Inventory, compareRows)

	seen := make(map[baseline.Key]int)
	for i, f := range r.Findings {
		r.Findings[i].Ordinal = seen[f.Key]
		seen[f.Key]++
	}
	return r
}

func (r *Report) add(files *files, p Package) {
	r.Checked += p.Result.Checked
	r.Hidden += p.Result.Hidden
	r.Helpers += p.Result.Helpers
	r.Tasks = append(r.Tasks, p.Result.Tasks...)
	for _, f := range p.Result.Findings {
		place := files.place(p.Fset, f.Pos, f.End)
		r.Findings = append(r.Findings, Finding{Finding: f, Place: place, Key: files.key(p.Fset, f), fset: p.Fset, files: files})
	}
	for _, gap := range p.Result.Gaps() {
		r.NotFollowed = append(r.NotFollowed, files.gap(p.Fset, gap))
	}
	for _, row := range p.Result.Inventory {
		r.Inventory = append(r.Inventory, Row{row, files.place(p.Fset, row.Pos, token.NoPos)})
	}
	for _, gap := range p.Result.AcceptedGaps {
		r.AcceptedGaps = append(r.AcceptedGaps, files.gap(p.Fset, gap))
	}
}

// Count returns the number of findings of a level.
func (r *Report) Count(level audit.Level) int {
	n := 0
	for _, f := range r.Findings {
		if f.Level == level {
			n++
		}
	}
	return n
}

// Recognised reports whether the run saw any AdCP error. Helpers alone are none.
func (r *Report) Recognised() bool { return r.Checked > 0 }

// IsIncomplete reports whether adcplint failed to analyse some of the code.
func (r *Report) IsIncomplete() bool { return len(r.Problems)+r.unjudged() > 0 }

func sortedOnce[T any](list []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

func joinTwins(findings []Finding) []Finding {
	slices.SortStableFunc(findings, compareFindings)
	var joined []Finding
	for _, f := range findings {
		if last := len(joined) - 1; last >= 0 && compareFindings(joined[last], f) == 0 {
			joined[last].twins = append(joined[last].twins, f)
		} else {
			joined = append(joined, f)
		}
	}
	return joined
}

func compareFindings(a, b Finding) int {
	return cmp.Or(
		a.compare(b.Place),
		cmp.Compare(a.Rule, b.Rule),
		cmp.Compare(a.Message, b.Message),
		cmp.Compare(a.Level, b.Level),
	)
}

func compareRows(a, b Row) int {
	if order := a.compare(b.Place); order != 0 {
		return order
	}
	return cmp.Or(
		slices.Compare(a.cells(), b.cells()),
		slices.Compare(a.Levels[:], b.Levels[:]),
		cmp.Compare(a.Guided, b.Guided),
	)
}
