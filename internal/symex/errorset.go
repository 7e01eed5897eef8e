package symex

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// An errorSet stands for any one of many errors. It travels as one unknown value that
// isn't nil, so code that only checks, wraps and returns it runs once for all of them.
// Code that looks into it splits off the members for which that can make a difference.
type errorSet struct {
	members []*Member
	errorText
	// number tells the classes of pools apart.
	number int
	// siteSum caches sites.
	siteSum feature
	// root is the root cause of one member, and stands for those of all.
	root *RootCause
}

// sites is equal for sets of the same errors, whatever sets those hold in turn. So an
// error that is wrapped again each time that it passes a pool comes to an end.
func (set *errorSet) sites() feature {
	if set.siteSum == 0 {
		seen := make(map[feature]bool, len(set.members))
		for _, member := range set.members {
			if !seen[member.site] {
				seen[member.site], set.siteSum = true, set.siteSum+member.site
			}
		}
	}
	return set.siteSum
}

// A Member is one error of a set.
type Member struct {
	// parcel is the error. Where inner is set, it is the wrappers around the set hole,
	// whose place inner takes.
	parcel
	hole  *symbol
	inner *Member

	// Chain is the way that the error has come, up to its first wrapper in another function.
	Chain *ErrorChain
	// Concerned is set where it holds a value of the host's concern.
	Concerned bool
	hasBlank  bool
	// links are the error and all that it holds, by which a test can rule it out.
	links []*Value
	// flattened are the links of an error of which it has only the text. An edge that looks
	// for that one has to see this one, to tell that it was lost.
	flattened []*Value
	// plain counts the leading links that only wrap the next.
	plain int
	// core tells errors apart whatever plain wrappers they have, and wrappers has a bit for
	// each type of those. The shape has both, and the key also the task that it is for. Of
	// members with one key, the first is kept.
	core, wrappers, shape, key feature
	// site is core without the sets that it holds.
	site feature
	// label and isForced are those of the paths that it has come by.
	label    string
	isForced bool
}

// Key is equal for members that no edge can tell apart.
func (member *Member) Key() uint64 { return member.key }

// isFrom reports whether a package has had a part in the innermost error.
func (member *Member) isFrom(path string) bool {
	return path != "" && member.links[len(member.links)-1].isFrom(path)
}

// Type is the error's dynamic type.
func (member *Member) Type() *ir.Type { return member.links[0].Type }

// IsErrorSet reports whether v stands for any one of many errors.
func (v *Value) IsErrorSet() bool { return v.Kind == Unknown && v.sym.set != nil }

// HoldsErrorSet reports whether the error v is a set, or wraps one.
func (m *Machine) HoldsErrorSet(s *State, v *Value) bool {
	return slices.ContainsFunc(m.linksOf(s, v, nil), (*Value).IsErrorSet)
}

// oneOf returns a value of type t for a set that is drawn from a pool's class.
func (m *Machine) oneOf(s *State, at Site, t *ir.Type, class, set *errorSet) *Value {
	v := m.deriveBy(t, derivation{op: setOp, at: at}, intOf(class.number), intOf(len(set.members)), intOf(s.laps))
	v.Taint = set.taint
	m.bindAll(s, v, set)
	m.drawn[v.sym.binding] = true
	return v
}

// bindAll has the unknown v be any member of a set on the path s.
func (m *Machine) bindAll(s *State, v *Value, set *errorSet) *Value {
	if v.sym.set == nil {
		v.sym.set, v.sym.binding = set, m.newObject(v)
	}
	s.heap.Set(s.owner, v.sym.binding.id, &cell{v.sym.binding, v, m.clock, m.clock})
	return v
}

// memberOn returns what the path knows a set to be: one member, or a smaller set.
func (m *Machine) memberOn(s *State, v *Value) *Value {
	if v.IsErrorSet() {
		if c := s.heap.Get(v.sym.binding.id); c != nil && c.value.sym != v.sym {
			return m.memberOn(s, c.value).inPlaceOf(v)
		}
	}
	return v
}

// Narrowed returns v as the path knows it: one member of a set, or with a dynamic type.
func (m *Machine) Narrowed(s *State, v *Value) *Value {
	if v.Kind == Tuple {
		return TupleOf(mapped(v.Parts, func(part *Value) *Value { return m.narrowed(s, part) })...)
	}
	return m.narrowed(s, v)
}

// inPlaceOf returns the member v with the static type that the set has.
func (v *Value) inPlaceOf(set *Value) *Value {
	switch {
	case set.IsBoxed():
		v = v.As(set.Interface)
	case set.Type.Kind == ir.InterfaceKind:
		v = v.As(set.Type)
	default:
		v = v.Unboxed()
	}
	if set.Set.IsValid() && set.Set != v.Set {
		v = v.clone()
		v.Set = set.Set
	}
	return v
}

