package symex

import "slices"

// A parcel is a value with the path that made it, from the start of a run. Other paths
// take copies of it.
type parcel struct {
	Outcome
	// isPlain is set where it holds nothing of concern, so that the constraints and
	// decisions of its path don't go with it.
	isPlain bool
}

func (m *Machine) parcelOf(o Outcome) parcel {
	return m.trimmed(parcel{o, !m.holdsConcern(o.State, o.Value)})
}

// pack returns a parcel of a value alone, without what its path has done to memory.
func (m *Machine) pack(s *State, v *Value) parcel {
	packed := m.Fork(s)
	packed.activation, packed.Examined, packed.unset = activation{}, nil, 0
	return parcel{Outcome: Outcome{State: packed, Value: v}}
}

// holdsConcern reports whether v has an error, a word or a value of the host's concern in it.
func (m *Machine) holdsConcern(s *State, v *Value) bool {
	w := featureWalk{Machine: m, s: s}
	w.root(v, 0)
	return w.concerns+w.words > 0
}

// A copier brings values from the path of a parcel to another.
type copier struct {
	*Machine
	from parcel
	to   *State
	// call is set where the parcel is a summary's. Each call has unknowns of its own.
	call Site
	// guesses is how many the new path had made.
	guesses int
	copies  map[*object]*object
	// filling takes the place of the error set hole.
	hole    *symbol
	filling *Value
}

// copierOf has the path to take on what the path of a parcel has learnt.
func (m *Machine) copierOf(to *State, p parcel) *copier {
	c := &copier{Machine: m, from: p, to: to, guesses: to.guesses()}
	m.spend(1)
	if to.Forced = to.Forced || p.Forced; p.Label != "" {
		to.Label = p.Label
	}
	for setting := range p.overruled.all {
		to.overruled = to.overruled.push(setting)
	}
	if p.isPlain {
		return c
	}
	for id, known := range p.constraints.All() {
		to.constraints.Set(to.owner, id, known)
	}
	for _, d := range slices.Backward(p.decisions.since(nil, recentDecisions)) {
		to.decisions = to.decisions.push(d)
	}
	c.takeGuesses()
	to.PickedRow, to.PickedType, to.pruned = to.PickedRow || p.PickedRow, to.PickedType || p.PickedType, to.pruned || p.pruned
	return c
}

func (c *copier) takeGuesses() {
	for _, g := range slices.Backward(c.from.doubts.since(nil, lookBack)) {
		c.to.doubts = c.to.doubts.push(guess{g.sym, g.at, c.to.guesses() + 1})
	}
}

// result returns the parcel's value. A constant rests on the guesses that led to it.
func (c *copier) result() *Value {
	if c.from.isPlain && slices.ContainsFunc(c.from.Value.Results(), func(v *Value) bool { return v.Kind == Constant && !v.IsNil() }) {
		c.takeGuesses()
	}
	return c.value(c.from.Value)
}

// stand says that an object of the parcel's path is one that the new path has.
func (c *copier) stand(theirs, ours *object) {
	if c.copies == nil {
		c.copies = make(map[*object]*object)
	}
	c.copies[theirs] = ours
}

// effects repeats the writes to the arguments and to shared memory.
func (c *copier) effects() {
	for obj := range c.from.dirty.all {
		ours := c.copies[obj]
		if ours == nil && (obj.shared || slices.Contains(c.notes, obj)) {
			ours = obj
		}
		if ours != nil {
			c.write(c.to, ours, c.value(c.read(c.from.State, obj)))
		}
	}
}

func (c *copier) value(v *Value) *Value {
	if v == nil || v.Kind == Constant && v.provenance == nil {
		return v
	}
	if v = c.memberOn(c.from.State, v); c.hole != nil && v.sym == c.hole {
		return c.filling.inPlaceOf(v)
	}
	if v.Kind == Unknown {
		if v = c.unknown(v); v.provenance == nil {
			return v
		}
	}
	out := v.clone()
	if v.obj != nil {
		out.obj = c.object(v.obj)
	}
	if v.Kind == Slice {
		out.length = c.value(v.length)
	}
	if old := v.Provenance(); old.shows != nil || old.core != nil || old.beside != nil {
		out = out.withProvenance(func(p *Provenance) {
			p.shows, p.core, p.beside = c.value(old.shows), c.value(old.core), c.value(old.beside)
		})
	}
	if c.guesses != 0 && (v.Kind == Struct || v.Kind == Table) {
		out = out.withProvenance(func(p *Provenance) { p.guesses += c.guesses })
	}
	if v.Parts != nil {
		out.Parts = mapped(v.Parts, c.value)
	}
	if v.base != nil {
		out.base = c.unknown(v.base)
	}
	for i, item := range v.elems.All() {
		if copied := c.value(item); copied != item {
			out.elems.Set(0, i, copied)
		}
	}
	return out
}

// unknown gives an unknown result of a summary a symbol of the call's own. Otherwise a
// test of one call's result would decide that of the next.
func (c *copier) unknown(v *Value) *Value {
	if v.IsErrorSet() && !Same(c.memberOn(c.to, v), v) && !Same(c.memberOn(c.to, v), v.sym.binding.initial) {
		return c.unbound(v)
	}
	if !c.call.IsValid() || !c.from.isPlain && !v.IsError() || v.sym.isSingular() {
		return v
	}
	if known := c.Resolve(c.from.State, v); known.Kind == Constant && v.IsError() {
		return known
	}
	out := v.clone()
	out.sym = c.symbolOf(derivation{at: c.call}, []*Value{v, intOf(c.to.laps)}, func() *symbol { return c.renamed(v.sym) })
	for _, test := range c.from.testsBehind(v) {
		c.to.constrain(test)
	}
	known := c.from.constraint(v.sym)
	if v.Type.IsNumber() {
		known.lo, known.hi = c.Bounds(c.from.State, v)
	}
	if known.sym = out.sym; !known.same(c.to.constraint(out.sym)) {
		c.to.constrain(known)
	}
	return out
}

// unbound returns a set with a binding of its own, where the new path has picked other members of it.
func (c *copier) unbound(set *Value) *Value {
	out := set.clone()
	out.sym = c.deriveBy(set.Type, derivation{op: setOp, at: c.here}, set, intOf(c.to.laps)).sym
	return c.bindAll(c.to, out, set.sym.set)
}

// isSingular reports whether a symbol is the same value in every call.
func (sym *symbol) isSingular() bool {
	return sym.op == sentinelOp || sym.op == setOp || sym.choices != nil
}

func (m *Machine) renamed(old *symbol) *symbol {
	m.lastSymbol++
	sym := *old
	sym.id, sym.pointee, sym.types, sym.derived = m.lastSymbol, nil, nil, derivations{}
	// A test of these would constrain the old inputs.
	if sym.op.isOperation() && sym.op != arithmeticOp || sym.op == notOp || sym.op == lengthOp {
		sym.op = opaque
	}
	return &sym
}

func (c *copier) object(obj *object) *object {
	if copied, ok := c.copies[obj]; ok {
		return copied
	}
	theirs := c.from.heap.Get(obj.id)
	// What the parcel's path made itself may since have been shared by another, with other content.
	if theirs == nil || theirs.made == 0 {
		return obj
	}
	copied := c.allocate(c.to, theirs.value)
	copied.isPartOfError = obj.isPartOfError
	c.stand(obj, copied)
	c.write(c.to, copied, c.value(theirs.value))
	return copied
}

func mapped[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
