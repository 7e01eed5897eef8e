// Package inventory lists the errors that a package can send.
package inventory

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/audit"
	"github.com/adcplint/adcplint/internal/collect"
	"github.com/adcplint/adcplint/internal/ir"
	"github.com/adcplint/adcplint/internal/sent"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/survey"
)

// An entry is what tells two rows of one place apart.
type entry struct {
	route                             survey.Route
	code, recovery, retryAfter, field audit.Cell
}

type lister struct {
	*collect.Result
	listed  map[*ir.Func]map[entry]bool
	rulesOf func(*sent.Error) []string
	rows    []audit.Row
	index   map[placedEntry]int
	places  map[token.Pos]bool
}

type placedEntry struct {
	entry
	pos token.Pos
}

// List returns the rows of a package, and at how many places errors were checked.
// RulesOf names the rules that report on a state.
func List(errors *collect.Result, rulesOf func(*sent.Error) []string) (rows []audit.Row, checked int) {
	l := &lister{
		Result: errors, rulesOf: rulesOf,
		listed: make(map[*ir.Func]map[entry]bool),
		index:  make(map[placedEntry]int),
		places: make(map[token.Pos]bool),
	}
	for _, fn := range errors.Survey.Roots() {
		for _, states := range errors.Survey.Errors(fn) {
			for _, e := range states {
				l.consider(fn, e)
			}
		}
	}
	for _, e := range errors.Texts {
		l.places[e.Built.Instr.Pos()] = true
		l.add(e.Built.Instr.Pos(), e, true)
	}
	return l.rows, len(l.places)
}

func (l *lister) consider(fn *ir.Func, e *sent.Error) {
	at := e.Built.Outermost()
	if at.Frame.Func.Package() != l.Survey.Own || at.Instr.Hidden {
		at = e.SentAt.Outermost()
	}
	pos := at.Instr.LiteralPos()
	if e.Result != nil || e.Borrowed && e.Code() == "" || !pos.IsValid() || at.Instr.Hidden || l.isListedByHelper(fn, e) {
		return
	}
	pos, _ = l.Fixer.Range(pos)
	l.places[pos] = true
	if l.isWhole(fn, e) {
		l.add(pos, e, l.Survey.IsEnveloped(fn, e))
	}
}

// isWhole reports whether fn decides what e is, rather than its callers.
func (l *lister) isWhole(fn *ir.Func, e *sent.Error) bool {
	code, recovery := e.Get(spec.KeyCode), e.Get(spec.KeyRecovery)
	if code.FromCaller && (fn.Exported && !fn.Method || e.CodeAssumed) || e.Held {
		return false
	}
	isOpen := code.FromCaller || recovery.FromCaller ||
		recovery.IsEmpty() && (e.Excuses(spec.KeyRecovery) || l.Survey.LeftToCaller(fn, e, spec.KeyRecovery))
	return !isOpen || !l.Survey.SentByCaller(fn, e)
}

func (l *lister) isListedByHelper(fn *ir.Func, e *sent.Error) bool {
	for frame, route := range l.Survey.Routes(e.Built) {
		if frame.Func != fn && l.Survey.IsEditable(frame.Func) && l.entriesOf(frame.Func)[entryOf(e, route)] {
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
			for _, e := range states {
				if e.Result == nil && l.isWhole(fn, e) && !e.Built.Outermost().Instr.Hidden {
					entries[entryOf(e, l.Survey.Route(e.Built))] = true
				}
			}
		}
		l.listed[fn] = entries
	}
	return entries
}

func entryOf(e *sent.Error, route survey.Route) entry {
	return entry{route, cell(e, spec.KeyCode), cell(e, spec.KeyRecovery), cell(e, spec.KeyRetryAfter), cell(e, spec.KeyField)}
}

func (l *lister) add(pos token.Pos, e *sent.Error, enveloped bool) {
	key, row := placedEntry{entryOf(e, 0), pos}, rowOf(e, enveloped)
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
