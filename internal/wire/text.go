package wire

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// readTexts finds the errors that are written as JSON text.
func (w *watcher) readTexts() (errors []*sent.Error) {
	for _, pkg := range w.targets {
		frame := &symex.Frame{Func: pkg.Funcs[pkg.Inits[0]]}
		for _, text := range pkg.Texts {
			// The site of a member has its offset in the text for an index.
			root := encode.Parse(text.Text, func(offset int) sent.Site {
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
