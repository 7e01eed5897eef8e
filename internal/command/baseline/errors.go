package baseline

// An Error is a faulty error of a run.
type Error struct {
	Key Key
	// OtherKind is the kind that the fault has where less is known of the values.
	OtherKind string
	// Passes has the file and the declaration of each place that its finding passes.
	Passes []Site
}

// A likeness is one way in which an error can be that of an entry.
type likeness struct {
	verdict Verdict
	// ofEntry returns what an entry has in common with such errors, if it can be one's.
	ofEntry func(Key) (Key, bool)
	// ofError returns what an error may have in common with an entry.
	ofError func(Error) []Key
}

// likenesses are in the order of their right to an entry. An entry whose error is still
// sent as it was has been mended, and doesn't pass to another.
func likenesses(isSent func(Key) bool) []likeness {
	same := func(k Key) (Key, bool) { return k, true }
	reworded := func(k Key) Key {
		k.Message = ""
		return k
	}
	return []likeness{
		{Accepted, same, func(e Error) []Key { return []Key{e.Key} }},
		{Accepted, same, func(e Error) []Key {
			e.Key.Kind = e.OtherKind
			return []Key{e.Key}
		}},
		{Moved, func(k Key) (Key, bool) { return k, !isSent(k) }, func(e Error) (keys []Key) {
			for _, site := range e.Passes {
				e.Key.File, e.Key.Declaration = site.Key.File, site.Key.Declaration
				keys = append(keys, e.Key)
			}
			return keys
		}},
		{Accepted, func(k Key) (Key, bool) { return reworded(k), !isSent(k) }, func(e Error) []Key { return []Key{reworded(e.Key)} }},
	}
}

// MatchErrors gives each entry to at most as many errors as it counts. It returns the
// entry that each error holds or contests. IsSent says whether the run has an error with
// the place, the code and the message of an entry.
func (b Baseline) MatchErrors(errors []Error, isSent func(Key) bool) (m Match, held []Key) {
	m, held = Match{make([]Verdict, len(errors)), Baseline{}, Baseline{}}, make([]Key, len(errors))
	for key, count := range b {
		if !key.OfFinding {
			m.Unused[key] = count
		}
	}
	for _, like := range likenesses(isSent) {
		pools := make(map[Key]*pool)
		for _, entry := range m.Unused.Entries() {
			key := entry.Key
			key.ReportedIn, key.Flags = "", ""
			if key, ok := like.ofEntry(key); ok {
				if pools[key] == nil {
					pools[key] = new(pool)
				}
				pools[key].entries, pools[key].room = append(pools[key].entries, entry), pools[key].room+entry.Count
			}
		}
		for i, e := range errors {
			if m.Verdicts[i] != New {
				continue
			}
			for _, key := range like.ofError(e) {
				if p := pools[key]; p != nil {
					p.errors = append(p.errors, i)
					break
				}
			}
		}
		for _, p := range pools {
			p.share(&m, held, like.verdict)
		}
	}
	return m, held
}

// A pool is the entries and the errors, by index, that one likeness can't tell apart.
type pool struct {
	entries []Entry
	room    int
	errors  []int
}

func (p *pool) share(m *Match, held []Key, verdict Verdict) {
	if len(p.errors) > p.room {
		for _, entry := range p.entries {
			m.Exceeded[entry.Key] = entry.Count
			delete(m.Unused, entry.Key)
		}
		for _, i := range p.errors {
			m.Verdicts[i], held[i] = Contested, p.entries[0].Key
		}
		return
	}
	for _, i := range p.errors {
		key := p.entries[0].Key
		m.Verdicts[i], held[i] = verdict, key
		if m.Unused[key]--; m.Unused[key] == 0 {
			delete(m.Unused, key)
			p.entries = p.entries[1:]
		}
	}
}
