package rule

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/survey"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A mark identifies a fault in a way that holds in the function's callers too.
type mark struct {
	route survey.Route
	// The rest are empty where the function has the fault whatever they are.
	kind, value, code string
}

func (f *Fault) markAt(at sent.Site, route survey.Route) mark {
	m := mark{route: route, kind: f.kind, code: f.code()}
	if f.at.Known {
		m.value = f.at.String()
	} else if at == f.at.Set && f.at.Kind != sent.Unknown && !f.at.IsEmpty() {
		// What a caller knows of the value may make it another kind of fault.
		m.kind = ""
	}
	return m
}

// code is the error code that the fault depends on, or "".
func (f *Fault) code() string {
	if f.cause == nil || f.cause != f.state.Get(spec.KeyCode) {
		return ""
	}
	return f.state.Code()
}

// sites returns the places that have a part in the fault.
func (f *Fault) sites() []sent.Site {
	sites := []sent.Site{f.at.Written, f.at.Set, f.state.Fetched}
	if f.at.IsEmpty() || f.at.IsZeroOfField() || f.at == f.state.Value {
		sites = append(sites, f.at.Origin, f.state.Origin, f.state.Built)
	}
	if f.at.IsEmpty() && f.cause != nil && f.code() == "" {
		sites = append(sites, f.cause.Set)
	}
	return slices.DeleteFunc(sites, func(at sent.Site) bool { return !at.IsValid() })
}

// inHelpers yields the faults that the functions which the root fn uses have by
// themselves, and that are this one.
func (j *judge) inHelpers(fn *ir.Func, f *Fault) iter.Seq[[]*Fault] {
	return func(yield func([]*Fault) bool) {
		for _, at := range f.sites() {
			for frame, route := range j.Survey.Routes(at) {
				isHiddenVariable := frame.Depth == 0 && at.Outermost().Instr.Hidden
				if frame.Func == fn || isHiddenVariable || !j.Survey.IsEditable(frame.Func) || !j.Survey.Touches(frame.Func) {
					continue
				}
				marks, code := j.alone(frame.Func).marks, f.code()
				for _, m := range []mark{{route, f.kind, f.at.String(), code}, {route, f.kind, "", code}, {route, "", "", code}} {
					if len(marks[m]) > 0 && !yield(marks[m]) {
						return
					}
				}
			}
		}
	}
}

// helpersFault returns the fault as the innermost helper has it by itself, or nil.
// That helper gets the finding.
func (j *judge) helpersFault(fn *ir.Func, f *Fault) *Fault {
	for same := range j.inHelpers(fn, f) {
		return same[0]
	}
	return nil
}

// stands reports whether a fault of fn can reach a buyer. It can't where all of
// the function's callers are in sight, and each sends the error without it.
func (j *judge) stands(fn *ir.Func, f *Fault) bool {
	v := j.alone(fn)
	if v.cleared == nil {
		v.cleared = make(map[*Fault]bool) // and so it stays, within a recursion
		v.cleared = j.clearedByCallers(fn, v.faults)
	}
	return !v.cleared[f]
}

func (j *judge) clearedByCallers(fn *ir.Func, faults []*Fault) map[*Fault]bool {
	cleared, callers := make(map[*Fault]bool), j.Survey.Callers(fn)
	for _, f := range faults {
		// A row of a table is wrong whether or not a caller picks it.
		isRow := f.state.CodeAssumed || f.at.Written.IsValid() && f.at.Written.Root() != fn
		if len(callers) > 0 && !isRow {
			cleared[f] = !slices.ContainsFunc(callers, func(caller *ir.Func) bool { return !j.Survey.SendsErrorOf(caller, f.state) })
		}
	}
	for _, caller := range callers {
		for _, f := range j.alone(caller).faults {
			if !j.stands(caller, f) {
				continue
			}
			for same := range j.inHelpers(caller, f) {
				for _, own := range same {
					delete(cleared, own)
				}
			}
		}
	}
	return cleared
}
