package symex

import (
	"iter"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Note keeps a number with a path, for a host that has to know what the path has told
// the world so far. It is kept in memory, so paths with different notes stay apart.
func (m *Machine) Note(s *State, key string, n int) {
	if m.Noted(s, key) != n {
		m.write(s, m.noteObject(key), intOf(n))
	}
}

// Noted returns what the path has last noted under a key, or 0.
func (m *Machine) Noted(s *State, key string) int {
	m.footprint.readsNotes = true
	n, _ := m.read(s, m.noteObject(key)).integer()
	return n
}

// noteObject is a variable of no package. It isn't shared, so each run starts it anew.
func (m *Machine) noteObject(key string) *object {
	name := ir.Qualify("", key)
	if m.globals[name] == nil {
		m.globals[name] = m.newObject(intOf(0))
		m.notes = append(m.notes, m.globals[name])
	}
	return m.globals[name]
}

// copyNotes gives a summary's first path the notes of its caller, and returns a number for them.
func (m *Machine) copyNotes(from, to *State) (sum feature) {
	for _, obj := range m.notes {
		if note := m.read(from, obj); !note.Const.IsZero() {
			m.write(to, obj, note)
			sum = mix(mix(sum, feature(obj.id)), hashOf(note.Const))
		}
	}
	return sum
}

// A Test is a question with a constant string that a path has put to an unknown value:
// whether it equals the string, has it as a prefix, has the type with that ID, and so on.
type Test struct {
	// Subject is the symbol of the value.
	Subject int
	Text    string
	Passed  bool
}

// Tests yields those of the path's constraints that are tests.
func (s *State) Tests() iter.Seq[Test] {
	return func(yield func(Test) bool) {
		for _, f := range s.constraints.All() {
			for _, test := range f.tests() {
				if test.Text != "" && !yield(test) {
					return
				}
			}
		}
	}
}

// forgetTestsBeside drops the tests of what v doesn't hold, such as which route a request has taken.
func (m *Machine) forgetTestsBeside(s *State, v *Value) {
	w := featureWalk{Machine: m, s: s, symbols: make(map[int]bool)}
	w.root(v, 0)
	for id, f := range m.Fork(s).constraints.All() {
		if !w.symbols[id] && slices.ContainsFunc(f.tests(), func(test Test) bool { return test.Text != "" && !w.symbols[test.Subject] }) {
			s.constraints.Set(s.owner, id, nil)
		}
	}
}

func (f *constraint) tests() (tests []Test) {
	if inputs := f.sym.inputs; f.exact && f.is.Kind == ir.BoolScalar {
		i := slices.IndexFunc(inputs, func(v *Value) bool { return v.Kind == Constant && v.Const.Kind == ir.StringScalar })
		if i < 1 {
			return nil
		}
		return []Test{{inputs[0].Symbol(), inputs[i].Const.Text, !f.is.IsZero()}}
	}
	if f.exact {
		return []Test{{f.sym.id, f.is.Text, true}}
	}
	for _, c := range f.not {
		tests = append(tests, Test{f.sym.id, c.Text, false})
	}
	return tests
}
