package survey

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A constantAt is a constant and the instruction in which it is written.
type constantAt struct {
	written *ir.Instr
	text    string
}

// withDefault returns a copy of e that says whether its recovery is a default.
func (s *Survey) withDefault(original *sent.Error) *sent.Error {
	e := *original
	recovery := e.Get(spec.KeyRecovery)
	_, known := recovery.Word()
	byHelper := known && recovery.Written.IsValid() && s.isHelpersDefault(recovery)
	// Somebody chose a row of the seller's own table for its code.
	in := recovery.Written
	isRow := in.IsValid() && in.Instr.Literal != 0 && !in.Instr.Hidden && in.Root().IsInit() && s.IsEditable(in.Root())
	e.Default = known && !isRow && (e.Default || byHelper)
	// Either the root gives the helper a recovery whose value isn't known, or a
	// dependency picks the default by a code that isn't.
	if byHelper && (e.RecoveryAssumed || e.Code() == "" && !s.IsEditable(in.Frame.Func)) {
		object := *e.Value
		object.Members = slices.Clone(object.Members)
		i := slices.IndexFunc(object.Members, func(m sent.Member) bool { return m.Value == recovery })
		object.Members[i].Value = &sent.Value{Kind: sent.String, Set: recovery.Set, FromCaller: original.Default || e.Get(spec.KeyCode).FromCaller}
		e.Value, e.Default = &object, false
	}
	return &e
}

// isHelpersDefault reports whether a helper, looked at alone, uses this
// recovery only where its caller gives none.
func (s *Survey) isHelpersDefault(recovery *sent.Value) bool {
	for _, start := range []sent.Site{recovery.Set, recovery.Written} {
		for at := range start.Stack() {
			if at.Frame.Depth > 0 && s.defaultsOf(at.Frame.Func)[constantAt{recovery.Written.Instr, recovery.Text}] {
				return true
			}
		}
	}
	return false
}

func (s *Survey) defaultsOf(fn *ir.Func) map[constantAt]bool {
	defaults, ok := s.defaults[fn]
	if !ok && s.Touches(fn) {
		defaults = make(map[constantAt]bool)
		for _, e := range s.result(fn).Errors {
			if recovery := e.Get(spec.KeyRecovery); e.Default {
				defaults[constantAt{recovery.Written.Instr, recovery.Text}] = true
			}
		}
		s.defaults[fn] = defaults
	}
	return defaults
}
