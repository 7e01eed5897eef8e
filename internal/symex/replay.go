package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/trie"
)

// summaries holds the outcomes of the calls that were costly.
type summaries struct {
	costly map[*ir.Func]bool
	known  map[summaryKey][]*summary
	// remembered counts the outcomes in known.
	remembered int
	// unreplayable counts the events that a replay couldn't repeat, and perishable
	// those that it needn't within one epoch.
	unreplayable, perishable int
	// epoch counts the runs, and the calls of Perish.
	epoch int
	// news holds what has earned steps already.
	news map[feature]bool
}

type summaryKey struct {
	fn    *ir.Func
	named *ir.Operand
	looks feature
}

type summary struct {
	// same is the fingerprint that the arguments must have by identity, where the
	// call changes or returns what they refer to. Otherwise it is 0.
	same     feature
	outcomes []Parcel
	// premises are the constraints of the caller that steered the call, and that the looks of
	// its arguments don't show, such as the length of one.
	premises []*constraint
	// by is the run that made the call.
	by *Footprint
	// epoch is the only one in which it holds, or 0.
	epoch int
	// shownTo is the last batch of which a path has had all the outcomes.
	shownTo int
}

const (
	// maxSummaries bounds those that are kept for one key.
	maxSummaries = 8
	// maxRemembered bounds the outcomes that a run inherits. Each keeps the memory of its path alive.
	maxRemembered = 20_000
)

// A Parcel is a value together with what its path did and learnt, beyond a base.
type Parcel struct {
	base *State
	Outcome
}

// Pack returns a parcel of v, for other paths to unpack.
func (m *Machine) Pack(s *State, v *Value) Parcel {
	packed := m.Fork(s)
	packed.activation, packed.Examined, packed.unset = activation{}, nil, 0
	return Parcel{&State{}, Outcome{State: packed, Value: v}}
}

// Perishable has the running calls replayed only in this run, and until Perish is called.
func (m *Machine) Perishable() { m.perishable++ }

// Perish says that the host would now answer otherwise where it called Perishable.
func (m *Machine) Perish() { m.epoch++ }

func (m *Machine) hasPerished(sum *summary) bool { return sum.epoch != 0 && sum.epoch != m.epoch }

// Forget drops the summaries, so that calls are run again.
func (m *Machine) Forget() {
	clear(m.known)
	m.remembered = 0
}

func (m *Machine) isNews(what feature) bool {
	if m.news == nil {
		m.news = make(map[feature]bool)
	}
	isNew := !m.news[what]
	m.news[what] = true
	return isNew
}

// looksOf returns the key of a call, if its arguments are small enough to have
// one, and whether there is an error among them.
func (m *Machine) looksOf(c Call, fn *ir.Func, inputs []*Value, same bool) (key summaryKey, concerned, ok bool) {
	w := featureWalk{Machine: m, s: c.State, exact: true, same: same}
	w.root(TupleOf(inputs...), mix(hashOf(c.Label), feature(c.uncertainty())))
	w.emit(c.Examined.feature(), hashOf(m.panicking))
	key = summaryKey{fn: fn, looks: w.sum()}
	if c.Callee != nil && c.Callee.operand != nil && c.Callee.operand.TypeArgs != 0 {
		key.named = c.Callee.operand
		key.looks = mix(key.looks, hashOf(c.Callee.Origin.Frame))
	}
	return key, w.concerns > 0, w.nodes < maxFeatureNodes
}

