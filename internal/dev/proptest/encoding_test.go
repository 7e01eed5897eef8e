package proptest

import (
	"cmp"
	"encoding/json"
	"testing"
)

func TestEncoding(t *testing.T) {
	m := newModule(t, "encoding")
	var trials batch
	var entries []entry
	for i := range cmp.Or(*count, 300) {
		e, file := fileProgram(i)
		source := m.write(file, e.pkg, example(encodingPrograms(e.function), i))
		trials, entries = append(trials, &trial{place: file, size: len(source)}), append(entries, e)
	}
	var wires []json.RawMessage
	m.run("runner", entries, &wires)
	sent := make([]envelope, len(trials))
	for i, tr := range trials {
		if err := json.Unmarshal(wires[i], &sent[i]); err != nil {
			t.Fatalf("%s: %v", tr.place, err)
		}
		tr.evidence, tr.faults, tr.debatable = "it sends "+string(wires[i]), faults(sent[i].Error), debatable(sent[i].Error)
	}
	trials.lint(t, m)

	withKnownCode := map[int]bool{}
	for i, rows := range trials.inventory(t, m) {
		for _, r := range rows {
			if !sent[i].fits(r) {
				trials[i].untruths = append(trials[i].untruths, r.String())
			}
			if r.Code.State == "known" {
				withKnownCode[i] = true
			}
		}
	}

	trials.failOn(t, (*trial).falseAlarm, (*trial).miss, (*trial).untruth)
	trials.score(t)
	if 2*len(withKnownCode) < len(trials) {
		t.Errorf("an inventory that knows the code of only %d programs proves too little", len(withKnownCode))
	}
}

// debatable returns the topics on which either verdict is fair: a null member
// can be read as absent or as one of the wrong type, and an empty field as none.
func debatable(e map[string]any) map[topic]bool {
	topics := map[topic]bool{}
	for key, value := range e {
		if value == nil || value == "" {
			topics["errorshape"] = true
			topics["retryrange"] = topics["retryrange"] || key == "retry_after"
		}
	}
	return topics
}
