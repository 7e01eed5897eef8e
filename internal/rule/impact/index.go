package impact

import (
	"cmp"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A cell is a package-level variable, or a field in all values of a type.
type cell struct {
	owner string
	field int
}

func globalCell(name string) cell { return cell{name, -1} }

// A field is a cell with its type.
type field struct {
	owner *ir.Type
	index int
}

// An index has all that a slice looks up, so that it costs only what it reaches.
type index struct {
	prog *program.Program
	// uses has, by register, the operands of each function that was reached.
	uses map[*ir.Func][][]Operand
	// readers has the instructions that select a field, and the operands that name a variable.
	readers map[cell][]Operand
	// lookups has the reads and the deletions of a constant key, and tagged the fields
	// that a member of an error may be decoded into.
	lookups map[string][]Operand
	tagged  map[spec.Key][]field
	decoded map[string]bool
	// calls has the direct calls by callee, invokes the others of methods by name, and
	// dynamic those of function values. Values holds the functions that are used as one.
	calls, invokes map[string][]Operand
	dynamic        []Operand
	values         map[string]bool
	methods        map[string][]*ir.Func
	// conversions has the struct types that each one is converted to.
	conversions map[string][]*ir.Type
	// tested lists the strings that the user's code compares with, or searches for.
	tested []string

	// errorTypes and partTypes hold the structs that are sent as errors and within them.
	// ErrorMaps holds where an error is made, and members the key that each update of one sets.
	errorTypes, partTypes map[string]bool
	errorMaps             map[*ir.Instr]bool
	members               map[*ir.Instr]spec.Key

	wholeUses
}

func newIndex(prog *program.Program, errors []*sent.Error) *index {
	x := &index{
		prog: prog, uses: map[*ir.Func][][]Operand{}, readers: map[cell][]Operand{}, lookups: map[string][]Operand{},
		tagged: map[spec.Key][]field{}, decoded: map[string]bool{}, calls: map[string][]Operand{}, invokes: map[string][]Operand{}, values: map[string]bool{},
		methods: map[string][]*ir.Func{}, conversions: map[string][]*ir.Type{}, errorTypes: map[string]bool{},
		partTypes: map[string]bool{}, errorMaps: map[*ir.Instr]bool{}, members: map[*ir.Instr]spec.Key{}, wholeUses: newWholeUses(),
	}
	for _, e := range errors {
		if e.Reply == nil {
			x.addError(e)
		}
	}
	for _, pkg := range prog.Packages {
		for _, fn := range pkg.Funcs {
			if fn.Method {
				x.methods[methodName(fn)] = append(x.methods[methodName(fn)], fn)
			}
			for i := range fn.Instrs {
				x.addInstr(Operand{fn, i, Result})
			}
		}
	}
	return x
}

func (x *index) addError(e *sent.Error) {
	for _, t := range []*ir.Type{e.Type, e.MadeOf} {
		if t != nil {
			x.errorTypes[t.Deref().ID] = true
		}
	}
	x.errorMaps[e.Origin.Instr] = true
	var addParts func(v *sent.Value)
	addParts = func(v *sent.Value) {
		if v.Kind == sent.Object && v.MadeOf != nil {
			x.partTypes[v.MadeOf.ID] = true
		}
		for _, m := range v.Members {
			addParts(m.Value)
		}
		for _, element := range v.Elements {
			addParts(element)
		}
	}
	for _, m := range e.Members {
		if m.Value.Struct != nil {
			x.errorTypes[m.Value.Struct.ID] = true
		}
		if set := m.Value.Set; set.IsValid() && set.Instr.Op == ir.MapUpdate {
			x.members[set.Instr] = m.Key
		}
		addParts(m.Value)
	}
}

// addDecoded notes the tagged fields in a type that JSON is decoded into.
func (x *index) addDecoded(t *ir.Type) {
	if x.decoded[t.ID] {
		return
	}
	x.decoded[t.ID] = true
	switch t.Kind {
	case ir.PointerKind, ir.SliceKind, ir.ArrayKind, ir.MapKind:
		x.addDecoded(t.Elem())
	case ir.StructKind:
		for i, f := range t.Fields {
			like, _ := spec.KeyLike(f.Name)
			key := cmp.Or(spec.Key(f.Tag.Name), like)
			x.tagged[key] = append(x.tagged[key], field{t, i})
			x.addDecoded(t.FieldType(i))
		}
	}
}

func (x *index) addInstr(o Operand) {
	fn, in := o.Func, o.instr()
	isOwn := !fn.Package().Dependency
	for i, arg := range in.Args {
		switch {
		case arg.Kind == ir.GlobalAddr:
			x.readers[globalCell(arg.Value.Text)] = append(x.readers[globalCell(arg.Value.Text)], Operand{fn, o.Instr, i})
		case arg.Kind == ir.Function && (i > 0 || in.Op != ir.Call):
			x.values[arg.Value.Text] = true
		case arg.Literal != nil && isOwn && testsText(in):
			x.tested = append(x.tested, arg.Value.Text)
		}
	}
	if isDecoder(in.Callee()) && isOwn {
		x.addDecoded(fn.TypeOf(fn.Unbox(in.Args[len(in.Args)-1])))
	}
	switch in.Op {
	case ir.MapUpdate:
		if key, ok := fn.Text(in.Args[1]); ok && fn.Def(in.Args[0]) != nil && x.errorMaps[fn.Def(in.Args[0])] {
			x.members[in] = spec.Key(key)
		}
	case ir.FieldAddr, ir.FieldOf:
		c := cell{fn.TypeOf(in.Args[0]).Deref().ID, int(in.Index)}
		x.readers[c] = append(x.readers[c], o)
	case ir.Lookup, ir.Builtin:
		if in.Op == ir.Lookup || in.Name == "delete" {
			if key, ok := fn.Text(in.Args[1]); ok {
				x.lookups[key] = append(x.lookups[key], o)
			}
		}
	case ir.Retype, ir.Convert:
		if from := fn.TypeOf(in.Args[0]).Deref(); from.Kind == ir.StructKind {
			x.conversions[from.ID] = append(x.conversions[from.ID], in.Type().Deref())
		}
	case ir.Invoke:
		x.invokes[in.Name] = append(x.invokes[in.Name], o)
	case ir.Call:
		if callee := in.Callee(); callee != "" {
			x.calls[callee] = append(x.calls[callee], o)
		} else {
			x.dynamic = append(x.dynamic, o)
		}
	}
	if isOwn {
		x.addWholeUse(fn, in)
	}
}

func isEquality(in *ir.Instr) bool {
	return in.Op == ir.Binary && (token.Token(in.Index) == token.EQL || token.Token(in.Index) == token.NEQ)
}

func testsText(in *ir.Instr) bool {
	path, _ := ir.Split(in.Callee())
	return isEquality(in) || path == "strings" || path == "regexp"
}

func (x *index) isRead(f field) bool { return len(x.readers[cell{f.owner.ID, f.index}]) > 0 }

// usesOf returns the operands that are a register of fn.
func (x *index) usesOf(fn *ir.Func, reg int) []Operand {
	if x.uses[fn] == nil {
		uses := make([][]Operand, fn.FirstInstr()+len(fn.Instrs))
		for i := range fn.Instrs {
			for j, arg := range fn.Instrs[i].Args {
				if arg.Kind == ir.Register {
					uses[arg.Reg] = append(uses[arg.Reg], Operand{fn, i, j})
				}
			}
		}
		x.uses[fn] = uses
	}
	return x.uses[fn][reg]
}
