package rule

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A cause is the faults that one edit mends.
type cause []*Fault

type causeKey struct {
	kind, code string
	// pos is unset for the fault of a type, and typeID is set.
	pos    token.Pos
	typeID string
}

// causes applies one rule to every error.
func (r *Review) causes(rule *analysis.Analyzer) (all []cause) {
	faults := r.faults(rule)
	if len(faults) == 0 {
		return nil
	}
	p, index := r.newPlacer(faults), make(map[causeKey]int)
	for _, f := range faults {
		if f.place = p.place(f); !f.place.report.IsValid() {
			continue
		}
		key := r.keyOf(f)
		i, ok := index[key]
		if !ok {
			i, index[key], all = len(all), len(all), append(all, nil)
		}
		all[i] = append(all[i], f)
	}
	return all
}

func (r *Review) keyOf(f *Fault) causeKey {
	key := causeKey{kind: f.kind, pos: r.Start(f.place.report)}
	switch {
	case f.onType && f.at.Struct.Name != "":
		key.pos, key.typeID = token.NoPos, f.at.Struct.ID
	case f.at.Leak != sent.NoLeak:
		key.kind = ""
	case f.place.once.IsValid():
		key.pos, key.kind = f.place.once, ""
	case f.place.perCode:
		key.code = f.state.Code()
	}
	return key
}

// An identity is what the states of one error have in common.
type identity struct {
	built, caller, start *ir.Instr
	code                 string
}

func (r *Review) faults(rule *analysis.Analyzer) (faults []*Fault) {
	var order []identity
	states := make(map[identity][]*sent.Error)
	for _, e := range r.Errors {
		id := identity{e.Built.Instr, e.Built.Frame.Caller.Instr, e.Start().Instr, e.Code()}
		if states[id] == nil {
			order = append(order, id)
		}
		states[id] = append(states[id], e)
	}
	check := checkOf(rule)
	for _, id := range order {
		faults = append(faults, r.faultsOfAll(check, states[id])...)
	}
	return faults
}

// faultsOfAll judges the states of one error.
func (r *Review) faultsOfAll(check Check, states []*sent.Error) []*Fault {
	var faults []*Fault
	statesWith := make(map[string]int)
	for _, e := range states {
		reporter := &Reporter{allowCodes: r.options.AllowCodes, release: r.options.Release}
		check(e, reporter)
		var kinds []string
		for _, f := range reporter.faults {
			if f.state = e; f.missing != "" && e.Suppresses(f.missing) || e.Row && !f.isOfCodeOrClass() {
				continue
			}
			faults = append(faults, f)
			if !slices.Contains(kinds, f.kind) {
				kinds = append(kinds, f.kind)
				statesWith[f.kind]++
			}
		}
	}
	// A path that may be impossible shows a fault only if every other does. What is
	// wrong with a value whatever it is, as with a leak, is so on any path.
	faults = slices.DeleteFunc(faults, func(f *Fault) bool {
		return f.state.Doubtful && statesWith[f.kind] < len(states) && (f.at.Known || f.at.IsEmpty() || f.state.Reply != nil) && f.at.Leak == sent.NoLeak
	})
	noteOtherPaths(faults, states)
	return faults
}

func (f *Fault) isOfCodeOrClass() bool {
	return f.onType || f.missing == spec.KeyRecovery || f.at == f.state.Get(spec.KeyCode) || f.at == f.state.Get(spec.KeyRecovery)
}

// noteOtherPaths says so where other states have the member that one lacks.
func noteOtherPaths(faults []*Fault, states []*sent.Error) {
	for _, f := range faults {
		if f.missing != "" && f.at.IsEmpty() && !f.onType && slices.ContainsFunc(states, func(e *sent.Error) bool {
			return e.Asked == f.state.Asked && !e.Get(f.missing).IsEmpty()
		}) {
			f.message, f.onSomePaths = strings.Replace(f.message, "; ", " on some paths; ", 1), true
		}
	}
}
