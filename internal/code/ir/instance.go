package ir

import "strings"

// The instances of a generic type share an ID, since they share their code. Their type
// arguments tell them apart.

// IsOpen reports whether a type parameter is among the type arguments.
func (t *Type) IsOpen() bool { return strings.Contains(t.Args, "?") }

// IsOtherInstance reports whether two types with one ID surely have different type arguments.
func (t *Type) IsOtherInstance(other *Type) bool {
	return t.Args != other.Args && !t.IsOpen() && !other.IsOpen()
}

// Instantiate returns an open type with what resolve makes of each type argument.
func (t *Type) Instantiate(resolve func(*Type) *Type) *Type {
	if t.Kind == PointerKind && t.Name == "" {
		return PointerTo(t.Elem().Instantiate(resolve))
	}
	args := make([]*Type, len(t.ArgIDs))
	for i, id := range t.ArgIDs {
		args[i] = resolve(t.pkg.Types[id])
	}
	instance := *t
	instance.Args = SpellArgs(args)
	return &instance
}

// SpellArgs returns the Args of a type with these type arguments.
func SpellArgs(args []*Type) string {
	var b strings.Builder
	for _, arg := range args {
		b.WriteString("[" + arg.ID + arg.Args + "]")
	}
	return b.String()
}
