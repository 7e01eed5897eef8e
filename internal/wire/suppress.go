package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxInputs bounds the unknown values that the states of an error are asked about.
const maxInputs = 64

// suppress finds the states of one error in which a member is missing only because
// the path took an unknown input to be empty, which supplies it on other paths.
func (w *watcher) suppress(states []*snapshot) {
	for _, key := range spec.ErrorKeys {
		inputs, anyKey := inputsOf(states, key)
		for _, snap := range states {
			member, m := snap.Get(key), snap.pass.Machine
			isMissing := member.IsEmpty() || member.IsZeroOfField()
			// The one that it took to be empty may be among those that were left out.
			if isMissing && len(inputs) > maxInputs {
				snap.Suppressed = append(snap.Suppressed, key)
				continue
			}
			for _, input := range inputs {
				if !isMissing {
					// It is the translation of a word that nobody is seen to write.
					if _, isWord := spec.ClassMeant(m.Resolve(snap.Path, input).Const.Text); isWord && key == spec.KeyRecovery && member.Known {
						member.Known, member.Text, member.FromCaller = false, "", true
					}
				} else if m.TookForNothing(snap.Path, input) || anyKey && m.SawEndOf(snap.Path, input) || input.Type.Kind == ir.StringKind && snap.Path.HasTested(input) {
					snap.Suppressed = append(snap.Suppressed, key)
					break
				}
			}
		}
	}
}

// inputsOf returns the unknown values that a member comes from in some state, and
// whether it may come in under a key that isn't known.
func inputsOf(states []*snapshot, key spec.Key) (inputs []*symex.Value, anyKey bool) {
	seen := make(map[int]bool)
	for _, snap := range states {
		member := snap.Get(key)
		if member.Known || member.IsEmpty() || len(inputs) > maxInputs {
			continue
		}
		source := snap.members[key]
		if source == nil {
			source, anyKey = snap.rest, anyKey || snap.rest != nil && snap.Type.Kind == ir.MapKind
		}
		from := symex.Ancestors(source)
		// A summary hides which of the caller's lists a result is made of.
		if source != nil && snap.returned {
			from = slices.AppendSeq(from, snap.Path.FilledLists)
		}
		for _, input := range from {
			if !seen[input.Symbol()] {
				seen[input.Symbol()] = true
				inputs = append(inputs, input)
			}
		}
	}
	return inputs, anyKey
}

// assumeCodes gives a state the code that its path tested for, where the
// recovery goes with that code alone. That is how a table of classes is checked.
func assumeCodes(states []*snapshot) {
	general := make(map[*ir.Literal]bool)
	var tested, untested []*snapshot
	for _, snap := range states {
		code := snap.members[spec.KeyCode]
		if code == nil || code.Kind != symex.Unknown {
			continue
		}
		if text, _ := snap.pass.Resolve(snap.Path, code).Text(); text != "" {
			tested = append(tested, snap)
			continue
		}
		general[snap.Get(spec.KeyRecovery).Literal] = true
		if snap.Path.HasRuledOut(code) {
			untested = append(untested, snap)
		}
	}
	// The codes that were tested for may be all that callers pass.
	if slices.ContainsFunc(states, func(snap *snapshot) bool { return !snap.Lacks(spec.KeyRecovery) }) {
		for _, snap := range untested {
			snap.Suppressed = append(snap.Suppressed, spec.KeyRecovery)
		}
	}
	for _, snap := range tested {
		code, recovery := snap.Get(spec.KeyCode), snap.Get(spec.KeyRecovery)
		isOwn := recovery.Written.IsValid() && !recovery.Written.Frame.Func.Package().Dependency && !recovery.Written.Instr.Hidden
		if _, known := recovery.Word(); known && !general[recovery.Literal] && isOwn {
			code.Known, code.Text = true, snap.pass.Resolve(snap.Path, snap.members[spec.KeyCode]).Const.Text
			snap.CodeAssumed, snap.Row = true, true
		}
	}
}

// suppressUnfinished finds the members that a root leaves to a caller out of sight.
func (w *watcher) suppressUnfinished(snap *snapshot) {
	root := snap.pass.Root
	if snap.Reply != nil || !snap.returned && snap.way != flow.Queued {
		return
	}
	takesCode := root.Exported && snap.Get(spec.KeyCode).Kind != sent.Absent && (snap.Code() == "" || snap.Row) && snap.copyOf == nil && snap.rest == nil
	for _, key := range spec.ErrorKeys {
		if member := snap.Get(key); !member.IsEmpty() && !member.IsZeroOfField() || member.LacksField() {
			continue
		}
		hasSetter := func() bool {
			return w.setters.has(root.Package(), key) || w.setters.has(w.prog.Package(snap.Type.Pkg), key)
		}
		// A function whose callers weren't followed, or that is called through an
		// interface or a value, may have an edge above it that fills in what is missing.
		isBelowEdge := func() bool {
			if snap.pass.Alone && w.setters.finishesFor(root, snap.Type, key, maxCallers) {
				return true
			}
			return w.setters.mends(snap.Type, key) && (snap.pass.Alone || w.isDynamic(root)) && snap.way != flow.Declared
		}
		// What only some codes need is often added to a copy of an exported template.
		isTemplate := snap.way == flow.Declared && key != spec.KeyCode && key != spec.KeyMessage && key != spec.KeyRecovery
		if (takesCode || isTemplate || snap.held || snap.way == flow.Queued) && hasSetter() || isBelowEdge() {
			snap.Suppressed = append(snap.Suppressed, key)
		}
	}
}

// isDynamic reports whether fn is called where it isn't named, or by a function that is.
func (w *watcher) isDynamic(fn *ir.Func) bool {
	for _, user := range w.prog.Users(fn) {
		if !slices.ContainsFunc(user.Instrs, func(in ir.Instr) bool { return in.Callee() == fn.Name }) {
			return true
		}
	}
	return false
}
