// Package slice computes a backward slice of a program: the values that may flow into
// some instructions, such as those that write the members of an error.
//
// The slice is flow-insensitive and field-based: all instances of a struct type share
// their fields. A call goes to its static callee, to each implementation of an interface,
// or to each function of the same shape that is used as a value. A branch counts only in
// a function that chooses a scalar of the slice, and so do the keys and arguments that pick a
// struct with a string in it. Values of type error end the slice, since
// its user keeps all errors apart anyway.
//
// It misses flows through reflection and through memory that only a library knows. What is
// outside the slice is merged into an unknown value, so that costs a finding at worst.
package slice

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
)

// A Slice is the values that some instructions depend on.
type Slice struct {
	// Seeded holds the IDs of the structs to whose fields those instructions store.
	Seeded map[string]bool

	prog *program.Program
	index
	funcs   map[*ir.Func]*function
	fields  map[field]bool
	globals map[string]bool
	work    []register
}

// A function is the part of the slice in one function.
type function struct {
	regs, results []bool
	hasBranches   bool
	// uses lists the instructions that have each register as an operand.
	uses [][]*ir.Instr
}

type register struct {
	fn  *ir.Func
	reg int
}

type field struct {
	owner string
	index int32
}

// Of returns the slice of the operands that seeds picks of each instruction.
func Of(prog *program.Program, seeds func(*ir.Func, *ir.Instr) []ir.Operand) *Slice {
	s := &Slice{
		Seeded: make(map[string]bool), prog: prog, index: indexOf(prog),
		funcs: make(map[*ir.Func]*function), fields: make(map[field]bool), globals: make(map[string]bool),
	}
	for fn, in := range prog.Instrs {
		if operands := seeds(fn, in); operands != nil {
			s.addOperands(fn, operands)
			s.addBranches(fn)
			if owner, _, isField := fn.StoredField(in); isField {
				s.Seeded[owner.ID] = true
			}
		}
	}
	for ; len(s.work) > 0; s.work = s.work[1:] {
		s.addSources(s.work[0])
		s.addWrites(s.work[0])
	}
	s.index, s.work = index{}, nil
	return s
}

// Has reports whether a register of fn is in the slice. All of a function are that the
// program doesn't have, such as a stub.
func (s *Slice) Has(fn *ir.Func, reg int) bool {
	if f := s.funcs[fn]; f != nil {
		return f.regs[reg]
	}
	return s.prog.Func(fn.Name) != fn
}

// HasValue reports whether the value of an instruction of fn is in the slice.
func (s *Slice) HasValue(fn *ir.Func, in *ir.Instr) bool {
	if s.funcs[fn] == nil {
		return s.Has(fn, 0)
	}
	return s.Has(fn, site{fn, in}.register())
}

// HasResult reports whether a result of fn is in the slice.
func (s *Slice) HasResult(fn *ir.Func, i int) bool {
	if f := s.funcs[fn]; f != nil {
		return f.results[i]
	}
	return s.prog.Func(fn.Name) != fn
}

// HasField reports whether a field of a struct is in the slice.
func (s *Slice) HasField(t *ir.Type, i int) bool { return s.fields[field{t.ID, int32(i)}] }

// Enters reports whether any value of fn is in the slice.
func (s *Slice) Enters(fn *ir.Func) bool { return s.funcs[fn] != nil || s.prog.Func(fn.Name) != fn }

func (s *Slice) of(fn *ir.Func) *function {
	f := s.funcs[fn]
	if f == nil {
		n := fn.FirstInstr() + len(fn.Instrs)
		f = &function{regs: make([]bool, n), results: make([]bool, len(fn.Results)), uses: make([][]*ir.Instr, n)}
		for i := range fn.Instrs {
			for _, arg := range fn.Instrs[i].Args {
				if arg.Kind == ir.Register {
					f.uses[arg.Reg] = append(f.uses[arg.Reg], &fn.Instrs[i])
				}
			}
		}
		s.funcs[fn] = f
	}
	return f
}

func (s *Slice) addRegister(fn *ir.Func, reg int) {
	if f := s.of(fn); !f.regs[reg] {
		f.regs[reg], s.work = true, append(s.work, register{fn, reg})
	}
}

// addWrapped adds the fields of a library's wrapper around a value, such as an optional. The
// program never names them.
func (s *Slice) addWrapped(t *ir.Type) {
	if t.Kind == ir.StructKind && s.prog.IsLibrary(t.Pkg) && !s.prog.IsError(ir.PointerTo(t)) {
		for i := range t.Fields {
			s.addField(field{t.ID, int32(i)})
		}
	}
}

