package symex

// A parcel outlives its run, and its path has all that the run has made. Trimming keeps
// only what a copy of the parcel reads, so that the rest can be freed.

// A trimmer copies from the path of a parcel to a new one.
type trimmer struct {
	parcel
	to *State
	// visited counts values. Beyond maxReached all of its memory is kept.
	visited int
}

func (m *Machine) trimmed(p parcel) parcel {
	t := trimmer{parcel: p, to: &State{
		Forced: p.Forced, PickedRow: p.PickedRow, PickedType: p.PickedType, pruned: p.pruned, Label: p.Label, Examined: p.Examined,
		owner: m.newOwner(), doubts: p.doubts, overruled: p.overruled,
	}}
	if t.to.dirty = p.dirty; !p.isPlain {
		t.to.constraints, t.to.decisions = p.constraints, p.decisions
	}
	for obj := range p.dirty.all {
		t.object(obj)
	}
	if t.value(p.Value); t.visited > maxReached {
		t.to.heap, t.to.constraints = m.Fork(p.State).heap, p.constraints
	}
	p.State = t.to
	return p
}

func (t *trimmer) value(v *Value) {
	if t.visited++; v == nil || t.visited > maxReached {
		return
	}
	if v.Kind == Unknown {
		t.object(v.sym.binding)
		t.knowledge(v)
	}
	t.object(v.obj)
	for _, part := range v.Parts {
		t.value(part)
	}
	for _, item := range v.elems.All() {
		t.value(item)
	}
	provenance := v.Provenance()
	for _, other := range [...]*Value{v.length, v.base, provenance.shows, provenance.core, provenance.beside} {
		if other != nil {
			t.value(other)
		}
	}
}

func (t *trimmer) object(obj *object) {
	if obj == nil || t.to.heap.Get(obj.id) != nil {
		return
	}
	if c := t.heap.Get(obj.id); c != nil {
		t.to.heap.Set(t.to.owner, obj.id, c)
		t.value(c.value)
	}
}

// knowledge keeps what the path of a plain parcel has learnt of an unknown value.
func (t *trimmer) knowledge(v *Value) {
	if !t.isPlain {
		return
	}
	if known := t.constraints.Get(v.sym.id); known != nil {
		t.to.constraints.Set(t.to.owner, v.sym.id, known)
	}
	for _, test := range t.testsBehind(v) {
		t.to.constrain(test)
	}
	if op := v.sym.op; (op == plusOp || op == lengthOp) && v.sym.inputs[0].Kind == Unknown {
		t.knowledge(v.sym.inputs[0])
	}
}
