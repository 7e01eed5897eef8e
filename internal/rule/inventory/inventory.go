// Package inventory lists the errors that a program can send.
package inventory

import (
	"cmp"
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/locate"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An entry is what tells two rows apart.
type entry struct {
	pos                               token.Pos
	code, recovery, retryAfter, field audit.Cell
}

// List returns a row for each distinct error and failure, and the number of helpers: places
// that make errors to their callers' order. RulesOf names the rules that report
// on a state.
func List(errors []*sent.Error, locator *locate.Locator, rulesOf map[*sent.Error][]string) (rows []audit.Row, helpers int) {
	index, helperAt, varying := make(map[entry]int), make(map[token.Pos]bool), findVarying(errors)
	var astray []int
	states := make(map[int][]*sent.Error)
	for _, e := range errors {
		if e.Reply != nil || e.IsDependencysOwn() {
			continue
		}
		get := func(key spec.Key) audit.Cell {
			if varying[computationOf(e, key)] {
				return audit.Cell{}
			}
			return cell(e, key)
		}
		key := entry{startOf(e, locator), get(spec.KeyCode), get(spec.KeyRecovery), get(spec.KeyRetryAfter), get(spec.KeyField)}
		switch {
		case !key.pos.IsValid():
			continue
		case key.code.State == audit.Unknown && key.recovery.State == audit.Unknown && rulesOf[e] == nil, e.CodeAssumed:
			helperAt[key.pos] = true
			continue
		}
		row := rowOf(e, key)
		i, ok := index[key]
		if !ok {
			i, index[key], rows = len(rows), len(rows), append(rows, row)
		}
		states[i] = append(states[i], e)
		if join(&rows[i], row, rulesOf[e]); e.Astray {
			astray = append(astray, i)
		}
	}
	addWordings(rows, states)
	for _, i := range astray {
		rows[i].Levels[2] = audit.No
	}
	return withFailures(rows, errors, locator, rulesOf), len(helperAt)
}

// startOf is where an error is born. That of a row which no caller picks is the row.
func startOf(e *sent.Error, locator *locate.Locator) token.Pos {
	sites := []sent.Site{e.Start(), e.Fetched, e.Built, e.Get(spec.KeyCode).Written}
	if e.Row {
		sites[0] = e.Get(spec.KeyCode).Written
	} else if e.Fetched.IsValid() && e.Start().Root().IsInit() {
		sites[0] = e.Fetched
	}
	for _, site := range sites {
		if pos := locator.Whole(site); pos.IsValid() {
			return locator.Start(pos)
		}
	}
	return token.NoPos
}

func join(row *audit.Row, other audit.Row, rules []string) {
	row.Rules, row.Tasks = union(row.Rules, rules), union(row.Tasks, other.Tasks)
	isEnveloped := row.Levels[2] == audit.Yes || other.Levels[2] == audit.Yes
	for level := range row.Levels {
		row.Levels[level] = both(row.Levels[level], other.Levels[level])
	}
	// A state that wasn't followed as far as the envelope doesn't speak against it.
	if isEnveloped {
		row.Levels[2] = row.Levels[1]
	}
	row.Guided = both(row.Guided, other.Guided)
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// A computation is a member of one error.
type computation struct {
	start, set *ir.Instr
	key        spec.Key
}

func computationOf(e *sent.Error, key spec.Key) computation {
	v := e.Get(key)
	// An index is that of a loop's round, which any of the errors may have.
	if v.Computed && strings.Contains(v.Text, "[") {
		return computation{set: v.Set.Instr, key: key}
	}
	return computation{e.Start().Instr, v.Set.Instr, key}
}

// findVarying finds the members that differ from state to state though one
// expression computes them. The rounds that were followed are only examples.
func findVarying(errors []*sent.Error) map[computation]bool {
	first, computed, differs := make(map[computation]string), make(map[computation]bool), make(map[computation]bool)
	for _, e := range errors {
		for _, key := range []spec.Key{spec.KeyRetryAfter, spec.KeyField} {
			if v, c := e.Get(key), computationOf(e, key); !v.IsEmpty() && c.set != nil {
				first[c], computed[c] = cmp.Or(first[c], v.String()), computed[c] || v.Computed || !v.Known
				differs[c] = differs[c] || first[c] != v.String()
			}
		}
	}
	for c := range differs {
		differs[c] = differs[c] && computed[c]
	}
	return differs
}
