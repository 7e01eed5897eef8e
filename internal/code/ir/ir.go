// Package ir holds a package's code in the form that the executor runs: SSA
// without pointers into go/types, so that it can travel as an analysis fact.
package ir

import "slices"

// A Package is the code of one Go package.
type Package struct {
	Header
	Name string
	// Markers lists the qualified names of scope.Markers that its imports declare.
	Markers []string
	Files   []File
	Funcs   []*Func
	// Inits indexes Funcs: the variable initializers, then each func init.
	Inits   []int32
	Globals []Global
	Types   []*Type
	Consts  []Const
	Texts   []Text
	// Marked lists the types that a directive marks as AdCP errors.
	Marked []string

	funcs map[string]*Func
	named map[string]*Type
}

// A Header is what is known of a package before its code is decoded.
type Header struct {
	Path   string
	Module Module
	// Dependency is set for code that the user can't edit.
	Dependency bool
	// Library is set for a dependency of which only the plain functions are there.
	Library bool
	// Relevant is set where it shows signs of AdCP, or an import does.
	Relevant bool
	// Imports lists the paths of all direct imports.
	Imports []string
}

// A Global is a package-level variable.
type Global struct {
	Name     string
	Type     TypeID
	Exported bool
	// Embeds is set where go:embed gives it its value.
	Embeds bool
}

// A Const is a named string constant. Its Literal is that of its value.
type Const struct {
	Name, Value string
	Literal
}

// A Text is a string expression that may be JSON with an error in it. What isn't
// constant in it is a HoleMark.
type Text struct {
	Text string
	Pos  Pos
}

// HoleMark stands for an unknown part of a Text.
const HoleMark = '\uFFFC'

// A Func is a function, method or function literal. Its registers are its
// parameters, then its free variables, then its instructions.
type Func struct {
	// Name qualifies Func, Type.Method, or either with $n for a literal.
	Name     string
	Exported bool
	Method   bool
	// Hidden is set in a generated file that the user didn't ask to check.
	Hidden   bool
	Params   []TypeID
	FreeVars []TypeID
	Results  []TypeID
	Instrs   []Instr
	// Blocks are ordered so that a block comes after all that lead to it, back
	// edges aside, and a loop's blocks before what follows the loop.
	Blocks []Block
	// Recover is the block that returns after a recovered panic, or 0.
	Recover int32
	Pos     Pos

	pkg           *Package
	isConstructor bool
}

// NoLoop is the Loop of a block outside all loops.
const NoLoop = -1

// A Block is a run of instructions, Instrs[Start:End].
type Block struct {
	Start, End   int32
	Preds, Succs []int32
	// Enter and Leave number the block in a walk of the dominator tree.
	Enter, Leave int32
	// Loop is the header of the innermost loop that holds the block.
	Loop int32
	// Depth counts the loops that hold it.
	Depth int32
}

// Dominates reports whether every path to other goes through b.
func (b *Block) Dominates(other *Block) bool { return b.Enter <= other.Enter && other.Leave <= b.Leave }

// Package returns the package that holds f.
func (f *Func) Package() *Package { return f.pkg }

// FirstInstr is the register of Instrs[0].
func (f *Func) FirstInstr() int { return len(f.Params) + len(f.FreeVars) }

// Func returns the function with a qualified name, or nil.
func (p *Package) Func(name string) *Func { return p.funcs[name] }

// Declared returns the package's own copy of a type that it declares, or nil.
// Only that copy has positions and methods.
func (p *Package) Declared(id string) *Type { return p.named[id] }

// Const returns the constant with a qualified name, or nil.
func (p *Package) Const(name string) *Const {
	if i := slices.IndexFunc(p.Consts, func(c Const) bool { return c.Name == name }); i >= 0 {
		return &p.Consts[i]
	}
	return nil
}

// Link builds what encoding leaves out. It is called once, before any use.
func (p *Package) Link() {
	p.funcs = make(map[string]*Func, len(p.Funcs))
	for _, f := range p.Funcs {
		f.pkg = p
		p.funcs[f.Name] = f
		for i := range f.Instrs {
			f.Instrs[i].typ, f.Instrs[i].number = p.Types[f.Instrs[i].TypeID], int32(i)
		}
	}
	p.named = make(map[string]*Type)
	for _, t := range p.Types {
		t.pkg = p
		if t.Name != "" && t.Pkg == p.Path && p.named[t.ID] == nil {
			p.named[t.ID] = t
		}
	}
	for _, f := range p.Funcs {
		f.isConstructor = f.constructs()
	}
}