// linksOf appends an error and those that it holds, outermost first.
func (m *Machine) linksOf(s *State, err *Value, links []*Value) []*Value {
	if err = m.memberOn(s, err); err.IsNil() && links != nil || len(links) > maxChain {
		return links
	}
	links = append(links, err)
	if err.Kind == Pointer {
		err = m.Load(s, err)
	}
	parts := err.Parts
	if err.Kind == Slice {
		parts = m.Elements(s, err)
	}
	for _, part := range parts {
		switch {
		case part == nil:
		case part.IsError(), part.IsErrorSet(), part.Kind == Pointer && m.Program.IsError(part.Type):
			links = m.linksOf(s, part, links)
		case part.Kind == Slice && m.isErrorType(elemType(part.Type)):
			for _, item := range m.Elements(s, part) {
				links = m.linksOf(s, item, links)
			}
		}
	}
	return links
}

// spread returns the errors that outer stands for. Plain wrappers around a set go
// around each of its members, since sets within sets would multiply by the ways through
// the layers. An error that says something of its own keeps the set that it holds.
func (outer *Member) spread() []*Member {
	if last := outer.links[len(outer.links)-1]; last.IsErrorSet() && outer.plain == len(outer.links)-1 {
		return outer.around(last)
	}
	return []*Member{outer}
}

// memberOf returns the error of a parcel as one member, with any sets that it holds.
func (m *Machine) memberOf(p parcel) *Member {
	member := &Member{parcel: p, links: m.linksOf(p.State, p.Value, nil), Chain: m.ChainOf(p.State, p.Value), isForced: p.Forced}
	for ; member.plain < len(member.links)-1 && m.isPlainWrapper(p.State, member.links[member.plain]); member.plain++ {
		id := member.links[member.plain].Type.ID
		if m.wrapperBits[id] == 0 {
			m.wrapperBits[id] = 1 << (len(m.wrapperBits) % wrapperTypes)
		}
		member.wrappers |= m.wrapperBits[id]
	}
	if err := member.Chain.flattened; err != nil {
		member.flattened = m.linksOf(p.State, err, nil)
	}
	w := featureWalk{Machine: m, s: p.State, setsByTaint: true}
	w.root(member.links[member.plain], feature(p.uncertainty()))
	member.site = mix(w.sum(), hashOf(member.Chain.Own.Instr))
	for _, wrapper := range member.links[:member.plain] {
		member.wrappers |= feature(m.taintWithin(p.State, wrapper)) << wrapperTypes
	}
	member.core = member.site
	for _, link := range slices.Concat(member.links, member.flattened) {
		if link.IsErrorSet() {
			member.core = mix(member.core, link.sym.set.sites())
		}
	}
	for _, link := range member.links {
		member.Concerned = member.Concerned || m.mayBeOfConcern(link)
		member.hasBlank = member.hasBlank || m.hasBlanks && isBlank(link)
	}
	member.setKey(p.Label)
	return member
}

// mayBeOfConcern reports whether one link of an error is or holds a value of the host's concern. The
// Go errors in its fields are links of their own.
func (m *Machine) mayBeOfConcern(link *Value) bool {
	t := link.Type.Deref()
	switch {
	case m.host.Concerns(link.Type):
		return true
	case link.IsErrorSet():
		return slices.ContainsFunc(link.sym.set.members, func(member *Member) bool { return member.Concerned })
	case t.Kind != ir.StructKind || !m.collects(t):
		return m.collects(link.Type)
	}
	for i := range t.Fields {
		if field := t.FieldType(i); !isErrorInterface(field) && (m.isErrorType(field) || m.collects(field)) {
			return true
		}
	}
	return false
}

func (member *Member) setKey(label string) {
	member.label, member.shape = label, mix(member.core, member.wrappers)
	member.key = mix(member.shape, hashOf(label))
}

// around returns the members of a set within the wrappers of outer.
func (outer *Member) around(set *Value) []*Member {
	wrappers := outer.links[:len(outer.links)-1]
	if len(wrappers) == 0 && outer.Label == "" && !outer.Forced {
		return set.sym.set.members
	}
	members := make([]*Member, len(set.sym.set.members))
	for i, inner := range set.sym.set.members {
		member := &Member{parcel: outer.parcel, hole: set.sym, inner: inner, Chain: inner.Chain, Concerned: inner.Concerned, hasBlank: inner.hasBlank, links: inner.links, flattened: inner.flattened}
		member.site, member.core, member.wrappers = inner.site, inner.core, inner.wrappers|outer.wrappers
		if len(wrappers) > 0 {
			member.links = slices.Concat(wrappers, inner.links)
		}
		// A wrapper of the program's own is an error site too, so one member stands for it.
		if own := outer.Chain.Own; own.IsValid() && !inner.Chain.Own.IsValid() {
			member.core, member.Chain = mix(inner.core, hashOf(own.Instr)), outer.Chain
		}
		if outer.Forced && !inner.isForced {
			member.core = mix(member.core, 1)
		}
		member.isForced = outer.Forced || inner.isForced
		member.setKey(cmp.Or(outer.Label, inner.label))
		members[i] = member
	}
	return members
}

