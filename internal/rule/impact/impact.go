package impact

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Change says how a fix alters a member of some errors.
type Change struct {
	Key spec.Key
	// From and To are the old and the new string. From is "" for a member that is
	// added, and both are for a number.
	From, To string
	// OldKey is set where the member only gets another key.
	OldKey spec.Key
}

func (c Change) isNumber() bool { return c.To == "" && c.OldKey == "" }

// altersKeys reports whether a map that is the error gains or loses a key.
func (c Change) altersKeys() bool { return c.From == "" && !c.isNumber() }

// An Operand is an argument of an instruction, by their indexes.
type Operand struct {
	Func       *ir.Func
	Instr, Arg int
}

// Result is the Arg that stands for the value of the instruction itself.
const Result = -1

func (o Operand) instr() *ir.Instr { return &o.Func.Instrs[o.Instr] }

// An Analysis answers for one program.
type Analysis struct {
	*index
	// isOpen says whether a package may have importers that are out of sight.
	isOpen func(*ir.Package) bool
	// ofFields saves a slice for each of the literals of one type.
	ofFields map[fieldChange]bool
}

type fieldChange struct {
	cell
	Change
}

// New indexes a program, which sends the errors.
func New(prog *program.Program, errors []*sent.Error, isOpen func(*ir.Package) bool) *Analysis {
	return &Analysis{newIndex(prog, errors), isOpen, make(map[fieldChange]bool)}
}

// ValuesAreSafe reports whether only errors show a change to some values. It is false
// for none, since then the edit was not found in the code.
func (a *Analysis) ValuesAreSafe(change Change, values []Operand) bool {
	s := a.newSlice(change)
	for _, value := range values {
		if value.Arg == Result {
			s.emit(at{Operand: value}, exact)
		} else {
			s.visit(at{Operand: value}, exact)
		}
	}
	return len(values) > 0 && s.isSafe()
}

// FieldIsSafe is ValuesAreSafe for a field that a literal of a struct comes to set.
func (a *Analysis) FieldIsSafe(change Change, owner *ir.Type, field int) bool {
	key := fieldChange{cell{owner.ID, field}, change}
	safe, ok := a.ofFields[key]
	if !ok {
		s := a.newSlice(change)
		s.writeField(owner, field, exact)
		safe = s.isSafe()
		a.ofFields[key] = safe
	}
	return safe
}

// EntryIsSafe is ValuesAreSafe for a key that the map of an instruction comes to have.
// The instruction makes or updates the map.
func (a *Analysis) EntryIsSafe(change Change, of Operand) bool {
	// Whatever reads the old key would no longer find it.
	readsOldKey := len(a.lookups[string(change.OldKey)]) > 0 || slices.ContainsFunc(a.tagged[change.OldKey], a.isRead)
	if change.OldKey != "" && readsOldKey {
		return false
	}
	s := a.newSlice(change)
	s.readBack(exact)
	if in := of.instr(); in.Op == ir.MapUpdate {
		s.writeTo(at{Operand: of}, in.Args[0], inError)
	} else {
		s.emit(at{Operand: of}, inError)
	}
	return s.isSafe()
}