func (s *Slice) addOperands(fn *ir.Func, args []ir.Operand) {
	for _, arg := range args {
		switch {
		case arg.Kind == ir.Register && !fn.TypeOf(arg).IsError():
			s.addRegister(fn, int(arg.Reg))
			s.addWrapped(fn.TypeOf(arg))
		case arg.Kind == ir.GlobalAddr && !s.globals[arg.Value.Text]:
			s.globals[arg.Value.Text] = true
			for _, use := range s.globalUses[arg.Value.Text] {
				s.addWrite(use, arg)
			}
		}
	}
}

func (s *Slice) addBranches(fn *ir.Func) {
	if f := s.of(fn); !f.hasBranches {
		f.hasBranches = true
		for _, block := range fn.Blocks {
			if last := &fn.Instrs[block.End-1]; last.Op == ir.If && isCase(fn, fn.Def(last.Args[0])) {
				s.addOperands(fn, last.Args)
			}
		}
	}
}

// isCase reports whether a condition is a flag, or compares a scalar with a constant that
// isn't empty, as a switch over kinds does. Test is nil for a parameter.
func isCase(fn *ir.Func, test *ir.Instr) bool {
	if test == nil || test.Op == ir.Load || test.Op == ir.FieldOf {
		return true
	}
	return test.Op == ir.Binary && slices.ContainsFunc(test.Args, func(arg ir.Operand) bool {
		return arg.Kind == ir.Constant && (!arg.Value.IsZero() || fn.TypeOf(arg).Enum != nil)
	})
}

// choosesConstant reports whether any of some operands is a string or a number that is written out.
func choosesConstant(args []ir.Operand) bool {
	return slices.ContainsFunc(args, func(arg ir.Operand) bool {
		return arg.Kind == ir.Constant && arg.Value.Kind != ir.BoolScalar && !arg.Value.IsZero()
	})
}

// addSources adds what a register is computed from.
func (s *Slice) addSources(r register) {
	fn := r.fn
	if r.reg < fn.FirstInstr() {
		for _, call := range s.callers(fn, r.reg) {
			s.addOperands(call.fn, call.argument(fn, r.reg))
		}
		return
	}
	switch in := &fn.Instrs[r.reg-fn.FirstInstr()]; in.Op {
	case ir.FieldAddr, ir.FieldOf:
		owner := fn.TypeOf(in.Args[0]).Deref()
		if s.addField(field{owner.ID, in.Index}); in.Type().Deref().Kind == ir.StringKind {
			s.addChoices(owner.ID)
		}
	case ir.Extract:
		if call := fn.Def(in.Args[0]); call != nil && (call.Op == ir.Call || call.Op == ir.Invoke) {
			s.of(fn).regs[in.Args[0].Reg] = true
			s.addResult(site{fn, call}, int(in.Index))
		} else {
			s.addOperands(fn, in.Args)
		}
	case ir.Call, ir.Invoke:
		s.addResult(site{fn, in}, 0)
	case ir.Lookup:
		s.addOperands(fn, in.Args)
		s.addKey(site{fn, in})
	case ir.Receive, ir.Select:
		for _, send := range s.sends {
			s.addOperands(send.fn, send.in.Args[1:])
		}
		s.sends = nil
	default:
		if s.addOperands(fn, in.Args); in.Op == ir.Phi && fn.Blocks[in.Block].Loop != in.Block && choosesConstant(in.Args) {
			s.addBranches(fn)
		}
	}
}

func (s *Slice) addField(f field) {
	if !s.fields[f] {
		s.fields[f] = true
		for _, addr := range s.fieldAddrs[f] {
			for _, use := range s.uses(addr) {
				s.addWrite(site{addr.fn, use}, ir.Operand{Kind: ir.Register, Reg: int32(addr.reg)})
			}
		}
	}
}

// addKey adds the key of a lookup, with each of its fields.
func (s *Slice) addKey(lookup site) {
	s.addOperands(lookup.fn, lookup.in.Args[1:])
	key := lookup.fn.TypeOf(lookup.in.Args[1])
	for i := range key.Fields {
		s.addField(field{key.ID, int32(i)})
	}
}

// addChoices adds what picks one struct of a type rather than another, as a key picks a row.
func (s *Slice) addChoices(owner string) {
	for _, lookup := range s.lookups[owner] {
		s.addKey(lookup)
	}
	for _, fn := range s.choosers[owner] {
		s.of(fn).results[0] = true
		for i := range fn.Params {
			if fn.Param(i).IsScalar() {
				s.addRegister(fn, i)
			}
		}
	}
	delete(s.lookups, owner)
	delete(s.choosers, owner)
}

