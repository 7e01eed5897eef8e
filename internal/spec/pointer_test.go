package spec

import (
	"strings"
	"testing"
)

func TestIsPointer(t *testing.T) {
	for s, want := range map[string]bool{
		"": true, "/": true, "//": true, "/a/0": true, "/a~0b~1c": true, "/a\nb": true, "/größe": true,
		"a": false, "a[0].b": false, "#/a": false, "/a~": false, "/a~2": false, "/~~0": false,
	} {
		if IsPointer(s) != want {
			t.Errorf("IsPointer(%q) = %t", s, !want)
		}
	}
}

func TestTranslation(t *testing.T) {
	tests := []struct {
		pointer, field string
		certain        bool
		also, never    []string
	}{
		{"/packages/0/x", "packages[0].x", true, nil,
			[]string{"", "packages.0.x", "/packages/0/x", "$.packages[0].x", `packages[0]["x"]`, "packages[0]", "packages[0].xy"}},
		{"/a/10/2", "a[10][2]", true, nil, []string{"a[1][2]"}},
		{"/0/x", "[0].x", true, []string{"$[0].x"}, []string{"0.x"}},
		{"/ext/a.b", `ext["a.b"]`, false, []string{"ext.a.b", "ext['a.b']"}, []string{"ext[a.b]"}},
		{"/a-b/c", `["a-b"].c`, false, []string{"a-b.c", `$["a-b"].c`}, nil},
		{"/ext/a~1b", `ext["a/b"]`, false, []string{"ext.a/b"}, []string{"ext.a~1b", "ext.a.b"}},
		{"/ext/~01", `ext["~1"]`, false, []string{"ext.~1"}, []string{"ext./"}},
		{`/ext/a"b`, `ext["a\"b"]`, false, []string{`ext.a"b`}, nil},
		{"/a/007", `a["007"]`, false, []string{"a.007", "a[007]"}, []string{"a[7]"}},
		{"", "$", false, []string{""}, []string{"a", "/"}},
		{"/", "$", false, []string{""}, []string{"a"}},
	}
	for _, test := range tests {
		if field, certain := FieldFor(test.pointer); field != test.field || certain != test.certain {
			t.Errorf("FieldFor(%q) = %q, %t, want %q, %t", test.pointer, field, certain, test.field, test.certain)
		}
		for _, field := range append(test.also, test.field) {
			if !FieldMatches(field, test.pointer) {
				t.Errorf("%q does not match %q", field, test.pointer)
			}
		}
		for _, field := range test.never {
			if FieldMatches(field, test.pointer) {
				t.Errorf("%q matches %q", field, test.pointer)
			}
		}
	}
}

func FuzzPointer(f *testing.F) {
	for _, seed := range []string{"", "/", "//", "/a/0/b", "/0", "/a~0~1", "/a~", "a.b", `/["a"]/'`, "/\xff"} {
		f.Add(seed, "a[0].b")
	}
	f.Fuzz(func(t *testing.T, pointer, other string) {
		field, certain := FieldFor(pointer)
		if FieldMatches(field, pointer) != IsPointer(pointer) {
			t.Fatalf("FieldFor(%q) = %q, but IsPointer is %t", pointer, field, IsPointer(pointer))
		}
		matches := FieldMatches(other, pointer)
		if !certain {
			return
		}
		if matches && strings.TrimPrefix(other, "$") != field {
			t.Errorf("%q matches %q as well as %q", other, pointer, field)
		}
		back := strings.NewReplacer(".", "/", "[", "/", "]", "").Replace(field)
		if "/"+strings.TrimPrefix(back, "/") != pointer {
			t.Errorf("FieldFor(%q) = %q, which reads back as %q", pointer, field, back)
		}
	})
}
