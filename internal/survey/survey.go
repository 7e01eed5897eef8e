// Package survey puts together what the functions of a package show about each
// other's errors: which maps are AdCP errors, which helpers leave an error for
// their callers to finish, and which recoveries are defaults.
package survey

import (
	"fmt"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/eval"
	"github.com/adcplint/adcplint/internal/program"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Survey evaluates functions as they are asked for. It is not safe for
// concurrent use.
type Survey struct {
	*program.Program
	evaluate func(*ir.Func) *eval.Result
	roots    []*ir.Func
	results  map[*ir.Func]*eval.Result
	groups   map[*ir.Func][][]*sent.Error
	failures []audit.Failure

	routes map[hop]Route
	notes  map[Route]*note
	sentBy map[*ir.Func]map[Route]bool
	// indexed holds the functions whose errors are in notes, and consulted those
	// whose users all are.
	indexed, consulted map[*ir.Func]bool
	defaults           map[*ir.Func]map[constantAt]bool
	// foreign holds the IDs of types that only have the shape of an AdCP error,
	// and converted those of the types that other code gives a recovery.
	foreign, converted map[string]bool
	// dispatched holds the members that the package sets on the errors that it
	// gets from handlers, which it calls through values or interfaces.
	dispatched map[member]bool
}

type member struct {
	typeID string
	key    spec.Key
}

// New returns a Survey of prog.
func New(prog *program.Program) *Survey {
	return &Survey{
		Program:   prog,
		evaluate:  eval.New(prog).Evaluate,
		results:   make(map[*ir.Func]*eval.Result),
		groups:    make(map[*ir.Func][][]*sent.Error),
		routes:    make(map[hop]Route),
		notes:     make(map[Route]*note),
		sentBy:    make(map[*ir.Func]map[Route]bool),
		indexed:   make(map[*ir.Func]bool),
		consulted: make(map[*ir.Func]bool),
		defaults:  make(map[*ir.Func]map[constantAt]bool),
	}
}

// Roots returns the functions of the package that may send an error.
func (s *Survey) Roots() []*ir.Func {
	if s.roots == nil {
		s.roots = slices.DeleteFunc(slices.Clone(s.Own.Funcs), func(fn *ir.Func) bool { return fn.Hidden || !s.Touches(fn) })
	}
	return s.roots
}

// Failures returns the functions on which evaluation has panicked.
func (s *Survey) Failures() []audit.Failure { return s.failures }

// Unchecked counts the errors of fn that a budget kept from being followed.
func (s *Survey) Unchecked(fn *ir.Func) int { return s.result(fn).Unchecked }

func (s *Survey) result(fn *ir.Func) (result *eval.Result) {
	if result, ok := s.results[fn]; ok {
		return result
	}
	defer func() {
		if cause := recover(); cause != nil {
			path, name := ir.Split(fn.Name)
			failure := audit.Failure{Function: path + "." + name, Cause: fmt.Sprint(cause)}
			if fn.Package() == s.Own {
				failure.Pos = fn.Pos()
			}
			s.failures, result = append(s.failures, failure), &eval.Result{}
		}
		s.results[fn] = result
	}()
	return s.evaluate(fn)
}

// Errors returns the AdCP errors that fn sends when nothing is known of its
// arguments: for each, the states that it can be in.
func (s *Survey) Errors(fn *ir.Func) [][]*sent.Error {
	if groups, ok := s.groups[fn]; ok {
		return groups
	}
	s.readTypes()
	groups := slices.DeleteFunc(sent.Group(s.result(fn).Errors), func(states []*sent.Error) bool {
		return s.foreign[states[0].Type.ID] || !s.isRecognised(fn, states)
	})
	for _, states := range groups {
		for i, e := range states {
			states[i] = s.withDefault(e)
		}
	}
	s.groups[fn] = groups
	return groups
}

func (s *Survey) isRecognised(fn *ir.Func, states []*sent.Error) bool {
	return slices.ContainsFunc(states, func(e *sent.Error) bool { return e.Recognised }) || s.noteOn(fn, states[0]).recognised
}

// readTypes looks at all that the package sends to learn about its types.
func (s *Survey) readTypes() {
	if s.foreign != nil {
		return
	}
	s.foreign, s.converted = make(map[string]bool), make(map[string]bool)
	s.dispatched = make(map[member]bool)
	protocol := make(map[string]bool)
	for _, fn := range s.Roots() {
		for _, e := range s.result(fn).Errors {
			if e.CopyOf != nil && !e.Lacks(spec.KeyRecovery) {
				s.converted[e.CopyOf.ID] = true
			}
			for _, m := range e.Members {
				if e.Dynamic && m.Value.Written.IsValid() && !m.Value.IsEmpty() {
					s.dispatched[member{e.Type.ID, m.Key}] = true
				}
			}
			word, known := e.Get(spec.KeyRecovery).Word()
			protocol[e.Type.ID] = protocol[e.Type.ID] || spec.IsClass(word) || spec.IsPublished(e.Code()) || e.Enveloped
			if known && s.Ground(e.Type) == recognise.Shape {
				s.foreign[e.Type.ID] = true
			}
		}
	}
	for id := range s.foreign {
		s.foreign[id] = !protocol[id]
	}
}
