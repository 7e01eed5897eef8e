package encode_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// detailsOf returns the details of each error that pkg sends, by its message.
func detailsOf(t *testing.T, pkg *ir.Package) map[string]*sent.Value {
	t.Helper()
	pkg.Relevant = true
	bundle := ir.Merge(nil)
	bundle.Add(pkg)
	prog, err := program.New(bundle, []string{pkg.Path})
	if err != nil {
		t.Fatal(err)
	}
	details := make(map[string]*sent.Value)
	for _, e := range wire.Read(prog, prog.Packages, nil).Errors {
		details[e.Get(spec.KeyMessage).Text] = e.Get(spec.KeyDetails)
	}
	return details
}

// unknown stands in a decoded tree for what isn't known.
const unknown = "(unknown)"

// decoded returns what json.Unmarshal makes of the JSON that v describes.
func decoded(v *sent.Value) any {
	switch {
	case v.Kind == sent.Null:
		return nil
	case v.Kind == sent.Object && !v.Open:
		object := make(map[string]any)
		for _, m := range v.Members {
			if !m.Value.IsAbsent() {
				object[string(m.Key)] = decoded(m.Value)
			}
		}
		return object
	case v.Kind == sent.Array && !v.Open:
		list := []any{}
		for _, element := range v.Elements {
			list = append(list, decoded(element))
		}
		return list
	case !v.Known:
		return unknown
	case v.Kind == sent.Bool:
		return v.Number != 0
	case v.Kind == sent.Number:
		return v.Number
	}
	return v.Text
}

// agreeWithGo runs the program in dir, and holds the trees to what it prints.
func agreeWithGo(t *testing.T, dir string) {
	env := append(os.Environ(), "GOWORK=off")
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax, Dir: dir, Env: env}, ".")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("loading %s: %v", dir, err)
	}
	pkg := loaded[0]
	atHand := func(path string) bool { return path == pkg.PkgPath }
	details := detailsOf(t, lower.Package(lower.Source{Fset: pkg.Fset, Pkg: pkg.Types, Info: pkg.TypesInfo, Files: pkg.Syntax, AtHand: atHand, Editable: atHand}))

	run := exec.Command("go", "run", ".")
	run.Dir, run.Env, run.Stderr = dir, env, os.Stderr
	out, err := run.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("running %s printed %q: %v", dir, out, err)
	}
	for line := range bytes.Lines(out) {
		var want struct {
			Message string
			Details any
		}
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		if tree := details[want.Message]; tree == nil {
			t.Errorf("%s: no error is sent", want.Message)
		} else if got := decoded(tree); !reflect.DeepEqual(got, want.Details) {
			t.Errorf("%s: got %v, want %v", want.Message, got, want.Details)
		}
	}
}

func TestAgreesWithEncodingJSON(t *testing.T) { agreeWithGo(t, "testdata/values") }

func TestAgreesWithDecoders(t *testing.T) { agreeWithGo(t, "testdata/decoded") }

func size(v *sent.Value) int {
	n := 1
	for _, m := range v.Members {
		n += size(m.Value)
	}
	for _, element := range v.Elements {
		n += size(element)
	}
	return n
}

// These types stay shallow enough for go/types, which itself visits every leaf.
func TestHugeValuesGiveSmallTrees(t *testing.T) {
	var types, steps strings.Builder
	for i := range 9 {
		fmt.Fprintf(&types, "type T%d struct{ A, B, C T%d }\n", i+1, i)
	}
	for i := range 30 {
		fmt.Fprintf(&steps, "v%d := Node{v%d, v%[2]d, v%[2]d}\n", i+1, i)
	}
	details := detailsOf(t, codetest.Lower(t, `package seller
		type AdCPError struct {
			Code    string "json:\"code\""
			Message string "json:\"message\""
			Details any    "json:\"details\""
		}
		type T0 struct{ X int }
		type Node struct{ A, B, C any }
		`+types.String()+`
		func Zero() AdCPError { return AdCPError{"CONFLICT", "zero", T9{}} }
		func Unknown(v T9) AdCPError { return AdCPError{"CONFLICT", "unknown", v} }
		func Shared() AdCPError {
			v0 := T0{0}
			`+steps.String()+`
			return AdCPError{"CONFLICT", "shared", v30}
		}
		func Cyclic() AdCPError {
			m := map[string]any{}
			m["a"], m["b"], m["c"] = m, m, m
			return AdCPError{"CONFLICT", "cyclic", m}
		}`)[0])
	for _, name := range []string{"zero", "unknown", "shared", "cyclic"} {
		if tree := details[name]; tree == nil || tree.Kind != sent.Object || size(tree) > 3000 {
			t.Errorf("%s: got %v, want an object of at most 3000 values", name, tree)
		}
	}
}