// wrapperTypes is how many bits of a member's wrappers are for their types. The taint of
// their texts has the others.
const wrapperTypes = 32

func (m *Machine) taintWithin(s *State, wrapper *Value) (taint Taint) {
	if wrapper.Kind == Pointer {
		wrapper = m.Load(s, wrapper)
	}
	for _, part := range wrapper.Parts {
		if part != nil {
			taint |= part.Taint
		}
	}
	return taint
}

// isPlainWrapper reports whether an error holds one other, and adds nothing but text.
func (m *Machine) isPlainWrapper(s *State, err *Value) bool {
	if err.Kind == Pointer && !err.IsShared() {
		err = m.Load(s, err)
	}
	if err.Kind != Struct || m.host.Concerns(err.Type) {
		return false
	}
	held := 0
	for i, part := range err.Parts {
		switch {
		case part == nil || part.IsNil():
		case part.IsError() || part.IsErrorSet():
			held++
		case m.slice.HasField(err.Type, i), !m.isProse(part):
			return false
		}
	}
	return held == 1
}

// isProse reports whether a field of a wrapper is only there to be printed, as a text and a stack are.
func (m *Machine) isProse(v *Value) bool {
	switch t := v.Type.Deref(); {
	case v.IsBoxed():
		return false
	case t.Kind == ir.StringKind:
		return t.Name == "" && !m.host.IsWord(v.Const.Text)
	case t.IsScalar():
		return v.Kind == Unknown && v.PerSecond == 0 && t.Name == ""
	default:
		return t.Kind != ir.MapKind && !m.isErrorType(v.Type) && !m.collects(v.Type)
	}
}

// unpack returns a copy of a member on the path s.
func (m *Machine) unpack(s *State, member *Member) *Value {
	c := m.copierOf(s, member.parcel)
	if member.inner != nil {
		c.hole, c.filling = member.hole, m.unpack(s, member.inner)
		c.guesses = s.guesses() - member.guesses()
	}
	return c.value(member.Value)
}

// SplitSet returns a path for each member of the set v that is picked, and one for the
// rest, if any. It returns nil where v is no set, or no member is picked.
func (m *Machine) SplitSet(s *State, v *Value, pick func(*Member) bool) (ways []*State) {
	if v = m.memberOn(s, v); !v.IsErrorSet() {
		return nil
	}
	var rest []*Member
	split := m.splitterOf(v)
	for i, member := range v.sym.set.members {
		if !pick(member) {
			if ways != nil {
				rest = append(rest, member)
			}
		} else if split.admits(member) {
			if ways == nil {
				rest = slices.Clone(v.sym.set.members[:i])
			}
			ways = append(ways, m.bind(s, v, member))
		}
	}
	if len(rest) > 0 {
		ways = append(ways, m.Fork(s))
		m.write(ways[len(ways)-1], v.sym.binding, m.subset(v.sym.binding, rest))
	}
	return ways
}

// bind returns a copy of s on which a set is one of its members.
func (m *Machine) bind(s *State, set *Value, member *Member) *State {
	way := m.Fork(s)
	m.grant(member.key, stepsPerError)
	err := m.unpack(way, member).withProvenance(func(p *Provenance) { p.member = member })
	m.write(way, set.sym.binding, err)
	way.guards = m.narrowGuards(way, way.guards)
	m.clock++
	return way
}

// subset returns a value for some members of the set that has a binding.
func (m *Machine) subset(binding *object, members []*Member) *Value {
	whole := binding.initial
	set, v := *whole.sym.set, m.Fresh(whole.Type).Tainted(whole.Taint)
	set.members, set.siteSum, v.sym.op, v.sym.set, v.sym.binding = members, 0, setOp, &set, binding
	return v
}

// union returns what stands for two parts of one set.
func (m *Machine) union(a, b *Value, binding *object) *Value {
	if alike(a, b) {
		return a
	}
	var members []*Member
	seen := make(map[*Member]bool)
	for _, part := range []*Value{a, b} {
		some := []*Member{part.Provenance().member}
		if part.IsErrorSet() && part.sym.binding == binding {
			some = part.sym.set.members
		}
		for _, member := range some {
			if !seen[member] {
				seen[member], members = true, append(members, member)
			}
		}
	}
	return m.subset(binding, members)
}

// SplitWithin is SplitSet for the set that the error v is, or wraps with text alone.
func (m *Machine) SplitWithin(s *State, v *Value, pick func(*Member) bool) []*State {
	return m.SplitSet(s, m.core(s, v), pick)
}

