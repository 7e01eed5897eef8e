package model

import (
	"path"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Dialect is the set of rules in which a codec departs from encoding/json.
type Dialect uint16

// The rules.
const (
	// EmptyForNilMap and EmptyForNilSlice write {} and [] in place of null.
	EmptyForNilMap Dialect = 1 << iota
	EmptyForNilSlice
	// OmitsEmptyJSON has omitempty leave out null, "", {} and [], and keep 0 and false.
	OmitsEmptyJSON
	// OmitsZeros treats every field as if it had omitzero.
	OmitsZeros
	// AlwaysAddressable calls a marshaler on the pointer for any value.
	AlwaysAddressable
	// CaseSensitive matches keys to fields exactly.
	CaseSensitive
	// YAML is the syntax, and YAMLTags name the fields: those of json count with
	// JSONTagsToo, where there is no other.
	YAML
	YAMLTags
	JSONTagsToo

	v2 = EmptyForNilMap | EmptyForNilSlice | OmitsEmptyJSON | AlwaysAddressable | CaseSensitive
)

// Has reports whether d has a rule.
func (d Dialect) Has(rule Dialect) bool { return d&rule != 0 }

// dialects has the codecs whose name doesn't say that they are like encoding/json, by
// path without a major version.
var dialects = map[string]Dialect{
	"github.com/json-iterator/go": 0, "github.com/bytedance/sonic": 0, "github.com/wI2L/jettison": 0,
	"github.com/go-json-experiment/json": v2,

	"gopkg.in/yaml": YAML | YAMLTags | CaseSensitive, "go.yaml.in/yaml": YAML | YAMLTags | CaseSensitive,
	"github.com/goccy/go-yaml": YAML | YAMLTags | JSONTagsToo | CaseSensitive,
	"sigs.k8s.io/yaml":         YAML, "github.com/ghodss/yaml": YAML, "github.com/invopop/yaml": YAML,
}

var majorVersion = lazy.Regexp(`[./]v\d+$`)

func dialectOf(importPath string) (Dialect, bool) {
	if importPath == "encoding/json/v2" {
		return v2, true
	}
	importPath = majorVersion().ReplaceAllString(importPath, "")
	if d, ok := dialects[importPath]; ok {
		return d, true
	}
	// That takes in encoding/json, and the libraries that are made to be imported in its place.
	return 0, slices.Contains([]string{"json", "go-json", "gojson", "ffjson"}, path.Base(importPath))
}

// A Verb is what a function of a codec does.
type Verb uint8

// The verbs.
const (
	// Marshal returns a value as data, and Write writes it to a stream.
	Marshal Verb = iota + 1
	Write
	// Unmarshal fills a value in from data, and Read from a stream.
	Unmarshal
	Read
	// Wraps makes an encoder or a decoder of a stream.
	Wraps
)

// verbs is the API of encoding/json, and what other codecs add to it.
var verbs = map[string]Verb{
	"Marshal": Marshal, "MarshalIndent": Marshal, "MarshalToString": Marshal, "MarshalString": Marshal, "MarshalNoEscape": Marshal,
	"Encoder.Encode": Write, "MarshalWrite": Write, "MarshalEncode": Write,
	"Unmarshal": Unmarshal, "UnmarshalFromString": Unmarshal, "UnmarshalString": Unmarshal, "UnmarshalStrict": Unmarshal,
	"UnmarshalWithOptions": Unmarshal, "Node.Decode": Unmarshal,
	"Decoder.Decode": Read, "UnmarshalRead": Read,
	"NewEncoder": Wraps, "NewDecoder": Wraps,
}

// A Codec is a function that encodes JSON, or decodes JSON or YAML.
type Codec struct {
	Verb    Verb
	Dialect Dialect
	// First is the index of the first argument that counts.
	First int
}

// CodecOf returns what a function is, if it is a codec's.
func CodecOf(name string) (Codec, bool) {
	importPath, fn := ir.Split(name)
	// A configuration of jsoniter or sonic has the package's functions as methods.
	fn, isConfigured := strings.CutPrefix(fn, "API.")
	if verbs[fn] == 0 {
		return Codec{}, false
	}
	dialect, ok := dialectOf(importPath)
	codec := Codec{Verb: verbs[fn], Dialect: dialect}
	if isConfigured {
		codec.First = 1
	}
	return codec, ok && (!dialect.Has(YAML) || codec.Verb >= Unmarshal)
}

// Operands returns the Go value that a call encodes or fills in, and the data or the
// stream. It fails for a function that has only the name of a codec's.
func (k Codec) Operands(c symex.Call) (value, other *symex.Value, ok bool) {
	switch args := c.Args[k.First:]; {
	case k.Verb == Wraps || !c.Result.Last().IsError():
	case k.Verb == Marshal && len(args) > 0:
		value = args[0]
	case len(args) > 1:
		other, value = args[0], args[1]
	}
	return value, other, value != nil && (!value.IsBoxed() || len(value.Interface.Methods) == 0)
}

// options maps each option of encoding/json/v2 to the rule that it turns on or off.
var options = map[string]struct {
	rule Dialect
	on   bool
}{
	"FormatNilMapAsNull": {EmptyForNilMap, false}, "FormatNilSliceAsNull": {EmptyForNilSlice, false},
	"OmitEmptyWithLegacySemantics": {OmitsEmptyJSON, false}, "CallMethodsWithLegacySemantics": {AlwaysAddressable, false},
	"MatchCaseInsensitiveNames": {CaseSensitive, false}, "OmitZeroStructFields": {OmitsZeros, true},
}

// DialectIn returns the dialect of one call, with the options that it is given.
func (k Codec) DialectIn(m *symex.Machine, c symex.Call) Dialect {
	d := k.Dialect
	var apply func(list *symex.Value)
	apply = func(list *symex.Value) {
		items, ok := m.Items(c.State, list)
		if !ok {
			d |= OmitsZeros // so nothing is said to be sent that an unknown option may leave out
		}
		for _, item := range items {
			_, name := ir.Split(item.MadeBy())
			switch option, ok := options[name]; {
			case name == "":
				d |= OmitsZeros
			case name == "JoinOptions":
				apply(item.Inputs()[0])
			case name == "DefaultOptionsV1":
				d = 0
			case ok && item.Inputs()[0].Const == ir.Bool(option.on):
				d |= option.rule
			case ok:
				d &^= option.rule
			}
		}
	}
	if d == v2 && c.At.Instr.Variadic {
		apply(c.Args[len(c.Args)-1])
	}
	return d
}

// Stream returns the reader or writer behind an encoder or a decoder, or else v.
func Stream(v *symex.Value) *symex.Value {
	if codec, ok := CodecOf(v.MadeBy()); ok && codec.Verb == Wraps {
		return v.Inputs()[codec.First]
	}
	return v
}

// IsRawJSON reports whether t is bytes that are JSON already.
func IsRawJSON(t *ir.Type) bool {
	if t.Name == "RawMessage" {
		_, ok := dialectOf(t.Pkg)
		return ok
	}
	return t.Name == "Value" && path.Base(t.Pkg) == "jsontext"
}

// Encoding returns a string or bytes of type t that stand for v, encoded in a dialect.
func Encoding(t *ir.Type, v *symex.Value, d Dialect) *symex.Value {
	encoded := symex.EncodingOf(t, v)
	encoded.Const.Number = float64(d)
	return encoded
}

// DialectOfEncoding returns the dialect that Encoding was given.
func DialectOfEncoding(encoded *symex.Value) Dialect { return Dialect(encoded.Const.Number) }

// Put adds an encoding to a buffer or to the encoder of a MarshalJSONTo. It is known only
// as long as it is the only one there.
func Put(m *symex.Machine, c symex.Call, stream, encoded *symex.Value) {
	if stream.Kind != symex.Pointer || !isBuilder(stream) && !IsTokenEncoder(stream.Type) {
		return
	}
	if !m.IsEmpty(c.State, built(m, c.State, stream)) {
		encoded = m.Fresh(symex.StringType)
	}
	c.Args = []*symex.Value{stream}
	m.Hold(c, encoded)
}

// IsTokenEncoder reports whether t is what MarshalJSONTo writes to.
func IsTokenEncoder(t *ir.Type) bool {
	return t.Deref().Name == "Encoder" && path.Base(t.Deref().Pkg) == "jsontext"
}

// jsonModels are the functions with which a marshaler writes its JSON.
func jsonModels() map[string]native {
	itself := yields(func(m *symex.Machine, c symex.Call) *symex.Value {
		return symex.TupleOf(c.Args[0], m.Zero(c.Result.Last()))
	})
	const jsontext = "encoding/json/jsontext "
	models := map[string]native{"encoding/json RawMessage.MarshalJSON": itself, jsontext + "Value.MarshalJSON": itself}
	for _, name := range []string{"Bool", "Float", "Int", "String", "Uint"} {
		models[jsontext+name] = yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return Encoding(c.Result, c.Args[0], v2) })
	}
	for _, name := range []string{"Encoder.WriteToken", "Encoder.WriteValue"} {
		models[jsontext+name] = yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			written := m.Fresh(symex.StringType)
			if document := Document(c.Args[1]); document != nil {
				written = document.As(symex.StringType)
			}
			Put(m, c, c.Args[0], written)
			return Unlikely(m, c.Result)
		})
	}
	return models
}

