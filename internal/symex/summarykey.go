package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A summaryKey is equal for the calls that may share a summary.
type summaryKey struct {
	fn   *ir.Func
	args feature
	// call is set where the summary is that of one call, and so has a caller.
	call  *ir.Instr
	label string
	// isProbe is set under Method.
	isProbe bool
}

// A context is the part of a caller's state that most functions do not depend on.
type context struct {
	mode   Mode
	forced bool
	notes  feature
}

// versions are the summaries of one key.
type versions []*summary

// serving returns a summary that holds in a context, or is being made for it, or nil.
func (all versions) serving(in context, mayBeOutdated bool) (running *summary) {
	for _, sum := range all {
		if sum.footprint == nil && sum.context == in {
			running = sum
		} else if sum.footprint != nil && (mayBeOutdated || !sum.isOutdated()) && sum.holdsIn(in) {
			return sum
		}
	}
	return running
}

func (sum *summary) holdsIn(in context) bool {
	switch {
	case sum.footprint.readsNotes && sum.notes != in.notes, sum.forced && !in.forced:
		return false
	// What holds in the program's own flow holds for a run that is less true to it.
	case !sum.footprint.isModal, sum.mode == 0 && !sum.forced:
		return true
	}
	return sum.mode == in.mode && sum.forced == in.forced
}

func (sum *summary) isOutdated() bool { return sum.footprint != nil && sum.footprint.outdated }

// summaryKeyOf returns the key and the context of a call, and the root that is run for it.
func (m *Machine) summaryKeyOf(c Call, fn *ir.Func, a *abstraction) (summaryKey, context, Root) {
	key := summaryKey{fn: fn, args: a.key, isProbe: m.probing > 0}
	frame := *m.frame(c, fn)
	if frame.named != nil && frame.named.TypeArgs != 0 {
		types := frame.Maker.Frame.Func.Package().Types[frame.named.TypeArgs]
		for i := range types.Fields {
			key.args = mix(key.args, hashOf(frame.Maker.Frame.resolve(types.FieldType(i)).ID))
		}
	}
	// A finding in code that the user can't edit is reported at the call.
	if a.hasLiteral || (fn.Hidden || fn.Package().Dependency) && c.At.Place().IsEditable() {
		key.call = c.At.Instr
	} else {
		frame.Caller, frame.Depth = Site{}, 0
	}
	if m.mayReply(fn) && (a.member == nil || m.takesLibraryObject(fn)) {
		key.label = c.Label
	}
	a.state.Label, a.state.Forced = key.label, c.Forced
	return key, context{m.host.Mode(), c.Forced, m.copyNotes(c.State, a.state)}, Root{Func: fn, Args: a.args, state: a.state, frame: &frame}
}

// mayReply reports whether fn may answer a request, for which the label counts. A
// function that can fail, and has no library's object to write to, leaves that to its caller.
func (m *Machine) mayReply(fn *ir.Func) bool {
	return fn.Result() == nil || !isErrorInterface(fn.Result()) || m.takesLibraryObject(fn)
}

func (m *Machine) takesLibraryObject(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Params, func(id ir.TypeID) bool { return m.isLibraryObject(fn.Package().Types[id].Deref()) })
}

func (m *Machine) isLibraryObject(t *ir.Type) bool {
	isObject := t.Kind == ir.StructKind || t.Kind == ir.InterfaceKind && !t.Is("context", "Context")
	return isObject && t.Pkg != "" && m.Program.Package(t.Pkg) == nil
}
