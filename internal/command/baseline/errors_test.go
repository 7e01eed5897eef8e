package baseline

import (
	"slices"
	"strings"
	"testing"
)

// keyOf reads a word such as "Ax": an error in A with the message x.
func keyOf(word string) Key { return Key{Declaration: word[:1], Message: word[1:2], Kind: "k"} }

func TestMatchErrors(t *testing.T) {
	// Letters after an error are the declarations that it passes. Sound lists the
	// errors that are sent without the fault.
	for _, c := range []struct {
		name, entries, errors, sound, verdicts string
		unused                                 int
	}{
		{"in place", "Ax Ay Bx", "Ax Ay Cx", "", "AAN", 1},
		{"a new one beside", "Ax", "Ay Ax", "", "NA", 0},
		{"a new caller of a helper", "Ax", "AxH BxH", "", "AN", 0},
		{"the same one again", "Ax", "Ax Ax", "", "CC", 0},
		{"reworded", "Ax Ay", "Av Aw", "", "AA", 0},
		{"reworded, and a new one", "Ax", "Av Aw", "", "CC", 0},
		{"mended, and a new one", "Ax", "Ay", "Ax", "N", 1},
		{"moved into a callee", "Ax", "BxA", "", "M", 0},
		{"moved, and a new one where it was", "Ax", "Ay BxA", "", "NM", 0},
		{"mended, and a new one in a callee", "Ax", "BxA", "Ax", "N", 1},
		{"gone, and another in a callee", "Ax", "ByA", "", "N", 1},
	} {
		b := Baseline{}
		for word := range strings.FieldsSeq(c.entries) {
			b[keyOf(word)]++
		}
		var errors []Error
		for word := range strings.FieldsSeq(c.errors) {
			e := Error{Key: keyOf(word)}
			for _, letter := range word[2:] {
				e.Passes = append(e.Passes, Site{Key: Key{Declaration: string(letter)}})
			}
			errors = append(errors, e)
		}
		m, _ := b.MatchErrors(errors, func(key Key) bool {
			return slices.ContainsFunc(strings.Fields(c.errors+" "+c.sound), func(word string) bool { return keyOf(word) == key })
		})
		var verdicts []byte
		for _, v := range m.Verdicts {
			verdicts = append(verdicts, "NAMC"[v])
		}
		if string(verdicts) != c.verdicts || m.Unused.Total() != c.unused {
			t.Errorf("%s: got %s, and unused %v", c.name, verdicts, m.Unused)
		}
	}
}

func TestAnEntryAppliesToTheOtherKind(t *testing.T) {
	e := Error{Key: keyOf("Ax"), OtherKind: "k"}
	e.Key.Kind = "exact"
	if m, _ := (Baseline{keyOf("Ax"): 1}).MatchErrors([]Error{e}, func(Key) bool { return true }); m.Verdicts[0] != Accepted {
		t.Errorf("got %+v", m)
	}
}
