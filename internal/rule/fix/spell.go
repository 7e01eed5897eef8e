package fix

import (
	"go/types"
	"go/version"
	"strconv"
)

// spell writes value as the seller would for a member of type slot.
func (s site) spell(value string, slot types.Type) (string, bool) {
	if pointer, ok := slot.Underlying().(*types.Pointer); ok && isBasic(pointer.Elem(), types.IsString) {
		return s.spellPointer(value, pointer.Elem())
	}
	if !isAny(slot) && !isBasic(slot, types.IsString) {
		return "", false
	}
	text, _ := s.spellString(value, slot)
	return text, true
}

// spellString returns a constant or literal that is assignable to slot, and the
// type that it has by itself.
func (s site) spellString(value string, slot types.Type) (text string, own types.Type) {
	text, own = strconv.Quote(value), stringType
	found := false
	for _, pkg := range s.packages() {
		offer := s.offerOf(pkg)
		for _, c := range offer.constants[value] {
			t := types.Default(c.Type())
			madeForSlot := types.Identical(t, slot) && !types.Identical(t, stringType)
			fits := types.AssignableTo(c.Type(), slot) && !marshalsItself(t) && offer.isProtocolWord(c, value)
			if !madeForSlot && (found || !fits) {
				continue
			}
			name, ok := s.refer(c)
			if ok && madeForSlot {
				return name, t
			} else if ok {
				text, own, found = name, t, true
			}
		}
	}
	return text, own
}

// spellExactly writes value so that it has type t where nothing else gives it
// one, as in the argument of a generic function.
func (s site) spellExactly(value string, t types.Type) (string, bool) {
	text, own := s.spellString(value, t)
	if types.Identical(own, t) {
		return text, true
	}
	name, ok := s.typeName(t)
	return name + "(" + text + ")", ok
}

func (s site) spellPointer(value string, elem types.Type) (string, bool) {
	loose, _ := s.spellString(value, elem)
	exact, haveExact := s.spellExactly(value, elem)
	for _, pkg := range s.packages() {
		for _, helper := range s.offerOf(pkg).pointerHelpers {
			name, ok := s.refer(helper)
			if !ok {
				continue
			}
			switch param := helper.Signature().Params().At(0).Type().(type) {
			case *types.TypeParam:
				if bound, ok := param.Underlying().(*types.Interface); ok && haveExact && types.Satisfies(elem, bound) {
					return name + "(" + exact + ")", true
				}
			default:
				if helper.Signature().TypeParams().Len() == 0 && types.Identical(param, elem) {
					return name + "(" + loose + ")", true
				}
			}
		}
	}
	if haveExact && s.newTakesValue() {
		return "new(" + exact + ")", true
	}
	name, ok := s.typeName(elem)
	return "&[]" + name + "{" + loose + "}[0]", ok
}

func (s site) newTakesValue() bool {
	return version.Compare(s.info.FileVersions[s.syntax], "go1.26") >= 0 && s.isPredeclared("new")
}
