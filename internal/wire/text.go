package wire

import (
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/jsontext"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// readTexts finds the errors that are written as JSON text.
func (w *watcher) readTexts() (errors []*sent.Error) {
	for _, pkg := range w.scope {
		frame := &symex.Frame{Func: pkg.Funcs[pkg.Inits[0]]}
		for _, text := range pkg.Texts {
			// The site of a member has its offset in the text for an index.
			root := parseText(text.Text, func(offset int) sent.Site {
				return sent.Site{Instr: &ir.Instr{Pos: text.Pos, LiteralPos: text.Pos, Index: int32(offset + 1)}, Frame: frame}
			})
			w.searchText(root, delivery{}, pkg, func(object *sent.Value, enveloped bool) {
				at := object.Origin
				errors = append(errors, &sent.Error{Value: object, Built: at, Asked: at, SentAt: at, Enveloped: enveloped, Path: &symex.State{}})
			})
		}
	}
	return errors
}

func (w *watcher) searchText(v *sent.Value, d delivery, pkg *ir.Package, found func(object *sent.Value, enveloped bool)) {
	if v == nil || d.key == spec.SchemaPropertiesKey {
		return
	}
	if len(v.Members) > 0 && (d.enveloped() || w.IsErrorMap(v, d.listed && d.key == spec.ListKey, pkg)) {
		found(v, d.enveloped())
		return
	}
	for _, m := range v.Members {
		w.searchText(m.Value, d.member(m.Key), pkg, found)
	}
	d.listed = true
	for _, element := range v.Elements {
		w.searchText(element, d, pkg, found)
	}
}

// parseText describes JSON text, which may be a format, or returns nil.
func parseText(text string, siteAt func(offset int) sent.Site) *sent.Value {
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
