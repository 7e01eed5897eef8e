package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// fieldSource says how a field that isn't known relates to the issues.
func (w *search) fieldSource(snap *snapshot) sent.FieldSource {
	field, issues := snap.sources[snap.Get(spec.KeyField)], snap.sources[snap.Get(spec.KeyIssues)]
	if field == nil || issues == nil || field.kind != unknown || issues.typ.Kind != ir.SliceKind || w.isEmpty(w.state, issues) {
		return sent.Unrelated
	}
	list := w.asSlice(w.state, issues)
	content := w.read(w.state, list.obj)
	pointerOf := func(issue *value) *symbol {
		if v := w.issuePointer(issue); v != nil {
			return v.sym
		}
		return nil
	}
	first := pointerOf(w.element(content, list.offset, elemType(list.typ)))
	if field.sym == first {
		return sent.FirstPointer
	}
	if w.tookEmpty(first) {
		return sent.Unrelated // a field that is still empty is filled from the next issue
	}
	leading, loose, _ := w.knownItems(w.state, list)
	var later []*symbol
	for _, issue := range slices.Concat(leading[min(1, len(leading)):], loose) {
		later = append(later, pointerOf(issue))
	}
	source := sent.Unrelated
	for _, v := range ancestors(field) {
		switch {
		case v.sym == first:
			return sent.Unrelated
		case slices.Contains(later, v.sym) && len(leading) > 0, w.isLaterElement(v, content, list.offset):
			source = sent.LaterIssue
		}
	}
	return source
}

// isLaterElement reports whether v is an element of an unknown list other than
// the first: one at a constant index, or the last.
func (w *search) isLaterElement(v, list *value, first int) bool {
	if v.sym.op != elementOp || list.kind != unknown || v.sym.inputs[0].sym != list.sym {
		return false
	}
	index := v.sym.inputs[1]
	_, hi := w.bounds(w.state, index)
	return hi > float64(first) && (index.kind == constant || index.sym.op == plusOp && index.sym.inputs[0].sym.op == lengthOp)
}

func (w *search) issuePointer(issue *value) *value {
	issue = issue.unboxed()
	if issue.typ.Kind == ir.PointerKind {
		ptr := w.address(w.state, issue)
		if ptr == nil {
			return nil
		}
		issue = w.load(w.state, ptr)
	}
	switch issue.typ.Kind {
	case ir.StructKind:
		if m := w.prog.Layout(issue.typ).Find(spec.KeyPointer); m != nil {
			return w.promoted(w.state, issue, m.Path)
		}
	case ir.MapKind:
		return w.lookup(w.state, w.at, issue, stringOf(string(spec.KeyPointer)), elemType(issue.typ))[0].value.parts[0]
	}
	return nil
}
