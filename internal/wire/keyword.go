package wire

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// go-playground/validator names a failed check by its tag. Few of those are keywords
// of JSON Schema, and the struct that was validated shows which can fail.

const validator = "github.com/go-playground/validator/v10 "

// modifiers are the tags that only say when the others apply.
var modifiers = []string{"", "-", "omitempty", "omitnil", "omitzero", "dive", "keys", "endkeys", "structonly", "nostructlevel"}

func isValidatorTag(v *symex.Value) bool {
	return v.MadeBy() == validator+"FieldError.Tag" || v.MadeBy() == validator+"FieldError.ActualTag"
}

// noteKeywords tries each tag that can fail on the keywords that are made of one.
// A keyword takes the first wrong value that comes of that.
func (x *search) noteKeywords(snap *snapshot, sources map[*sent.Value]*symex.Value) {
	for _, issue := range snap.Get(spec.KeyIssues).Elements {
		keyword := issue.Get(spec.KeyKeyword)
		from := symex.Ancestors(sources[keyword])
		i := slices.IndexFunc(from, isValidatorTag)
		if i < 0 || keyword.Kind != sent.String {
			continue
		}
		for _, tag := range validatedTags(from[i]) {
			if got, ok := x.Sample(x.s, sources[keyword], from[i], symex.StringOf(tag)); ok && !spec.IsKeyword(got.Const.Text) {
				keyword.Known, keyword.Computed, keyword.Text = true, true, got.Const.Text
				break
			}
		}
	}
}

// validatedTags returns the tags of the structs given to the call whose error has tag.
func validatedTags(tag *symex.Value) (tags []string) {
	seen := make(map[string]bool)
	var collect func(t *ir.Type)
	collect = func(t *ir.Type) {
		if t = t.Deref(); seen[t.ID] {
			return
		}
		seen[t.ID] = true
		for i, field := range t.Fields {
			checks := strings.Split(cmp.Or(field.RawTag.Get("validate"), field.RawTag.Get("binding")), ",")
			for _, check := range checks {
				if name, _, _ := strings.Cut(check, "="); !slices.Contains(modifiers, name) && !strings.Contains(check, "|") {
					tags = append(tags, name)
				}
			}
			inner := t.FieldType(i).Deref()
			if slices.Contains(checks, "dive") && (inner.Kind == ir.SliceKind || inner.Kind == ir.ArrayKind || inner.Kind == ir.MapKind) {
				inner = inner.Elem()
			}
			if checks[0] != "-" {
				collect(inner)
			}
		}
	}
	for _, v := range symex.Ancestors(tag) {
		if v.MadeBy() != "" && v.Type.IsError() {
			for _, arg := range v.Inputs() {
				collect(arg.Type)
			}
			break
		}
	}
	return tags
}
