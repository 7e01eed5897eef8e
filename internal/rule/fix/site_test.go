package fix_test

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
)

const source = `package p

type class string

// E is an error.
type E struct {
	*E
	Code  string "json:\"code\""
	Field class
}

type pair struct{ a, b any }

func with(...any) *E { return nil }

func (e *E) and(...any) *E { return e }

func generic[M ~map[string]any, P *E]() (M, []P) { return M{"k": ""}, []P{{Code: ""}} }

func f(e *E, m map[string]any) {
	var x, y = generic[map[string]any, *E]()
	e.Code = "assigned"
	m["k"], _ = x, y
	_ = E{Code: "keyed"}
	_ = pair{e.and(1).Code, [2]int{1: 2}}
	with("first", 7.0).and(pair{b: class("deep")}, "twice", "twice", func() { _ = "first" })
}
`

func load(t testing.TB, source string) (*analysis.Pass, *token.File) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, parser.ParseComments)
	must(t, err)
	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Scopes: map[ast.Node]*types.Scope{},
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}
	pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, info)
	must(t, err)
	return &analysis.Pass{Fset: fset, Files: []*ast.File{file}, Pkg: pkg, TypesInfo: info}, fset.File(file.Pos())
}

func TestRange(t *testing.T) {
	pass, file := load(t, source)
	fixer := fix.New(pass)
	for anchor, want := range map[string]string{
		`e.‸Code =`:      `e.Code = "assigned"`,
		`m‸["k"]`:        `m["k"], _ = x, y`,
		`Code‸: "keyed"`: `Code: "keyed"`,
		`E‸{Code: "k`:    `E{Code: "keyed"}`,
		`{‸e.and`:        `e.and(1).Code`,
		`e.and‸(1)`:      `e.and(1)`,
		`‸class("deep")`: `class("deep")`,
		`type ‸pair`:     `pair`,
		`‸"keyed"`:       `"keyed"`,
		`"ke‸yed"`:       ``,
	} {
		pos := file.Pos(locate(source, anchor))
		start, end := fixer.Range(pos)
		if got := source[file.Offset(start):file.Offset(end)]; got != want || start > pos || end < pos {
			t.Errorf("Range(%s) = %q at %d, want %q", anchor, got, start, want)
		}
	}
}

func TestArgument(t *testing.T) {
	pass, file := load(t, source)
	fixer := fix.New(pass)
	const call = `.and‸(pair`
	for anchor, value := range map[string]constant.Value{
		`with(‸"first"`:  constant.MakeString("first"),
		`‸7.0`:           constant.MakeInt64(7),
		`‸class("deep")`: constant.MakeString("deep"),
		call:             constant.MakeString("twice"),
		`)` + call:       nil,
	} {
		got := fixer.Argument(file.Pos(locate(source, call)), value)
		if want := file.Pos(locate(source, anchor)); got != want {
			t.Errorf("Argument(%v) = %v, want %v", value, file.Position(got), file.Position(want))
		}
	}
}

// Any position is safe to pass, also one outside the package.
func TestEveryPosition(t *testing.T) {
	pass, file := load(t, source)
	fixer := fix.New(pass)
	for pos := token.NoPos; pos < file.Pos(file.Size())+10; pos++ {
		if start, end := fixer.Range(fixer.Argument(pos, constant.MakeString("none"))); start > pos || end < pos {
			t.Errorf("Range(%d) = %d, %d", pos, start, end)
		}
		for _, offered := range []*analysis.SuggestedFix{
			fixer.SetMember(pos, spec.KeyField, "x"), fixer.SetMember(pos, spec.KeyRecovery, "x"),
			fixer.ReplaceString(pos, "", "x"), fixer.RenameKey(pos, "k", "x"),
			fixer.ToSeconds(pos), fixer.OmitEmpty(pos),
		} {
			if offered == nil {
				continue
			}
			edit := offered.TextEdits[0]
			fixed := source[:file.Offset(edit.Pos)] + string(edit.NewText) + source[file.Offset(edit.End):]
			if _, err := parser.ParseFile(token.NewFileSet(), "p.go", fixed, 0); err != nil {
				t.Errorf("%s at %v: %v", offered.Message, file.Position(pos), err)
			}
		}
	}
}
