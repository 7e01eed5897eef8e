package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// settle picks the snapshots that count, and completes them with what only the
// others can show.
func (w *watcher) settle() (errors []*sent.Error) {
	all := slices.DeleteFunc(slices.Clone(w.snapshots), func(snap *snapshot) bool { return snap.pass.Stale })
	all = w.sift(all, w.unrecognised(all), "it is no AdCP error, or no buyer gets this reply")
	for _, states := range groupBy(all, func(snap *snapshot) sent.Site { return snap.Built }) {
		if states[0].Reply == nil && len(states) > 1 {
			// An edge makes many errors at one site.
			for _, ofOne := range groupBy(states, func(snap *snapshot) *ir.Instr { return snap.Start().Instr }) {
				w.suppress(ofOne)
			}
			assumeCodes(states)
		}
	}
	keepAlwaysDropped(all)
	all = w.sift(all, w.outranked(all), "it is not sent, or is seen again nearer to the wire")
	all = w.sift(all, w.seenBetter(all), "it comes from a run on unknown values, and the program's own flow shows it too")
	dropUndecidedCauses(all)
	for _, snap := range all {
		w.suppressUnfinished(snap)
		errors = append(errors, snap.Error)
	}
	return errors
}

// dropUndecidedCauses takes the root cause from the answers that one run of an edge gives to one
// error, where only some are transient. Something other than the failure decides between them.
func dropUndecidedCauses(all []*snapshot) {
	type arrival struct {
		pass         *flow.Pass
		made, sentAt sent.Site
	}
	mapped := slices.DeleteFunc(slices.Clone(all), func(snap *snapshot) bool { return snap.Reply != nil || snap.Cause == nil || !snap.Cause.Own.IsValid() })
	for _, answers := range groupBy(mapped, func(snap *snapshot) arrival { return arrival{snap.pass, snap.Cause.Own, snap.SentAt} }) {
		if !isUndecided(answers) {
			continue
		}
		// Another server's status is a part of the failure.
		for _, ofStatus := range groupBy(answers, func(snap *snapshot) model.Refusals { return model.RefusalsOn(snap.pass.Machine, snap.Path) }) {
			if isUndecided(ofStatus) {
				for _, snap := range ofStatus {
					snap.Root = nil
				}
			}
		}
	}
}

func isUndecided(answers []*snapshot) bool {
	isTransient := func(snap *snapshot) bool { return snap.Get(spec.KeyRecovery).Text == string(spec.Transient) }
	return slices.ContainsFunc(answers, func(snap *snapshot) bool { return isTransient(snap) != isTransient(answers[0]) })
}

// A SetAside is a state of an error that no rule is given.
type SetAside struct {
	*sent.Error
	Reason string
}

// A filter reports whether a snapshot is to be set aside.
type filter func(*snapshot) bool

func (w *watcher) sift(all []*snapshot, drops filter, reason string) []*snapshot {
	return slices.DeleteFunc(all, func(snap *snapshot) bool {
		isDropped := drops(snap)
		if isDropped {
			w.setAside = append(w.setAside, SetAside{snap.Error, reason})
		}
		return isDropped
	})
}

func groupBy[K comparable](snapshots []*snapshot, keyOf func(*snapshot) K) (groups [][]*snapshot) {
	index := make(map[K]int)
	for _, snap := range snapshots {
		i, ok := index[keyOf(snap)]
		if !ok {
			i, index[keyOf(snap)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], snap)
	}
	return groups
}

// unrecognised drops what turns out to be no AdCP error: a map that no path
// shows to be one, a lookalike's values, and the failures of other tools.
func (w *watcher) unrecognised(all []*snapshot) filter {
	isError, protocol, other := make(map[*ir.Instr]bool), make(map[string]bool), make(map[string]bool)
	for _, snap := range all {
		isError[snap.Built.Instr] = isError[snap.Built.Instr] || snap.recognised && snap.Reply == nil
		if t := snap.Type; t != nil && w.Ground(t) == recognise.Shape {
			recovery := snap.Get(spec.KeyRecovery)
			protocol[t.ID] = protocol[t.ID] || spec.IsClass(recovery.Text) || spec.IsPublished(snap.Code()) || snap.Enveloped
			other[t.ID] = other[t.ID] || recovery.Text+recovery.Pattern != ""
		}
	}
	return func(snap *snapshot) bool {
		if snap.Reply != nil {
			return w.void[snap.Error]
		}
		return !isError[snap.Built.Instr] || other[snap.Type.ID] && !protocol[snap.Type.ID]
	}
}

// outranked drops all but the states of each error that are nearest to the wire.
// Within a run an error is known by its sites, and between runs by their instructions.
func (w *watcher) outranked(all []*snapshot) filter {
	highest, byStart := make(map[sent.Site]standing), make(map[birth]standing)
	names := func(snap *snapshot) []sent.Site {
		if code := snap.Get(spec.KeyCode); code.Literal != nil && !snap.Tabled {
			return []sent.Site{code.Written}
		}
		return []sent.Site{snap.Built}
	}
	for _, snap := range all {
		if snap.Reply != nil {
			continue
		}
		byStart[snap.birth()] = max(byStart[snap.birth()], snap.standing)
		for _, name := range slices.Concat(names(snap), snap.copyOf, []sent.Site{snap.Get(spec.KeyCode).Written}) {
			highest[name] = max(highest[name], snap.standing)
			if anywhere := (sent.Site{Instr: name.Instr}); !snap.pass.Alone {
				highest[anywhere] = max(highest[anywhere], snap.standing)
			}
		}
	}
	return func(snap *snapshot) bool {
		if snap.Reply != nil {
			return false
		}
		name := names(snap)[0]
		if snap.deferred {
			name = snap.Get(spec.KeyCode).Written
			if !name.IsValid() {
				return false
			}
		}
		if snap.standing == dropped {
			return w.flow.Used[snap.Built.Instr] || highest[sent.Site{Instr: name.Instr}] > dropped
		}
		// One literal of an edge makes the errors of a whole table, and they needn't all go one way.
		if snap.interim && snap.Tabled && byStart[snap.birth()] == snap.standing && snap.Start() != snap.Built {
			return false
		}
		isHandedOver := snap.pass.IsCallback || snap.interim || snap.way != 0 || snap.pass.Root.IsInit() || snap.deferred && snap.pass.Root != name.Root()
		return highest[name] > snap.standing || isHandedOver && highest[sent.Site{Instr: name.Instr}] > snap.standing
	}
}
