package scope

// A Unit is a package, as far as that decides whether it is read.
type Unit struct {
	Imports []*Unit
	// Own is set for the user's code.
	Own bool
	// Read is set at first where the package matters.
	Read bool
}

// MarkLayers marks as read the user's packages that never name AdCP, and may be
// layers of a seller: all that a package which matters imports, however indirectly.
func MarkLayers(units []*Unit) {
	for _, u := range units {
		if u.Read {
			u.markImports()
		}
	}
}

func (u *Unit) markImports() {
	for _, imported := range u.Imports {
		if imported.Own && !imported.Read {
			imported.Read = true
			imported.markImports()
		}
	}
}
