package encode

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/jsontext"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A document is the tree that a decoder reads.
type document struct {
	root    *sent.Value
	sources Sources
}

type documentKey struct {
	text    string
	written symex.Site
	isYAML  bool
}

// document returns the tree of an encoding or of a constant text. It has no root where the
// text is malformed.
func (p Path) document(v *symex.Value) document {
	if v.Kind == symex.Encoded {
		d := p.describer()
		return document{d.text(v), d.sources}
	}
	key := documentKey{v.Const.Text, v.Written, p.dialect.Has(model.YAML)}
	doc, ok := p.documents[key]
	if !ok {
		doc = p.parse(key)
		p.documents[key] = doc
	}
	return doc
}

// parse gives each node of an embedded file its own place there, so that the file is a
// table like any other. The nodes of other text have the place of the text.
func (p Path) parse(key documentKey) document {
	doc, start := document{sources: make(Sources)}, key.written
	siteAt := func(int) sent.Site { return cmp.Or(start, p.at) }
	isFile := start.Place().Embed() != nil && start.Place().Embed().Data == key.text
	if isFile {
		siteAt = func(offset int) sent.Site {
			pos := start.Instr.Pos + ir.Pos(offset)
			return sent.Site{Instr: &ir.Instr{Pos: pos, LiteralPos: pos}, Frame: start.Frame}
		}
	}
	if key.isYAML {
		doc.root = parseYAML(key.text, siteAt)
	} else if root, ok := jsontext.Parse(key.text); ok {
		doc.root = describeText(root, siteAt(root.Offset), siteAt)
	}
	if isFile && doc.root != nil {
		spell(doc.root)
	}
	return doc
}

// spell gives each string of a file its literal.
func spell(v *sent.Value) {
	if _, ok := v.Word(); ok {
		v.Literal = &ir.Literal{Pos: v.Written.Instr.Pos}
	}
	for _, m := range v.Members {
		spell(m.Value)
	}
	for _, element := range v.Elements {
		spell(element)
	}
}

// maxYAMLNodes bounds a document once its aliases are expanded.
const maxYAMLNodes = 200_000

type yamlParser struct {
	text   string
	lines  []int
	siteAt func(offset int) sent.Site
	nodes  int
}

func parseYAML(text string, siteAt func(offset int) sent.Site) *sent.Value {
	var root yaml.Node
	if yaml.Unmarshal([]byte(text), &root) != nil || len(root.Content) == 0 {
		return nil
	}
	p, offset := yamlParser{text: text, siteAt: siteAt}, 0
	for line := range strings.Lines(text) {
		p.lines, offset = append(p.lines, offset), offset+len(line)
	}
	if tree := p.value(root.Content[0], p.site(root.Content[0]), 0); p.nodes <= maxYAMLNodes {
		return tree
	}
	return nil
}

// site returns the place of a node, whose column counts characters.
func (p *yamlParser) site(n *yaml.Node) sent.Site {
	offset := p.lines[min(max(n.Line, 1), len(p.lines))-1]
	for range n.Column - 1 {
		_, size := utf8.DecodeRuneInString(p.text[offset:])
		offset += size
	}
	return p.siteAt(offset)
}

func (p *yamlParser) value(n *yaml.Node, at sent.Site, depth int) *sent.Value {
	out := &sent.Value{Written: at, Set: at, Origin: at, Certain: true}
	if p.nodes++; p.nodes > maxYAMLNodes || depth > maxDepth {
		return out
	}
	switch n.Kind {
	case yaml.AliasNode:
		return p.value(n.Alias, at, depth+1)
	case yaml.SequenceNode:
		out.Kind = sent.Array
		for _, element := range n.Content {
			out.Elements = append(out.Elements, p.value(element, p.site(element), depth+1))
		}
	case yaml.MappingNode:
		p.mapping(out, n, depth)
	default:
		scalar(out, n)
	}
	return out
}

func (p *yamlParser) mapping(out *sent.Value, n *yaml.Node, depth int) {
	out.Kind = sent.Object
	var merged []*sent.Value
	for pair := range slices.Chunk(n.Content, 2) {
		v := p.value(pair[1], p.site(pair[0]), depth+1)
		switch {
		case pair[0].ShortTag() != "!!merge":
			out.Members = append(out.Members, sent.Member{Key: spec.Key(pair[0].Value), Value: v})
		case v.Kind == sent.Array:
			merged = append(merged, v.Elements...)
		default:
			merged = append(merged, v)
		}
	}
	// A mapping's own keys win, and then those that are merged first.
	for _, from := range merged {
		out.Open = out.Open || from.Kind != sent.Object
		for _, m := range from.Members {
			if !slices.ContainsFunc(out.Members, func(own sent.Member) bool { return own.Key == m.Key }) {
				out.Members = append(out.Members, m)
			}
		}
	}
}

// scalar keeps the text of any kind, since YAML decodes each into a string.
func scalar(out *sent.Value, n *yaml.Node) {
	out.Kind, out.Known, out.Text = sent.String, true, n.Value
	switch n.ShortTag() {
	case "!!null":
		out.Kind, out.Known, out.Text = sent.Null, false, ""
	case "!!bool":
		if out.Kind = sent.Bool; strings.EqualFold(n.Value, "true") {
			out.Number = 1
		}
	case "!!int", "!!float":
		out.Kind, out.Known = sent.Number, n.Decode(&out.Number) == nil && !math.IsInf(out.Number, 0) && !math.IsNaN(out.Number)
	}
}
