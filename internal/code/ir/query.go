package ir

import "strings"

// TypeOf returns the type of an operand of f.
func (f *Func) TypeOf(arg Operand) *Type { return f.pkg.Types[arg.Type] }

// Def returns the instruction whose value the operand is, or nil.
func (f *Func) Def(arg Operand) *Instr {
	if i := int(arg.Reg) - f.FirstInstr(); arg.Kind == Register && i >= 0 {
		return &f.Instrs[i]
	}
	return nil
}

// Unbox returns what was put in the interface arg, if f shows that, else arg.
func (f *Func) Unbox(arg Operand) Operand {
	if def := f.Def(arg); def != nil && def.Op == Box {
		return def.Args[0]
	}
	return arg
}

// Text returns the value of an operand that is a string constant.
func (f *Func) Text(arg Operand) (string, bool) {
	if arg = f.Unbox(arg); arg.Kind == Constant && arg.Value.Kind == StringScalar {
		return arg.Value.Text, true
	}
	return "", false
}

// StoredField returns the struct type and the field that in writes, if it is
// a store to a field.
func (f *Func) StoredField(in *Instr) (owner *Type, field int, ok bool) {
	if in.Op != Store {
		return nil, 0, false
	}
	addr := f.Def(in.Args[0])
	if addr == nil || addr.Op != FieldAddr {
		return nil, 0, false
	}
	return f.TypeOf(addr.Args[0]).Deref(), int(addr.Index), true
}

// IsInit reports whether f runs when its package is initialized.
func (f *Func) IsInit() bool {
	for _, i := range f.pkg.Inits {
		if f.pkg.Funcs[i] == f {
			return true
		}
	}
	return false
}

// IsLiteralIn reports whether f is a function literal in the body of outer.
func (f *Func) IsLiteralIn(outer *Func) bool {
	rest, ok := strings.CutPrefix(f.Name, outer.Name)
	return ok && strings.HasPrefix(rest, "$")
}
