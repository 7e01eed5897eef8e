package report

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// BaselineUse says how a baseline met a run's findings.
type BaselineUse struct {
	// Hidden counts the findings that it accepted.
	Hidden int `json:"hidden"`
	// Stale counts those that it would accept, but that are gone.
	Stale int `json:"stale"`
	// Moved counts the hidden findings whose entry is at a place that they pass.
	Moved int `json:"moved"`
	// Contested counts the findings that are shown because their entry is exceeded.
	Contested    int              `json:"-"`
	StaleEntries []baseline.Entry `json:"stale_entries"`
	// Pruned is the baseline without what is stale, and with each entry at its
	// finding's own place.
	Pruned baseline.Baseline `json:"-"`
}

// AsBaseline returns a baseline that accepts the report's findings.
func (r *Report) AsBaseline() baseline.Baseline {
	b := make(baseline.Baseline)
	for _, f := range r.Findings {
		b[f.Key]++
	}
	return b
}

// Drop removes the unwanted findings, and returns the keys of the entries that
// would have applied to them.
func (r *Report) Drop(unwanted func(Finding) bool) map[baseline.Key]bool {
	keys := make(map[baseline.Key]bool)
	r.Findings = slices.DeleteFunc(r.Findings, func(f Finding) bool {
		if !unwanted(f) {
			return false
		}
		for _, key := range f.claim().Keys() {
			keys[key] = true
		}
		return true
	})
	return keys
}

// Apply drops the findings that a baseline accepts. An entry left over is
// stale only where covered says that the run would have found it.
func (r *Report) Apply(accepted baseline.Baseline, covered func(baseline.Key) bool) {
	claims, entries := make([]baseline.Claim, len(r.Findings)), accepted.Entries()
	for i, f := range r.Findings {
		claims[i] = f.claim()
		// Which of its codes a shared finding names is not its identity.
		for _, entry := range entries {
			if !f.Shared {
				break
			}
			anyCode := f.Key
			if anyCode.Code = entry.Code; entry.Key == anyCode {
				claims[i].Passes = append(claims[i].Passes, baseline.Site{Key: anyCode, Line: f.From.Line, Column: f.From.Column})
			}
		}
	}
	match := accepted.Match(claims)
	use := &BaselineUse{StaleEntries: []baseline.Entry{}, Pruned: match.Pinned.Keeping(accepted, covered)}
	r.keepContestedUnfixed(claims, match.Verdicts)
	var shown []Finding
	for i, verdict := range match.Verdicts {
		switch verdict {
		case baseline.Moved:
			use.Moved++
		case baseline.Contested:
			use.Contested++
		}
		if !verdict.Hides() {
			shown = append(shown, r.Findings[i])
		}
	}
	use.Hidden = len(r.Findings) - len(shown)
	r.Findings, r.Baseline = shown, use
	// A broken package's findings are missing, not mended.
	if len(r.Problems) > 0 {
		return
	}
	for _, entry := range match.Unused.Entries() {
		if covered(entry.Key) {
			use.Stale += entry.Count
			use.StaleEntries = append(use.StaleEntries, entry)
		}
	}
}

// keepContestedUnfixed withdraws the fixes of findings that contest an entry
// with one that has no fix. Mending the old fault alone would hand its entry to
// the new one.
func (r *Report) keepContestedUnfixed(claims []baseline.Claim, verdicts []baseline.Verdict) {
	blocked := make(map[baseline.Key]bool)
	for i, claim := range claims {
		if verdicts[i] == baseline.Contested && r.Findings[i].Fix == nil {
			for _, key := range claim.Keys() {
				blocked[key] = true
			}
		}
	}
	for i, claim := range claims {
		if verdicts[i] == baseline.Contested && slices.ContainsFunc(claim.Keys(), func(key baseline.Key) bool { return blocked[key] }) {
			r.Findings[i].Fix = nil
		}
	}
}

// claim has the places of f's trace, and the others that its errors pass.
func (f Finding) claim() baseline.Claim {
	var sites []baseline.Site
	for _, twin := range append([]Finding{f}, f.twins...) {
		add := func(pos token.Pos, code, kind string) {
			if pos.IsValid() {
				at := f.files.place(twin.fset, pos, token.NoPos)
				key := f.files.key(twin.fset, audit.Finding{Pos: pos, Rule: f.Rule, Kind: cmp.Or(kind, f.Kind), Code: code})
				sites = append(sites, baseline.Site{Key: key, Line: at.From.Line, Column: at.From.Column})
			}
		}
		for _, step := range twin.Trace {
			add(step.Pos, twin.Code, "")
		}
		for _, passage := range twin.Also {
			add(passage.Pos, twin.Code, passage.Kind)
			add(passage.Pos, passage.Code, passage.Kind)
		}
	}
	return baseline.Claim{Key: f.Key, Passes: sites}
}

func (fs *files) key(fset *token.FileSet, f audit.Finding) baseline.Key {
	return baseline.Key{
		File:        fs.place(fset, f.Pos, token.NoPos).RepoPath,
		Declaration: fs.declaration(fset, f.Pos),
		Rule:        f.Rule,
		Kind:        f.Kind,
		Code:        validText(f.Code),
	}
}

// fingerprint tells a finding from all others, and is as stable as its key.
func (f Finding) fingerprint() string {
	k := f.Key
	sum := sha256.Sum256([]byte(strings.Join([]string{k.File, k.Declaration, k.Rule, k.Kind, k.Code}, "\x00")))
	return fmt.Sprintf("%x:%d", sum[:16], f.Ordinal+1)
}
