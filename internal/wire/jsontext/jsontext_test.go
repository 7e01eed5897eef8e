package jsontext

import (
	"encoding/json"
	"go/ast"
	goparser "go/parser"
	"go/token"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

func TestParseFormat(t *testing.T) {
	const format = `{"a": "100%% %[1]s", "b" : %-8.2f, "c": [%d000, "\u00e9", true, null, 1e3]}`
	root, ok := ParseFormat(format)
	if !ok || len(root.Members) != 3 {
		t.Fatalf("got %+v, %t", root, ok)
	}
	values := append([]*Value{root.Members[0].Value, root.Members[1].Value}, root.Members[2].Value.Elements...)
	for i, want := range []struct {
		kind          Kind
		written, text string
		partial       bool
	}{
		{String, `"100%% %[1]s"`, "100% " + string(HoleMark), true},
		{Hole, `%-8.2f`, "", false},
		{Hole, `%d000`, "", false},
		{String, `"\u00e9"`, "é", false},
		{Bool, `true`, "true", false},
		{Null, `null`, "", false},
		{Number, `1e3`, "1e3", false},
	} {
		v := values[i]
		if v.Kind != want.kind || format[v.Offset:v.End] != want.written || v.Text != want.text || v.Partial != want.partial {
			t.Errorf("got %+v, want %+v", v, want)
		}
	}
	for _, member := range root.Members {
		if !strings.HasPrefix(format[member.Offset:], strconv.Quote(member.Key)) {
			t.Errorf("key %q is not at %d", member.Key, member.Offset)
		}
	}
}

func TestParseFormatRefuses(t *testing.T) {
	deep := strings.Repeat("[", 1000) + strings.Repeat("]", 1000)
	for _, format := range []string{`{"a":"b"%s}`, `{%q:1}`, `{"a":1} %s`, `error%s`, deep} {
		if v, ok := ParseFormat(format); ok || v != nil {
			t.Errorf("ParseFormat(%q) = %+v, %t", format, v, ok)
		}
	}
}

// FuzzParse holds the parser to encoding/json, and checks offsets in formats.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		``, ` {"a":[1,-2.5e3,true,null],"a":{}} `, `"\ud83d\ude00\n"`, `[1,]`, `{"a":1,}`, `{1:2}`, `01`, `"\`,
		`[1 2]`, `nul`, "\"\xff\"", `{"a":%d,"b":"%%%s"}`, `%`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, ok := ParseFormat(text); ok && text[v.Offset:v.End] != strings.Trim(text, space) && !strings.Contains(text[v.Offset:], "%") {
			t.Errorf("ParseFormat(%q) spans %d to %d", text, v.Offset, v.End)
		}
		v, ok := Parse(text)
		if strings.ContainsRune(text, HoleMark) || strings.Count(text, "[")+strings.Count(text, "{") > maxDepth {
			return
		}
		if ok != json.Valid([]byte(text)) {
			t.Fatalf("Parse(%q) succeeds: %t", text, ok)
		}
		if ok {
			plain(t, text, v)
		}
	})
}

// plain returns v as encoding/json would, which has to agree on v's span.
func plain(t *testing.T, text string, v *Value) (got any) {
	switch v.Kind {
	case Bool:
		got = v.Text == "true"
	case Number:
		got = json.Number(v.Text)
	case String:
		got = v.Text
	case Array:
		list := []any{}
		for _, element := range v.Elements {
			list = append(list, plain(t, text, element))
		}
		got = list
	case Object:
		object := map[string]any{}
		for _, member := range v.Members {
			object[member.Key] = plain(t, text, member.Value)
		}
		got = object
	case Null, Hole:
	}
	var want any
	decoder := json.NewDecoder(strings.NewReader(text[v.Offset:v.End]))
	decoder.UseNumber()
	if err := decoder.Decode(&want); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%q gives %#v, want %#v (%v)", text[v.Offset:v.End], got, want, err)
	}
	return got
}

func TestPosOf(t *testing.T) {
	for source, found := range map[string]bool{
		`"X"`:                          true,
		`"\"é\u00e9\xff\377\n X"`:      true,
		"`\\n\né X`":                   true,
		"`a\r\nb\r\nX\r\n`":            true,
		"`aX\r\nmixed\n`":              true,
		"`a\r\nmixed line endings\nX`": false,
	} {
		expr, err := goparser.ParseExprFrom(token.NewFileSet(), "", source, 0)
		if err != nil {
			t.Fatal(err)
		}
		lit := expr.(*ast.BasicLit)
		value, _ := strconv.Unquote(lit.Value)
		want := lit.Pos()
		if found {
			want += token.Pos(strings.Index(source, "X"))
		}
		if got := PosOf(lit, strings.Index(value, "X")); got != want {
			t.Errorf("X in %q is at %d, want %d", source, got, want)
		}
		if got := PosOf(lit, len(value)+1); got != lit.Pos() {
			t.Errorf("an offset past the end of %q is at %d", source, got)
		}
	}
}
