package impact

import (
	"cmp"
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
)

// writeTo taints what an address, a list, a map or a channel holds, where that is made
// or kept.
func (s *slice) writeTo(o at, holder ir.Operand, t taint) {
	fn, def := o.Func, o.Func.Def(holder)
	if holder.Kind == ir.GlobalAddr {
		s.writeGlobal(holder.Value.Text, t)
		return
	}
	op := ir.Opaque
	if def != nil {
		op = def.Op
	}
	switch op {
	case ir.FieldAddr, ir.FieldOf:
		s.writeField(fn.TypeOf(def.Args[0]).Deref(), int(def.Index), t)
	case ir.IndexAddr, ir.Reslice, ir.Retype, ir.Load:
		s.writeTo(o, def.Args[0], t)
	case ir.Alloc, ir.MakeMap, ir.MakeSlice, ir.MakeChan:
		s.mark(register{fn, int(holder.Reg), o.viaCall}, t)
	default:
		// It belongs to other code. The members of an error are found there by their keys.
		s.use(t != inError)
		s.mark(register{fn, int(holder.Reg), o.viaCall}, t)
	}
}

func (s *slice) writeGlobal(name string, t taint) {
	c := globalCell(name)
	if t&^s.cells[c] == 0 {
		return
	}
	s.cells[c] |= t
	path, short := ir.Split(name)
	s.use(s.prog.Package(path) == nil || token.IsExported(short) && s.escapes(s.prog.Package(path), t))
	for _, reader := range s.readers[c] {
		s.visit(at{Operand: reader}, t)
	}
}

// escapes reports whether importers that are out of sight may notice what pkg exports.
func (s *slice) escapes(pkg *ir.Package, t taint) bool {
	return s.isOpen(pkg) && (t != inError || s.change.OldKey != "")
}

func (s *slice) writeField(owner *ir.Type, index int, t taint) {
	c := cell{owner.ID, index}
	if t&^s.cells[c] == 0 {
		return
	}
	s.cells[c] |= t
	if index >= len(owner.Fields) {
		s.use(t != inError)
		return
	}
	f, home := owner.Fields[index], s.prog.Package(owner.Pkg)
	switch like, _ := spec.KeyLike(f.Name); {
	case s.errorTypes[owner.ID]:
		if key := cmp.Or(spec.Key(f.Tag.Name), like); key != "" && !f.Tag.Skip {
			s.writeMember(key, t)
		}
	case s.partTypes[owner.ID]:
		s.writeMember("", t)
	case owner.Name == "":
	case home == nil, home.Dependency && !spec.IsSDK(owner.Pkg):
		s.use(t != inError)
	case token.IsExported(f.Name) && token.IsExported(owner.Name) && !s.isError(owner):
		s.use(s.escapes(home, t))
	}
	s.use(t != inError && s.isUsedWhole(owner))
	for _, reader := range s.readers[c] {
		s.emit(at{Operand: reader}, t)
	}
	for _, other := range s.conversions[owner.ID] {
		s.writeField(other, index, t)
	}
}

// writeEntry taints the map that an instruction updates.
func (s *slice) writeEntry(o at, t taint) {
	if key, isMember := s.members[o.instr()]; isMember {
		s.writeMember(key, t)
		t = inError
	}
	s.writeTo(o, o.instr().Args[0], t)
}

// writeMember notes that a member of an error changes. Another than the fix's may follow
// it, as a text does, but a number with its old unit or a second use of the value is wrong.
func (s *slice) writeMember(key spec.Key, t taint) {
	if t &^= inError; key == s.change.Key {
		s.readBack(t)
		return
	}
	isText := key == spec.KeyMessage || key == spec.KeySuggestion
	s.use(t != 0 && s.change.isNumber() || t&exact != 0 && !isText)
	if t != 0 && key != "" {
		s.lookUpAll(key, derived)
	}
}

// readBack taints each read of the member from a map, or from a struct that its JSON may
// have been decoded into.
func (s *slice) readBack(t taint) {
	if t&^s.readBackAs == 0 {
		return
	}
	s.readBackAs |= t
	s.lookUpAll(s.change.Key, t)
	for _, f := range s.tagged[s.change.Key] {
		for _, reader := range s.readers[cell{f.owner.ID, f.index}] {
			s.emit(at{Operand: reader}, t)
		}
	}
}

func (s *slice) lookUpAll(key spec.Key, t taint) {
	for _, lookup := range s.lookups[string(key)] {
		if lookup.instr().Op == ir.Lookup {
			s.emit(at{Operand: lookup}, t)
		}
	}
}
