package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Release is a minor version of AdCP, such as 3.2. The zero value stands for
// DefaultRelease.
type Release string

// DefaultRelease is the newest release that is no longer a candidate.
const DefaultRelease Release = "3.2"

// facts are what gencodes takes from one release's schemas. They hold no map,
// so that they cost nothing at start-up.
type facts struct {
	release Release
	// version names the schemas, as 3.2.12 does.
	version             string
	members             []member
	codes, signingCodes []classified
	deprecated          []string
	// These list the codes whose description demands or forbids a member.
	needField, needDetails, forbidDetails []string
	details                               []DetailsRule
	tasks                                 []string
}

type member struct {
	key Key
	typ JSONType
}

type classified struct {
	code  string
	class Class
}

// ParseRelease returns the release with that name, or the default for "".
func ParseRelease(name string) (Release, error) {
	release := cmp.Or(Release(name), DefaultRelease)
	var names []string
	for _, f := range releases {
		if f.release == release {
			return release, nil
		}
		names = append(names, string(f.release))
	}
	return "", fmt.Errorf("unknown AdCP release %q; the releases are %s", name, strings.Join(names, ", "))
}

// String returns the release's name.
func (r Release) String() string { return string(cmp.Or(r, DefaultRelease)) }

// Version names the schemas that the release's facts come from, such as 3.2.12.
func (r Release) Version() string { return r.facts().version }

// facts has nothing for a release that ParseRelease refuses.
func (r Release) facts() *facts {
	if i := slices.IndexFunc(releases, func(f *facts) bool { return string(f.release) == r.String() }); i >= 0 {
		return releases[i]
	}
	return &facts{}
}

// A JSONType is a type as JSON Schema names it.
type JSONType string

// The types of JSON Schema.
const (
	String  JSONType = "string"
	Number  JSONType = "number"
	Integer JSONType = "integer"
	Boolean JSONType = "boolean"
	Array   JSONType = "array"
	Object  JSONType = "object"
	Null    JSONType = "null"
)

// TypeOf returns the type of a member of the error object, if the release
// gives it one.
func (r Release) TypeOf(key Key) (JSONType, bool) {
	for _, m := range r.facts().members {
		if m.key == key {
			return m.typ, true
		}
	}
	return "", false
}
