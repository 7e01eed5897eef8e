package transport

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An edge that asks for a value doesn't find a pointer to it, nor the other way round. Go
// accepts both where the value has the method Error.

// mismatches says, for the literal of an error that no code asks for as it is, what the code
// asks for instead.
type mismatches map[*ir.Instr]mismatch

type mismatch struct {
	asked string
	// askers are the packages that ask so.
	askers []*ir.Package
}

// findMismatches reads which types the program asks errors for, and which it makes errors of.
func findMismatches(prog *program.Program) mismatches {
	asked, askers := make(map[string]*ir.Type), make(map[string][]*ir.Package)
	for fn, in := range prog.Instrs {
		if t := askedFor(fn, in); t != nil && !fn.Package().Dependency {
			asked[t.ID], askers[t.ID] = t, append(askers[t.ID], fn.Package())
		}
	}
	found := make(mismatches)
	for fn, in := range prog.Instrs {
		if in.Op != ir.Box || !in.Type().IsError() {
			continue
		}
		t, literal := fn.TypeOf(in.Args[0]), fn.Def(in.Args[0])
		twin, name := ir.PointerTo(t), "*"+t.Name
		if t.Kind == ir.PointerKind {
			twin, name = t.Elem(), "the value "+t.Elem().Name
		} else if literal != nil && literal.Op == ir.Load {
			literal = fn.Def(literal.Args[0])
		}
		if literal != nil && literal.Op == ir.Alloc && asked[twin.ID] != nil && !isFoundBy(prog, t, asked) {
			found[literal] = mismatch{name, askers[twin.ID]}
			// A literal starts at the store of its first field.
			for i := range fn.Instrs {
				if store := &fn.Instrs[i]; store.Op == ir.Store && isFieldOf(fn, store.Args[0], literal) {
					found[store] = found[literal]
				}
			}
		}
	}
	return found
}

func isFieldOf(fn *ir.Func, addr ir.Operand, variable *ir.Instr) bool {
	field := fn.Def(addr)
	return field != nil && field.Op == ir.FieldAddr && fn.Def(field.Args[0]) == variable
}

// askedFor returns the type that an instruction looks for in an error, or nil.
func askedFor(fn *ir.Func, in *ir.Instr) *ir.Type {
	switch {
	case in.Op == ir.Assert:
		return fn.Package().Types[in.Index]
	case strings.HasSuffix(in.Callee(), "errors As") && len(in.Args) == 3:
		return fn.TypeOf(fn.Unbox(in.Args[2])).Deref()
	case strings.HasSuffix(in.Callee(), "errors AsType") && len(in.Type().Fields) > 0:
		return in.Type().FieldType(0)
	}
	return nil
}

// isFoundBy reports whether asking for one of some types may find an error of type t.
func isFoundBy(prog *program.Program, t *ir.Type, asked map[string]*ir.Type) bool {
	if asked[t.ID] != nil || prog.Method(t, "As") != nil || prog.Method(t, "Is") != nil {
		return true
	}
	for _, other := range asked {
		if other.Kind == ir.InterfaceKind && len(other.Methods) > 0 && !other.IsError() {
			if implements, known := prog.Implements(t, other); implements || !known {
				return true
			}
		}
	}
	return false
}

// judgeCause records that an edge has made e of an error that it didn't find.
func (x *path) judgeCause(e *sent.Error) {
	if e.Cause == nil || !e.Cause.Own.IsValid() || e.Cause.Own == e.Built {
		return
	}
	if x.mismatches == nil {
		x.mismatches = findMismatches(x.prog)
	}
	if found, ok := x.mismatches[e.Cause.Own.Instr]; ok && x.isWithinEdge(e, found.askers) {
		x.lose(e.Cause.Own, sent.Reply{Loss: sent.Unwrapped, Why: found.asked}).Cause = e.Cause
	}
}

// isWithinEdge reports whether the code that sends e has or imports any of some packages. What
// another asks for, such as a mock, decides nothing for the buyer.
func (x *path) isWithinEdge(e *sent.Error, packages []*ir.Package) bool {
	imported := x.prog.Closure(e.Built.Root().Package(), e.SentAt.Root().Package(), x.Root.Package())
	return slices.ContainsFunc(packages, func(pkg *ir.Package) bool { return slices.Contains(imported, pkg) })
}
