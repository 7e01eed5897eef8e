// Package encode turns a partly known Go value into the JSON that a buyer gets.
// The result is a tree of [sent.Value], and all else asks that tree.
//
// # Method
//
// The tree is built by the recursion that encoding/json makes over a value, on the
// symbolic values of one path (describe.go). Each node is known, surely absent or
// unknown, and keeps the provenance of its Go value, so that a finding can be placed.
//
// A struct's members and their keys are those of its [recognise.Layout], with the
// options of their tags applied (structs.go). A struct without tags that is never
// itself encoded is taken to be mapped by other code: its zero values are absent,
// and a time.Duration in it counts in seconds.
//
// MarshalJSON, MarshalText and IsZero are the program's own code, and are run on a
// fork of the path (marshaler.go). Bytes and strings that are JSON already are
// parsed, with holes for their unknown pieces (text.go).
//
// encoding/json/v2 and its options differ in a few rules, which make a [model.Dialect].
//
// # Decoding
//
// A decoder is the inverse: it makes Go values of a tree (decode.go). That tree is the
// one of an encoded value, whose leaves then come back as they were, or is parsed from
// constant JSON or YAML (document.go). A node of an embedded file is written at its own
// place in that file.
//
// # What is given up
//
// A node is unknown where its marshaler or unmarshaler has several outcomes, and beyond a fixed
// depth and size of the tree. So a cyclic value, or a type with millions of leaves,
// costs no more than a large error does.
package encode

import (
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// An Encoder encodes the values of one program.
type Encoder struct {
	prog    *program.Program
	layouts *recognise.Recogniser
	// aside counts the running calls that the program itself doesn't make.
	aside int
	// documents holds the constant texts that were parsed for a decoder.
	documents map[documentKey]document
}

// New returns an Encoder that takes the layouts of structs from a Recogniser.
func New(prog *program.Program, layouts *recognise.Recogniser) *Encoder {
	return &Encoder{prog: prog, layouts: layouts, documents: make(map[documentKey]document)}
}

// Aside runs code only to learn what it returns.
func (e *Encoder) Aside(run func() []symex.Outcome) []symex.Outcome {
	e.aside++
	defer func() { e.aside-- }()
	return run()
}

// IsAside reports whether the running code is within Aside, and so sends nothing.
func (e *Encoder) IsAside() bool { return e.aside > 0 }

// A Path encodes values as they are at one place of one path.
type Path struct {
	*Encoder
	m       *symex.Machine
	s       *symex.State
	at      symex.Site
	dialect model.Dialect
}

// On returns the Path for a state of m.
func (e *Encoder) On(m *symex.Machine, s *symex.State, at symex.Site) Path {
	return Path{Encoder: e, m: m, s: s, at: at}
}

// In returns the Path for a codec with other rules than those of encoding/json.
func (p Path) In(dialect model.Dialect) Path {
	p.dialect = dialect
	return p
}

// Sources maps each node of a tree to the Go value behind it.
type Sources map[*sent.Value]*symex.Value

// Options say how the root of a tree gets to the wire.
type Options struct {
	// Addressable is set where the encoder can take its address.
	Addressable bool
	// Mapped is set where no encoder is seen to get it.
	Mapped bool
	// Marshaled is the struct whose MarshalJSON has made it, or nil.
	Marshaled *symex.Value
}

// Object returns the JSON of a struct's fields or of a map's content. It leaves a
// marshaler of v itself to the caller, since that may have several outcomes.
func (p Path) Object(v *symex.Value, o Options) (*sent.Value, Sources) {
	d := p.describer()
	d.mapped, d.marshaled = o.Mapped, o.Marshaled
	return d.describe(v, o.Addressable, 0), d.sources
}

// Value returns the JSON of any value that is given to an encoder.
func (p Path) Value(v *symex.Value) *sent.Value { return p.describer().describe(v, false, 1) }

// Text returns the JSON that bytes or a string hold, or nil where that isn't known.
func (p Path) Text(v *symex.Value) *sent.Value { return p.describer().text(v) }
