package ir

// Dispatcher returns a function that only makes a call of f through an interface: its
// parameters are the operands of that call. It has no place in the source.
func (f *Func) Dispatcher(call *Instr) *Func {
	d := &Func{Name: Qualify(f.pkg.Path, f.TypeOf(call.Args[0]).Name+"."+call.Name+"$dispatcher"), pkg: f.pkg}
	invoke := Instr{Op: Invoke, Name: call.Name, Variadic: call.Variadic, TypeID: call.TypeID}
	for i, arg := range call.Args {
		d.Params, invoke.Args = append(d.Params, arg.Type), append(invoke.Args, Operand{Kind: Register, Reg: int32(i), Type: arg.Type})
	}
	add := func(in Instr) Operand {
		in.typ, in.number = f.pkg.Types[in.TypeID], int32(len(d.Instrs))
		d.Instrs = append(d.Instrs, in)
		return Operand{Kind: Register, Reg: int32(len(d.Params)) + in.number, Type: in.TypeID}
	}
	results := []Operand{add(invoke)}
	if all, t := results[0], call.Type(); t.Kind == TupleKind {
		results = nil
		for i, field := range t.Fields {
			results = append(results, add(Instr{Op: Extract, Index: int32(i), Args: []Operand{all}, TypeID: field.Type}))
		}
	}
	for _, result := range results {
		d.Results = append(d.Results, result.Type)
	}
	add(Instr{Op: Return, Args: results})
	d.Blocks = []Block{{End: int32(len(d.Instrs)), Loop: NoLoop}}
	return d
}
