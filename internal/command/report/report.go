// Package report gathers the results of a run's packages and writes them out.
package report

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// A Report is what a run has to say. Its lists are sorted and hold nothing twice.
type Report struct {
	Findings  []Finding
	Inventory []Row
	// Problems say why some of the code could not be analysed.
	Problems []string
	// Checked and Unchecked are the sums of those in audit.Result.
	Checked, Unchecked int
	// Baseline is nil unless one was applied.
	Baseline *BaselineUse
}

// BaselineUse says how a baseline met a run's findings.
type BaselineUse struct {
	// Hidden counts the findings that it accepted.
	Hidden int `json:"hidden"`
	// Stale counts those that it would accept, but that are gone.
	Stale int `json:"stale"`
}

// A Finding is an audit.Finding, placed in the user's files.
type Finding struct {
	audit.Finding
	Place
	// Key identifies the finding from run to run, together with Ordinal,
	// which counts the earlier findings of the same key.
	Key     baseline.Key
	Ordinal int
	// Parsed is where the parser saw it, whatever //line directives say.
	Parsed token.Position
}

// A Row is an audit.Row, placed in the user's files.
type Row struct {
	audit.Row
	Place
}

// A Package is the result of one package, with the files that it refers to.
type Package struct {
	Fset   *token.FileSet
	Result *audit.Result
}

// New gathers results. It reads the files that they refer to.
func New(dirs Dirs, packages []Package, problems []error) *Report {
	r := &Report{}
	for _, problem := range problems {
		r.Problems = append(r.Problems, problem.Error())
	}
	files := newFiles(dirs)
	for _, p := range packages {
		r.add(files, p)
	}
	slices.Sort(r.Problems[len(problems):])
	r.Problems = slices.Compact(r.Problems)
	r.Findings = sortedOnce(r.Findings, compareFindings)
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
	r.Unchecked += p.Result.Unchecked
	for _, f := range p.Result.Findings {
		place := files.place(p.Fset, f.Pos, f.End)
		key := baseline.Key{
			File:        place.RepoPath,
			Declaration: files.declaration(p.Fset, f.Pos),
			Rule:        f.Rule,
			Kind:        f.Kind,
			Code:        validText(f.Code),
		}
		r.Findings = append(r.Findings, Finding{Finding: f, Place: place, Key: key, Parsed: p.Fset.PositionFor(f.Pos, false)})
	}
	for _, row := range p.Result.Inventory {
		r.Inventory = append(r.Inventory, Row{row, files.place(p.Fset, row.Pos, token.NoPos)})
	}
	for _, failure := range p.Result.Failures {
		text := failure.String()
		if failure.Pos.IsValid() {
			text = fmt.Sprintf("%s: %s", files.place(p.Fset, failure.Pos, token.NoPos).label(), text)
		}
		r.Problems = append(r.Problems, text)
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

// Recognised reports whether the run saw any AdCP error.
func (r *Report) Recognised() bool {
	return r.Checked+r.Unchecked > 0
}

func sortedOnce[T any](list []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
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
