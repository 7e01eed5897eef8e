package fielddualwrite

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("fielddualwrite", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	issues, field := e.Get(spec.KeyIssues), e.Get(spec.KeyField)
	if issues.Kind != sent.Array || issues.IsEmpty() {
		return
	}
	pointer := &sent.Value{}
	if len(issues.Elements) > 0 {
		pointer = issues.Elements[0].Get(spec.KeyPointer)
	}
	// A pointer that is malformed or missing is errorshape's.
	if pointer.IsAbsent() && !isRootLeftOut(pointer) || pointer.IsMalformedPointer() {
		return
	}
	known := pointer.Known || pointer.IsAbsent()
	want, certain := spec.FieldFor(pointer.Text)
	certain = certain && known && !pointer.Computed
	const general = "write issues[0].pointer in JSONPath-lite"
	advice := general
	if known && (!pointer.Computed || field.Known && !field.IsEmpty()) {
		advice = fmt.Sprintf("write %s, for the first pointer %s", sent.Quote(want), sent.Quote(pointer.Text))
	}
	switch {
	case e.Lacks(spec.KeyField) && (known && spec.IsRootPointer(pointer.Text) || e.Code() == spec.IdempotencyConflict):
	case e.Lacks(spec.KeyField):
		fault := r.Errorf("absent", field, "%s has issues and no field; %s", e.Name(), advice).Missing(spec.KeyField).Given(issues)
		if certain {
			fault.FixBySetting(spec.KeyField, want)
		}
	case e.FieldSource == sent.LaterIssue, field.Computed && isOfLaterIssue(field, issues):
		r.Errorf("later-issue", field, "%s takes its field from another issue than the first; %s", e.Name(), general).Given(pointer)
	case known && field.Known && field.Kind == sent.String && !spec.FieldMatches(field.Text, pointer.Text):
		fault := r.Errorf("differs", field, "%s has field %s; %s", e.Name(), field, advice).Given(pointer).AlsoKnownAs("untranslated")
		if certain {
			fault.FixByReplacing(want)
		}
	case e.FieldSource == sent.Mistranslated:
		want, _ := spec.FieldFor(e.Sample[0])
		r.Errorf("differs", field, "%s gets field %s for a first pointer such as %s; write %s",
			e.Name(), sent.Quote(e.Sample[1]), sent.Quote(e.Sample[0]), sent.Quote(want)).Given(pointer)
	case e.FieldSource == sent.FirstPointer, strings.HasPrefix(field.Text+field.Pattern, "/") && !known:
		r.Errorf("untranslated", field, "%s has a JSON pointer in field; %s", e.Name(), advice).Given(pointer)
	case patternsDiffer(field.Text+field.Pattern, pointer.Pattern):
		r.Errorf("differs", field, "%s has field %s for the first pointer %s; %s", e.Name(), field, pointer, advice).Given(pointer).AlsoKnownAs("untranslated")
	}
}

func isOfLaterIssue(field, issues *sent.Value) bool {
	for i, issue := range issues.Elements {
		pointer := issue.Get(spec.KeyPointer)
		if !pointer.Known || !field.Known {
			break
		}
		if spec.FieldMatches(field.Text, pointer.Text) {
			return i > 0
		}
	}
	return false
}

// isRootLeftOut reports whether the pointer is the root's "", which a struct
// without tags or with omitempty holds as absent.
func isRootLeftOut(pointer *sent.Value) bool { return pointer.Set.IsValid() }

// patternsDiffer compares a field with a pointer of which parts are unknown.
func patternsDiffer(field, pointer string) bool {
	if field == "" || pointer == "" {
		return false
	}
	field, pointer = strings.ReplaceAll(field, sent.Index, "0"), strings.ReplaceAll(pointer, sent.Index, "0")
	fieldStart, _, fieldIsOpen := strings.Cut(field, sent.Hole)
	pointerStart, _, pointerIsOpen := strings.Cut(pointer, sent.Hole)
	if !fieldIsOpen && !pointerIsOpen {
		return !spec.FieldMatches(field, pointer)
	}
	// Only the first name is sure to be written the same way.
	names := strings.Split(pointerStart, "/")
	if len(names) < 3 {
		return false
	}
	first, certain := spec.FieldFor("/" + names[1])
	return certain && !strings.HasPrefix(first, "[") && !strings.HasPrefix(fieldStart, first) && (!fieldIsOpen || !strings.HasPrefix(first, fieldStart))
}
