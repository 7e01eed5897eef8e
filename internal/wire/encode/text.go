package encode

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/jsontext"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// text describes bytes or a string that are JSON already, or returns nil.
func (d *describer) text(v *symex.Value) *sent.Value {
	if v = v.AsString(); v.Kind == symex.Encoded {
		mapped, dialect := d.mapped, d.dialect
		d.mapped, d.dialect = false, model.DialectOfEncoding(v)
		defer func() { d.mapped, d.dialect = mapped, dialect }()
		return d.describe(v.Parts[0], false, 1)
	}
	return Parse(strings.ReplaceAll(Pattern(v, sent.Hole), sent.Hole, string(ir.HoleMark)), func(int) sent.Site { return cmp.Or(v.Written, d.at) })
}

// Pattern returns a string with holes for what isn't known, and index for digits.
func Pattern(v *symex.Value, index string) string {
	var b strings.Builder
	for _, piece := range v.Pieces() {
		if text, ok := piece.Text(); ok {
			b.WriteString(text)
		} else if piece.Type.Kind == ir.IntKind {
			b.WriteString(index)
		} else {
			b.WriteString(sent.Hole)
		}
	}
	return b.String()
}

// Parse describes JSON text, which may be a format, or returns nil.
func Parse(text string, siteAt func(offset int) sent.Site) *sent.Value {
	root, ok := jsontext.ParseFormat(text)
	if !ok {
		root, ok = jsontext.Parse(text)
	}
	if !ok || root.Kind == jsontext.Hole {
		return nil
	}
	return describeText(root, siteAt(root.Offset), siteAt)
}

// placeholder matches the text in a template that is yet to be replaced.
var placeholder = lazy.Regexp(`\{\{.*\}\}|^(\$\{?\w+\}?|\{\w+\}|__\w+__)$`)

func describeText(v *jsontext.Value, at sent.Site, siteAt func(int) sent.Site) *sent.Value {
	out := &sent.Value{Written: at, Set: at, Origin: at, Certain: v.Kind != jsontext.Hole && v.Kind != jsontext.Null}
	switch v.Kind {
	case jsontext.Null:
		out.Kind = sent.Null
	case jsontext.Bool:
		out.Kind, out.Known = sent.Bool, true
		if v.Text == "true" {
			out.Number = 1
		}
	case jsontext.Number:
		n, err := strconv.ParseFloat(v.Text, 64)
		out.Kind, out.Known, out.Number = sent.Number, err == nil, n
	case jsontext.String:
		out.Kind, out.Known, out.Text, out.Certain = sent.String, true, v.Text, v.Text != ""
		if placeholder().MatchString(v.Text) {
			out.Known, out.Text = false, ""
		} else if v.Partial {
			out.Known, out.Text, out.Pattern = false, "", strings.ReplaceAll(v.Text, string(ir.HoleMark), sent.Hole)
		}
	case jsontext.Array:
		out.Kind = sent.Array
		for _, element := range v.Elements {
			out.Elements = append(out.Elements, describeText(element, siteAt(element.Offset), siteAt))
		}
	case jsontext.Object:
		out.Kind, out.Origin = sent.Object, siteAt(v.Offset)
		for _, m := range v.Members {
			out.Open = out.Open || strings.ContainsRune(m.Key, ir.HoleMark)
			out.Members = append(out.Members, sent.Member{Key: spec.Key(m.Key), Value: describeText(m.Value, siteAt(m.Offset), siteAt)})
		}
	}
	return out
}