// A Use is what a library's function does with data that it is given.
type Use uint8

// The uses. What isn't known may send it.
const (
	MaySend Use = iota
	// Swallows logs or hashes it.
	Swallows
	// Passes makes its result of it, and WritesToFirst writes it to the first argument.
	Passes
	WritesToFirst
	// Parses decodes it, and Stores puts it in a database or a file.
	Parses
	Stores
)

// UseOf returns what a function does with data.
func UseOf(name string) Use {
	importPath, fn := ir.Split(name)
	codec, isCodec := CodecOf(name)
	switch {
	case isCodec && (codec.Verb == Unmarshal || codec.Verb == Read || strings.HasSuffix(fn, "NewDecoder")):
		return Parses
	case importPath == "fmt" && strings.HasPrefix(fn, "Fprint"), name == "io WriteString", strings.HasSuffix(fn, ".Write"), strings.HasSuffix(fn, ".WriteString"):
		return WritesToFirst
	case leakOfError(name) == DatabaseError, leakOfError(name) == FileError:
		return Stores
	case IsSink(importPath):
		return Swallows
	case importPath == "fmt" && strings.HasPrefix(fn, "Sprint"), slices.Contains(readersOf, name):
		return Passes
	case (importPath == "strings" || importPath == "bytes") && !strings.Contains(fn, "."), strings.HasSuffix(fn, "EncodeToString"):
		return Passes
	}
	return MaySend
}

var digests = lazy.Regexp(`^(hash|crypto/(md5|sha\d*|hmac))(/|$)|/(blake\d\w?|xxhash|xxh3|murmur3)(/v\d+)?$`)

// IsSink reports whether a package is for logs or for hashes, so that no buyer can read
// what its functions and writers are given.
func IsSink(importPath string) bool {
	return rowOf(importPath).role == Logs || digests().MatchString(importPath)
}

// StandardError is the variable that holds that stream.
const StandardError = "os Stderr"
