package report

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
)

// renew finds the stale entries, and the baselines that a prune and a write would leave.
func (m *matching) renew(use *BaselineUse) {
	kept := baseline.Baseline{}
	for _, entry := range m.accepted.Entries() {
		key, unused := entry.Key, m.unused[entry.Key]
		switch isDeclared := m.files.declares(key); {
		case unused == 0 && !key.OfFinding:
		// A broken package's findings are missing, not mended.
		case len(m.Problems) > 0 || !m.Covers(key, isDeclared):
			// An entry of format 1 stands for errors that the run may not have seen too.
			if kept[key] = unused; key.OfFinding {
				kept[key] = entry.Count - m.exceeded[key]
			}
		case unused == 0:
		case isDeclared && m.mayBeUnfollowed(key):
			kept[key] = unused
		default:
			use.Stale, use.StaleEntries = use.Stale+unused, append(use.StaleEntries, baseline.Entry{Key: key, Count: unused})
		}
	}
	maps.DeleteFunc(kept, func(_ baseline.Key, count int) bool { return count == 0 })
	use.Pruned, use.Written, use.Kept = maps.Clone(kept), maps.Clone(kept), kept.Total()
	for key, count := range m.exceeded {
		use.Pruned[key] += count
	}
	for i, f := range m.Findings {
		for j, e := range m.errors[i] {
			if e.needsNoEntry {
				continue
			}
			isAccepted, isWanted := m.verdicts[i][j].Hides(), !m.Unwanted(f)
			if isAccepted {
				use.Pruned[e.key]++
			}
			if isAccepted || isWanted {
				use.Written[e.key]++
				use.Kept += count(!isWanted)
			}
		}
	}
}

// mayBeUnfollowed reports whether the error of an entry was not judged, and a gap may be why.
func (m *matching) mayBeUnfollowed(key baseline.Key) bool {
	return (key.OfFinding || !m.isSent(key)) && slices.ContainsFunc(slices.Concat(m.NotFollowed, m.AcceptedGaps), func(g Gap) bool {
		return g.Unjudged || g.What == key.Code || g.RepoPath == key.File && g.declaration == key.Declaration
	})
}

// isSent reports whether the run has judged an error with the place, the code and the
// message of an entry.
func (m *matching) isSent(key baseline.Key) bool {
	return m.sent[baseline.Key{File: key.File, Declaration: key.Declaration, Code: key.Code, Message: key.Message}]
}

func (r *Report) sentKeys() map[baseline.Key]bool {
	sent := make(map[baseline.Key]bool)
	for _, p := range r.packages {
		for _, id := range p.Result.Judged {
			sent[r.files.errorKey(p.Fset, id)] = true
		}
	}
	return sent
}
