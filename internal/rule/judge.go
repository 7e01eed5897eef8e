package rule

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/blame"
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
	r.place(faults)
	index := make(map[causeKey]int)
	for _, f := range faults {
		if !f.place.Report.IsValid() {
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

func (r *Review) place(faults []*Fault) {
	if r.blamer == nil {
		r.blamer = blame.New(r.Reading, r.Locator)
	}
	blamed := make([]*blame.Fault, len(faults))
	for i, f := range faults {
		blamed[i] = &f.Fault
	}
	for i, place := range r.blamer.Place(blamed) {
		faults[i].place = place
	}
}

func (r *Review) keyOf(f *Fault) causeKey {
	key := causeKey{kind: f.Kind, pos: r.Start(f.place.Report)}
	switch {
	case f.InType && f.Value.Struct.Name != "":
		key.pos, key.typeID = token.NoPos, f.Value.Struct.ID
	case f.place.Once.IsValid():
		key.pos, key.kind = f.place.Once, ""
	case f.place.PerCode:
		key.code = f.Error.Code()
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
			if f.Error = e; f.Lacks != "" && e.Suppresses(f.Lacks) || e.Row && !f.isOfCodeOrClass() {
				continue
			}
			faults = append(faults, f)
			if !slices.Contains(kinds, f.Kind) {
				kinds = append(kinds, f.Kind)
				statesWith[f.Kind]++
			}
		}
	}
	// A path that may be impossible shows a fault only if every other does. What is
	// wrong with a value whatever it is, as with a leak, is so on any path.
	faults = slices.DeleteFunc(faults, func(f *Fault) bool {
		return f.Error.Doubtful && statesWith[f.Kind] < len(states) && (f.Value.Known || f.Value.IsEmpty() || f.Error.Reply != nil) && f.Value.Leak == sent.NoLeak
	})
	noteOtherPaths(faults, states)
	return faults
}

func (f *Fault) isOfCodeOrClass() bool {
	return f.InType || f.Lacks == spec.KeyRecovery || f.Value == f.Error.Get(spec.KeyCode) || f.Value == f.Error.Get(spec.KeyRecovery)
}

// noteOtherPaths says so where other states have the member that one lacks.
func noteOtherPaths(faults []*Fault, states []*sent.Error) {
	for _, f := range faults {
		if f.Lacks != "" && f.Value.IsEmpty() && !f.InType && slices.ContainsFunc(states, func(e *sent.Error) bool {
			return e.Asked == f.Error.Asked && e.Fetched == f.Error.Fetched && !e.Get(f.Lacks).IsEmpty()
		}) {
			f.message, f.OnSomePaths = strings.Replace(f.message, "; ", " on some paths; ", 1), true
		}
	}
}
