package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
)

// setters knows which functions set a member of an error that they are given.
type setters struct {
	prog      *program.Program
	inPackage map[setter]bool
	// defaults holds the members, by the ID of their type, that are set where empty.
	defaults map[setter]bool
	// late lists the functions that set one on a value that was made elsewhere.
	late map[setter][]*ir.Func
}

type setter struct {
	// of is the path of a package, or the ID of a type.
	of  string
	key spec.Key
}

func (s *setters) has(pkg *ir.Package, key spec.Key) bool {
	s.find()
	return pkg != nil && s.inPackage[setter{pkg.Path, key}]
}

// mends reports whether some function fills in a member of a type where it is empty.
func (s *setters) mends(t *ir.Type, key spec.Key) bool {
	s.find()
	return s.defaults[setter{t.ID, key}]
}

// maxCallers bounds how far above a function its error may be finished.
const maxCallers = 3

// finishesFor reports whether a caller of fn sets a member of a type after its literal.
func (s *setters) finishesFor(fn *ir.Func, t *ir.Type, key spec.Key, levels int) bool {
	s.find()
	late := s.late[setter{t.ID, key}]
	return late != nil && levels > 0 && slices.ContainsFunc(s.prog.Users(fn), func(user *ir.Func) bool {
		return slices.ContainsFunc(late, func(other *ir.Func) bool {
			return other == user || levels == maxCallers && slices.Contains(s.prog.Users(other), user)
		}) || s.finishesFor(user, t, key, levels-1)
	})
}

func (s *setters) find() {
	if s.inPackage != nil {
		return
	}
	s.inPackage, s.defaults, s.late = make(map[setter]bool), make(map[setter]bool), make(map[setter][]*ir.Func)
	for fn, in := range s.prog.Instrs {
		key, owner := writtenMember(fn, in)
		if !spec.IsErrorKey(key) || in.Literal != 0 || !fn.IsGiven(in.Args[0], maxCopies, true) {
			continue
		}
		s.late[setter{owner.ID, key}] = append(s.late[setter{owner.ID, key}], fn)
		if !fn.IsGiven(in.Args[0], maxCopies, false) {
			continue
		}
		s.inPackage[setter{fn.Package().Path, key}] = true
		if in.Block > 0 && (key == spec.KeyField || slices.ContainsFunc(fn.Instrs, func(read ir.Instr) bool {
			return (read.Op == ir.Load || read.Op == ir.Lookup) && fn.SameExpr(read.Args[0], in.Args[0])
		})) {
			s.defaults[setter{owner.ID, key}] = true
		}
	}
}

// writtenMember returns the key and the type of the member that in writes, or "".
func writtenMember(fn *ir.Func, in *ir.Instr) (spec.Key, *ir.Type) {
	if owner, field, ok := fn.StoredField(in); ok {
		return recognise.KeyOfField(owner, field), owner
	}
	if in.Op != ir.MapUpdate {
		return "", nil
	}
	key, _ := fn.Text(in.Args[1])
	return spec.Key(key), fn.TypeOf(in.Args[0])
}

// WritesMember reports whether in writes the member key of a struct or a map.
func WritesMember(fn *ir.Func, in *ir.Instr, key spec.Key) bool {
	written, _ := writtenMember(fn, in)
	return written == key
}

// maxCopies bounds the copies that IsGiven looks through.
const maxCopies = 2
