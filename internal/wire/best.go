package wire

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// A grade says how true to the program the run was that showed a state.
type grade uint8

const (
	unseen grade = iota
	onUnknowns
	onOtherSettings
	inFlow
)

func (snap *snapshot) grade() grade {
	switch {
	case snap.pass.Alone, snap.hasUnknownContents():
		return onUnknowns
	case snap.forced:
		return onOtherSettings
	}
	return inFlow
}

// A pairing is where a code is spelled, and where the recovery beside it is written.
type pairing struct {
	code     *ir.Literal
	recovery *ir.Instr
}

func (snap *snapshot) pairing() pairing {
	return pairing{snap.Get(spec.KeyCode).Literal, snap.Get(spec.KeyRecovery).Written.Instr}
}

// An answer is an error with where its code is spelled. Two edges may give it the same code.
type answer struct {
	birth
	spelled *ir.Literal
}

func (snap *snapshot) answer() answer { return answer{snap.birth(), snap.Get(spec.KeyCode).Literal} }

// sightings holds the best grade at which each thing was seen.
type sightings struct {
	births   map[answer]grade
	pairings map[pairing]grade
	literals map[*ir.Literal]grade
	built    map[*ir.Instr]grade
	// withCode holds the sites, and types the IDs, of the errors whose code is known.
	withCode map[*ir.Instr]bool
	types    map[string]bool
}

func (s *sightings) add(snap *snapshot) {
	g, born := snap.grade(), snap.answer()
	if s.births[born] = max(s.births[born], g); snap.Type != nil && snap.Code() != "" && !snap.isOfMarshalerAlone() {
		s.types[snap.Type.ID] = true
	}
	for _, at := range []*ir.Instr{snap.Built.Instr, snap.Origin.Instr} {
		s.built[at], s.withCode[at] = max(s.built[at], g), s.withCode[at] || snap.Code() != "" && !snap.CodeAssumed
	}
	if snap.Row {
		return
	}
	s.pairings[snap.pairing()] = max(s.pairings[snap.pairing()], g)
	for _, key := range []spec.Key{spec.KeyCode, spec.KeyRecovery} {
		if literal := snap.Get(key).Literal; literal != nil {
			s.literals[literal] = max(s.literals[literal], g)
		}
	}
}

// seenBetter drops what a run on unknown arguments or other settings says of an
// error that the program's own flow shows too.
func (w *watcher) seenBetter(all []*snapshot) filter {
	seen := sightings{
		make(map[answer]grade), make(map[pairing]grade), make(map[*ir.Literal]grade), make(map[*ir.Instr]grade),
		make(map[*ir.Instr]bool), make(map[string]bool),
	}
	for _, snap := range all {
		seen.add(snap)
	}
	return func(snap *snapshot) bool {
		g, code := snap.grade(), snap.Get(spec.KeyCode)
		switch {
		case snap.Reply != nil:
			return seen.built[snap.Built.Instr] > g
		case snap.isOfMarshalerAlone() && seen.types[snap.pass.Root.Param(0).Deref().ID]:
			return true
		case snap.CodeAssumed:
			return seen.literals[snap.Get(spec.KeyRecovery).Literal] > g
		case snap.Code() == "":
			return seen.built[snap.Built.Instr] > g || snap.pass.Alone && (seen.withCode[snap.Built.Instr] || w.isIdle(snap))
		case seen.births[snap.answer()] > g:
			return true
		// A table that only names the values of an enum says nothing of who uses one.
		case snap.Row && snap.members[spec.KeyCode] != nil && snap.members[spec.KeyCode].Type.Deref().Kind != ir.StringKind:
			return seen.pairings[snap.pairing()] > unseen
		case snap.Row:
			return seen.literals[code.Literal] > unseen
		}
		return g == onUnknowns && seen.literals[code.Literal] > g
	}
}

func (snap *snapshot) isOfMarshalerAlone() bool {
	return snap.pass.Alone && snap.pass.Root.Method && strings.HasSuffix(strings.TrimSuffix(snap.pass.Root.Name, "To"), ".MarshalJSON")
}

// isIdle reports whether a function that was run alone only works on errors from
// elsewhere, and is seen to get none.
func (w *watcher) isIdle(snap *snapshot) bool {
	root, users := snap.pass.Root, w.prog.Users(snap.pass.Root)
	return snap.rest != nil && len(users) > 0 && (root.IsLiteral() || !root.Exported && !w.isDynamic(root)) &&
		!slices.ContainsFunc(users, func(user *ir.Func) bool { return w.flow.Cut[user] })
}
