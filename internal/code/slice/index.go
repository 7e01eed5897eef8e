package slice

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
)

// A site is an instruction of a function.
type site struct {
	fn *ir.Func
	in *ir.Instr
}

func (s site) register() int {
	return s.fn.FirstInstr() + s.in.Number()
}

// argument returns the operand that a call or a closure gives for a register of callee.
func (s site) argument(callee *ir.Func, reg int) []ir.Operand {
	switch s.in.Op {
	case ir.MakeClosure:
		reg += 1 - len(callee.Params)
	case ir.Call:
		reg++
	}
	return s.in.Args[min(reg, len(s.in.Args)):min(reg+1, len(s.in.Args))]
}

// An index has the edges that lead backwards.
type index struct {
	calls, closures map[*ir.Func][]site
	// values has the functions that are used as values, and dynamic the calls of values, by shape.
	values     map[string][]*ir.Func
	dynamic    map[string][]site
	fieldAddrs map[field][]register
	globalUses map[string][]site
	sends      []site
	// libraryCalls has the calls of each plain library, by its path.
	libraryCalls map[string][]site
	// lookups has those of the maps with rows of a struct type, and choosers the functions that
	// return such a struct by value, both by its ID.
	lookups  map[string][]site
	choosers map[string][]*ir.Func
}

func indexOf(prog *program.Program) index {
	x := index{
		calls: make(map[*ir.Func][]site), closures: make(map[*ir.Func][]site), values: make(map[string][]*ir.Func),
		dynamic: make(map[string][]site), fieldAddrs: make(map[field][]register), globalUses: make(map[string][]site),
		lookups: make(map[string][]site), choosers: make(map[string][]*ir.Func), libraryCalls: make(map[string][]site),
	}
	isValue := make(map[*ir.Func]bool)
	for _, pkg := range prog.Packages {
		for _, fn := range pkg.Funcs {
			if len(fn.Results) > 0 && len(fn.Blocks) > 1 {
				first := fn.Package().Types[fn.Results[0]]
				x.choosers[first.ID] = append(x.choosers[first.ID], fn)
			}
			for i := range fn.Instrs {
				x.add(prog, site{fn, &fn.Instrs[i]}, fn.FirstInstr()+i, isValue)
			}
		}
	}
	return x
}

func (x *index) add(prog *program.Program, at site, reg int, isValue map[*ir.Func]bool) {
	fn, in := at.fn, at.in
	for i, arg := range in.Args {
		if arg.Kind == ir.GlobalAddr {
			x.globalUses[arg.Value.Text] = append(x.globalUses[arg.Value.Text], at)
		}
		if arg.Kind != ir.Function || in.Op == ir.Call && i == 0 {
			continue
		}
		if used := prog.Func(arg.Value.Text); used != nil && !isValue[used] {
			isValue[used], x.values[shapeOf(used)] = true, append(x.values[shapeOf(used)], used)
		}
	}
	switch in.Op {
	case ir.FieldAddr:
		f := field{fn.TypeOf(in.Args[0]).Deref().ID, in.Index}
		x.fieldAddrs[f] = append(x.fieldAddrs[f], register{fn, reg})
	case ir.Lookup:
		if table := fn.TypeOf(in.Args[0]); table.Kind == ir.MapKind {
			x.lookups[table.Elem().Deref().ID] = append(x.lookups[table.Elem().Deref().ID], at)
		}
	case ir.Send:
		x.sends = append(x.sends, at)
	case ir.MakeClosure:
		closure := prog.Func(in.Args[0].Value.Text)
		x.closures[closure] = append(x.closures[closure], at)
	case ir.Call, ir.Invoke:
		if at.isDynamic() {
			x.dynamic[at.shape()] = append(x.dynamic[at.shape()], at)
		}
		if path, _ := ir.Split(in.Callee()); prog.IsLibrary(path) {
			x.libraryCalls[path] = append(x.libraryCalls[path], at)
		}
		for _, callee := range named(prog, at) {
			x.calls[callee] = append(x.calls[callee], at)
		}
	}
}

func (s site) isDynamic() bool { return s.in.Op == ir.Call && s.in.Callee() == "" }

func (s site) shape() string {
	var ids []string
	for _, arg := range s.in.Args[1:] {
		ids = append(ids, s.fn.TypeOf(arg).ID)
	}
	return strings.Join(ids, ",")
}

// shapeOf is equal for a function and the calls that may go to it.
func shapeOf(fn *ir.Func) string {
	var ids []string
	for i := range fn.Params {
		ids = append(ids, fn.Param(i).ID)
	}
	return strings.Join(ids, ",")
}

// named returns the functions that a call names, or that implement its method.
func named(prog *program.Program, call site) (funcs []*ir.Func) {
	if call.in.Op == ir.Call {
		if fn := prog.Func(call.in.Callee()); fn != nil {
			funcs = append(funcs, fn)
		}
		return funcs
	}
	for _, t := range prog.Implementations(call.fn.TypeOf(call.in.Args[0])) {
		if method := prog.Method(t, call.in.Name); method != nil && prog.Func(method.Func) != nil {
			funcs = append(funcs, prog.Func(method.Func))
		}
	}
	return funcs
}

func (s *Slice) callees(call site) []*ir.Func {
	if !call.isDynamic() {
		return named(s.prog, call)
	}
	return slices.DeleteFunc(slices.Clone(s.values[call.shape()]), func(fn *ir.Func) bool {
		return fn.Result() == nil || fn.Result().Kind != call.in.Type().Last().Kind
	})
}

// callers returns the instructions that give fn a parameter or a free variable.
func (s *Slice) callers(fn *ir.Func, reg int) []site {
	if reg >= len(fn.Params) {
		return s.closures[fn]
	}
	if shape := shapeOf(fn); slices.Contains(s.values[shape], fn) {
		return slices.Concat(s.calls[fn], s.dynamic[shape])
	}
	return s.calls[fn]
}
