package blame

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// borrowed places a value that comes from off the error's way, as a setting does,
// and of which another place makes a sound member.
func (b *Blamer) borrowed(f *Fault) (Place, bool) {
	v := f.Value
	if _, isOnTheWay := v.Set.In(v.Written.Frame); isOnTheWay || !v.Written.IsValid() {
		return Place{}, false
	}
	given := b.pastSound(f, v.Set.DefiningCall(), func(t tally) bool { return t.sound })
	if !given.Place().IsEditable() {
		return Place{}, false
	}
	servesElsewhere := b.hasSoundUse(useKey{written: v.Written.Instr, literal: v.Literal, given: given.Instr, kind: f.Kind}, func() bool {
		return slices.ContainsFunc(b.madeOf(v), func(p part) bool {
			goesTheSameWay := slices.ContainsFunc(slices.Collect(p.Set.Stack()), func(at sent.Site) bool { return at.Instr == given.Instr })
			suitsItsCode := p.key != spec.KeyRecovery || hasOwnClass(p.of)
			return b.isSound(p) && !slices.Contains(b.kinds[p.of], f.Kind) && suitsItsCode && !goesTheSameWay
		})
	})
	return Place{Report: b.At(given)}, servesElsewhere
}

// madeOf returns the parts that come from where v is written. Provenance keeps one
// input of a computed value, so those made of a setting are also found in the code.
func (b *Blamer) madeOf(v *sent.Value) []part {
	parts := slices.DeleteFunc(slices.Clone(b.parts[v.Written.Instr]), func(p part) bool { return p.Literal != v.Literal })
	// A field that is given several constants is a column of a table.
	if setting, ok := variableOf(v.Written.Frame.Func, v.Written.Instr); ok && b.defaults[setting] == 1 {
		parts = append(parts, b.computedFrom[setting]...)
	}
	return slices.DeleteFunc(parts, func(p part) bool { return p.Kind != v.Kind })
}

// A variable is a package-level variable, or a field of any value of a type.
type variable struct {
	owner string
	field int32
}

// variableOf returns the variable that an instruction stores to or reads.
func variableOf(fn *ir.Func, in *ir.Instr) (variable, bool) {
	switch {
	case in.Op == ir.FieldOf, in.Op == ir.FieldAddr:
		return variable{fn.TypeOf(in.Args[0]).Deref().ID, in.Index}, true
	case in.Op != ir.Store && in.Op != ir.Load:
	case in.Args[0].Kind == ir.GlobalAddr:
		return variable{owner: in.Args[0].Value.Text}, true
	case fn.Def(in.Args[0]) != nil && fn.Def(in.Args[0]).Op == ir.FieldAddr:
		return variableOf(fn, fn.Def(in.Args[0]))
	}
	return variable{}, false
}

// maxNesting bounds how deep in an expression a variable is looked for.
const maxNesting = 6

// readBy returns the variables that the scalar operands of an instruction are computed from.
func readBy(fn *ir.Func, in *ir.Instr, depth int) (read []variable) {
	for _, arg := range in.Args {
		def := fn.Def(arg)
		if def == nil || !def.Type().IsScalar() || depth == maxNesting {
			continue
		}
		if v, ok := variableOf(fn, def); ok {
			read = append(read, v)
		} else if def.Op != ir.Phi {
			read = append(read, readBy(fn, def, depth+1)...)
		}
	}
	return read
}
