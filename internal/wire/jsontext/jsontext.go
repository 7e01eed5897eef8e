// Package jsontext parses JSON text found in Go source. Unlike encoding/json it
// keeps offsets, and accepts text of which parts are unknown.
package jsontext

import (
	"encoding/json"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// HoleMark stands for unknown text. Inside a string it makes that Partial, and
// in the place of a value it is a Hole.
const HoleMark = ir.HoleMark

// maxDepth bounds the nesting of arrays and objects.
const maxDepth = 100

// Kind is the type of a JSON value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
	Hole
)

// A Value is a JSON value and its place in the text.
type Value struct {
	Kind Kind
	// Offset and End delimit the value in bytes, quotes and brackets included.
	Offset, End int
	// Text is a string after decoding, or a number or bool as written.
	Text string
	// Partial is set for a string that holds a HoleMark.
	Partial bool
	// Members are those of an object in order, repeated keys included.
	Members  []Member
	Elements []*Value
}

// A Member is one key of an object with its value.
type Member struct {
	// Key holds a HoleMark where part of it is unknown.
	Key string
	// Offset is that of the key's opening quote.
	Offset int
	Value  *Value
}

// Parse parses text that is exactly one JSON value.
func Parse(text string) (*Value, bool) {
	p := parser{text: text}
	v, ok := p.value(0)
	if p.skipSpace(); !ok || p.at != len(text) {
		return nil, false
	}
	return v, true
}

const space = " \t\r\n"

type parser struct {
	text string
	at   int
}

func (p *parser) skipSpace() {
	p.at = len(p.text) - len(strings.TrimLeft(p.text[p.at:], space))
}

// accept moves past c if that comes next.
func (p *parser) accept(c byte) bool {
	p.skipSpace()
	if p.at == len(p.text) || p.text[p.at] != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) value(depth int) (v *Value, ok bool) {
	if depth > maxDepth {
		return nil, false
	}
	p.skipSpace()
	v = &Value{Offset: p.at}
	switch {
	case p.accept('{'):
		v.Kind = Object
		ok = p.list('}', func() bool { return p.member(v, depth+1) })
	case p.accept('['):
		v.Kind = Array
		ok = p.list(']', func() bool { return p.element(v, depth+1) })
	case p.accept('"'):
		ok = p.quoted(v)
	default:
		ok = p.word(v)
	}
	v.End = p.at
	return v, ok
}

// list parses items with commas between them, up to the closing bracket.
func (p *parser) list(closing byte, item func() bool) bool {
	if p.accept(closing) {
		return true
	}
	for item() {
		if !p.accept(',') {
			return p.accept(closing)
		}
	}
	return false
}

func (p *parser) member(object *Value, depth int) bool {
	key, ok := p.value(depth)
	if !ok || key.Kind != String || !p.accept(':') {
		return false
	}
	v, ok := p.value(depth)
	object.Members = append(object.Members, Member{key.Text, key.Offset, v})
	return ok
}

func (p *parser) element(array *Value, depth int) bool {
	v, ok := p.value(depth)
	array.Elements = append(array.Elements, v)
	return ok
}

// quoted parses the rest of a string after its opening quote.
func (p *parser) quoted(v *Value) bool {
	for i := p.at; i < len(p.text); i++ {
		switch p.text[i] {
		case '\\':
			i++
		case '"':
			p.at = i + 1
			written := p.text[v.Offset:p.at]
			v.Kind, v.Partial = String, strings.ContainsRune(written, HoleMark)
			return json.Unmarshal([]byte(written), &v.Text) == nil
		}
	}
	return false
}

// word parses a value that has no delimiters of its own.
func (p *parser) word(v *Value) bool {
	word := p.text[p.at:]
	if end := strings.IndexAny(word, space+`,:"[]{}`); end >= 0 {
		word = word[:end]
	}
	p.at += len(word)
	switch {
	case strings.ContainsRune(word, HoleMark):
		// Digits next to a hole, as in %d000, tell nothing of the value.
		v.Kind = Hole
		return strings.Trim(word, "0123456789+-.eE"+string(HoleMark)) == ""
	case word == "null":
		v.Kind = Null
	case word == "true" || word == "false":
		v.Kind, v.Text = Bool, word
	default:
		v.Kind, v.Text = Number, word
	}
	return json.Valid([]byte(word))
}
