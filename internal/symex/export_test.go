package symex

// AssumeEqual lets the tests ask whether a path allows a value.
func (m *Machine) AssumeEqual(s *State, x, y *Value) bool { return m.assumeEqual(s, x, y) }
