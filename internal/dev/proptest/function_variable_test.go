package proptest

import (
	"fmt"
	"strings"
)

// A form is the Go type in which a program holds an error.
type form int

const (
	byPointer form = iota
	byValue
	asMap
)

// A variable holds an error. Its methods write Go source.
type variable struct {
	name string
	form form
}

// A member is one of the error object's.
type member struct{ field, key, zero string }

var (
	code       = member{"Code", "code", `""`}
	message    = member{"Message", "message", `""`}
	recovery   = member{"Recovery", "recovery", `""`}
	field      = member{"Field", "field", `""`}
	retryAfter = member{"RetryAfter", "retry_after", "0"}
	issues     = member{"Issues", "issues", "nil"}
	source     = member{"Source", "source", `""`}
	sdkID      = member{"SDKID", "sdk_id", `""`}
)

// A setting gives a member a value in Go syntax. An empty one removes it.
type setting struct {
	member member
	value  string
}

func (v variable) get(m member) string {
	if v.form == asMap {
		return fmt.Sprintf("%s[%q]", v.name, m.key)
	}
	return v.name + "." + m.field
}

func (v variable) set(settings ...setting) string {
	lines := make([]string, len(settings))
	for i, s := range settings {
		switch {
		case s.value != "":
			lines[i] = v.get(s.member) + " = " + s.value
		case v.form == asMap:
			lines[i] = fmt.Sprintf("delete(%s, %q)", v.name, s.member.key)
		default:
			lines[i] = v.get(s.member) + " = " + s.member.zero
		}
	}
	return strings.Join(lines, "\n")
}

func (v variable) lacks(m member) string {
	if v.form == asMap {
		return v.get(m) + " == nil"
	}
	return v.get(m) + " == " + m.zero
}

// share returns an expression through which v can be changed, and a variable
// with a name for it.
func (v variable) share(name string) (string, variable) {
	if v.form == byValue {
		return "&" + v.name, variable{name, byPointer}
	}
	return v.name, variable{name, v.form}
}

// clone returns an expression for a copy of v, and a variable with a name for it.
func (v variable) clone(name string) (string, variable) {
	switch v.form {
	case byPointer:
		return "*" + v.name, variable{name, byValue}
	case asMap:
		return "maps.Clone(" + v.name + ")", variable{name, asMap}
	default:
		return v.name, variable{name, byValue}
	}
}

func (f form) goType() string { return [...]string{"*wire.Error", "wire.Error", "map[string]any"}[f] }

func (f form) literal(settings []setting) string {
	var members []string
	for _, s := range settings {
		if label := s.member.field; s.value != "" {
			if f == asMap {
				label = `"` + s.member.key + `"`
			}
			members = append(members, label+": "+s.value)
		}
	}
	return strings.Replace(f.goType(), "*", "&", 1) + "{" + strings.Join(members, ", ") + "}"
}

func issueAt(pointers ...string) string {
	var list strings.Builder
	for _, pointer := range pointers {
		fmt.Fprintf(&list, `{Pointer: %q, Message: "m", Keyword: "type"},`, pointer)
	}
	return "[]wire.Issue{" + list.String() + "}"
}
