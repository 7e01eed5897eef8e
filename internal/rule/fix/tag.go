package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/code/jsontag"
)

// An OmitOption is an option of a json tag that leaves a field out.
type OmitOption string

// The options.
const (
	OmitEmpty OmitOption = "omitempty"
	OmitZero  OmitOption = "omitzero"
)

func (o OmitOption) isIn(tag jsontag.Tag) bool {
	return o == OmitEmpty && tag.OmitEmpty || o == OmitZero && tag.OmitZero
}

// Omit adds an option to the json tag of the struct field declared at fieldPos.
func (f *Fixer) Omit(fieldPos token.Pos, option OmitOption) *analysis.SuggestedFix {
	s, ok := f.editable(fieldPos)
	if !ok || s.ParentEdgeKind() != edge.Field_Names {
		return nil
	}
	field := s.Parent().Node().(*ast.Field)
	if field.Tag == nil || len(field.Names) != 1 || !canBeEmpty(s.typeOf(field.Type)) {
		return nil
	}
	if (site{s.file, s.Parent().Parent().Parent()}).hasTwin() {
		return nil
	}
	tag, ok := withOption(field.Tag.Value, option)
	if !ok {
		return nil
	}
	return suggest("Add "+string(option), s.overwrite(field.Tag, tag))
}

func canBeEmpty(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return false
	}
	return true
}

// hasTwin reports whether the package spells out the struct type at s a second
// time, with one of the two unnamed. Tags are part of a type's identity, so
// the two would no longer be assignable.
func (s site) hasTwin() bool {
	named := map[ast.Expr]bool{}
	var twins []ast.Expr
	for _, syntax := range s.pass.Files {
		for node := range ast.Preorder(syntax) {
			switch node := node.(type) {
			case *ast.TypeSpec:
				named[node.Type] = !node.Assign.IsValid()
			case *ast.StructType:
				if node != s.Node() && types.Identical(s.typeOf(node), s.typeOf(s.expr())) {
					twins = append(twins, node)
				}
			}
		}
	}
	for _, twin := range twins {
		if !named[twin] || !named[s.expr()] {
			return true
		}
	}
	return false
}

// withOption rewrites a struct tag, given and returned as a Go literal.
func withOption(literal string, option OmitOption) (string, bool) {
	tag, err := strconv.Unquote(literal)
	if before := jsontag.Parse(tag); err != nil || !before.Present || before.Skip || option.isIn(before) {
		return "", false
	}
	value := reflect.StructTag(tag).Get("json")
	// The space keeps a key such as geojson from matching.
	entry := func(value string) string { return " json:" + strconv.Quote(value) }
	tag = strings.Replace(" "+tag, entry(value), entry(strings.TrimSuffix(value, ",")+","+string(option)), 1)[1:]
	if !option.isIn(jsontag.Parse(tag)) {
		return "", false
	}
	if literal[0] == '`' {
		return "`" + tag + "`", true
	}
	return strconv.Quote(tag), true
}
