package proptest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"slices"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/commandtest"
)

func TestLayeredSellers(t *testing.T) {
	m := newModule(t, "layered")
	var (
		sellers []*seller
		trials  batch
		entries []entry
	)
	for i := range cmp.Or(*count, 30) {
		s, folder := example(layeredSellers, i), fmt.Sprint("p", i)
		trials = append(trials, &trial{place: folder, size: s.writeTo(m, folder), evidence: "planted: " + string(s.planted)})
		sellers, entries = append(sellers, s), append(entries, entry{folder + "/app", "Start"})
	}
	var sent [][][]envelope
	// Each seller has a main of its own, so this one is out of adcplint's sight.
	m.run("_runner", entries, &sent)
	rows := trials.inventory(t, m)
	for i, tr := range trials {
		sellers[i].judge(tr, sent[i])
		sellers[i].compareInventory(tr, rows[i], slices.Concat(sent[i]...))
		if sellers[i].planted == noFault && len(tr.faults) > 0 {
			t.Fatalf("the generator meant %s to be right, but it has %v", tr.place, tr.faults)
		}
	}
	trials.lint(t, m)

	trials.failOn(t, (*trial).falseAlarm, (*trial).miss, (*trial).untruth)
	trials.score(t)
}

// writeTo writes the seller's packages below folder, and returns their size.
func (s *seller) writeTo(m module, folder string) (size int) {
	var own []string
	for pkg := range s.decls {
		own = append(own, path.Join(folder, pkg))
	}
	slices.Sort(own)
	for pkg, decls := range s.decls {
		size += len(m.write(path.Join(folder, pkg, pkg+".go"), pkg, expand(decls, "FOLDER", modulePath+"/"+folder), own...))
	}
	return size
}

// judge records the faults in the responses to each op.
func (s *seller) judge(tr *trial, byOp [][]envelope) {
	tr.faults = map[topic]bool{}
	if s.planted == flattened {
		// The lost error never reaches the edge that would finish it.
		tr.debatable = map[topic]bool{"recovery": true, "errordetails": true}
	}
	for op, responses := range byOp {
		for _, response := range responses {
			found := faults(response.Error)
			if op < len(s.failures) && s.failures[op].birth == asAdCPError && response.Error["code"] != s.failures[op].code {
				found["errortransport"] = true
			}
			if len(found) > 0 && len(tr.faults) == 0 {
				encoded, _ := json.Marshal(response.Error) // it was just decoded
				tr.evidence += fmt.Sprintf("; op %d sends %s", op, encoded)
			}
			maps.Copy(tr.faults, found)
		}
	}
}

// compareInventory wants a row for each code that is sent, and a response for each row.
func (s *seller) compareInventory(tr *trial, rows []commandtest.Row, responses []envelope) {
	for _, r := range rows {
		isSent := slices.ContainsFunc(responses, func(e envelope) bool { return e.fits(r) })
		// An error that is built and lost may be listed as it stands.
		isLost := s.planted == flattened && r.Code.Value == s.victim.code
		if !isSent && !isLost {
			tr.untruths = append(tr.untruths, fmt.Sprintf("no run sends %v", r))
		}
	}
	for _, e := range responses {
		if !slices.ContainsFunc(rows, func(r commandtest.Row) bool { return r.Code.Value == e.Error["code"] }) {
			tr.untruths = append(tr.untruths, fmt.Sprintf("%s has no row for %v", tr.place, e.Error["code"]))
		}
	}
}
