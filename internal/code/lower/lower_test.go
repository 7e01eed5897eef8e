package lower_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
)

const codes = `package codes

const Gone = "same"
`

// Every string is the same, and each comment names what the next one refers to.
const spellings = `package p

import "codes"

type code string

const own = "same"

var variable = /*1*/"same"

func use(...any) {}

func f(b bool) string {
	const local = "same"
	use(/*2*/"same", /*3*/"same", /*4*/"sa" + "me", /*5*/local)
	use(/*6 p own*/own, /*7 p own*/code(own), (/*8 p own*/own), /*9 codes Gone*/codes.Gone)
	use(map[string]code{/*10*/"same": /*11 p own*/own}, func() string { return /*12*/"same" })
	picked := /*13*/"same"
	if b {
		picked = /*14 p own*/own
	}
	return picked
}

func generic[T any](T) string { return /*15*/"same" }
`

// go/ssa gives a constant no position. Lowering finds it by the identity of the
// constant.Value, and so relies on go/ssa to pass that on untouched.
func TestLiteralsPointAtTheirSource(t *testing.T) {
	pkg := codetest.Lower(t, codes, spellings)[1]
	want, got := make(map[int]string), make(map[int]string)
	offset := 0
	for _, part := range strings.SplitAfter(spellings, "*/") {
		offset += len(part)
		if _, comment, ok := strings.Cut(strings.TrimSuffix(part, "*/"), "/*"); ok {
			_, want[offset], _ = strings.Cut(comment, " ")
		}
	}
	for _, fn := range pkg.Funcs {
		for _, in := range fn.Instrs {
			for _, arg := range in.Args {
				if arg.Kind != ir.Constant || arg.Value.Text != "same" {
					continue
				}
				if arg.Literal == nil {
					t.Fatalf("a string in %s has no Literal", fn.Name)
				}
				_, offset := ir.Place{Package: pkg, Pos: arg.Literal.Pos}.File()
				got[offset] = arg.Literal.Const
			}
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("constants by offset:\n got %#v\nwant %#v", got, want)
	}
}

func TestConstPointsAtItsValue(t *testing.T) {
	const source = "package p\n\nimport \"codes\"\n\nconst alias = codes.Gone\n"
	pkg := codetest.Lower(t, codes, source)[1]
	c := pkg.Const("p alias")
	if c == nil {
		t.Fatal("the constant is missing")
	}
	if _, offset := (ir.Place{Package: pkg, Pos: c.Pos}).File(); c.Value != "same" || c.Const != "codes Gone" || source[offset:] != "codes.Gone\n" {
		t.Errorf("got %+v, at %q", *c, source[offset:])
	}
}

// A batch declares only the functions that it needs.
func TestLargePackageIsLoweredWhole(t *testing.T) {
	const count = 3000
	var src strings.Builder
	fmt.Fprintf(&src, "package big\n\nvar last = f%d\n\nfunc init() {}\n", count-1)
	for i := range count {
		fmt.Fprintf(&src, "func f%d() string { return f%d() + %q }\n", i, (i+count/2)%count, strings.Repeat("x", 200))
	}
	src.WriteString("func init() { f0() }\n")
	pkg := codetest.Lower(t, src.String())[0]
	for i := range count {
		fn, want := pkg.Func(fmt.Sprint("big f", i)), fmt.Sprint("big f", (i+count/2)%count)
		if fn == nil || fn.Instrs[0].Callee() != want {
			t.Fatalf("f%d is %+v, want a call of %s", i, fn, want)
		}
	}
	if len(pkg.Inits) != 3 || pkg.Func("big init#2") == nil {
		t.Errorf("%d initializers, want that of the variables and two more", len(pkg.Inits))
	}
}
