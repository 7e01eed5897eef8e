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

// A group is the faults that one edit mends.
type group []*Fault

type groupKey struct {
	kind, code string
	// pos is unset for the fault of a type, and typeID is set.
	pos    token.Pos
	typeID string
}

// groups applies one rule to every error.
func (r *Review) groups(rule *analysis.Analyzer) (all []group) {
	faults := slices.DeleteFunc(r.allFaults(rule), func(f *Fault) bool { return f.dismissal != "" })
	if len(faults) == 0 {
		return nil
	}
	r.place(faults)
	index := make(map[groupKey]int)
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

func (r *Review) keyOf(f *Fault) groupKey {
	key := groupKey{kind: f.Kind, pos: r.Start(f.place.Report)}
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

// allFaults returns what a rule finds in any state, with those that are dismissed.
func (r *Review) allFaults(rule *analysis.Analyzer) (faults []*Fault) {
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
			f.Error, faults = e, append(faults, f)
			if f.dismissal = f.ownDismissal(); f.dismissal != "" {
				continue
			}
			if !slices.Contains(kinds, f.Kind) {
				kinds = append(kinds, f.Kind)
				statesWith[f.Kind]++
			}
		}
	}
	for _, f := range faults {
		if f.dismissal == "" && f.restsOnGuess() && statesWith[f.Kind] < len(states) {
			f.dismissal = "its path may be impossible, and other paths are sound"
		}
	}
	noteOtherPaths(faults, states)
	return faults
}

func (f *Fault) ownDismissal() string {
	switch {
	case f.Lacks != "" && f.Error.Suppresses(f.Lacks):
		return "an unknown input or an external caller may supply the member"
	case f.Error.Row && !f.isOfCodeOrClass():
		return "nothing is seen to pick this row, so only its code and class are judged"
	}
	return ""
}

// restsOnGuess reports whether a fault shows only on a path that may be impossible. What
// is wrong with a value whatever it is, as with a leak, is so on any path.
func (f *Fault) restsOnGuess() bool {
	isOfPath := f.Value.Known || f.Value.IsEmpty() || f.Error.Reply != nil
	return f.Error.Doubtful && isOfPath && f.Value.Leak == sent.NoLeak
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