func (m *Machine) remember(c Call, fn *ir.Func, inputs []*Value, base *State, outcomes []Outcome, start int, perishable bool) {
	c.State, m.costly[fn] = base, true
	key, concerned, ok := m.looksOf(c, fn, inputs, false)
	if !ok {
		return
	}
	if m.known[key] = slices.DeleteFunc(m.known[key], m.hasPerished); len(m.known[key]) >= maxSummaries {
		return
	}
	sum := &summary{by: m.footprint, epoch: m.epoch * boolToInt(perishable)}
	sum.premises = m.premisesOf(base, inputs, start)
	needsSame := concerned || c.Result.IsScalar()
	for _, o := range outcomes {
		sum.outcomes = append(sum.outcomes, Parcel{base, Outcome{m.Fork(o.State), o.Value, o.At}})
		for obj := range o.dirty.all {
			needsSame = needsSame || !obj.shared
		}
	}
	if needsSame {
		same, _, _ := m.looksOf(c, fn, inputs, true)
		sum.same = same.looks
	}
	m.known[key], m.remembered = append(m.known[key], sum), m.remembered+len(outcomes)
}

// premisesOf returns those of a call that began when the clock was at start.
func (m *Machine) premisesOf(base *State, inputs []*Value, start int) (premises []*constraint) {
	for _, f := range base.constraints.All() {
		if f.sym.recalled > start && !f.same(unconstrained(f.sym)) {
			premises = append(premises, f)
		}
	}
	if premises == nil {
		return nil
	}
	w := featureWalk{Machine: m, s: base, exact: true, leaves: make(map[*symbol]bool)}
	w.root(TupleOf(inputs...), 0)
	return slices.DeleteFunc(premises, func(f *constraint) bool { return w.leaves[f.sym] })
}

// replay returns the outcomes of an earlier call whose arguments looked the same.
func (m *Machine) replay(c Call, fn *ir.Func, inputs []*Value) ([]Outcome, bool) {
	if !m.costly[fn] {
		return nil, false
	}
	key, _, ok := m.looksOf(c, fn, inputs, false)
	if !ok {
		return nil, false
	}
	var same summaryKey
	for _, sum := range m.known[key] {
		if sum.same != 0 && same.fn == nil {
			same, _, _ = m.looksOf(c, fn, inputs, true)
		}
		if sum.same != 0 && sum.same != same.looks || m.hasPerished(sum) {
			continue
		}
		if slices.ContainsFunc(sum.premises, func(f *constraint) bool { return !f.same(m.recall(c.State, f.sym)) }) {
			continue
		}
		sum.by.borrowers.add(m.footprint)
		m.perishable += boolToInt(sum.epoch != 0)
		return m.unpackAll(c, sum), true
	}
	return nil, false
}

// unpackAll returns the outcomes of a summary for one path. In a crowd, where another
// path has had them all, pruning would leave only one for each verdict.
func (m *Machine) unpackAll(c Call, sum *summary) (outcomes []Outcome) {
	isSample := m.batch.isCrowded && m.batch.id == sum.shownTo && m.batch.at == c.At
	var verdicts []feature
	for _, parcel := range sum.outcomes {
		var verdict feature
		if isSample {
			results := parcel.Value.Results()
			verdict = verdictOf(results, m.EndsInFailure(parcel.State, results))
		}
		if slices.Contains(verdicts, verdict) {
			continue
		}
		o, ok := m.unpack(c.State, parcel, sum.same != 0)
		if !ok {
			continue
		}
		if slices.ContainsFunc(c.Args, func(arg *Value) bool { return arg.IsError() }) {
			o.Examined = parcel.Examined
		}
		if outcomes = append(outcomes, o); isSample {
			verdicts, o.pruned = append(verdicts, verdict), true
		}
	}
	if len(outcomes) == len(sum.outcomes) && len(outcomes) > manyPlainPaths && m.batch.at == c.At {
		sum.shownTo = m.batch.id
	}
	return outcomes
}

// Unpack returns a copy of s that has done what the path of a parcel did, with a
// copy of its value.
func (m *Machine) Unpack(s *State, p Parcel) Outcome {
	o, _ := m.unpack(s, p, false)
	return o
}

