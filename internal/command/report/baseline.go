package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
)

// BaselineUse says how a baseline met a run's findings.
type BaselineUse struct {
	// Hidden counts the findings that it accepted.
	Hidden int `json:"hidden"`
	// Stale counts the faults that it would accept, but that are gone.
	Stale int `json:"stale"`
	// Moved counts the hidden findings with an entry at a place that they pass.
	Moved int `json:"moved"`
	// OfFindings counts those that only an entry of format 1 accepts.
	OfFindings int `json:"-"`
	// Contested counts the findings that are shown because an entry is exceeded.
	Contested    int              `json:"-"`
	StaleEntries []baseline.Entry `json:"stale_entries"`
	// Pruned is the baseline without what is stale, and with an entry for each error
	// that it accepts. Written accepts every finding too.
	Pruned, Written baseline.Baseline `json:"-"`
	// Kept counts what these hold of faults that the run did not look at.
	Kept int `json:"-"`
}

// A Sight says what a run was asked for.
type Sight struct {
	// Flags lists those that a fault may not show without.
	Flags string
	// Unwanted reports whether the settings hide a finding. Its entries still apply.
	Unwanted func(Finding) bool
	// Covers reports whether the run would have found an entry's fault. IsDeclared says
	// whether the entry's declaration is still there.
	Covers func(key baseline.Key, isDeclared bool) bool
}

// A matching is a baseline laid over the findings of a report.
type matching struct {
	*Report
	Sight
	accepted baseline.Baseline
	// sent holds the key of each error that was judged, without a rule and a kind.
	sent map[baseline.Key]bool
	// errors and verdicts have a list for each finding.
	errors   [][]faulty
	verdicts [][]baseline.Verdict
	// contests holds, by finding, the entries that it contests.
	contests         map[int][]baseline.Key
	unused, exceeded baseline.Baseline
	// ofFinding holds the findings that an entry of format 1 accepts.
	ofFinding map[int]bool
}

// Apply drops the findings whose errors a baseline all accepts.
func (r *Report) Apply(accepted baseline.Baseline, sight Sight) {
	m := &matching{Report: r, Sight: sight, accepted: accepted, sent: r.sentKeys(), contests: map[int][]baseline.Key{}, ofFinding: map[int]bool{}}
	m.matchErrors()
	m.matchFindings()
	m.matchHelpers()
	use := &BaselineUse{StaleEntries: []baseline.Entry{}}
	m.renew(use)
	m.keepContestedUnfixed()
	r.Findings, r.Baseline = m.shown(use), use
}

func (m *matching) matchErrors() {
	var all []baseline.Error
	for _, f := range m.Findings {
		errors, passes := f.errors(), f.claim(nil).Passes
		m.errors = append(m.errors, errors)
		for _, e := range errors {
			all = append(all, baseline.Error{Key: e.key, OtherKind: e.OtherKind, Passes: passes})
		}
	}
	match, held := m.accepted.MatchErrors(all, m.isSent)
	m.unused, m.exceeded = match.Unused, match.Exceeded
	for i, errors := range m.errors {
		for j := range errors {
			// A run with fewer flags doesn't show that the fault needs none of the others.
			if errors[j].key.Flags = m.Flags; (baseline.Key{Flags: m.Flags}).ShowsUnder(held[j].Flags) {
				errors[j].key.Flags = held[j].Flags
			}
			if at := m.Findings[i].Key; at.File != errors[j].key.File || at.Declaration != errors[j].key.Declaration {
				errors[j].key.ReportedIn = at.File + " " + at.Declaration
			}
			if match.Verdicts[j] == baseline.Contested {
				m.contests[i] = append(m.contests[i], held[j])
			}
		}
		m.verdicts = append(m.verdicts, match.Verdicts[:len(errors)])
		match.Verdicts, held = match.Verdicts[len(errors):], held[len(errors):]
	}
}

