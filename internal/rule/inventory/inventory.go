// Package inventory lists the errors that a package can send.
package inventory

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/collect"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/survey"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An entry is what tells two rows of one place apart.
type entry struct {
	route                             survey.Route
	code, recovery, retryAfter, field audit.Cell
}

type lister struct {
	*collect.Result
	listed map[*ir.Func]map[entry]bool
	// varying holds the members that a loop computes anew in each round.
	varying map[*sent.Value]bool
	rulesOf func(*sent.Error) []string
	rows    []audit.Row
	index   map[placedEntry]int
	found   bool
}

type placedEntry struct {
	entry
	pos token.Pos
}

// List returns the rows of a package, and how many errors were checked: one for
// each row, or just one where the package has only helpers.
// RulesOf names the rules that report on a state.
func List(errors *collect.Result, rulesOf func(*sent.Error) []string) (rows []audit.Row, checked int) {
	l := &lister{
		Result: errors, rulesOf: rulesOf,
		listed:  make(map[*ir.Func]map[entry]bool),
		index:   make(map[placedEntry]int),
		varying: make(map[*sent.Value]bool),
	}
	for _, fn := range errors.Survey.Roots() {
		for _, states := range errors.Survey.Errors(fn) {
			l.noteVarying(states)
			for _, e := range states {
				l.consider(fn, e)
			}
		}
	}
	for _, e := range errors.Texts {
		l.add(e.Built.Instr.Pos(), e, true)
	}
	if l.found && len(l.rows) == 0 {
		return nil, 1
	}
	return l.rows, len(l.rows)
}

func (l *lister) consider(fn *ir.Func, e *sent.Error) {
	l.found = true
	pos := l.Survey.PlaceOf(fn, e)
	if e.Result != nil || !pos.IsValid() || l.isListedByHelper(fn, e) || e.Borrowed && e.Code() == "" && l.rulesOf(e) == nil {
		return
	}
	pos, _ = l.Fixer.Range(pos)
	if l.isWhole(fn, e) {
		l.add(pos, e, l.Survey.IsEnveloped(fn, e))
	}
}

// isWhole reports whether fn decides what e is, rather than its callers.
func (l *lister) isWhole(fn *ir.Func, e *sent.Error) bool {
	code, recovery := e.Get(spec.KeyCode), e.Get(spec.KeyRecovery)
	isUnfinished := recovery.FromCaller || recovery.IsEmpty() && (e.Excuses(spec.KeyRecovery) || l.Survey.LeftToCaller(fn, e, spec.KeyRecovery))
	if code.FromCaller && (fn.Exported && !fn.Method && isUnfinished || e.CodeAssumed) || e.Held {
		return false
	}
	return !code.FromCaller && !isUnfinished || !l.Survey.SentByCaller(fn, e)
}

func (l *lister) isListedByHelper(fn *ir.Func, e *sent.Error) bool {
	for frame, route := range l.Survey.Routes(e.Built) {
		if frame.Func != fn && l.Survey.IsEditable(frame.Func) && l.entriesOf(frame.Func)[l.entryOf(e, route)] {
			return true
		}
	}
	return false
}

func (l *lister) entriesOf(fn *ir.Func) map[entry]bool {
	entries, ok := l.listed[fn]
	if !ok && l.Survey.Touches(fn) {
		entries = make(map[entry]bool)
		for _, states := range l.Survey.Errors(fn) {
			l.noteVarying(states)
			for _, e := range states {
				if e.Result == nil && l.isWhole(fn, e) && !e.Built.Outermost().Instr.Hidden {
					entries[l.entryOf(e, l.Survey.Route(e.Built))] = true
				}
			}
		}
		l.listed[fn] = entries
	}
	return entries
}

// noteVarying finds the values that differ from state to state though one
// expression computes them. The rounds that were followed are only examples.
func (l *lister) noteVarying(states []*sent.Error) {
	for _, key := range []spec.Key{spec.KeyRetryAfter, spec.KeyField} {
		first, varies := make(map[sent.Site]string), make(map[sent.Site]bool)
		for _, e := range states {
			if v := e.Get(key); v.Known && v.Computed {
				first[v.Set] = cmp.Or(first[v.Set], v.String())
				varies[v.Set] = varies[v.Set] || first[v.Set] != v.String()
			}
		}
		for _, e := range states {
			if v := e.Get(key); varies[v.Set] {
				l.varying[v] = true
			}
		}
	}
}

func (l *lister) entryOf(e *sent.Error, route survey.Route) entry {
	get := func(key spec.Key) audit.Cell {
		if l.varying[e.Get(key)] {
			return audit.Cell{}
		}
		return cell(e, key)
	}
	return entry{route, get(spec.KeyCode), get(spec.KeyRecovery), get(spec.KeyRetryAfter), get(spec.KeyField)}
}

func (l *lister) add(pos token.Pos, e *sent.Error, enveloped bool) {
	key := placedEntry{l.entryOf(e, 0), pos}
	row := rowOf(e, key.entry, enveloped)
	i, ok := l.index[key]
	if !ok {
		i, l.index[key], row.Pos = len(l.rows), len(l.rows), pos
		l.rows = append(l.rows, row)
	}
	old := &l.rows[i]
	old.Rules = slices.Compact(slices.Sorted(slices.Values(append(old.Rules, l.rulesOf(e)...))))
	for level := range old.Levels {
		old.Levels[level] = both(old.Levels[level], row.Levels[level])
	}
	old.Guided = both(old.Guided, row.Guided)
}
