package rule

import (
	"go/token"
	"iter"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/rule/impact"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// changesOnlyErrors finds what the edit for a fault changes in the lowered code, and
// reports whether nothing but errors shows that.
func (r *Review) changesOnlyErrors(f *Fault, edit analysis.TextEdit) bool {
	if r.impact == nil {
		r.impact = impact.New(r.Program, r.Errors, r.isOpen)
	}
	// A field is made of the first issue, and is right as it is if that is another one.
	issues := f.Error.Get(spec.KeyIssues).Elements
	if isOfIssues := f.Cause != nil && f.Cause != f.Error.Get(spec.KeyCode); isOfIssues && len(issues) > 1 && r.impact.MayReorder(issues[0]) {
		return false
	}
	change := impact.Change{Key: keyOf(f)}
	switch remedy := f.remedy; remedy.action {
	case setMember:
		return r.literalIsSafe(impact.Change{Key: remedy.key, To: remedy.value}, f.place.Fix)
	case renameKey:
		change = impact.Change{Key: spec.Key(remedy.value), OldKey: remedy.key}
		return f.Value.Set.IsValid() && r.impact.EntryIsSafe(change, operandAt(f.Value.Set, impact.Result))
	case replaceString:
		change.From, change.To = f.Value.Text, remedy.value
		return r.impact.ValuesAreSafe(change, r.spellings(f.Value, edit))
	case toSeconds:
		return r.impact.ValuesAreSafe(change, r.counts(f.Value, edit))
	}
	// A tag is read only by the encoder.
	return true
}

// isOpen reports whether a package may have importers that the review doesn't see. Even
// the command reads only those of a layer that lead to the seller.
func (r *Review) isOpen(pkg *ir.Package) bool {
	return (!r.whole || !pkg.Relevant) && pkg.Name != "main" && !pkg.Dependency
}

// keyOf returns the member of the error that is at fault, or "" for a part of one.
func keyOf(f *Fault) spec.Key {
	if i := slices.IndexFunc(f.Error.Members, func(m sent.Member) bool { return m.Value == f.Value }); i >= 0 {
		return f.Error.Members[i].Key
	}
	return ""
}

func operandAt(site sent.Site, arg int) impact.Operand {
	fn := site.Frame.Func
	for i := range fn.Instrs {
		if &fn.Instrs[i] == site.Instr {
			return impact.Operand{Func: fn, Instr: i, Arg: arg}
		}
	}
	return impact.Operand{}
}

// literalIsSafe is changesOnlyErrors for a member that is set in the literal at pos.
func (r *Review) literalIsSafe(change impact.Change, pos token.Pos) bool {
	brace, field := r.Fixer(pos).Literal(pos, change.Key)
	place := r.Place(brace)
	for _, fn := range place.Package.Funcs {
		for i := range fn.Instrs {
			in := &fn.Instrs[i]
			if in.LiteralPos != place.Pos {
				continue
			}
			if owner, _, ok := fn.StoredField(in); ok {
				return r.impact.FieldIsSafe(change, owner, field)
			} else if in.Op == ir.Alloc && in.Type().Elem().Kind == ir.StructKind {
				return r.impact.FieldIsSafe(change, in.Type().Elem(), field)
			} else if in.Op == ir.MakeMap {
				return r.impact.EntryIsSafe(change, impact.Operand{Func: fn, Instr: i, Arg: impact.Result})
			}
		}
	}
	return false
}

// spellings returns the operands that an edit to a string changes: those of the one
// spelling or, for the declaration of a constant, of all its uses.
func (r *Review) spellings(v *sent.Value, edit analysis.TextEdit) (operands []impact.Operand) {
	if v.Literal == nil {
		return nil
	}
	if r.Fixer(edit.Pos).IsInConstant(edit.Pos) {
		return r.usesOfConstant(v)
	}
	spelled := v.Spelled()
	for operand, arg := range stringsIn(spelled.Package) {
		if arg.Literal.Pos == spelled.Pos {
			operands = append(operands, operand)
		}
	}
	return operands
}

// usesOfConstant returns the operands that name the constant which v comes from. It
// returns none where a use may be out of sight, or is a piece of another constant.
func (r *Review) usesOfConstant(v *sent.Value) (operands []impact.Operand) {
	// A constant within a function has no name in the lowered code.
	declared := r.blamer.Declaration(v.Literal.Const)
	if !declared.IsValid() {
		return nil
	}
	names := r.aliases(declared)
	if r.isOpen(declared.Package) && slices.ContainsFunc(names, func(name string) bool { return token.IsExported(shortName(name)) }) {
		return nil
	}
	for _, pkg := range r.Program.Packages {
		for operand, arg := range stringsIn(pkg) {
			if slices.Contains(names, arg.Literal.Const) {
				operands = append(operands, operand)
			} else if strings.Contains(arg.Value.Text, v.Text) {
				isLongerConstant := arg.Literal.Const != "" && arg.Value.Text != v.Text
				pos := r.Pos(ir.Place{Package: pkg, Pos: arg.Literal.Pos})
				if isLongerConstant || slices.ContainsFunc(names, func(name string) bool { return r.Mentions(pos, shortName(name)) }) {
					return nil
				}
			}
		}
	}
	return operands
}

// stringsIn yields the operands of a package that are spelled as strings.
func stringsIn(pkg *ir.Package) iter.Seq2[impact.Operand, ir.Operand] {
	return func(yield func(impact.Operand, ir.Operand) bool) {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				for j, arg := range fn.Instrs[i].Args {
					if arg.Literal != nil && !yield(impact.Operand{Func: fn, Instr: i, Arg: j}, arg) {
						return
					}
				}
			}
		}
	}
}

func shortName(qualified string) string {
	_, name := ir.Split(qualified)
	return name
}

// aliases returns the names of the constant that is spelled at a place.
func (r *Review) aliases(declared ir.Place) (names []string) {
	for _, pkg := range r.Program.Packages {
		for _, c := range pkg.Consts {
			if !pkg.Dependency && r.blamer.Declaration(c.Name) == declared {
				names = append(names, c.Name)
			}
		}
	}
	return names
}

// counts returns the values that an edit to a count of time changes. SSA keeps no
// position for a constant, or for a variable that is passed as it is, so these are
// taken from where the wait is written and set.
func (r *Review) counts(v *sent.Value, edit analysis.TextEdit) (operands []impact.Operand) {
	start, end := r.Converted(edit.Pos, edit.End)
	from, to := r.Place(start), r.Place(end).Pos
	for _, fn := range from.Package.Funcs {
		for i := range fn.Instrs {
			in := &fn.Instrs[i]
			if from.Pos <= in.Pos && in.Pos < to && in.Type().IsNumber() && in.Op != ir.Load {
				operands = append(operands, impact.Operand{Func: fn, Instr: i, Arg: impact.Result})
			}
			for j, arg := range in.Args {
				isSameConstant := v.Known && arg.Kind == ir.Constant && arg.Value.Number == v.Number && !fn.TypeOf(arg).IsDuration()
				isBoxedDuration := in.Op == ir.Box && fn.TypeOf(arg).IsDuration()
				if isSameConstant && isInFunc(v.Written, fn) || isBoxedDuration && isInFunc(v.Set.DefiningCall(), fn) {
					operands = append(operands, impact.Operand{Func: fn, Instr: i, Arg: j})
				}
			}
		}
	}
	return operands
}

func isInFunc(site sent.Site, fn *ir.Func) bool { return site.IsValid() && site.Frame.Func == fn }