// matchFindings offers the entries of format 1 to the findings that are left.
func (m *matching) matchFindings() {
	entries := slices.DeleteFunc(m.accepted.Entries(), func(e baseline.Entry) bool { return !e.OfFinding })
	if len(entries) == 0 {
		return
	}
	var left []int
	var claims []baseline.Claim
	for i, f := range m.Findings {
		if m.firstShown(i) >= 0 {
			left, claims = append(left, i), append(claims, f.claim(entries))
		}
	}
	match := m.accepted.MatchFindings(claims)
	maps.Copy(m.unused, match.Unused)
	maps.Copy(m.exceeded, match.Exceeded)
	for n, verdict := range match.Verdicts {
		i := left[n]
		if m.ofFinding[i] = verdict.Hides(); verdict == baseline.Contested {
			m.contests[i] = append(m.contests[i], claims[n].Keys()...)
		}
		for j, own := range m.verdicts[i] {
			if own == baseline.New || verdict.Hides() {
				m.verdicts[i][j] = verdict
			}
		}
	}
}

// matchHelpers accepts a helper that is judged by itself, because the run leaves out
// the callers whose entries were reported there.
func (m *matching) matchHelpers() {
	callers := make(map[string][]baseline.Key)
	for key := range m.unused {
		callers[key.ReportedIn] = append(callers[key.ReportedIn], key)
	}
	for i, errors := range m.errors {
		for j, e := range errors {
			if m.verdicts[i][j] != baseline.New || e.key.ReportedIn != "" {
				continue
			}
			if slices.ContainsFunc(callers[e.key.File+" "+e.key.Declaration], func(key baseline.Key) bool {
				isSameFault := key.Rule == e.key.Rule && key.Kind == e.Kind && (e.Code == "" || key.Code == e.Code)
				return isSameFault && !m.Covers(key, false)
			}) {
				m.verdicts[i][j], errors[j].needsNoEntry = baseline.Accepted, true
			}
		}
	}
}

// firstShown returns the index of the gravest error of a finding that isn't accepted, or -1.
func (m *matching) firstShown(finding int) int {
	first, errors := -1, m.errors[finding]
	for j, verdict := range m.verdicts[finding] {
		if !verdict.Hides() && (first < 0 || errors[j].Level < errors[first].Level) {
			first = j
		}
	}
	return first
}

// shown returns the findings that are left, and counts the others.
func (m *matching) shown(use *BaselineUse) (findings []Finding) {
	for i, f := range m.Findings {
		verdicts, first := m.verdicts[i], m.firstShown(i)
		switch {
		case m.Unwanted(f):
		case first < 0:
			use.Hidden++
			use.Moved += count(slices.Contains(verdicts, baseline.Moved))
			use.OfFindings += count(m.ofFinding[i])
		default:
			use.Contested += count(slices.Contains(verdicts, baseline.Contested))
			if slices.ContainsFunc(verdicts, baseline.Verdict.Hides) {
				f = f.toldOf(m.errors[i][first])
			}
			findings = append(findings, f)
		}
	}
	slices.SortStableFunc(findings, compareFindings)
	return findings
}

func count(is bool) int {
	if is {
		return 1
	}
	return 0
}

// toldOf is the finding as it reads for one of its errors, where the others are accepted.
func (f Finding) toldOf(e faulty) Finding {
	f.Pos, f.End, f.Place = e.Pos, e.End, f.files.place(e.fset, e.Pos, e.End)
	f.Kind, f.Level, f.Code, f.Trace, f.Message = e.Kind, e.Level, e.Code, e.Trace, e.Message
	if e.site.File != f.File || e.site.From.Line != f.From.Line {
		f.Message += fmt.Sprintf("; the baseline lacks the error from line %d of %s", e.site.From.Line, e.site.Path)
	}
	return f
}

// keepContestedUnfixed withdraws the fixes of findings that contest an entry
// with one that has no fix. Mending the old fault alone would hand its entry to
// the new one.
func (m *matching) keepContestedUnfixed() {
	blocked := make(map[baseline.Key]bool)
	for i, keys := range m.contests {
		for _, key := range keys {
			blocked[key] = blocked[key] || m.Findings[i].Fix == nil
		}
	}
	for i, keys := range m.contests {
		if slices.ContainsFunc(keys, func(key baseline.Key) bool { return blocked[key] }) {
			m.Findings[i].Fix = nil
		}
	}
}
