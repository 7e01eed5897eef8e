package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// maxSiblings bounds the states of an error that each is compared with.
const maxSiblings = 64

// settle completes the snapshots with what only the other states of the same
// error can show, and returns them.
func (r *run) settle() []*sent.Error {
	definite := make(map[site]bool)
	for _, snap := range r.sends {
		definite[snap.Built] = definite[snap.Built] || !snap.provisional
	}
	groups := make(map[site][]*snapshot)
	var order []site
	for _, snap := range r.sends {
		if snap.provisional && definite[snap.Built] {
			continue
		}
		if groups[snap.Built] == nil {
			order = append(order, snap.Built)
		}
		groups[snap.Built] = append(groups[snap.Built], snap)
	}
	var errors []*sent.Error
	for _, built := range order {
		states := groups[built]
		for _, key := range sent.Keys {
			r.excuse(states, key)
		}
		r.assumeCodes(states)
		keepAlwaysDropped(states)
		for _, snap := range states {
			errors = append(errors, snap.Error)
		}
	}
	return errors
}

// excuse finds the states in which a member is missing, or has its default,
// only because the path took an unknown input to be empty.
func (r *run) excuse(states []*snapshot, key spec.Key) {
	if len(states) < 2 {
		return
	}
	var inputs []*value
	// anyKey is set where the member may come in under a key that isn't known.
	seen, anyKey := make(map[*symbol]bool), false
	for _, snap := range states {
		member := snap.Member(key)
		if member.Known || member.IsEmpty() || len(inputs) > maxSiblings {
			continue
		}
		source := either(snap.sources[member], snap.rest)
		anyKey = anyKey || source != nil && source == snap.rest && snap.Type.Kind == ir.MapKind
		if source != nil && source.kind == slice {
			source = source.length
		}
		for _, input := range ancestors(source) {
			if !seen[input.sym] {
				seen[input.sym] = true
				inputs = append(inputs, input)
			}
		}
	}
	for _, snap := range states {
		member := snap.Member(key)
		isDefault := key == spec.KeyRecovery && member.Known && !member.IsEmpty()
		if !member.IsEmpty() && !member.IsZeroOfField() && !isDefault {
			continue
		}
		for _, input := range inputs {
			empty := r.takenAsEmpty(snap.path, input) || anyKey && r.takenAsShort(snap.path, input)
			if isDefault {
				r.noteAssumedRecovery(snap, input, empty)
			} else if empty || input.typ.Kind == ir.StringKind && snap.path.hasTested(input.sym) {
				snap.Excused = append(snap.Excused, key)
				break
			}
		}
	}
}

// noteAssumedRecovery looks at a known recovery on a path that made an
// assumption about the input which is the recovery on other paths.
func (r *run) noteAssumedRecovery(snap *snapshot, input *value, empty bool) {
	if empty {
		snap.RecoveryAssumed = true
		snap.Default = snap.Default || input.sym.fromCaller
	} else if _, isWord := spec.ClassMeant(snap.path.fact(input.sym).is.Text); isWord {
		// It is the translation of a word that nobody is seen to write.
		recovery := snap.Get(spec.KeyRecovery)
		recovery.Known, recovery.Text, recovery.FromCaller = false, "", input.sym.fromCaller
	}
}

// takenAsShort reports whether v is a list of which the path saw the end.
func (r *run) takenAsShort(s *state, v *value) bool {
	if v.typ.Kind != ir.SliceKind {
		return false
	}
	_, hi := r.bounds(s, r.length(s, v))
	return hi <= maxElements
}

// takenAsEmpty is isEmpty, and also holds for a number that the path took to be
// at most zero and for a key that it took to be missing.
func (r *run) takenAsEmpty(s *state, v *value) bool {
	if _, hi := r.bounds(s, v); hi < 1 && v.typ.IsNumber() {
		return true
	}
	if v.sym.op == elementOp && v.sym.inputs[0].typ.Kind == ir.MapKind && r.isEmpty(s, r.derive(boolType, presentOp, v.sym.inputs...)) {
		return true
	}
	// What a failed type assertion yields is empty too.
	if v.sym.op == assertOp && r.isEmpty(s, r.derive(boolType, hasTypeOp, v.sym.inputs...)) {
		return true
	}
	return r.isEmpty(s, v)
}

// assumeCodes gives a state the code that its path tested for, where the
// recovery goes with that code alone. That is how a table of classes is checked.
func (r *run) assumeCodes(states []*snapshot) {
	type constantAt struct {
		written *ir.Instr
		text    string
	}
	recoveryOf := func(snap *snapshot) constantAt {
		recovery := snap.Get(spec.KeyRecovery)
		return constantAt{recovery.Written.Instr, recovery.Text}
	}
	general := make(map[constantAt]bool)
	var tested, untested []*snapshot
	for _, snap := range states {
		code := snap.sources[snap.Get(spec.KeyCode)]
		if code == nil || code.kind != unknown {
			continue
		}
		f := snap.path.fact(code.sym)
		if f.exact && !f.is.IsZero() {
			tested = append(tested, snap)
			continue
		}
		general[recoveryOf(snap)] = true
		if slices.ContainsFunc(f.not, func(c ir.Scalar) bool { return !c.IsZero() }) || snap.path.hasAsked(code.sym) {
			untested = append(untested, snap)
		}
	}
	// The codes that were tested for may be all that callers pass.
	if len(untested) > 0 && slices.ContainsFunc(states, func(snap *snapshot) bool { return !snap.Lacks(spec.KeyRecovery) }) {
		for _, snap := range untested {
			snap.Excused = append(snap.Excused, spec.KeyRecovery)
		}
	}
	for _, snap := range tested {
		code, recovery := snap.Get(spec.KeyCode), snap.Get(spec.KeyRecovery)
		if _, known := recovery.Word(); known && !general[recoveryOf(snap)] && r.isOwn(recovery.Written) {
			code.Known, code.Text, snap.CodeAssumed = true, snap.path.fact(snap.sources[code].sym).is.Text, true
		}
	}
}

// isOwn reports whether a site is in the package of the root.
func (r *run) isOwn(at site) bool {
	return at.IsValid() && at.Frame.Func.Package() == r.root.Func.Package() && !at.Instr.Hidden
}

// keepAlwaysDropped leaves in Dropped the members that no state of a copy has.
func keepAlwaysDropped(states []*snapshot) {
	copied := make(map[spec.Key]bool)
	for _, snap := range states {
		for _, key := range droppable {
			copied[key] = copied[key] || snap.CopyOf != nil && !snap.Lacks(key) && !snap.Get(key).IsZeroOfField()
		}
	}
	for _, snap := range states {
		snap.Dropped = slices.DeleteFunc(snap.Dropped, func(key spec.Key) bool { return copied[key] })
	}
}
