package errorshape

import (
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

var optionalMembers = []struct {
	key  spec.Key
	kind sent.Kind
}{{"discriminator", sent.Array}, {"schema_id", sent.String}, {"schemaPath", sent.String}}

func checkIssue(e *sent.Error, issue *sent.Value, r *rule.Reporter) {
	if issue.Kind == sent.String || issue.Kind == sent.Number || issue.Kind == sent.Bool || issue.Kind == sent.Array {
		r.Errorf("issue-not-an-object", issue.Key(), "an issue of %s is %s; send an object with pointer, message and keyword", e.Name(), issue.Kind)
	}
	checkKeys(e, issue, spec.IssueKeys, r)
	for _, key := range spec.IssueKeys {
		member := issue.Get(key)
		// The empty pointer is that of the whole request.
		isRoot := key == spec.KeyPointer && (member.Kind == sent.String || member.Set.IsValid() && member.Field != nil && !member.Field.Tag.OmitEmpty)
		switch {
		case key == spec.KeyPointer && member.IsMalformedPointer():
		case !issue.Lacks(key) || isRoot:
			checkType("an issue of "+e.Name(), key, member, sent.String, r)
		case member.LacksField():
			r.Errorf("issue-no-"+string(key), member, "%s has no %s field, which every issue needs; add one", rule.TypeName(member), key).OnType()
		default:
			r.Errorf("issue-no-"+string(key), member, "an issue of %s has no %s; add one", e.Name(), key)
		}
	}
	for _, optional := range optionalMembers {
		checkType("an issue of "+e.Name(), optional.key, issue.Get(optional.key), optional.kind, r)
	}
	if pointer := issue.Get(spec.KeyPointer); pointer.IsMalformedPointer() {
		r.Errorf("pointer", pointer, "an issue of %s has pointer %s; write it in RFC 6901 form, with a slash before each name and index", e.Name(), pointer)
	}
	if keyword, known := issue.Get(spec.KeyKeyword).Word(); known && !spec.IsKeyword(keyword) {
		r.Errorf("keyword", issue.Get(spec.KeyKeyword), "an issue of %s has keyword %s; use one of JSON Schema's, such as required or minimum",
			e.Name(), sent.Quote(keyword))
	}
}
