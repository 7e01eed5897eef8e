package baseline

import (
	"maps"
	"strings"
	"testing"
)

// entries reads a letter for each accepted finding: the name of its declaration.
func entries(letters string) Baseline {
	b := Baseline{}
	for _, letter := range letters {
		b[Key{Declaration: string(letter), OfFinding: true}]++
	}
	return b
}

// claims reads words such as "TH1": a finding in T that passes line 1 of H.
func claims(words string) (list []Claim) {
	for word := range strings.FieldsSeq(words) {
		c := Claim{Key: Key{Declaration: word[:1], OfFinding: true}}
		for i := 1; i < len(word); i += 2 {
			c.Passes = append(c.Passes, Site{Key: Key{Declaration: word[i : i+1], OfFinding: true}, Line: int(word[i+1])})
		}
		list = append(list, c)
	}
	return list
}

func TestMatchFindings(t *testing.T) {
	// A verdict is written as the first letter of its name.
	for _, c := range []struct{ name, entries, claims, verdicts, unused, exceeded string }{
		{"in place", "AAB", "A A C", "AAN", "B", ""},
		{"exceeded", "AB", "A A B", "CCA", "", "A"},
		{"moved", "H", "TH1", "M", "", ""},
		{"own place first", "H", "TH1 H", "NA", "", ""},
		{"several became one", "ABC", "TA1B1C1", "M", "BC", ""},
		{"one became several", "H", "AH1 BH1 C", "MMN", "", ""},
		{"a second fault where one has moved from", "H", "AH1 BH2", "CC", "", "H"},
		{"moved next to another", "PQ", "QP1 Q", "MA", "", ""},
		{"moved to where another has moved from", "PQ", "QP1 RQ1", "MM", "", ""},
		{"the first has a choice", "PQ", "AP1Q1 BP2", "MM", "", ""},
	} {
		m := entries(c.entries).MatchFindings(claims(c.claims))
		var verdicts []byte
		for _, v := range m.Verdicts {
			verdicts = append(verdicts, "NAMC"[v])
		}
		if string(verdicts) != c.verdicts || !maps.Equal(m.Unused, entries(c.unused)) || !maps.Equal(m.Exceeded, entries(c.exceeded)) {
			t.Errorf("%s: got %s, unused %v, exceeded %v", c.name, verdicts, m.Unused, m.Exceeded)
		}
	}
}