// unpack fails where the parcel is about the same unknowns as s, and contradicts it.
func (m *Machine) unpack(s *State, p Parcel, same bool) (Outcome, bool) {
	t := m.Fork(s)
	if !trie.Diff(p.constraints, p.base.constraints, func(_ int, learnt, _ *constraint) bool {
		if learnt == nil {
			return true
		}
		if known := s.constraint(learnt.sym); same && (learnt.exact && !known.allows(learnt.is) || known.exact && !learnt.allows(known.is)) {
			return false
		}
		t.constraints.Set(t.owner, learnt.sym.id, learnt)
		return true
	}) {
		return Outcome{}, false
	}
	c := copier{Machine: m, Parcel: p, to: t, same: same, guesses: s.guesses() - p.base.guesses()}
	for obj := range p.dirty.all {
		m.write(t, obj, c.value(m.read(p.State, obj)))
	}
	for _, d := range slices.Backward(p.decisions.since(p.base.decisions, recentDecisions)) {
		t.decisions = t.decisions.push(d)
	}
	if p.doubts != p.base.doubts && (p.dirty != nil || slices.ContainsFunc(p.Value.Results(), func(v *Value) bool { return v.Kind != Unknown && !v.IsNil() })) {
		for _, g := range slices.Backward(p.doubts.since(p.base.doubts, lookBack)) {
			t.doubts = t.doubts.push(guess{g.sym, g.at, t.guesses() + 1})
		}
	}
	t.unset += p.unset - p.base.unset
	t.PickedRow, t.PickedType, t.pruned = t.PickedRow || p.PickedRow, t.PickedType || p.PickedType, t.pruned || p.pruned
	if t.Forced = t.Forced || p.Forced; p.Label != "" {
		t.Label = p.Label
	}
	m.spend(1)
	return Outcome{t, c.value(p.Value), p.At}, true
}

// A copier brings values from the path of a parcel to another.
type copier struct {
	*Machine
	Parcel
	to   *State
	same bool
	// guesses is how many more the new path had made.
	guesses int
	copies  map[*object]*object
}

func (c *copier) value(v *Value) *Value {
	if v == nil || v.provenance == nil && (v.Kind == Unknown || v.Kind == Constant) {
		return v
	}
	out := v.clone()
	if v.obj != nil {
		out.obj = c.object(v.obj)
	}
	if old := v.Provenance(); old.shows != nil || old.core != nil {
		out = out.withProvenance(func(provenance *Provenance) {
			provenance.shows, provenance.core = c.value(old.shows), c.value(old.core)
		})
	}
	if c.guesses != 0 && (v.Kind == Struct || v.Kind == Table) {
		out = out.withProvenance(func(provenance *Provenance) { provenance.guesses += c.guesses })
	}
	if v.Parts != nil {
		out.Parts = mapped(v.Parts, c.value)
	}
	for i, item := range v.elems.All() {
		if copied := c.value(item); copied != item {
			out.elems.Set(0, i, copied)
		}
	}
	return out
}

func (c *copier) object(obj *object) *object {
	if copied, ok := c.copies[obj]; ok {
		return copied
	}
	theirs := c.heap.Get(obj.id)
	// What the parcel's path made itself may since have been shared by another, with other content.
	if theirs == nil || theirs.made == 0 || c.same && c.isOnBothPaths(obj) {
		return obj
	}
	if c.copies == nil {
		c.copies = make(map[*object]*object)
	}
	copied := c.allocate(c.to, theirs.value)
	c.copies[obj] = copied
	c.write(c.to, copied, c.value(theirs.value))
	return copied
}

// isOnBothPaths reports whether the new path has an object that the call had found.
// Where no argument leads to it, a path may have made another thing in its place.
func (c *copier) isOnBothPaths(obj *object) bool {
	theirs, ours := c.base.heap.Get(obj.id), c.to.heap.Get(obj.id)
	return theirs != nil && ours != nil && (theirs.made == 0 || theirs.value.Type.ID == ours.value.Type.ID || theirs.value.IsBoxed() || ours.value.IsBoxed())
}

func mapped[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
