// Package ir holds a package's code in the form that the evaluator runs: SSA
// without pointers into go/types, so that it can travel as an analysis fact.
//
// Exported fields are encoded. Source positions are not: a finding is always
// reported in the package under analysis, whose code was lowered just now.
package ir

import "go/token"

// A Package is the code of one Go package.
type Package struct {
	Path, Name string
	// Dependency is set for code that the user can't edit.
	Dependency bool
	// Plain is set where only the plain helpers of the package were kept.
	Plain      bool
	ImportsSDK bool
	Funcs      []*Func
	// Inits indexes Funcs: the variable initializers, then each func init.
	Inits   []int32
	Globals []Global
	Types   []*Type
	// Strings lists the values of the package's string constants.
	Strings []string
	// Marked lists the types that a directive marks as AdCP errors.
	Marked []string
	// Uses lists the other packages whose names the code refers to.
	Uses []string

	funcs   map[string]*Func
	globals map[string]*Global
}

// A Global is a package-level variable.
type Global struct {
	Name     string
	Type     TypeID
	Exported bool
	// Mutable is set where code that runs after initialization may change it.
	Mutable bool
	// Used is set where some function refers to it.
	Used bool
}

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

	pkg *Package
	pos token.Pos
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

// Pos is the position of f, if it was lowered by this process.
func (f *Func) Pos() token.Pos { return f.pos }

// SetPos records the position of f.
func (f *Func) SetPos(pos token.Pos) { f.pos = pos }

// FirstInstr is the register of Instrs[0].
func (f *Func) FirstInstr() int { return len(f.Params) + len(f.FreeVars) }

// Func returns the function with a qualified name, or nil.
func (p *Package) Func(name string) *Func { return p.funcs[name] }

// Global returns the variable with a qualified name, or nil.
func (p *Package) Global(name string) *Global { return p.globals[name] }

// Link builds what encoding leaves out. It is called once, before any use.
func (p *Package) Link() {
	p.funcs = make(map[string]*Func, len(p.Funcs))
	for _, f := range p.Funcs {
		f.pkg = p
		p.funcs[f.Name] = f
		for i := range f.Instrs {
			f.Instrs[i].typ = p.Types[f.Instrs[i].TypeID]
		}
	}
	p.globals = make(map[string]*Global, len(p.Globals))
	for i := range p.Globals {
		p.globals[p.Globals[i].Name] = &p.Globals[i]
	}
	for _, t := range p.Types {
		t.table = p.Types
	}
}
