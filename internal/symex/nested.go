package symex

import "slices"

// A mapper runs once for each error. Where hundreds of errors each hold a set of hundreds, a path
// for each pair would cost their product. So there a member of a large set is split off only so often.
// After that it leaves its set wherever it would be, and the host sees to it that it is judged.

// A splitter decides which members get a path at one test of a set.
type splitter struct {
	*Machine
	set *errorSet
	// isNested is set where a mapper or an edge finds it within the error that it is given.
	isNested bool
	// asked counts the members that would have one.
	asked int
}

func (m *Machine) splitterOf(set *Value) splitter {
	return splitter{Machine: m, set: set.sym.set, isNested: m.isForMember || m.isGivenError && !m.drawn[set.sym.binding]}
}

// admits reports whether a member gets a path. The first few always do, so that the code
// behind the test is reached.
func (sp *splitter) admits(member *Member) bool {
	if sp.asked++; !sp.isNested || len(sp.set.members) <= manyErrors || sp.asked <= freeSplits || sp.probing > 0 {
		return true
	}
	if sp.splits[member.site]++; sp.splits[member.site] == maxSplits+1 {
		alone := *sp.set
		alone.members, alone.siteSum = slices.Clip([]*Member{member}), 0
		sp.host.Abandon(&Pool{classes: []*errorSet{&alone}, size: 1})
	}
	return sp.splits[member.site] <= maxSplits
}
