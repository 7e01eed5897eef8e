package blame

import (
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// constant places a named constant that is wrong for all who use it.
func (b *Blamer) constant(f *Fault) (Place, bool) {
	declared := b.wrongConstant(f)
	if !declared.IsValid() || !f.Value.Known && f.Value.Pattern == "" {
		return Place{}, false
	}
	return Place{Report: declared, Fix: b.fixable(f, declared)}, true
}

// wrongConstant returns the declaration of the named constant that a value is, where
// that is wrong for all who use it, and else NoPos.
func (b *Blamer) wrongConstant(f *Fault) token.Pos {
	v := f.Value
	if v.Literal == nil || v.Literal.Const == "" || v.Computed {
		return token.NoPos
	}
	declared := b.Declaration(v.Literal.Const)
	uses := slices.DeleteFunc(slices.Clone(b.spellings[v.Text]), func(s *ir.Literal) bool { return s.Const != v.Literal.Const })
	if !declared.IsEditable() {
		return token.NoPos
	}
	if f.Cause != nil {
		if t := b.tally(b.ofConst[v.Literal.Const], f); t.sound || !t.many || len(uses) < 2 {
			return token.NoPos
		}
	} else if isSoundElsewhere(v.Text) || b.servesOtherwise(f) {
		return token.NoPos
	}
	home, _ := declared.File()
	if here, _ := v.Spelled().File(); here == home && !slices.ContainsFunc(uses, func(s *ir.Literal) bool { return s.Pos != v.Literal.Pos }) {
		return token.NoPos
	}
	return b.Pos(declared)
}

// isSoundElsewhere reports whether a constant at fault is only the wrong one to use.
func isSoundElsewhere(text string) bool {
	return spec.IsPublished(text) || spec.IsClass(text) || spec.IsPointer(text)
}

// Declaration is where the value of a named constant is spelled, through aliases.
func (b *Blamer) Declaration(name string) (at ir.Place) {
	for name != "" {
		path, _ := ir.Split(name)
		pkg := b.Program.Package(path)
		if pkg == nil || pkg.Const(name) == nil {
			break
		}
		c := pkg.Const(name)
		if next := (ir.Place{Package: pkg, Pos: c.Pos}); next.IsEditable() {
			at = next
		}
		name = c.Const
	}
	return at
}

// A useKey is something shared: a constant or a function by its name, or a written
// value with the place that misuses it.
type useKey struct {
	name    string
	written *ir.Instr
	literal *ir.Literal
	given   *ir.Instr
	kind    string
}

func (b *Blamer) hasSoundUse(key useKey, find func() bool) bool {
	found, ok := b.soundUses[key]
	if !ok {
		found = find()
		b.soundUses[key] = found
	}
	return found
}

// isSound reports whether p is known to be sent, and the rule has nothing against it.
func (b *Blamer) isSound(p part) bool {
	return !b.faulty[p.Value] && !p.of.Row && !p.of.Doubtful
}

// servesOtherwise reports whether another use of the constant at fault is sound, as
// another member or as a piece of a longer string.
func (b *Blamer) servesOtherwise(f *Fault) bool {
	v := f.Value
	return b.hasSoundUse(useKey{name: v.Literal.Const, kind: f.Kind}, func() bool {
		_, name := ir.Split(v.Literal.Const)
		wrong, sound := make(map[*ir.Literal]bool), make(map[*ir.Literal]bool)
		for _, parts := range b.parts {
			for _, p := range parts {
				switch {
				case p.Literal == nil || !strings.Contains(p.Text, v.Text):
				case b.faulty[p.Value]:
					wrong[p.Literal] = true
				case b.isSound(p) && (p.Literal.Const == v.Literal.Const || p.Literal.Const == "" && b.Mentions(b.Pos(p.Spelled()), name)):
					sound[p.Literal] = true
				}
			}
		}
		for literal := range sound {
			if !wrong[literal] {
				return true
			}
		}
		return false
	})
}

// pastSound goes from site to its callers, up to the first call that no sound error
// passes. Where there is none, the fault depends on the path and stays at site.
func (b *Blamer) pastSound(f *Fault, site sent.Site, isSound func(tally) bool) sent.Site {
	for at := range site.Stack() {
		if !isSound(b.tally(b.ofCall[at.Instr], f)) && at.Place().IsEditable() {
			return at
		}
		if !at.Frame.IsCalledDirectly() {
			break
		}
	}
	return site
}
