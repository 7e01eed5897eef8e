package ir

import (
	"slices"
	"strings"
)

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

// IsInit reports whether f, which may be nil, runs when its package is initialized.
func (f *Func) IsInit() bool {
	if f == nil {
		return false
	}
	for _, i := range f.pkg.Inits {
		if f.pkg.Funcs[i] == f {
			return true
		}
	}
	return false
}

// Result returns the type of the last result of f, or nil.
func (f *Func) Result() *Type {
	if len(f.Results) == 0 {
		return nil
	}
	return f.pkg.Types[f.Results[len(f.Results)-1]]
}

// Param returns the type of a parameter.
func (f *Func) Param(i int) *Type { return f.pkg.Types[f.Params[i]] }

// TakesError reports whether a parameter of f has the type error.
func (f *Func) TakesError() bool {
	return slices.ContainsFunc(f.Params, func(id TypeID) bool { return f.pkg.Types[id].IsError() })
}

// ShortName is the name of f without its package.
func (f *Func) ShortName() string {
	_, name := Split(f.Name)
	return name
}

// DisplayName names f, or the function that it is a literal in, as Go would.
func (f *Func) DisplayName() string {
	name, _, _ := strings.Cut(f.ShortName(), "$")
	name, _, _ = strings.Cut(name, "#")
	return f.pkg.Name + "." + name
}

// IsConstructor reports whether f always returns the one value that it makes, or
// only calls another function for it. One that returns no interface may branch first,
// unless it makes its value of an error, as an edge does.
func (f *Func) IsConstructor() bool { return f.isConstructor }

func (f *Func) constructs() bool {
	if len(f.Results) != 1 || len(f.Blocks) == 1 {
		return len(f.Results) == 1
	}
	returns := 0
	return !slices.ContainsFunc(f.Instrs, func(in Instr) bool {
		if in.Op != Return {
			return false
		}
		made := f.Def(in.Args[0])
		isMaking := made != nil && (made.Callee() != "" || made.Op == Alloc && !f.TakesError())
		if returns++; returns == 1 && isMaking && f.Result().Kind == PointerKind && in.Block == int32(len(f.Blocks)-1) {
			return false
		}
		for made != nil && (made.Op == Box || made.Op == Retype || made.Op == Convert) {
			made = f.Def(made.Args[0])
		}
		if made != nil && made.Op == Load && made.Type().Kind == StructKind && f.Result().Kind == InterfaceKind {
			made = f.Def(made.Args[0])
		}
		return made == nil || made.Op != Alloc || made.Block != 0
	})
}

// IsLiteral reports whether f is a function literal or a wrapper.
func (f *Func) IsLiteral() bool { return strings.Contains(f.ShortName(), "$") }

// SameExpr reports whether two operands are one value, or read one place.
func (f *Func) SameExpr(a, b Operand) bool {
	if a.Kind != b.Kind || a.Kind != Register {
		return a.Kind == b.Kind && a.Value == b.Value
	}
	x, y := f.Def(a), f.Def(b)
	if x == nil || y == nil || a.Reg == b.Reg {
		return a.Reg == b.Reg
	}
	switch x.Op {
	case Load, FieldAddr, FieldOf, Lookup, IndexAddr, Box, Retype, Convert:
		return x.Op == y.Op && x.Index == y.Index && slices.EqualFunc(x.Args, y.Args, f.SameExpr)
	}
	return false
}

// IsGiven reports whether addr is part of a value that f gets from elsewhere,
// or of a copy of one. The result of a function that it names counts with anyCall.
func (f *Func) IsGiven(addr Operand, copies int, anyCall bool) bool {
	def := f.Def(addr)
	if def == nil {
		return addr.Kind == Register
	}
	switch def.Op {
	case FieldAddr, FieldOf, Load, Lookup, Extract, Assert, IndexAddr:
		return f.IsGiven(def.Args[0], copies, anyCall)
	case Call:
		return anyCall || f.Method || def.Callee() == "" || def.Callee() == "errors AsType"
	case Alloc:
		for _, in := range f.Instrs[int(addr.Reg)-f.FirstInstr():] {
			if in.Op == Store && in.Args[0] == addr {
				return copies > 0 && f.IsGiven(in.Args[1], copies-1, anyCall)
			}
		}
		return def.Type().Elem().Kind == PointerKind // the target of errors.As
	}
	return def.Op == Invoke || def.Op == Receive || def.Op == Select || def.Op == Phi || def.Name == "recover"
}
