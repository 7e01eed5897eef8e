package fix

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/spec"
)

// SetMember gives the member key a value in the struct or map literal at pos,
// or in the one struct literal with such a field among the arguments of the
// call there. It adds the member, or replaces an empty constant or nil. The
// struct need not be sent itself, and may be a table's row.
func (f *Fixer) SetMember(pos token.Pos, key spec.Key, value string) *analysis.SuggestedFix {
	m, ok := f.memberAt(pos, key)
	if !ok {
		return nil
	}
	return suggest(fmt.Sprintf("Set %s to %q", key, value), m.set(value))
}

// Literal returns the opening brace of the literal that SetMember has edited and, for
// a struct, the index of the field.
func (f *Fixer) Literal(pos token.Pos, key spec.Key) (brace token.Pos, field int) {
	m, _ := f.memberAt(pos, key)
	return m.literal.Node().(*ast.CompositeLit).Lbrace, m.index
}

func (f *Fixer) memberAt(pos token.Pos, key spec.Key) (member, bool) {
	s, ok := f.editable(pos)
	if ok && s.isCallAt(pos) {
		s, ok = s.options(key)
	}
	if !ok {
		return member{}, false
	}
	return s.member(key)
}

// A member is the place of one key in a literal.
type member struct {
	literal site
	// label is the member's key in Go syntax.
	label string
	index int
	slot  types.Type
	// value is valid only where the literal has the member.
	value site
}

// options returns the one argument of the call at s that is a struct literal
// with a field for key.
func (s site) options(key spec.Key) (site, bool) {
	var found []site
	for i := range s.Node().(*ast.CallExpr).Args {
		literal, ok := site{s.file, s.ChildAt(edge.CallExpr_Args, i)}.literal()
		if ok && fieldPath(s.typeOf(literal.expr()), key, s.pass.Pkg) != nil {
			found = append(found, literal)
		}
	}
	if len(found) != 1 {
		return site{}, false
	}
	return found[0], true
}

// literal returns T{...} where s is that or its address.
func (s site) literal() (site, bool) {
	s = s.unparen()
	if address, ok := s.Node().(*ast.UnaryExpr); ok && address.Op == token.AND {
		s = s.child(edge.UnaryExpr_X).unparen()
	}
	_, ok := s.Node().(*ast.CompositeLit)
	return s, ok
}

func (s site) member(key spec.Key) (member, bool) {
	s, ok := s.literal()
	if !ok {
		return member{}, false
	}
	t := deref(s.typeOf(s.expr()))
	if mapType, ok := t.Underlying().(*types.Map); ok {
		return s.entry(mapType, key)
	}
	path := fieldPath(t, key, s.pass.Pkg)
	if path == nil {
		return member{}, false
	}
	for _, embedded := range path[:len(path)-1] {
		// Two fixes can't both add the embedded literal, so it has to be there.
		m := s.field(embedded)
		if !m.value.Valid() {
			return member{}, false
		}
		if s, ok = m.value.literal(); !ok {
			return member{}, false
		}
	}
	return s.field(path[len(path)-1]), true
}

// field returns the member for the field with an index in the struct literal s.
func (s site) field(index int) member {
	field := deref(s.typeOf(s.expr())).Underlying().(*types.Struct).Field(index)
	m := member{literal: s, label: field.Name(), index: index, slot: field.Type()}
	for i, element := range s.Node().(*ast.CompositeLit).Elts {
		at := site{s.file, s.ChildAt(edge.CompositeLit_Elts, i)}
		if pair, keyed := element.(*ast.KeyValueExpr); !keyed && i == index {
			m.value = at
		} else if keyed && types.ExprString(pair.Key) == field.Name() {
			m.value = at.child(edge.KeyValueExpr_Value)
		}
	}
	return m
}

// entry returns the member for key in the map literal s, if all keys are known.
func (s site) entry(t *types.Map, key spec.Key) (member, bool) {
	m := member{literal: s, label: strconv.Quote(string(key)), slot: t.Elem()}
	for i, element := range s.Node().(*ast.CompositeLit).Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return member{}, false
		}
		name, known := s.text(pair.Key)
		if !known {
			return member{}, false
		}
		if spec.Key(name) == key {
			m.value = site{s.file, s.ChildAt(edge.CompositeLit_Elts, i)}.child(edge.KeyValueExpr_Value)
		}
	}
	return m, isBasic(t.Key(), types.IsString)
}

func (m member) set(value string) *analysis.TextEdit {
	if m.value.Valid() && !m.value.info.Types[m.value.expr()].IsNil() {
		return m.value.unparen().replaceString("", value, m.slot)
	}
	text, ok := m.literal.spell(value, m.slot)
	if !ok {
		return nil
	}
	if m.value.Valid() {
		return m.value.substitute(text)
	}
	return m.literal.appendElement(m.label + ": " + text)
}

// appendElement adds to the literal at s. The text brings its own comma, so
// that several insertions at one point make sense in any order.
func (s site) appendElement(element string) *analysis.TextEdit {
	literal := s.Node().(*ast.CompositeLit)
	last := literal.Lbrace
	if n := len(literal.Elts); n > 0 {
		last = literal.Elts[n-1].End()
	}
	at, text := literal.Rbrace, element+", "
	if closing := s.position(literal.Rbrace); closing.Line > s.position(last).Line {
		text = "\t" + element + ",\n" + strings.Repeat("\t", closing.Column-1)
	} else if len(literal.Elts) > 0 {
		at, text = last, ", "+element
		if s.hasCommentBetween(last, literal.Rbrace) {
			// The comment stays with the member that it follows.
			at, text = literal.Elts[0].Pos(), element+", "
		}
	}
	return &analysis.TextEdit{Pos: at, End: at, NewText: []byte(text)}
}
