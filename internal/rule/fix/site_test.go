package fix_test

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
)

const source = `package p

import "time"

type class string

const (
	old, twin class = "old", "x"
	alone           = "o" + "ld"
	pause           = 1500 * time.Millisecond
)

func (c class) Error() string { return string(c) }

func wait[N ~int](d time.Duration, p *time.Duration, n N) (any, error) {
	var ms, at = d.Milliseconds(), N(d)
	with(with(ms, at, d, new(int(d)), p.Seconds(), float32(pause), min(d, -d), alone, []byte("old")), map[class]int{old: 1, twin: 2})
	switch class("old") {
	case old, twin:
		return time.Duration(ms) / time.Millisecond, class("old")
	}
	return int16(*p / time.Microsecond), old
}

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

var standardLibrary = importer.Default()

func load(t testing.TB, source string) (*analysis.Pass, *token.File) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, parser.ParseComments)
	must(t, err)
	info := &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Scopes: map[ast.Node]*types.Scope{},
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{},
	}
	pkg, err := (&types.Config{Importer: standardLibrary}).Check("p", fset, []*ast.File{file}, info)
	must(t, err)
	return &analysis.Pass{Fset: fset, Files: []*ast.File{file}, Pkg: pkg, TypesInfo: info}, fset.File(file.Pos())
}

func TestRange(t *testing.T) {
	pass, file := load(t, source)
	fixers := map[string]*fix.Fixer{"typed": fix.New(pass), "syntactic": fix.Syntactic(pass.Fset, pass.Files)}
	for anchor, want := range map[string]string{
		`e.‸Code =`:      `e.Code = "assigned"`,
		`m‸["k"]`:        `m["k"], _ = x, y`,
		`Code‸: "keyed"`: `Code: "keyed"`,
		`E‸{Code: "k`:    `E{Code: "keyed"}`,
		`{‸e.and`:        `e.and(1).Code`,
		`e.and‸(1)`:      `e.and(1)`,
		`‸class("deep")`: `class("deep")`,
		`‸"o" +`:         `"o" + "ld"`,
		`‸1500`:          `1500 * time.Millisecond`,
		`/ ‸time.Micro`:  `time.Microsecond`,
		`type ‸pair`:     `pair`,
		`‸"keyed"`:       `"keyed"`,
		`"ke‸yed"`:       ``,
	} {
		pos := file.Pos(locate(source, anchor))
		for name, fixer := range fixers {
			start, end := fixer.Range(pos)
			if got := source[file.Offset(start):file.Offset(end)]; got != want || start > pos || end < pos {
				t.Errorf("%s Range(%s) = %q at %d, want %q", name, anchor, got, start, want)
			}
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

func everyFix(fixer *fix.Fixer, pos token.Pos) []*analysis.SuggestedFix {
	return slices.DeleteFunc([]*analysis.SuggestedFix{
		fixer.SetMember(pos, spec.KeyField, "x"), fixer.SetMember(pos, spec.KeyRecovery, "x"),
		fixer.ReplaceString(pos, "", "x"), fixer.ReplaceString(pos, "old", "x"), fixer.ReplaceString(pos, "old", "y"),
		fixer.RenameKey(pos, "k", "x"), fixer.ToSeconds(pos), fixer.Omit(pos, fix.OmitEmpty),
	}, func(offered *analysis.SuggestedFix) bool { return offered == nil })
}

// Any position is safe to pass, also one outside the package, and what is
// offered there compiles.
func TestEveryPosition(t *testing.T) {
	pass, file := load(t, source)
	typed, syntactic := fix.New(pass), fix.Syntactic(pass.Fset, pass.Files)
	for pos := token.NoPos; pos < file.Pos(file.Size())+10; pos++ {
		for _, fixer := range []*fix.Fixer{typed, syntactic} {
			if start, end := fixer.Range(fixer.Argument(pos, constant.MakeString("none"))); start > pos || end < pos {
				t.Errorf("Range(%d) = %d, %d", pos, start, end)
			}
		}
		if offered := everyFix(syntactic, pos); len(offered) > 0 {
			t.Errorf("%s at %v, without types", offered[0].Message, file.Position(pos))
		}
		for _, offered := range everyFix(typed, pos) {
			edit := offered.TextEdits[0]
			t.Run(fmt.Sprintf("%v %s", file.Position(pos), edit.NewText), func(t *testing.T) {
				load(t, source[:file.Offset(edit.Pos)]+string(edit.NewText)+source[file.Offset(edit.End):])
			})
		}
	}
}
