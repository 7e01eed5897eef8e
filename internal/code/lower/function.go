package lower

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A funcLowerer lowers one function.
type funcLowerer struct {
	*lowerer
	fn   *ir.Func
	regs map[ssa.Value]int32
	// firstMember maps a literal to the Literal of its instructions.
	firstMember map[token.Pos]int32
}

func (l *lowerer) function(fn *ssa.Function) *ir.Func {
	f := &funcLowerer{lowerer: l, regs: make(map[ssa.Value]int32), firstMember: make(map[token.Pos]int32)}
	f.fn = &ir.Func{
		Name:     l.funcName(fn),
		Exported: fn.Object() != nil && fn.Object().Exported(),
		Method:   fn.Signature.Recv() != nil,
		Hidden:   l.isHidden(fn.Pos()) || fn.Syntax() == nil && fn.Name() != "init",
	}
	f.fn.Pos = l.pos(fn.Pos())
	for _, p := range fn.Params {
		f.regs[p] = int32(len(f.regs))
		f.fn.Params = append(f.fn.Params, l.types.id(p.Type()))
	}
	for _, v := range fn.FreeVars {
		f.regs[v] = int32(len(f.regs))
		f.fn.FreeVars = append(f.fn.FreeVars, l.types.id(v.Type()))
	}
	for v := range fn.Signature.Results().Variables() {
		f.fn.Results = append(f.fn.Results, l.types.id(v.Type()))
	}
	var order []*ssa.BasicBlock
	order, f.fn.Blocks = layOut(fn)
	f.fn.Recover = int32(max(0, slices.Index(order, fn.Recover)))
	var instrs []ssa.Instruction
	for i, b := range order {
		f.fn.Blocks[i].Start = int32(len(instrs))
		for _, in := range inCompilersOrder(b) {
			if v, ok := in.(ssa.Value); ok {
				f.regs[v] = int32(f.fn.FirstInstr() + len(instrs))
			}
			instrs = append(instrs, in)
		}
		f.fn.Blocks[i].End = int32(len(instrs))
	}
	f.fn.Instrs = make([]ir.Instr, len(instrs))
	for i, b := range f.fn.Blocks {
		for j := b.Start; j < b.End; j++ {
			f.fn.Instrs[j] = f.instruction(instrs[j])
			f.place(j, int32(i), instrs[j])
		}
	}
	f.noteUses()
	return f.fn
}

// place records where an instruction stands, in the function and the source.
func (f *funcLowerer) place(index, block int32, from ssa.Instruction) {
	in := &f.fn.Instrs[index]
	in.Block = block
	if v, ok := from.(ssa.Value); ok {
		in.TypeID = f.types.id(v.Type())
		in.Unused = v.Referrers() == nil || len(*v.Referrers()) == 0
	} else if call, ok := from.(ssa.CallInstruction); ok {
		in.TypeID = f.types.results(call.Common().Signature())
	}
	var literal token.Pos
	if in.Op == ir.Store || in.Op == ir.MapUpdate {
		literal = f.literals[from.Pos()]
	}
	if literal.IsValid() {
		if f.firstMember[literal] == 0 {
			f.firstMember[literal] = index + 1
		}
		in.Literal = f.firstMember[literal]
	}
	in.Pos, in.LiteralPos = f.pos(from.Pos()), f.pos(cmp.Or(literal, from.Pos()))
	in.Hidden = f.fn.Hidden || f.isHidden(from.Pos())
}

func (f *funcLowerer) noteUses() {
	for _, in := range f.fn.Instrs {
		for _, arg := range in.Args {
			if i := int(arg.Reg) - f.fn.FirstInstr(); arg.Kind == ir.Register && i >= 0 {
				f.fn.Instrs[i].LastUse = max(f.fn.Instrs[i].LastUse, in.Block)
			}
		}
	}
}

func (f *funcLowerer) operands(values ...ssa.Value) []ir.Operand {
	out := make([]ir.Operand, len(values))
	for i, v := range values {
		out[i] = f.operand(v)
	}
	return out
}

func (f *funcLowerer) operand(v ssa.Value) ir.Operand {
	if v == nil {
		return ir.Operand{}
	}
	out := ir.Operand{Type: f.types.id(v.Type())}
	switch v := v.(type) {
	case *ssa.Const:
		out.Kind = ir.Zero
		if v.Value != nil && v.Value.Kind() == constant.Unknown {
			out.Kind = ir.Bulk
		} else if v.Value != nil {
			out.Kind, out.Value = ir.Constant, scalar(v.Value)
			out.Literal = f.spelling(v.Value)
		}
	case *ssa.Global:
		out.Kind, out.Value.Text = ir.GlobalAddr, qualify(v.Pkg.Pkg, v.Name())
	case *ssa.Function:
		out.Kind, out.Value.Text = ir.Function, f.funcName(v)
		if v.Origin() == nil {
			f.enqueue(v)
		} else if v.Parent() == nil {
			out.TypeArgs = f.types.tuple(v.TypeArgs())
		}
	default:
		out.Kind, out.Reg = ir.Register, f.regs[v]
	}
	return out
}

func qualify(pkg *types.Package, name string) string {
	if pkg == nil {
		return ir.Qualify("", name)
	}
	return ir.Qualify(pkg.Path(), name)
}

// funcName names a function. An instance has the name of its generic function,
// and a wrapper belongs to the package that needs it.
func (l *lowerer) funcName(fn *ssa.Function) string {
	if fn.Origin() != nil {
		fn = fn.Origin()
	}
	if parent := fn.Parent(); parent != nil {
		return l.funcName(parent) + strings.TrimPrefix(fn.Name(), parent.Name())
	}
	obj, ok := fn.Object().(*types.Func)
	if !ok || strings.Contains(fn.Name(), "$") || strings.HasPrefix(fn.Synthetic, "wrapper") {
		return ir.Qualify(l.out.Path, fn.RelString(l.Pkg))
	}
	if obj.Signature().Recv() != nil {
		return methodName(obj)
	}
	return qualify(obj.Pkg(), fn.Name())
}

func methodName(method *types.Func) string {
	recv := method.Signature().Recv().Type()
	if ptr, ok := types.Unalias(recv).(*types.Pointer); ok {
		recv = ptr.Elem()
	}
	if named, ok := types.Unalias(recv).(*types.Named); ok {
		return qualify(method.Pkg(), named.Obj().Name()+"."+method.Name())
	}
	return qualify(method.Pkg(), "."+method.Name())
}

func isDeclaredInit(fn *ssa.Function) bool {
	return fn != nil && fn.Parent() == nil && strings.HasPrefix(fn.Name(), "init#")
}

func (f *funcLowerer) call(call *ssa.CallCommon) ir.Instr {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return ir.Instr{Op: ir.Builtin, Name: builtin.Name(), Args: f.operands(call.Args...)}
	}
	// The executor runs each func init by itself.
	if isDeclaredInit(call.StaticCallee()) {
		return ir.Instr{}
	}
	in := ir.Instr{Op: ir.Call, Args: f.operands(slices.Concat([]ssa.Value{call.Value}, call.Args)...)}
	in.Variadic = call.Signature().Variadic()
	if call.IsInvoke() {
		in.Op, in.Name = ir.Invoke, call.Method.Name()
	}
	return in
}
