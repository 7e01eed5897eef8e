package rule

import (
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/collect"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A judge applies one rule to one package.
type judge struct {
	*collect.Result
	name  string
	check Check
	fset  *token.FileSet
	// verdicts holds the faults of each function that has been judged alone.
	verdicts map[*ir.Func]*verdict
}

type verdict struct {
	faults []*Fault
	marks  map[mark][]*Fault
	// cleared holds the faults that no caller has. It is filled when first needed.
	cleared map[*Fault]bool
}

func newJudge(name string, check Check, fset *token.FileSet, errors *collect.Result) *judge {
	return &judge{Result: errors, name: name, check: check, fset: fset, verdicts: make(map[*ir.Func]*verdict)}
}

func (j *judge) run() *Result {
	var findings collector
	for _, fn := range j.Survey.Roots() {
		for _, f := range j.alone(fn).faults {
			if f.onType {
				findings.add(f, j.place(fn, f))
			} else if helpers := j.helpersFault(fn, f); helpers != nil {
				findings.refer(f, helpers)
			} else if j.stands(fn, f) {
				findings.add(f, j.place(fn, f))
			}
		}
	}
	for _, e := range j.Texts {
		for _, f := range j.faultsOf(e) {
			f.remedy = remedy{}
			findings.add(f, j.place(e.Built.Root(), f))
		}
	}
	return findings.result(j)
}

func (j *judge) faultsOf(e *sent.Error) []*Fault {
	r := &Reporter{allowCodes: j.Options.AllowCodes, release: j.Options.Release}
	j.check(e, r)
	for _, f := range r.faults {
		f.state = e
	}
	return r.faults
}

// alone returns the faults that fn has when nothing is known of its arguments.
func (j *judge) alone(fn *ir.Func) *verdict {
	if v, ok := j.verdicts[fn]; ok {
		return v
	}
	v := &verdict{marks: make(map[mark][]*Fault)}
	for _, states := range j.Survey.Errors(fn) {
		v.faults = append(v.faults, j.faultsOfAll(fn, states)...)
	}
	for _, f := range v.faults {
		for _, at := range f.sites() {
			m := f.markAt(at, j.Survey.Route(at))
			v.marks[m] = append(v.marks[m], f)
		}
	}
	j.verdicts[fn] = v
	return v
}

// faultsOfAll judges the states of one error.
func (j *judge) faultsOfAll(fn *ir.Func, states []*sent.Error) []*Fault {
	var faults []*Fault
	statesWith := make(map[string]int)
	for _, e := range states {
		var kinds []string
		for _, f := range j.faultsOf(e) {
			if f.missing != "" && (e.Excuses(f.missing) || j.Survey.LeftToCaller(fn, e, f.missing)) {
				continue
			}
			faults = append(faults, f)
			if !slices.Contains(kinds, f.kind) {
				kinds = append(kinds, f.kind)
				statesWith[f.kind]++
			}
		}
	}
	// A path that may be impossible shows a fault only if every other does.
	faults = slices.DeleteFunc(faults, func(f *Fault) bool { return f.state.Doubtful && statesWith[f.kind] < len(states) })
	noteOtherPaths(faults, states)
	if len(faults) > 0 && (!agree(states) || j.Survey.IsReused(fn, states[0])) {
		for _, f := range faults {
			if f.remedy.action == setMember || f.cause != nil {
				f.remedy = remedy{}
			}
		}
	}
	return faults
}

// noteOtherPaths says so where other states have the member that one lacks.
func noteOtherPaths(faults []*Fault, states []*sent.Error) {
	present := make(map[spec.Key]bool)
	for _, f := range faults {
		if _, ok := present[f.missing]; !ok {
			present[f.missing] = f.missing != "" && slices.ContainsFunc(states, func(e *sent.Error) bool { return !e.Member(f.missing).IsEmpty() })
		}
		if present[f.missing] && f.at.IsEmpty() && !f.onType {
			f.message = strings.Replace(f.message, "; ", " on some paths; ", 1)
		}
	}
}

// agree reports whether the states have the same code and the same first issue,
// so that a value which follows from them is right for all.
func agree(states []*sent.Error) bool {
	firstPointer := func(e *sent.Error) string {
		if issues := e.Get(spec.KeyIssues); len(issues.Elements) > 0 {
			return issues.Elements[0].Get(spec.KeyPointer).String()
		}
		return ""
	}
	return !slices.ContainsFunc(states, func(e *sent.Error) bool {
		return e.Code() != states[0].Code() || firstPointer(e) != firstPointer(states[0])
	})
}
