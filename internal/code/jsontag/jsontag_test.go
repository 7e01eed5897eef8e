package jsontag

import (
	"cmp"
	"encoding/json"
	"reflect"
	"testing"
)

var examples = map[string]Tag{
	``:                                   {},
	`db:"c"`:                             {},
	`json:code`:                          {},
	`json:""`:                            {Present: true},
	`db:"c" json:"code"`:                 {Present: true, Name: "code"},
	`json:"größe"`:                       {Present: true, Name: "größe"},
	`json:"-"`:                           {Present: true, Skip: true},
	`json:"-,"`:                          {Present: true, Name: "-"},
	`json:"a'b,omitempty"`:               {Present: true, OmitEmpty: true},
	`json:"a, omitempty"`:                {Present: true, Name: "a"},
	`json:"a,omitzero,string,omitempty"`: {Present: true, Name: "a", OmitEmpty: true, OmitZero: true, Quoted: true},
}

func TestParse(t *testing.T) {
	for tag, want := range examples {
		if got := Parse(tag); got != want {
			t.Errorf("Parse(%q) = %+v, want %+v", tag, got, want)
		}
	}
}

// FuzzParse predicts from the Tag what encoding/json makes of a field.
func FuzzParse(f *testing.F) {
	for tag := range examples {
		f.Add(tag)
	}
	f.Fuzz(func(t *testing.T, structTag string) {
		tag := Parse(structTag)
		name := cmp.Or(tag.Name, "F")

		number := map[string]any{name: 1.0}
		if tag.Quoted {
			number[name] = "1"
		}
		// Only omitempty drops an empty slice, and only omitzero a zero struct.
		for _, test := range []struct {
			value   any
			want    map[string]any
			omitted bool
		}{
			{1, number, false},
			{[]int{}, map[string]any{name: []any{}}, tag.OmitEmpty},
			{struct{}{}, map[string]any{name: map[string]any{}}, tag.OmitZero},
		} {
			if test.omitted || tag.Skip {
				clear(test.want)
			}
			if got := encode(t, structTag, test.value); !reflect.DeepEqual(got, test.want) {
				t.Errorf("Parse(%q) = %+v, but %#v is sent as %v", structTag, tag, test.value, got)
			}
		}
	})
}

func encode(t *testing.T, tag string, value any) (object map[string]any) {
	t.Helper()
	field := reflect.StructField{Name: "F", Type: reflect.TypeOf(value), Tag: reflect.StructTag(tag)}
	holder := reflect.New(reflect.StructOf([]reflect.StructField{field})).Elem()
	holder.Field(0).Set(reflect.ValueOf(value))
	data, err := json.Marshal(holder.Interface())
	if err == nil {
		err = json.Unmarshal(data, &object)
	}
	if err != nil {
		t.Fatal(err)
	}
	return object
}
