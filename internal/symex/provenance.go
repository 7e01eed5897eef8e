package symex

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Provenance is the rarer part of where a value comes from.
type Provenance struct {
	// Fetched is where it was last taken out of shared memory.
	Fetched Site
	// Cause is the error that the path had examined when it made this struct or map.
	Cause *ErrorChain
	// Root is the failure that this error, or this empty result, is on account of.
	Root *RootCause
	// Instead is the empty value that this one stands in for, as a default does.
	Instead *Value
	// Read says which struct or map of the host's concern this text was taken from.
	Read *Reading
	// Table is the origin of the table that has no row for it.
	Table Site
	// shows is the error whose text this has.
	shows *Value
	// beside is an error that a format has only printed, while it wraps another.
	beside *Value
	// member is set for an error that was split off a set.
	member *Member
	// core is, for a wrapper of one error, the first below it that is no such wrapper.
	core *Value
	// guesses counts those of the path when it made this struct or map.
	guesses int
	// isTakenOver is set where the host has said which error a library's field holds.
	isTakenOver bool
}

// A Reading is a field or an entry that was read.
type Reading struct {
	From *Value
	// Field is the index in a struct, and Key the key in a map.
	Field int
	Key   string
	At    Site
	// Earlier is the reading that had put the value there.
	Earlier *Reading
}

// Provenance returns the provenance of v.
func (v *Value) Provenance() Provenance {
	if v.provenance == nil {
		return Provenance{}
	}
	return *v.provenance
}

func (s Provenance) same(other Provenance) bool {
	return s.Fetched == other.Fetched && s.Cause.same(other.Cause) && (s.Instead == nil) == (other.Instead == nil) &&
		s.Root.feature() == other.Root.feature()
}

// withProvenance returns a copy of v whose provenance edit has changed.
func (v *Value) withProvenance(edit func(*Provenance)) *Value {
	c, provenance := v.clone(), v.Provenance()
	edit(&provenance)
	c.provenance = &provenance
	return c
}

// Stored is v after the instruction at has put it in a variable or a member.
func (v *Value) Stored(at Site) *Value {
	c := v.clone()
	c.Set = at
	if !c.Written.IsValid() && c.Kind != Unknown {
		c.Written = at
	}
	return c
}

// writtenAt notes the first place where a constant appears.
func (v *Value) writtenAt(at Site) *Value {
	if v.Kind != Constant && (v.Kind != Struct || v.Origin.IsValid()) || v.Written.IsValid() {
		return v
	}
	c := v.clone()
	c.Written = at
	return c
}

// fetchedAt is v after it was read from obj, which may be shared.
func (v *Value) fetchedAt(at Site, obj *object) *Value {
	if obj == nil || !obj.shared || v.Kind != Struct && v.Kind != Pointer && v.Kind != Map && !v.IsBoxed() {
		return v
	}
	return v.withProvenance(func(s *Provenance) { s.Fetched = at })
}

// readFrom notes that a string was taken out of a value of the host's concern.
func (v *Value) readFrom(reading Reading) *Value {
	if t := v.Type.Deref(); t.Kind != ir.StringKind && t.Kind != ir.InterfaceKind || v.IsError() {
		return v
	}
	reading.Earlier = v.Provenance().Read
	return v.withProvenance(func(s *Provenance) { s.Read = &reading })
}

// computedFrom gives a new value the taint and the provenance of its inputs.
func (v *Value) computedFrom(inputs ...*Value) *Value {
	v.Computed = true
	var provenance Provenance
	for _, in := range inputs {
		v.Taint |= in.Taint
		v.Soft = v.Soft || in.Soft && v.Kind == Constant
		if in.provenance != nil {
			provenance.Read, provenance.shows = either(provenance.Read, in.provenance.Read), either(provenance.shows, in.provenance.shows)
			provenance.Instead = either(provenance.Instead, in.provenance.Instead)
		}
	}
	if provenance != (Provenance{}) {
		v.provenance = &provenance
	}
	return v.writtenLike(inputs...)
}

// writtenLike gives a new value the place of the input that tells most about it:
// one with taint, or else one that came from furthest away.
func (v *Value) writtenLike(inputs ...*Value) *Value {
	var best *Value
	for _, in := range inputs {
		switch {
		case !in.Written.IsValid(), v.Taint != 0 && in.Taint == 0:
		case v.Kind == Unknown && in.Kind == Constant && v.Type.IsNumber():
		case best == nil, v.Kind != Unknown && in.Written.Frame != best.Written.Frame && isOutside(in.Written, best.Written):
			best = in
		}
	}
	if best != nil {
		v.Written, v.operand = best.Written, best.operand
	}
	return v
}

// isOutside reports whether a is in a caller of b, or in a run before that of b.
func isOutside(a, b Site) bool {
	if _, calls := b.In(a.Frame); calls {
		return true
	}
	_, isCalled := a.In(b.Frame)
	return !isCalled && a.Frame.Depth <= b.Frame.Depth
}

// softenedBy returns a constant that is Soft if one of inputs is. A test of a setting
// counts as written where that is.
func (v *Value) softenedBy(inputs ...*Value) *Value {
	i := slices.IndexFunc(inputs, func(in *Value) bool { return in.Soft })
	if v.Kind != Constant || v.Soft || i < 0 {
		return v
	}
	c := v.clone()
	if c.Soft = true; c.Type.Kind == ir.BoolKind {
		c.Written = inputs[i].Written
	}
	return c
}