// uses returns the instructions that read a register, without adding its function.
func (s *Slice) uses(r register) (uses []*ir.Instr) {
	def := &r.fn.Instrs[r.reg-r.fn.FirstInstr()]
	for i := r.reg - r.fn.FirstInstr(); i < int(r.fn.Blocks[max(def.Block, def.LastUse)].End); i++ {
		if use := &r.fn.Instrs[i]; slices.ContainsFunc(use.Args, func(arg ir.Operand) bool { return r.fn.Def(arg) == def }) {
			uses = append(uses, use)
		}
	}
	return uses
}

func (s *Slice) addResult(call site, i int) {
	if call.in.Name == "Error" {
		return
	}
	callees := s.callees(call)
	if callees == nil {
		s.addData(call)
		s.addAttributes(call)
	}
	for _, fn := range callees {
		if i >= len(fn.Results) || s.of(fn).results[i] {
			continue
		}
		s.of(fn).results[i] = true
		for _, block := range fn.Blocks {
			if last := &fn.Instrs[block.End-1]; last.Op == ir.Return {
				if s.addOperands(fn, last.Args[i:i+1]); choosesConstant(last.Args[i : i+1]) {
					s.addBranches(fn)
				}
			}
		}
	}
}

// addData adds the arguments of an external call, but no object such as a context or a
// connection. That holds too much to say where an answer comes from.
func (s *Slice) addData(call site) {
	s.addOperands(call.fn, slices.DeleteFunc(slices.Clone(call.in.Args), func(arg ir.Operand) bool {
		t := call.fn.TypeOf(arg)
		return t.Kind == ir.InterfaceKind && len(t.Methods) > 0 || t.Kind == ir.PointerKind && !s.isContainer(t)
	}))
}

// addAttributes adds all that the program gives a library as a value of any type, where the
// call takes such a value out of an error again.
func (s *Slice) addAttributes(call site) {
	library, _ := ir.Split(call.in.Callee())
	if holdsAny(call.in.Type()) && slices.ContainsFunc(call.in.Args, func(arg ir.Operand) bool {
		return call.fn.TypeOf(arg).IsError() || s.prog.IsError(call.fn.TypeOf(arg))
	}) {
		for _, giver := range s.libraryCalls[library] {
			s.addOperands(giver.fn, slices.DeleteFunc(slices.Clone(giver.in.Args), func(arg ir.Operand) bool { return !holdsAny(giver.fn.TypeOf(arg)) }))
		}
		delete(s.libraryCalls, library)
	}
}

// holdsAny reports whether t is any, a list or a map of that, or a tuple that starts with one.
func holdsAny(t *ir.Type) bool {
	switch t.Kind {
	case ir.TupleKind:
		return len(t.Fields) > 0 && holdsAny(t.FieldType(0))
	case ir.SliceKind, ir.MapKind:
		t = t.Elem()
	}
	return t.Kind == ir.InterfaceKind && len(t.Methods) == 0
}

// addWrites adds what is put in the variable, list or map that a register refers to.
func (s *Slice) addWrites(r register) {
	for _, use := range s.of(r.fn).uses[r.reg] {
		s.addWrite(site{r.fn, use}, ir.Operand{Kind: ir.Register, Reg: int32(r.reg)})
	}
}

func (s *Slice) addWrite(use site, target ir.Operand) {
	fn, in := use.fn, use.in
	i := slices.IndexFunc(in.Args, func(arg ir.Operand) bool {
		return arg.Kind == target.Kind && arg.Reg == target.Reg && arg.Value == target.Value
	})
	if i < 0 || !s.isContainer(fn.TypeOf(in.Args[i])) && in.Op != ir.Store {
		return
	}
	switch in.Op {
	case ir.Store, ir.MapUpdate:
		if i > 0 {
			break
		}
		if s.addOperands(fn, in.Args); choosesConstant(in.Args[len(in.Args)-1:]) {
			s.addBranches(fn)
		}
	case ir.IndexAddr, ir.Reslice, ir.Load:
		if i == 0 && s.isContainer(in.Type()) {
			s.addRegister(fn, use.register())
		}
	case ir.MakeClosure:
		if closure := s.prog.Func(in.Args[0].Value.Text); closure != nil {
			s.addRegister(closure, len(closure.Params)+i-1)
		}
	case ir.Call:
		if callee := s.prog.Func(in.Callee()); callee == nil {
			s.addData(use)
		} else if i > 0 && i <= len(callee.Params) {
			s.addRegister(callee, i-1)
		}
	}
}

// isContainer reports whether a value of type t refers to memory that isn't told by its fields.
func (s *Slice) isContainer(t *ir.Type) bool {
	if t.Kind == ir.PointerKind && t.Elem().Kind == ir.StructKind {
		return t.Elem().Is("strings", "Builder") || t.Elem().Is("bytes", "Buffer")
	}
	return t.Kind == ir.PointerKind || t.Kind == ir.SliceKind || t.Kind == ir.MapKind
}
