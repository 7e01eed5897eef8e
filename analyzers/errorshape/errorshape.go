package errorshape

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

//go:embed doc.go
var doc string

// Analyzer runs this rule alone.
var Analyzer = rule.New("errorshape", doc, check)

func check(e *sent.Error, r *rule.Reporter) {
	if e.Lacks(spec.KeyMessage) {
		r.Errorf("no-message", e.Get(spec.KeyMessage), "%s has no message; say what went wrong", e.Name()).Missing(spec.KeyMessage)
	}
	checkKeys(e, e.Value, spec.ErrorKeys, r)
	checkTypes(e, r)
	checkSource(e, r)
	checkField(e, r)
	checkIndexes(e, r)
	for _, issue := range e.Get(spec.KeyIssues).Elements {
		checkIssue(e, issue, r)
	}
	checkBuyerReason(e, r)
	checkSize(e, r)
}

// checkKeys reports the keys of an object that misspell one of known.
func checkKeys(e *sent.Error, object *sent.Value, known []spec.Key, r *rule.Reporter) {
	for _, m := range object.Members {
		meant, renames := spec.Misspelling(m.Key)
		// A second spelling beside the right one is for somebody else.
		if !slices.Contains(known, meant) || m.Value.IsAbsent() || !object.Get(meant).IsEmpty() && object.Get(meant).Kind != sent.Unknown {
			continue
		}
		advice := fmt.Sprintf("write %q", meant)
		if !renames {
			advice += ", in seconds"
		}
		key := sent.Quote(string(m.Key))
		if kind := "misspelt-" + string(meant); m.Value.Field != nil {
			r.Errorf(kind, m.Value, "%s sends the key %s, which buyers don't read; %s", rule.TypeName(m.Value), key, advice).OnType()
		} else if fault := r.Errorf(kind, m.Value.Key(), "%s has the key %s, which buyers don't read; %s", e.Name(), key, advice); renames {
			fault.FixByRenaming(m.Key, meant)
		}
	}
}

func checkSource(e *sent.Error, r *rule.Reporter) {
	source := e.Get(spec.KeySource)
	if !r.ZeroSent(spec.KeySource, source) && source.Known && source.Text != spec.SourceProducer && source.Text != spec.SourceSDK {
		r.Errorf("source", source, "%s has source %s; write %q or %q", e.Name(), source, spec.SourceProducer, spec.SourceSDK)
	}
}

// checkField leaves a field that has issues beside it to fielddualwrite.
func checkField(e *sent.Error, r *rule.Reporter) {
	field, issues := e.Get(spec.KeyField), e.Get(spec.KeyIssues)
	if !strings.HasPrefix(field.Text+field.Pattern, "/") || issues.Kind == sent.Array && !issues.IsEmpty() {
		return
	}
	want, certain := spec.FieldFor(field.Text)
	advice := "write " + sent.Quote(want)
	if certain = certain && field.Known; !certain {
		advice = "write it in JSONPath-lite, as packages[0].budget"
	}
	fault := r.Errorf("field-pointer", field, "%s has the JSON pointer %s in field; %s", e.Name(), field, advice)
	if certain {
		fault.FixByReplacing(want)
	}
}

// checkIndexes leaves a field that has a pointer to follow to fielddualwrite.
func checkIndexes(e *sent.Error, r *rule.Reporter) {
	if issues := e.Get(spec.KeyIssues).Elements; len(issues) > 0 {
		if pointer := issues[0].Get(spec.KeyPointer); pointer.Known || pointer.Pattern != "" {
			return
		}
	}
	field := e.Get(spec.KeyField)
	switch text := field.Text + strings.ReplaceAll(field.Pattern, sent.Index, "0"); {
	case strings.HasPrefix(text, "/"):
	case spec.HasDottedIndex(text):
		r.Errorf("field-dotted-index", field, "%s has field %s, with an index after a dot; put it in brackets, as packages[0] does", e.Name(), field)
	case spec.HasEmptyIndex(text):
		r.Errorf("field-index", field, "%s has field %s, with an empty index; name the element, as packages[0] does", e.Name(), field)
	}
}