// A linkTest reports whether a test of an error may hold, by its type and identity alone.
type linkTest func(link *Value) bool

// atTop picks the members that may pass a test themselves.
func (may linkTest) atTop(member *Member) bool { return may(member.links[0]) }

// inChain picks the members of which any link may pass a test, or has a method that
// decides it.
func (m *Machine) inChain(may linkTest, method string) func(*Member) bool {
	var nested map[*errorSet]bool
	var pick func(*Member) bool
	test := func(link *Value) bool {
		if !link.IsErrorSet() {
			return may(link) || m.Program.Method(link.Type, method) != nil
		}
		if _, ok := nested[link.sym.set]; !ok {
			if nested == nil {
				nested = make(map[*errorSet]bool)
			}
			nested[link.sym.set] = slices.ContainsFunc(link.sym.set.members, pick)
		}
		return nested[link.sym.set]
	}
	pick = func(member *Member) bool {
		return slices.ContainsFunc(member.links, test) || slices.ContainsFunc(member.flattened, test)
	}
	return pick
}

func (m *Machine) mayBe(target *Value) linkTest {
	none := new(State)
	return func(link *Value) bool {
		if link.Kind == Pointer && target.Kind == Pointer {
			return link.obj == target.obj
		}
		same, known := m.decideEqual(none, link, target)
		return same || !known
	}
}

func (m *Machine) mayHaveType(t *ir.Type) linkTest {
	none, byType := new(State), make(map[*ir.Type]bool)
	return func(link *Value) bool {
		may, ok := byType[link.Type]
		if !ok {
			holds, known := m.Decide(none, m.assert(none, link.As(errorType), t).Parts[1])
			if may = holds || !known; link.hasKnownType() {
				byType[link.Type] = may
			}
		}
		return may
	}
}

// Everyone picks every member of a set.
func Everyone(*Member) bool { return true }

// splitOperand returns the paths on which an instruction can go on, if it looks into a
// set of errors, and else nil.
func (m *Machine) splitOperand(s *State, at Site) []*State {
	in := at.Instr
	for i, arg := range in.Args[:min(len(in.Args), 2)] {
		if arg.Kind != ir.Register {
			continue
		}
		v := s.regs.Get(int(arg.Reg))
		if v == nil || !v.IsErrorSet() {
			continue
		}
		if pick := m.picker(s, at, i); pick != nil {
			if ways := m.SplitSet(s, v, pick); ways != nil {
				return ways
			}
		}
	}
	return nil
}

// picker says which members an instruction needs split off from operand i, or is nil.
func (m *Machine) picker(s *State, at Site, i int) func(*Member) bool {
	switch in := at.Instr; {
	case in.Op == ir.Assert:
		wanted, set := at.Frame.resolve(at.Frame.Func.Package().Types[in.Index]), m.operand(s, at, 0)
		if set.Type.Kind == ir.InterfaceKind && wanted.Kind == ir.InterfaceKind && hasAllMethods(set.Type, wanted) {
			return nil
		}
		may := m.mayHaveType(wanted)
		return func(member *Member) bool {
			return may.atTop(member) || member.flattened != nil && may(member.flattened[0])
		}
	case isEquality(in):
		if other := m.operand(s, at, 1-i); !other.IsNil() && !other.IsErrorSet() {
			return m.mayBe(other).atTop
		}
	case in.Op == ir.Invoke && i == 0 && in.Name == "Error":
		// Where an error of the program's own has taken in a leak, that is where it is reported.
		if v := m.operand(s, at, 0); v.Taint != 0 {
			return func(member *Member) bool { return member.Chain.Own.IsValid() && member.inner == nil }
		}
	case i == 0 && (in.Op == ir.FieldAddr || in.Op == ir.Load || in.Op == ir.Store), i == 1 && in.Op == ir.Lookup:
		return Everyone
	}
	return nil
}

// invokeOnSet calls a method of each member. Their text is known without that.
func (m *Machine) invokeOnSet(c Call, set *Value, method string) (outcomes []Outcome) {
	if method == "Error" {
		m.examine(c.State, set)
		return Only(c.State, m.TextOf(c.State, c.At, set, method))
	}
	for _, c.State = range m.SplitSet(c.State, set, Everyone) {
		outcomes = append(outcomes, m.Invoke(c, method)...)
	}
	return outcomes
}

// textOfSet returns what the members' texts have in common.
func (m *Machine) textOfSet(s *State, v *Value) *Value {
	set, text := v.sym.set, m.compute(stringType, "Error", v)
	if text.Taint = set.taint; set.isMessage {
		text.provenance = &Provenance{Read: set.read}
	}
	if set.isFilled {
		s.constrain(s.constraint(text.sym).without(ir.String(""), stringType))
	}
	return text
}
