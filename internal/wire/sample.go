package wire

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Where a member is computed from something unknown, the seller's own code is run
// on a sample of that.

// samplePointer is tried where nothing is known of a pointer.
const samplePointer = "/packages/0/budget"

// noteField finds how a field that isn't known relates to the issues.
func (x *search) noteField(snap *snapshot) {
	field, issues := snap.members[spec.KeyField], snap.members[spec.KeyIssues]
	if field == nil || issues == nil || field.Kind != symex.Unknown || issues.Type.Kind != ir.SliceKind || x.IsEmpty(x.s, issues) {
		return
	}
	first := x.pointerOf(x.First(x.s, issues))
	switch {
	case first == nil:
	case symex.Same(field, first):
		snap.FieldSource = sent.FirstPointer
	case first.Kind == symex.Unknown && slices.ContainsFunc(symex.Ancestors(field), first.Is):
		pointer := strings.NewReplacer(sent.Index, "0", sent.Hole, "name").Replace(encode.Pattern(first, sent.Index))
		if len(first.Pieces()) == 1 {
			pointer = samplePointer
		}
		got, ok := x.Sample(x.s, field, first, symex.StringOf(pointer))
		if ok && spec.IsPointer(pointer) && !spec.FieldMatches(got.Const.Text, pointer) {
			snap.FieldSource, snap.Sample = sent.Mistranslated, [2]string{pointer, got.Const.Text}
		}
	// A field that is still empty is filled from the next issue.
	case (first.Kind != symex.Unknown || !x.s.TookEmpty(first)) && x.isOfLaterIssue(field, first, issues):
		snap.FieldSource = sent.LaterIssue
	}
}

// isOfLaterIssue reports whether field is made of what only a later issue is.
func (x *search) isOfLaterIssue(field, first, issues *symex.Value) bool {
	ofField, ofFirst := symex.Ancestors(field), symex.Ancestors(first)
	var ofLater []*symex.Value
	leading, loose, complete := x.KnownItems(x.s, issues)
	// Any issue whose place isn't known may be the first.
	if complete && len(leading) == 1 || len(leading) == 0 && len(loose) > 0 {
		return false
	}
	if len(leading) > 0 {
		for _, issue := range slices.Concat(leading[1:], loose) {
			ofLater = append(ofLater, symex.Ancestors(x.pointerOf(issue))...)
		}
	}
	isLater := false
	for _, v := range ofField {
		inFirst, inLater := slices.ContainsFunc(ofFirst, v.Is), slices.ContainsFunc(ofLater, v.Is)
		list, isLaterElement := x.IsLaterElement(x.s, v)
		switch {
		case inFirst && !inLater && ofLater != nil:
			return false
		case inLater && !inFirst, isLaterElement && !inFirst && !isSegment(v, first, list) && slices.ContainsFunc(ofFirst, list.Is):
			isLater = true
		}
	}
	return isLater && !slices.ContainsFunc(ofFirst, func(v *symex.Value) bool { return v.Type.Kind == ir.StringKind && x.s.TookEmpty(v) })
}

// isSegment tells an element of one path from one of a list of issues or pointers.
func isSegment(v, first, list *symex.Value) bool {
	isPlain := v.Type.IsScalar() || v.Type.Kind == ir.InterfaceKind && len(v.Type.Methods) == 0
	return isPlain && !slices.ContainsFunc(first.Inputs(), list.Is)
}

func (x *search) pointerOf(issue *symex.Value) *symex.Value {
	if issue = issue.Unboxed(); issue.Type.Kind == ir.PointerKind {
		if issue = x.Address(x.s, issue); issue == nil {
			return nil
		}
		issue = x.Deref(x.s, issue)
	}
	switch issue.Type.Kind {
	case ir.StructKind:
		if m := x.Layout(issue.Type).Find(spec.KeyPointer); m != nil {
			pointer, _ := x.json().Promoted(issue, m.Path)
			return pointer
		}
	case ir.MapKind:
		return x.At(x.s, x.at, issue, string(spec.KeyPointer))
	}
	return nil
}
