package ir_test

import (
	"bytes"
	"encoding/gob"
	"reflect"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
)

const (
	library = "package lib\n\nconst Code = \"GONE\"\n\ntype Base struct{ Code string `json:\"code,omitempty\"` }\n"
	user    = `package app

import "lib"

type fault struct{ lib.Base }

func (f *fault) Error() string { return f.Code }

var last error

func fail(n int) {
	for range n {
		last = &fault{lib.Base{Code: lib.Code}}
	}
}
`
)

func encoded(t *testing.T, b *ir.Bundle) []byte {
	t.Helper()
	var buf bytes.Buffer
	if err := gob.NewEncoder(&buf).Encode(b); err != nil {
		t.Fatal(err)
	}
	return buf.Bytes()
}

func TestBundleSurvivesGob(t *testing.T) {
	packages := codetest.Lower(t, library, user)
	packages[0].Dependency, packages[1].Relevant = true, true
	before, after := ir.Merge(nil), new(ir.Bundle)
	for _, pkg := range packages {
		before.Add(pkg)
	}
	before.SetReported("app", []string{"finding"})
	data := encoded(t, before)
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(after); err != nil {
		t.Fatal(err)
	}
	if after.IsOwn("lib") || !after.IsOwn("app") || after.IsRelevant("lib") || !after.IsRelevant("app") || !after.Reported()["finding"] {
		t.Error("what the bundle says of its packages has changed")
	}
	// go vet caches by content.
	if !bytes.Equal(encoded(t, after), data) {
		t.Error("passing the bundle on changes its bytes")
	}
	for _, want := range packages {
		got, err := after.Package(want.Path)
		if err != nil {
			t.Fatal(err)
		}
		if !same(reflect.ValueOf(got), reflect.ValueOf(want), make(map[[2]uintptr]bool)) {
			t.Errorf("package %s has changed", want.Path)
		}
	}
}

// same is reflect.DeepEqual, but takes an empty slice for nil, as gob does. It
// looks at unexported fields too, which Link has to restore.
func same(a, b reflect.Value, seen map[[2]uintptr]bool) bool {
	equal := true
	switch a.Kind() {
	case reflect.Pointer:
		pair := [2]uintptr{a.Pointer(), b.Pointer()}
		if a.IsNil() || b.IsNil() || seen[pair] {
			return a.IsNil() == b.IsNil()
		}
		seen[pair] = true
		return same(a.Elem(), b.Elem(), seen)
	case reflect.Struct:
		for i := range a.NumField() {
			equal = equal && same(a.Field(i), b.Field(i), seen)
		}
	case reflect.Slice:
		equal = a.Len() == b.Len()
		for i := range a.Len() {
			equal = equal && same(a.Index(i), b.Index(i), seen)
		}
	case reflect.Map:
		equal = a.Len() == b.Len()
		for key, v := range a.Seq2() {
			equal = equal && b.MapIndex(key).IsValid() && same(v, b.MapIndex(key), seen)
		}
	default:
		return a.Equal(b)
	}
	return equal
}
