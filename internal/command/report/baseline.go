package report

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/baseline"
)

// AsBaseline returns a baseline that accepts the report's findings.
func (r *Report) AsBaseline() baseline.Baseline {
	b := make(baseline.Baseline)
	for _, f := range r.Findings {
		b[f.Key]++
	}
	return b
}

// Apply drops the findings that a baseline accepts. An entry left over is
// stale only where covered says that the run would have found it.
func (r *Report) Apply(accepted baseline.Baseline, covered func(baseline.Key) bool) {
	left := maps.Clone(accepted)
	all := len(r.Findings)
	r.Findings = slices.DeleteFunc(r.Findings, func(f Finding) bool { return left.Take(f.Key) })
	r.Baseline = &BaselineUse{Hidden: all - len(r.Findings)}
	// A broken package's findings are missing, not mended.
	if len(r.Problems) > 0 {
		return
	}
	for key, count := range left {
		if covered(key) {
			r.Baseline.Stale += count
		}
	}
}

// fingerprint tells a finding from all others, and is as stable as its key.
func (f Finding) fingerprint() string {
	k := f.Key
	sum := sha256.Sum256([]byte(strings.Join([]string{k.File, k.Declaration, k.Rule, k.Kind, k.Code}, "\x00")))
	return fmt.Sprintf("%x:%d", sum[:16], f.Ordinal+1)
}
