// Package jsontag reads a struct tag as encoding/json does.
package jsontag

import (
	"reflect"
	"strings"
	"unicode"
)

// A Tag is what a struct tag tells encoding/json about a field.
type Tag struct {
	// Name is the member's key, or "" where the field's Go name is used.
	Name string
	// Skip is set for a field that is never encoded.
	Skip      bool
	OmitEmpty bool
	OmitZero  bool
	// Quoted is set by the option "string", which only scalar fields heed.
	Quoted bool
	// Embed is set by the option "embed", with which Go 1.27 promotes the field's own members.
	Embed bool
	// Present is set where the struct tag has a json key at all.
	Present bool
}

// Parse reads a whole struct tag, such as `json:"code" db:"c"`.
func Parse(structTag string) Tag {
	value, present := reflect.StructTag(structTag).Lookup("json")
	tag := Tag{Present: present, Skip: value == "-"}
	if tag.Skip {
		return tag
	}
	name, options, _ := strings.Cut(value, ",")
	if !strings.ContainsFunc(name, spoilsName) {
		tag.Name = name
	}
	for option := range strings.SplitSeq(options, ",") {
		switch option {
		case "omitempty":
			tag.OmitEmpty = true
		case "omitzero":
			tag.OmitZero = true
		case "embed":
			tag.Embed = true
		case "string":
			tag.Quoted = true
		}
	}
	return tag
}

// spoilsName reports whether r makes encoding/json ignore the name it is in.
func spoilsName(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("!#$%&()*+-./:;<=>?@[]^_{|}~ ", r)
}
