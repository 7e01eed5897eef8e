package symex

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Pool holds values that have left their paths, for others to draw: the errors that a
// function returns, those that a library is given, or what is sent on a channel.
type Pool struct {
	// classes holds the errors, by their text and cause. Values that are no errors have a class each.
	classes []*errorSet
	byClass map[errorClass]*errorSet
	seen    map[feature]bool
	size    int
}

// An errorClass is what the errors of one set have in common.
type errorClass struct {
	textClass
	cause feature
}

// A textClass is all that is known of the text of an error that is still in a set.
type textClass struct {
	taint Taint
	// isMessage is set for the message of a value of the host's concern.
	isMessage, isFilled bool
}

func (p *Pool) prepare() {
	if p.seen == nil {
		p.seen, p.byClass = make(map[feature]bool), make(map[errorClass]*errorSet)
	}
}

// Sibling returns an empty pool. A value that one of the two has is not added to the other.
func (p *Pool) Sibling() *Pool {
	p.prepare()
	return &Pool{seen: p.seen, byClass: make(map[errorClass]*errorSet)}
}

// Add adds v to a pool, or each of the errors that v stands for, and reports whether any is new.
func (m *Machine) Add(pool *Pool, s *State, at Site, v *Value) bool {
	if v = m.narrowed(s, v); m.Resolve(s, v).IsNil() {
		return false
	}
	pool.prepare()
	size, p := pool.size, m.pack(s, v)
	if v.IsErrorSet() || m.IsFailure(s, v) || v.Kind == Pointer && m.Program.IsError(v.Type) {
		m.putErrors(pool, p, at)
	} else {
		m.putValue(pool, p)
	}
	return pool.size > size
}

// putValue keeps a value that brings a new feature, and not each combination of them.
func (m *Machine) putValue(pool *Pool, p parcel) {
	w, isNew := featureWalk{Machine: m, s: p.State, setsBySites: true}, false
	w.root(p.Value, p.standing())
	for _, f := range w.found {
		isNew, pool.seen[f] = isNew || !pool.seen[f], true
	}
	if isNew {
		member := &Member{parcel: m.trimmed(p), Chain: new(ErrorChain), links: []*Value{p.Value}, key: w.sum()}
		pool.classes, pool.size = append(pool.classes, &errorSet{members: []*Member{member}}), pool.size+1
	}
}

// standing tells paths apart that are for other tasks, or less sure.
func (s *State) standing() feature { return mix(hashOf(s.Label), feature(s.uncertainty())) }

func (m *Machine) putErrors(pool *Pool, p parcel, at Site) {
	outer := m.memberOf(p)
	class, text, root := m.classify(p, outer, at)
	set := pool.byClass[class]
	outer.parcel = m.trimmed(p)
	for _, member := range outer.spread() {
		key := mix(member.key, hashOf(class))
		if pool.seen[key] {
			continue
		}
		if set == nil {
			m.lastSet++
			set = &errorSet{errorText: text, root: root, number: m.lastSet}
			pool.byClass[class], pool.classes = set, append(pool.classes, set)
		}
		pool.seen[key], set.members, pool.size = true, append(set.members, member), pool.size+1
	}
}

func (m *Machine) classify(p parcel, member *Member, at Site) (errorClass, errorText, *RootCause) {
	// The cause comes first: asking for the text would count as looking into the error.
	root := m.RootCauseOf(p.State, p.Value)
	text, ok := m.texts[member.shape]
	if !ok {
		text = m.errorText(p, at)
		m.texts[member.shape] = text
	}
	return errorClass{text.textClass, root.feature()}, text, root
}

// An errorText is the class of an error's text.
type errorText struct {
	textClass
	// read is where the text was read, if isMessage is set.
	read *Reading
}

func (m *Machine) errorText(p parcel, at Site) errorText {
	if !p.Value.IsErrorSet() && !m.Program.IsError(p.Value.Type) {
		return errorText{textClass: textClass{taint: p.Value.Taint}}
	}
	text := m.TextOf(p.State, at, p.Value, "Error")
	read := text.Provenance().Read
	return errorText{textClass{text.Taint | p.Value.Taint, read != nil, m.IsFilled(p.State, text)}, read}
}

// Draw returns a copy of s for each value in a pool, or for each set of its errors.
func (m *Machine) Draw(pool *Pool, s *State, at Site, t *ir.Type) (outcomes []Outcome) {
	for i, class := range pool.classes {
		if len(class.members) > 1 && pool.size > fewErrors {
			way, set := m.Fork(s), *class
			set.members = slices.Clip(set.members)
			m.choose(way, at, -1-i)
			outcomes = append(outcomes, Outcome{State: way, Value: m.oneOf(way, at, t, class, &set)})
			continue
		}
		for _, member := range class.members {
			way := m.Fork(s)
			outcomes = append(outcomes, Outcome{State: way, Value: m.unpack(way, member)})
		}
	}
	return outcomes
}

// AddAll adds the values of another pool, which must not grow any more.
func (p *Pool) AddAll(other *Pool) {
	p.classes, p.size = append(p.classes, other.classes...), p.size+other.size
}

// Filter returns a pool of the errors that are wanted.
func (p *Pool) Filter(wanted func(*Member) bool) *Pool {
	some := new(Pool)
	for _, class := range p.classes {
		set := *class
		if set.members = slices.DeleteFunc(slices.Clone(set.members), func(member *Member) bool { return !wanted(member) }); len(set.members) > 0 {
			some.classes, some.size = append(some.classes, &set), some.size+len(set.members)
		}
	}
	return some
}

// Members yields the values of a pool.
func (p *Pool) Members(yield func(*Member) bool) {
	for _, class := range p.classes {
		for _, member := range class.members {
			if !yield(member) {
				return
			}
		}
	}
}

// Len counts the values of a pool.
func (p *Pool) Len() int { return p.size }

// BirthsWithin returns where some errors start, and where those of the sets that they hold do.
func BirthsWithin(errs iter.Seq[*Member]) map[*ir.Instr]bool {
	births, seen := make(map[*ir.Instr]bool), make(map[*errorSet]bool)
	for work := slices.Collect(errs); len(work) > 0; work = work[1:] {
		births[work[0].Chain.Own.Birth().Instr] = true
		for _, link := range work[0].links {
			if link.IsErrorSet() && !seen[link.sym.set] {
				seen[link.sym.set], work = true, append(work, link.sym.set.members...)
			}
		}
	}
	return births
}

// Taint returns that of the texts of all the errors in a pool.
func (p *Pool) Taint() (taint Taint) {
	for _, class := range p.classes {
		taint |= class.taint
	}
	return taint
}
