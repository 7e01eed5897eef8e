package baseline

import (
	"slices"
)

// A Claim is a finding as an entry of format 1 sees it.
type Claim struct {
	// Key is that of the finding's own place.
	Key Key
	// Passes are the other places at which an entry applies to the finding.
	Passes []Site
}

// Keys returns the keys of the entries that would apply, the claim's own first.
func (c Claim) Keys() []Key {
	keys := []Key{c.Key}
	for _, site := range c.Passes {
		keys = append(keys, site.Key)
	}
	return keys
}

// A Site is one position within the declaration of a key.
type Site struct {
	Key          Key
	Line, Column int
}

// anyCode is the site for the errors of all codes, as a finding at a helper stood for all.
func (s Site) anyCode() Site {
	s.Key.Code = ""
	return s
}

// MatchFindings shares the entries of format 1 out among the claims, first at their own places.
//
// One finding at a helper may have become one for each of its callers. So an
// entry that accepts a moved finding also accepts those that pass the very
// same position, as it did while they were one.
func (b Baseline) MatchFindings(claims []Claim) Match {
	s := sharing{accepted: b, claims: claims, holders: map[Key][]int{}, held: map[int]Key{}, tried: map[Key]bool{}}
	for i, c := range claims {
		s.take(i, c.Key)
	}
	for i := range claims {
		// An entry that had no room for one claim has none for the next, until
		// something changes hands.
		if _, ok := s.held[i]; !ok && s.seat(i) {
			clear(s.tried)
		}
	}
	m := Match{Verdicts: s.verdicts(), Unused: Baseline{}, Exceeded: Baseline{}}
	s.contest(m.Verdicts)
	for key, count := range b {
		if left := count - len(s.holders[key]); left > 0 && key.OfFinding {
			m.Unused[key] = left
		}
	}
	for i, key := range s.held {
		if m.Verdicts[i] == Contested {
			m.Exceeded[key]++
		}
	}
	return m
}

// A sharing assigns claims, by index, to entries.
type sharing struct {
	accepted Baseline
	claims   []Claim
	holders  map[Key][]int
	held     map[int]Key
	// tried holds the entries in which seat has looked for room.
	tried map[Key]bool
}

func (s *sharing) take(claim int, key Key) bool {
	if len(s.holders[key]) >= s.accepted[key] {
		return false
	}
	s.holders[key], s.held[claim] = append(s.holders[key], claim), key
	return true
}

// seat finds an entry for a claim, if need be by moving others to another of
// theirs, so that the order of the findings doesn't decide the gate.
func (s *sharing) seat(claim int) bool {
	keys := s.claims[claim].Keys()
	if slices.ContainsFunc(keys, func(key Key) bool { return s.take(claim, key) }) {
		return true
	}
	for _, key := range keys {
		if s.tried[key] {
			continue
		}
		s.tried[key] = true
		for i, holder := range s.holders[key] {
			if s.seat(holder) {
				s.holders[key][i], s.held[claim] = claim, key
				return true
			}
		}
	}
	return false
}

func (s *sharing) verdicts() []Verdict {
	verdicts := make([]Verdict, len(s.claims))
	shared := make(map[Site]bool)
	for i, key := range s.held {
		if verdicts[i] = Accepted; key == s.claims[i].Key {
			continue
		}
		verdicts[i] = Moved
		for _, site := range s.claims[i].Passes {
			shared[site.anyCode()] = shared[site.anyCode()] || site.Key == key
		}
	}
	for i, c := range s.claims {
		if verdicts[i] == New && slices.ContainsFunc(c.Passes, func(site Site) bool { return shared[site.anyCode()] }) {
			verdicts[i] = Moved
		}
	}
	return verdicts
}

// contest marks the findings that have no better right to their entry than a
// new one has.
func (s *sharing) contest(verdicts []Verdict) {
	exceeded, passed := make(map[Key]bool), make(map[Key]bool)
	for i, c := range s.claims {
		if verdicts[i] != New {
			continue
		}
		exceeded[c.Key] = s.accepted[c.Key] > 0
		for _, site := range c.Passes {
			passed[site.Key] = true
		}
	}
	rivalled := make(map[Key]bool)
	for i, key := range s.held {
		if verdicts[i] == Moved && passed[key] {
			verdicts[i], rivalled[key] = Contested, true
		}
	}
	for i, c := range s.claims {
		rival := verdicts[i] == New && slices.ContainsFunc(c.Passes, func(site Site) bool { return rivalled[site.Key] })
		if rival || exceeded[c.Key] {
			verdicts[i] = Contested
		}
	}
}
