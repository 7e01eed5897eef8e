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
		b[Key{Declaration: string(letter)}]++
	}
	return b
}

// claims reads words such as "TH1": a finding in T that passes line 1 of H.
func claims(words string) (list []Claim) {
	for word := range strings.FieldsSeq(words) {
		c := Claim{Key: Key{Declaration: word[:1]}}
		for i := 1; i < len(word); i += 2 {
			c.Passes = append(c.Passes, Site{Key: Key{Declaration: word[i : i+1]}, Line: int(word[i+1])})
		}
		list = append(list, c)
	}
	return list
}

func TestMatch(t *testing.T) {
	// A verdict is written as the first letter of its name.
	for _, c := range []struct{ name, entries, claims, verdicts, unused, pinned string }{
		{"in place", "AAB", "A A C", "AAN", "B", "AA"},
		{"exceeded", "AB", "A A B", "CCA", "", "AB"},
		{"moved", "H", "TH1", "M", "", "T"},
		{"own place first", "H", "TH1 H", "NA", "", "H"},
		{"several became one", "ABC", "TA1B1C1", "M", "BC", "T"},
		{"one became several", "H", "AH1 BH1 C", "MMN", "", "AB"},
		{"a second fault where one has moved from", "H", "AH1 BH2", "CC", "", "H"},
		{"moved next to another", "PQ", "QP1 Q", "MA", "", "QQ"},
		{"moved to where another has moved from", "PQ", "QP1 RQ1", "MM", "", "QR"},
		{"the first has a choice", "PQ", "AP1Q1 BP2", "MM", "", "AB"},
	} {
		m := entries(c.entries).Match(claims(c.claims))
		var verdicts []byte
		for _, v := range m.Verdicts {
			verdicts = append(verdicts, "NAMC"[v])
		}
		if string(verdicts) != c.verdicts || !maps.Equal(m.Unused, entries(c.unused)) || !maps.Equal(m.Pinned, entries(c.pinned)) {
			t.Errorf("%s: got %s, unused %v, pinned %v", c.name, verdicts, m.Unused, m.Pinned)
		}
	}
}

func TestPinningEndsTheSharing(t *testing.T) {
	pinned := entries("H").Match(claims("AH1 BH1")).Pinned
	if got := pinned.Match(claims("AH1 BH1 CH1")).Verdicts; !got[0].Hides() || !got[1].Hides() || got[2] != New {
		t.Errorf("got %v", got)
	}
}

func TestKeeping(t *testing.T) {
	got := entries("AC").Keeping(entries("AABCC"), func(k Key) bool { return k.Declaration != "C" })
	if !maps.Equal(got, entries("ACC")) {
		t.Errorf("got %v", got)
	}
}
